// A trend model's regressors and steps: a panel for each, and the variance that each explains.
import { isSearched } from '@core/models/model'
import { distinct, distinctBy, groupBy } from '../../collections'
import type { Curve, ProfilePanel } from '../../figures/profile/profiles'
import { REGRESSIONS, type Profile } from '../../profile/results'
import { intervalLimits } from '../../records/history'
import { count, describePlace, describePlaces, formatNumber, withUnit } from '../wording'
import { coefficientRows, coefficientTable, type CoefficientRow } from './coefficient-rows'
import { curveNamer, describeConfidence, describeEstimate, hasLevels } from './labels'
import { lagCaption, regressorInBrief } from './model-words'
import { profileFigure, whyNoFigure } from './panels'
import { joined } from './trend-panels'
import type { Content } from './trends'

type Namer = (row: CoefficientRow) => string

/** What one panel can tell apart, and one figure hold. */
const MOST_OVERLAYS = 6
const MOST_CURVES = 8
const MOST_STEPS_TOGETHER = 3
const MOST_PANELS = 20

const method = REGRESSIONS.model

/** Of any profile whose rows are a model's: by level, season or layer. */
export function coefficientsExhibit(profile: Profile): Content {
  const { request, records } = profile
  const rows = coefficientRows(profile)
  const curveOf = curveNamer(records.flatMap((record) => record.rows))
  // Stations can share a name.
  const byName = distinct(records.map(({ name }) => name)).length === records.length
  const overlayOf: Namer = ({ record, fit }) =>
    joined(records.length > 1 ? record[byName ? 'name' : 'id'] : '', curveOf(fit))
  const overlays = distinct(rows.map(overlayOf)).length
  const layered = records.every(hasLevels)
  const panels = panelsOf(profile, rows, overlayOf)
  const why =
    rows.length === 0
      ? 'The model has no regressor or step.'
      : (whyNoFigure(profile) ?? whyTooFull(panels, overlays))
  const figure = why ? undefined : profileFigure(profile, panels, '')
  const has = (test: (row: CoefficientRow) => boolean): boolean => rows.some(test)
  const lacking = records.length === 1 && layered ? rows.filter(({ value }) => value === null) : []
  const caption = [
    has(({ regressor }) => regressor !== null) &&
      'A coefficient is the response to one unit of its regressor.',
    has(({ regressor }) => regressor === null) && 'A step is the later values less the earlier.',
    `${figure ? 'Bars are' : 'Low and high are'} ${describeConfidence(request)} confidence intervals.`,
    ...intervalLimits(records),
    ...lagCaption(profile),
    `The variance that a term explains is the share lost when it alone is left out${figure && has(({ inSeason }) => inSeason !== null) ? ', drawn as the sum over its seasons' : ''}.`,
    lacking.length > 0 &&
      `Coefficients are lacking at ${describePlaces(lacking.map(({ fit }) => fit.place))}; the table says why.`,
  ]
  return {
    caption: caption.filter(Boolean).join(' '),
    table: () => coefficientTable(profile),
    figure,
    whyNoFigure: why,
  }
}

function whyTooFull(panels: ProfilePanel[], overlays: number): string | undefined {
  if (overlays > MOST_OVERLAYS)
    return `Its ${overlays} records and overlays are more than the ${MOST_OVERLAYS} that a panel can tell apart.`
  const curves = Math.max(...panels.map((panel) => (panel.axis?.scale ? panel.curves.length : 0)))
  if (curves > MOST_CURVES)
    return `Its overlays and seasons make ${curves} curves, and a panel can tell ${MOST_CURVES} apart.`
  return panels.length > MOST_PANELS
    ? `Its terms would need ${panels.length} panels, and ${MOST_PANELS} fit.`
    : undefined
}

