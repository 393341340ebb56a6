import { attempt, isRefused } from '../attempt'
import type { Month } from '../series/month'
import { hasOneRowAYear, monthAt } from '../series/monthly'
import { isInSeason, type Season } from '../series/season'
import type { Series } from '../series/series'
import { countPresent } from '../statistics'
import { USE_ROBUST, withOutliersNamed } from '../trends/outlier-warning'
import { findOutliers } from '../trends/outliers'
import { warnOfMakeUp } from '../trends/season-trend'
import {
  estimateIfEnough,
  type RegressionOptions,
  type TrendEstimate,
} from '../trends/trend-estimate'
import { refused } from '../warnings'
import { coveredBy, lossTo } from './coverage'
import { frameOf, type Frame } from './frame'
import { measureModel, unmeasuredCoefficients, type Measurements } from './measure'
import { isSearched, slopeTermsOf, type ModelFit, type ModelSlope, type TrendModel } from './model'
import { frameFor, settle } from './settle'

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
  const asked = { ...model, steps: [...new Set(model.steps)].sort((one, other) => one - other) }
  const { estimate, frame, measured, model: settled } = attemptModel(series, season, asked, options)
  const byYear = hasOneRowAYear(series)
  const all = frame && asked.regressors.length > 0 && frameOf(series, season, () => true)
  const { cutTo, warnings: losses } = all
    ? lossTo(settled.regressors, all, frame)
    : { cutTo: null, warnings: [] }

  const covered = coveredBy(settled.regressors)
  const isFitted = (time: number): boolean =>
    covered(monthAt(series.axis, time)) && (season === 'all' || isInSeason(time, season))
  const kept = {
    ...series,
    values: series.values.map((value, row) => (isFitted(series.times[row]) ? value : NaN)),
  }
  const monthsObserved = countPresent((byYear && frame ? frame.series : kept).values)
  const rows =
    season === 'all' ? series.times : series.times.filter((time) => isInSeason(time, season))
  const warnings = [
    ...losses,
    ...estimate.warnings,
    ...(measured && season !== 'all' ? warnOfMakeUp(kept, season) : []),
  ]

  const allLost = monthsObserved === 0 && losses.length > 0
  const reason = allLost ? refused(losses[0].text) : estimate.reason

  const outliers = measured ? findOutliers(series).filter(({ time }) => isFitted(time)) : []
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
    return { ...named, monthsMissing: rows.length - monthsObserved, term, withoutTerms }
  })
  const given: Month | undefined = model.hinge === 'best' ? undefined : model.hinge
  return {
    slopes,
    cutTo,
    hinge: measured?.hinge ?? (given === undefined ? null : { month: given, plausible: null }),
    coefficients:
      measured?.coefficients ?? unmeasuredCoefficients(asked, byYear || season !== 'all'),
    explained: measured?.explained ?? null,
    contributions: () => measured?.contributions() ?? null,
  }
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
  const frame = attempt(() => frameFor(series, season, asked, options.robust))
  if (isRefused(frame)) {
    const estimate = estimateIfEnough(series, { ...options, allowSparse: true }, () => ({}))
    return {
      model: asked,
      estimate: { ...estimate, warnings: [], reason: estimate.reason ?? refused(frame.refusal) },
    }
  }
  const result: Omit<Attempt, 'estimate'> = { model: asked, frame }
  const estimate = estimateIfEnough(frame.series, options, () => {
    const model = settle(frame, asked, options.robust)
    // Lags are compared on the months that all of them have. The one chosen then gets all of its own.
    const own = asked.regressors.some(isSearched)
      ? frameFor(series, season, model, options.robust)
      : frame
    const measured = measureModel(own, asked, model, options)
    Object.assign(result, { model, measured, frame: own })
    return { warnings: measured.warnings }
  })
  return { ...result, estimate }
}
