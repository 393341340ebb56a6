// What the methods paragraph says of a trend model.
import { isSearched } from '@core/models/model'
import { SEARCH_MARGIN } from '@core/models/search'
import { formatMonth } from '@core/series/month'
import { runOf } from '@core/series/season'
import { distinct } from '../../collections'
import { termsOf, type HeldRegressor } from '../../profile/model'
import { BEST } from '../../profile/model-options'
import type { Profile, TrendRow } from '../../profile/results'
import { isSimulated } from '../../records/record'
import { count, listOf } from '../wording'
import { addedTerms, fitsOf, stepsOf } from './model-words'

type Cite = (works: string[]) => string

const WORKS = {
  davies:
    'Davies, R. B. (1987). Hypothesis testing when a nuisance parameter is present only under the alternative. Biometrika 74, 33–43.',
  muggeo:
    'Muggeo, V. M. R. (2003). Estimating regression models with unknown break-points. Statistics in Medicine 22, 3055–3071.',
  hunter:
    'Hunter, D. (1976). An upper bound for the probability of a union. Journal of Applied Probability 13, 597–603.',
  worsley:
    'Worsley, K. J. (1982). An improved Bonferroni inequality and applications. Biometrika 69, 297–302.',
}

export function seasonRule(rows: TrendRow[]): string {
  const usual = rows.every(
    ({ season }) => season === 'all' || [1, 3].includes(runOf(season).length),
  )
  return `a season needed ${usual ? 'two of its three' : 'two thirds of its'} months`
}

export function onModel(profile: Profile, cite: Cite): (string | false)[] {
  const { request, records, regressors } = profile
  const fits = records.flatMap(fitsOf)
  if (fits.length === 0) return []
  const { hinge } = termsOf(request) ?? {}
  const byYear = records.every(({ axis }) => axis === 'year')
  const [annual, seasonal] = [true, false].map((whole) =>
    fits.some(({ season }) => (season === 'all') === whole),
  )
  const steps = stepsOf(fits)
  const some = (number: number, noun: string): string =>
    number > 1 ? count(number, noun) : `a ${noun}`
  const terms = listOf([
    'time',
    ...(annual && !byYear ? ['a mean for each calendar month'] : []),
    ...(hinge === undefined ? [] : ['a hinge']),
    ...(regressors.length > 0 ? [some(regressors.length, 'regressor')] : []),
    ...(steps.length > 0 ? [some(steps.length, 'step')] : []),
  ])
  const kind = request.methodOptions.robust === true ? 'robust' : 'ordinary least-squares'
  const values = byYear
    ? 'yearly values'
    : annual
      ? 'observed months'
      : 'yearly means of each season'
  return [
    `Trends are from ${kind} regression of the ${values} on ${terms}. No missing value was filled.`,
    seasonal &&
      `A season’s or calendar month’s yearly means are of observed anomalies, from monthly normals fitted jointly with a line${regressors.length + steps.length > 0 ? `, with the ${addedTerms(profile)} averaged over the same months` : ''}; a season needed two thirds of its months.`,
    hinge !== undefined &&
      `The hinge lets the slope change without a jump ${hinge === BEST ? `at the time that left the least squared residuals, sought for each series with at least ${SEARCH_MARGIN.years} years’ worth and ${100 * SEARCH_MARGIN.share}% of its observations on either side. Its plausible range spans the times that a likelihood-ratio test does not reject` : `at ${formatMonth(hinge)}`}. The change is the slope after it less the slope before.`,
    regressors.length > 0 &&
      `The ${regressors.length > 1 ? 'regressors, each in its own unit, were' : 'regressor, in its own unit, was'} ${regressors.map((own) => describeRegressor(own, annual && !byYear, cite)).join('; ')}. ${byYear ? 'Regressors were averaged over each year, and years' : 'Months'} that a regressor lacks were left out.`,
    regressors.some(isSearched) &&
      `A best lag left the least squared residuals over the months that all lags share, with a regressor’s gaps of up to a year interpolated for that comparison alone, and was sought for each series${regressors.filter(isSearched).length + Number(hinge === BEST) > 1 ? ', moving any hinge and each pair of lags in turn until none moved' : ''}.`,
    onFound(profile, fits),
    steps.length > 0 &&
      `${steps.length > 1 ? 'Steps are constant offsets' : 'The step is a constant offset'} from ${listOf(steps)} on${fits.some((fit) => fit.slope !== null && stepsOf([fit]).length < steps.length) ? ', though not every series has them all' : ''}.`,
    onShown(profile),
  ]
}