function panelsOf(profile: Profile, rows: CoefficientRow[], overlayOf: Namer): ProfilePanel[] {
  const { regressors, records } = profile
  const layered = records.every(hasLevels)
  const single = distinct(rows.map(overlayOf)).length === 1
  // One series may come at two lags.
  const names = regressors.map((own) =>
    regressors.filter(({ name }) => name === own.name).length > 1
      ? regressorInBrief(own)
      : own.name,
  )
  const termOf: Namer = ({ regressor, term }) =>
    regressor === null ? `Step ${term}` : names[regressor]
  // With one overlay a term keeps one look in all panels. With several, an overlay does.
  const nameOf: Namer = (row) =>
    joined(single && row.inSeason === null ? termOf(row) : overlayOf(row), row.inSeason ?? '')
  const panel = (title: string, own: CoefficientRow[], scale: string): ProfilePanel => ({
    title,
    axis: {
      name: layered
        ? own[0].unit
        : withUnit(own[0].regressor === null ? 'Step' : 'Coefficient', own[0].unit),
      scale,
    },
    curves: groupBy(own, nameOf).map(([name, some]) => {
      const [{ lag, inSeason }] = some
      const label = joined(
        termOf(some[0]),
        lag ? `lag ${lag}` : '',
        overlayOf(some[0]),
        inSeason ?? '',
      )
      return { name, label, method, points: some.map(coefficientPoint) }
    }),
  })
  const ofRegressors = regressors.flatMap((own, index) => {
    const some = rows.filter(({ regressor }) => regressor === index)
    const lag = isSearched(own) ? ', best lag' : own.lags[0] > 0 ? `, lag ${own.lags[0]}` : ''
    return some.length > 0 ? panel(own.name + lag, some, String(index)) : []
  })

  const steps = rows.filter(({ regressor }) => regressor === null)
  const byStep = groupBy(steps, termOf).sort(([one], [other]) => one.localeCompare(other))
  const few = byStep.length <= MOST_STEPS_TOGETHER
  const ofSteps =
    few && single && byStep.length > 1
      ? [panel('Steps', steps, 'steps')]
      : byStep.map(([title, some]) => panel(title, some, 'steps'))

  const byOverlay = (
    own: CoefficientRow[],
    title: string,
    axis: ProfilePanel['axis'],
    curve: typeof lagCurve,
  ): ProfilePanel[] =>
    groupBy(own, overlayOf).map(([overlay, some]) => ({
      title: overlay || title,
      axis,
      curves: groupBy(some, termOf).map(([name, ofTerm]) => ({
        ...curve(name, ofTerm),
        label: joined(name, overlay),
      })),
    }))
  const searched = rows.filter(
    ({ regressor }) => layered && regressor !== null && isSearched(regressors[regressor]),
  )
  return [
    ...ofRegressors,
    ...ofSteps,
    ...byOverlay(searched, 'Best lag', { name: 'Lag (months)', of: 'counts' }, lagCurve),
    // More steps than a few would need more looks than there are.
    ...byOverlay(
      few ? rows : rows.filter(({ regressor }) => regressor !== null),
      'Each term’s share',
      { name: 'Variance explained (%)' },
      varianceCurve,
    ),
  ].map((own) => ({ ...own, alone: true }))
}

function coefficientPoint({
  fit,
  value,
  ciLow,
  ciHigh,
  unit,
  lag,
}: CoefficientRow): Curve['points'][0] {
  const estimate = describeEstimate({ slope: value, ciLow, ciHigh }, unit)
  const text = `${describePlace(fit.place)}\n${estimate}${lag ? ` at lag ${lag}` : ''}`
  return { place: fit.place, value, low: ciLow, high: ciHigh, text }
}

function lagCurve(name: string, rows: CoefficientRow[]): Curve {
  const points = distinctBy(rows, ({ fit }) => describePlace(fit.place)).map(({ fit, lag }) => ({
    ...{ place: fit.place, value: lag, low: null, high: null },
    text: `${describePlace(fit.place)}\n${count(lag ?? 0, 'month')}`,
  }))
  return { name, method, points, unjoined: true }
}

function varianceCurve(name: string, rows: CoefficientRow[]): Curve {
  const points = groupBy(rows, ({ fit }) => describePlace(fit.place)).map(([place, seasons]) => {
    const shares = seasons.flatMap(({ explained }) => explained ?? [])
    const percent = 100 * shares.reduce((sum, share) => sum + share, 0)
    return {
      ...{
        place: seasons[0].fit.place,
        value: shares.length > 0 ? percent : null,
        low: null,
        high: null,
      },
      text: `${place}\n${formatNumber(percent, 1)}% of the variance`,
    }
  })
  return { name, method, points }
}
