import { parseMonth, yearOf, type Month } from '../series/month'
import { hasOneRowAYear, monthAt, spanOf } from '../series/monthly'
import { isInSeason, type Season } from '../series/season'
import type { Series } from '../series/series'
import { slopeSpan } from '../series/time-axis'
import { countPresent } from '../statistics'
import { USE_ROBUST, withOutliersNamed } from '../trends/outlier-warning'
import { findOutliers } from '../trends/outliers'
import { warnOfMakeUp } from '../trends/season-trend'
import {
  estimateIfEnough,
  type RegressionOptions,
  type TrendEstimate,
} from '../trends/trend-estimate'
import { warningKind, type Warning } from '../warnings'
import { valueOf } from './columns'
import { coveredBy, lossTo } from './coverage'
import { frameOf, meanOverYear, type Frame } from './frame'
import { measureModel, unmeasuredCoefficients, type Measurements } from './measure'
import {
  slopeTermsOf,
  stepsInOrder,
  type ModelFit,
  type ModelSlope,
  type TrendModel,
} from './model'
import { ModelRefusal, reasonOf } from './refusal'
import { frameFor, settle } from './settle'

const WHOLE_YEARS = warningKind({
  code: 'rows-taken-as-years',
  severity: 'caution',
  scope: 'row',
  brief: 'each value taken as its whole year’s',
})(
  'The record has one value a year, which was taken to stand for January to December. The regressors were averaged over those months.',
  'If it is of one month or season, give the regressors as yearly values of that too.',
)

interface Attempt {
  estimate: TrendEstimate
  /** The furthest that it got. */
  frame?: Frame
  model: TrendModel
  measured?: Measurements
}

/**
 * Fits a model to a series with a row for each month of the period, or one for each year. A season is
 * fitted as its yearly means. What the data cannot bear becomes the reason why there are no numbers.
 */
export function estimateModel(
  series: Series,
  season: Season,
  model: TrendModel,
  options: RegressionOptions,
): ModelFit {
  const asked = { ...model, steps: stepsInOrder(model) }
  const { estimate, frame, measured, model: settled } = attemptModel(series, season, asked, options)
  const byYear = hasOneRowAYear(series)
  const all = frame && asked.regressors.length > 0 && frameOf(series, season, () => true)
  // A regressor that is refused for its own sake cuts no fit.
  const { cutTo, warnings: losses } =
    all && !estimate.reason?.code.startsWith('regressor-')
      ? lossTo(settled.regressors, all, frame)
      : { cutTo: null, warnings: [] }

  const covered = coveredBy(settled.regressors)
  const isFitted = (time: number): boolean =>
    covered(monthAt(series.axis, time)) && isInSeason(time, season)
  const kept = {
    ...series,
    values: series.values.map((value, row) => (isFitted(series.times[row]) ? value : NaN)),
  }
  const monthsObserved = countPresent((byYear && frame ? frame.series : kept).values)
  const warnings = [
    ...losses,
    ...estimate.warnings,
    ...(measured && season !== 'all' ? warnOfMakeUp(kept, season) : []),
    ...(measured && byYear && series.axis !== 'year' && model.regressors.length > 0
      ? [WHOLE_YEARS]
      : []),
  ]

  const allLost = monthsObserved === 0 && losses.length > 0
  const reason = allLost
    ? reasonOf(new ModelRefusal('regressor-absent', losses[0].text))
    : estimate.reason

  const outliers = measured
    ? findOutliers(lessTerms(series, settled, measured)).filter(({ time }) => isFitted(time))
    : []
  const monthsMissing = rowsIn(series, season) - monthsObserved
  let rest: Attempt | undefined
  const slopes = slopeTermsOf(model).map((term, index): ModelSlope => {
    const own = { ...slopeIn(estimate, measured, index), monthsObserved, warnings, reason }
    const named = withOutliersNamed(
      own,
      series,
      outliers,
      (others) => {
        rest ??= attemptModel(others, season, settled, { ...options, allowSparse: true })
        return slopeIn(rest.estimate, rest.measured, index)
      },
      options.robust ? undefined : USE_ROBUST,
    )
    const withoutTerms = measured?.slopes[index].withoutTerms ?? null
    return { ...named, monthsMissing, term, withoutTerms }
  })
  const given: Month | undefined = model.hinge === 'best' ? undefined : model.hinge
  return {
    slopes,
    cutTo,
    outliers,
    hinge: measured?.hinge ?? (given === undefined ? null : { month: given, plausible: null }),
    coefficients:
      measured?.coefficients ?? unmeasuredCoefficients(asked, byYear || season !== 'all'),
    explained: measured?.explained ?? null,
    contributions: () => measured?.contributions() ?? null,
  }
}

/** A yearly record may have no row for a missing year. */
function rowsIn(series: Series, season: Season): number {
  const span = hasOneRowAYear(series) && spanOf(series)
  if (span) return yearOf(span.to) - yearOf(span.from) + 1
  return series.times.filter((time) => isInSeason(time, season)).length
}

function slopeIn(
  estimate: TrendEstimate,
  measured: Measurements | undefined,
  index: number,
): TrendEstimate {
  if (!measured) return estimate
  const { value, ciLow, ciHigh, pValue, adjustmentSe, santerHalfWidth } = measured.slopes[index]
  return { ...estimate, slope: value, ciLow, ciHigh, pValue, adjustmentSe, santerHalfWidth }
}

function attemptModel(
  series: Series,
  season: Season,
  asked: TrendModel,
  options: RegressionOptions,
): Attempt {
  const result: Omit<Attempt, 'estimate'> = { model: asked }
  let reason: Warning | undefined
  const unlessRefused = <Result>(work: () => Result): Result | undefined => {
    try {
      return work()
    } catch (error) {
      reason ??= reasonOf(error)
      return undefined
    }
  }
  const settled = unlessRefused(() => settle(series, season, asked, options.robust))
  result.model = settled ?? asked
  const frame = unlessRefused(() => frameFor(series, season, result.model, options.robust))
  // Too few data are the first thing to say, since they also leave a model nothing to fit.
  const estimate = estimateIfEnough(frame?.series ?? series, options, () => {
    if (settled && frame)
      result.measured = unlessRefused(() => measureModel(frame, asked, settled, options))
    return { reason: reason ?? null, warnings: result.measured?.warnings }
  })
  return { ...result, frame, estimate }
}

/** The series less its terms, so that an eruption which they explain is not called an outlier. */
function lessTerms(
  series: Series,
  { regressors }: TrendModel,
  { coefficients, slopes, hinge }: Measurements,
): Series {
  const effects = coefficients.map(({ term, value, regressor, lag, inSeason }) => {
    const step = parseMonth(term) ?? 0
    const columnAt = (month: Month): number =>
      regressor === null
        ? Number(month >= step)
        : valueOf(regressors[regressor], month - (lag ?? 0))
    return (month: Month): number =>
      isInSeason(month, inSeason ?? 'all') ? (value ?? 0) * columnAt(month) : 0
  })
  const bendAt = (month: Month): number =>
    hinge ? ((slopes[2].value ?? 0) * Math.max(0, month - hinge.month)) / slopeSpan('month') : 0
  const effectAt = (month: Month): number =>
    effects.reduce((sum, effect) => sum + effect(month), bendAt(month))
  const effectOf = hasOneRowAYear(series)
    ? (month: Month): number => meanOverYear(effectAt, month)
    : effectAt
  const values = series.values.map(
    (value, row) => value - effectOf(monthAt(series.axis, series.times[row])),
  )
  return { ...series, values }
}