/** Where there is one fit. Several have theirs in the table. */
function onFound({ request, regressors }: Profile, [fit, ...others]: TrendRow[]): string | false {
  if (others.length > 0 || fit.slope === null || !fit.model) return false
  const { hinge, coefficients } = fit.model
  const found = [
    ...(hinge && request.hinge === BEST ? [`the hinge at ${formatMonth(hinge.month)}`] : []),
    ...regressors.flatMap((own, index) => {
      const lag = coefficients.find(({ regressor }) => regressor === index)?.lag
      return isSearched(own) && typeof lag === 'number'
        ? `a lag of ${count(lag, 'month')} for ${own.name}`
        : []
    }),
  ]
  return found.length > 0 && `The search found ${listOf(found)}.`
}

function describeRegressor(own: HeldRegressor, byMonth: boolean, cite: Cite): string {
  const { name, title, lags, seasonal, label } = own
  const archives = distinct(
    label.members.map(({ archive }) => archive.name + cite(archive.citations)),
  )
  const lag = isSearched(own)
    ? `at the best lag from ${lags[0]} to ${count(lags[1], 'month')}`
    : lags[0] > 0
      ? `lagged by ${count(lags[0], 'month')}`
      : 'with no lag'
  return [
    title === name ? name : `${name} (${title})`,
    isSimulated(label) && 'simulated',
    archives.length > 0 && `from ${listOf(archives)}`,
    lag,
    seasonal && byMonth && 'with a coefficient for each of DJF, MAM, JJA and SON',
  ]
    .filter(Boolean)
    .join(', ')
}

/** Of the numbers that stand beside the slopes, those that this topic gives. */
function onShown(profile: Profile): string | false {
  const { show } = profile.request
  if (show.endsWith('coefficients'))
    return 'The variance that a term explains is the share of the anomalies’ variance that is lost when it alone is left out.'
  const added = addedTerms(profile)
  return (
    added !== '' &&
    !show.endsWith('triangle') &&
    `Trends without the ${added} are from the same months${profile.request.hinge === undefined ? '' : ' and the same hinge'}.`
  )
}

/** To follow the sentence on how a slope's interval is made. */
export function onModelIntervals(
  profile: Profile,
  santer: boolean,
  cite: Cite,
): (string | false)[] {
  const { request, records, regressors } = profile
  const { hinge } = termsOf(request) ?? {}
  // The triangle gives slopes alone.
  const coefficients = !request.show.endsWith('triangle')
  const lag = coefficients && regressors.some(isSearched)
  const bent = hinge !== undefined || regressors.length > 0
  const stepped = coefficients && stepsOf(records.flatMap(fitsOf)).length > 0
  const slow = listOf([...(bent ? ['the slopes'] : []), ...(stepped ? ['steps'] : [])])
  const searched = listOf([
    ...(hinge === BEST ? [`the hinge${cite([WORKS.davies])}`] : []),
    ...(lag ? ['each best lag'] : []),
  ])
  return [
    slow !== '' &&
      !santer &&
      `For ${slow}, only the slowest two thirds of those components were used${bent ? ', and the model’s lag-one correlation was corrected for the terms fitted' : ''}.`,
    coefficients &&
      regressors.length > 0 &&
      !santer &&
      'For a regressor’s coefficient, the noise was measured in octave bands of cosine components, each weighted by its share of the estimate’s variance, with Satterthwaite’s degrees of freedom.',
    searched !== '' &&
      `All p-values and intervals allow for the search for ${searched}, by an upper bound on the chance that any candidate errs as much${cite([WORKS.hunter, WORKS.worsley])}.`,
    hinge === BEST &&
      `The slopes before and after also include the error of the hinge’s time${cite([WORKS.muggeo])}.`,
    lag &&
      regressors.some((own) => isSearched(own) && !own.seasonal) &&
      'The p-value of a searched regressor allows for all its lags, and all else for those that a likelihood-ratio test does not reject.',
  ]
}
