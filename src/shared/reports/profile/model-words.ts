// A trend model in a subtitle, a caption and a figure's notes.
import { isSearched, type SlopeTerm } from '@core/models/model'
import { formatMonth } from '@core/series/month'
import { listSome } from '@core/wording'
import { distinct } from '../../collections'
import { termsOf, type HeldRegressor } from '../../profile/model'
import { BEST, HISTORY } from '../../profile/model-options'
import type { Profile, ProfiledRecord, TrendRow } from '../../profile/results'
import { isSimulated } from '../../records/record'
import { count, describeMonths, describeSpan, listOf } from '../wording'

export const TERM_WORDS: Record<SlopeTerm, string> = {
  trend: 'the trend',
  before: 'the trend before the hinge',
  after: 'the trend after the hinge',
  change: 'the change of trend',
}

const MOST_DATES = 3

/** A row for each fit of a model: the one with its coefficients. */
export function fitsOf({ rows }: Pick<ProfiledRecord, 'rows'>): TrendRow[] {
  return rows.filter(({ model, term }) => model && (term === 'trend' || term === 'before'))
}

/** Those that were fitted, or where none was, those that were tried. */
export function stepsOf(fits: TrendRow[]): string[] {
  const anyFitted = fits.some(({ slope }) => slope !== null)
  const steps = fits
    .flatMap(({ model }) => model?.coefficients ?? [])
    .filter(({ regressor, value }) => regressor === null && (value !== null || !anyFitted))
  return distinct(steps.map(({ term }) => term)).sort()
}

/** Such as "regressors and steps". Empty where neither was fitted. */
export function addedTerms({ regressors, records }: Profile): string {
  const steps = stepsOf(records.flatMap(fitsOf))
  const named = (noun: string, one: boolean): string => (one ? noun : `${noun}s`)
  return listOf([
    ...(regressors.length > 0 ? [named('regressor', regressors.length === 1)] : []),
    ...(steps.length > 0 ? [named('step', steps.length === 1)] : []),
  ])
}

/** Such as "enso (lag 3, by season)". */
export function regressorInBrief({ name, lags, seasonal }: HeldRegressor): string {
  const lag = isSearched({ lags })
    ? `best lag of ${lags.join('–')}`
    : lags[0] > 0 && `lag ${lags[0]}`
  const how = [lag, seasonal && 'by season'].filter(Boolean).join(', ')
  return how ? `${name} (${how})` : name
}

/** The parts of a subtitle. */
export function modelInBrief({ request, records, regressors }: Profile): string[] {
  const { hinge, steps = [] } = termsOf(request) ?? {}
  const dates = steps.filter((step) => step !== HISTORY).map(formatMonth)
  const places = steps.includes(HISTORY) ? ['the history’s changes', ...dates] : dates
  const fitted = records.flatMap(fitsOf).filter(({ slope }) => slope !== null)
  const lacking = fitted.filter((fit) => stepsOf([fit]).length === 0).length
  const noStep = stepsOf(records.flatMap(fitsOf)).length === 0
  const cuts = distinct(fitted.map(({ model }) => model?.cutTo && describeSpan(model.cutTo)))
  return [
    hinge !== undefined && (hinge === BEST ? 'best hinge' : `hinge at ${formatMonth(hinge)}`),
    regressors.length > 0 && `with ${regressors.map(regressorInBrief).join(', ')}`,
    steps.length > 0 &&
      (noStep
        ? 'no step fitted'
        : `${String(places) === dates[0] ? 'step' : 'steps'} at ${listSome(places, MOST_DATES)}${lacking > 0 ? ', but none in some rows' : ''}`),
    request.exclude.length > 0 &&
      `leaving out ${listSome(request.exclude.map(describeMonths), MOST_DATES)}`,
    cuts.some(Boolean) &&
      (cuts.length === 1 ? `fitted over ${cuts[0]} only` : `fitted within ${cutWithin(fitted)}`),
  ].filter((part) => typeof part === 'string')
}

/** Where rows were cut to different months. */
function cutWithin(rows: TrendRow[]): string {
  const spans = rows.flatMap(({ model }) => model?.cutTo ?? [])
  const from = Math.min(...spans.map((span) => span.from))
  const to = Math.max(...spans.map((span) => span.to))
  return `${describeSpan({ from, to })} ${spans.length < rows.length ? 'in some rows' : 'only'}`
}

/** How to read a model's slopes. */
export function slopeCaption(profile: Profile): string[] {
  const { request, records } = profile
  const { hinge } = termsOf(request) ?? {}
  if (hinge === undefined) return []
  const change = 'The change is the trend after the hinge less that before.'
  if (hinge !== BEST) return [change]
  const [fit, ...others] = records.flatMap(fitsOf)
  const found = others.length === 0 && fit?.model?.hinge
  const range =
    found && found.plausible ? `, and ${describeMonths(found.plausible)} fit about as well` : ''
  return [
    change,
    found
      ? `The best hinge is at ${formatMonth(found.month)}${range}; intervals allow for its search.`
      : 'Each fit has its own best hinge, and intervals allow for that search.',
  ]
}

/** The lags that searches found, or nothing where there was no search. */
export function lagCaption({ records, regressors }: Profile): string[] {
  const coefficients = records.flatMap(fitsOf).flatMap(({ model }) => model?.coefficients ?? [])
  const found = regressors.flatMap((own, index) => {
    const lags = coefficients.flatMap(({ regressor, lag }) =>
      regressor === index ? (lag ?? []) : [],
    )
    if (!isSearched(own) || lags.length === 0) return []
    const [least, most] = [Math.min(...lags), Math.max(...lags)]
    return `${least < most ? `${least} to ` : ''}${count(most, 'month')} for ${own.name}`
  })
  return found.length > 0
    ? [`The best lag is ${listOf(found)}; intervals allow for that search.`]
    : []
}

/** A simulated regressor is named, or real values beside it would be taken for the simulated ones. */
export function regressorNotes({ regressors }: Profile): string[] {
  return regressors.flatMap(({ name, label }) => [
    ...(isSimulated(label) ? [`The regressor ${name} is simulated.`] : []),
    ...label.members.flatMap(({ archive }) => archive.credit ?? []),
  ])
}
