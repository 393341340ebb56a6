import { addMultiple } from '../numerics/columns'
import type { Month } from '../series/month'
import type { Series } from '../series/series'
import { dot } from '../statistics'

import { describeRegression, type WeightedSlope } from './interval'
import { USE_ROBUST, withOutliersNamed } from './outlier-warning'
import { findOutliers } from './outliers'
import { monthlyObservations, regress } from './regression'
import { bendColumns, stepColumns } from './steps'
import { estimateIfEnough, type RegressionOptions, type TrendEstimate } from './trend-estimate'

/**
 * The slope of a regression on time, calendar month and a step at each of `months`. With no months it
 * is the same regression without steps, to set beside it. Nothing is filled or adjusted.
 *
 * A step would take up part of any of `bends`. So the steps are measured beside those, and the slope
 * is that of one line through what the steps leave.
 */
export function estimateTrendWithSteps(
  series: Series,
  months: Month[],
  options: RegressionOptions,
  bends: Month[] = [],
): TrendEstimate {
  const slopeOf = (monthly: Series, allowSparse: boolean): TrendEstimate =>
    estimateIfEnough(monthly, { ...options, allowSparse }, (prepared) => {
      const observations = monthlyObservations(prepared)
      const turns = bendColumns(observations, bends)
      const steps = stepColumns(observations, months)
      return describeRegression(observations, options, [...steps, ...turns], (fitted) =>
        turns.length > 0 ? meanSlope(fitted, steps, turns) : fitted,
      )
    })
  return withOutliersNamed(
    slopeOf(series, options.allowSparse),
    series,
    findOutliers(series),
    (rest) => slopeOf(rest, true),
    options.robust ? undefined : USE_ROBUST,
  )
}

/**
 * The slope before the bends, plus each bend's size times the slope of a line through it. The bends
 * then count as noise, as they do in the trend without steps.
 */
function meanSlope(
  fitted: WeightedSlope,
  steps: Float64Array[],
  turns: Float64Array[],
): WeightedSlope {
  const { observations } = fitted
  const line = regress(observations).weights
  const weights = fitted.weights.slice()
  for (const turn of turns) {
    const others = turns.filter((other) => other !== turn)
    const own = regress(observations, [...steps, ...others]).residualsOf(turn)
    addMultiple(weights, dot(line, turn) / dot(own, own), own)
  }
  const regression = regress(observations, steps)
  return { ...fitted, slope: dot(weights, observations.values), weights, regression }
}
