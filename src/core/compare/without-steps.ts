import { attempt, isRefused } from '../attempt'
import { decomposeWithFit, type Decomposition } from '../methods/decompose'
import { findMethod } from '../methods/table'
import { observedRows, pick } from '../numerics/columns'
import { calendarMonthOf } from '../series/month'
import { observedSpan, type Series } from '../series/series'
import { dot, mean } from '../statistics'
import { describeSlope, regressionSlope, type WeightedSlope } from '../trends/interval'
import { fitLine, observationsOf } from '../trends/regression'
import { stepColumns } from '../trends/steps'
import type { TrendEstimate, TrendOptions } from '../trends/trend-estimate'
import { observedPartOf } from './parts'

export type Slope = Pick<TrendEstimate, 'slope' | 'ciLow' | 'ciHigh' | 'pValue'>

/**
 * The slope of a fitted trend once its steps are taken out. The interval allows for the steps' sizes
 * being estimated, which commonly doubles it. Null where the trend has no steps.
 */
export function slopeWithoutSteps(
  series: Series,
  { method, parameters, columns }: Decomposition,
  options: TrendOptions,
): Slope | null {
  if (!columns.trendWithoutSteps) return null
  const record = observedPartOf(series)
  // The parameters repeat the fit with no search.
  const { decomposition, fit } = decomposeWithFit(record, findMethod(method), parameters)
  const { steps } = fit
  if (!steps) return null
  const { axis, times, observed, seasonal } = decomposition
  const { log } = parameters
  const trend = log ? steps.trendWithout.map(Math.exp) : steps.trendWithout
  const { start, end } = observedSpan(observed)
  const line = fitLine(times.subarray(start, end), trend.subarray(start, end))
  const lineWeights = new Float64Array(times.length)
  lineWeights.set(line.weights, start)
  const onValues = (weights: Float64Array): Float64Array =>
    pick(steps.transposeWithout(weights), observedRows(observed))

  // The noise is what a line, the season and the same steps leave.
  const regressOn = (values: Float64Array): WeightedSlope => {
    const monthly = axis === 'month' && record.step === 1
    const seasonOf = monthly ? calendarMonthOf : undefined
    const observations = observationsOf({ times, values }, record.step, seasonOf)
    return regressionSlope(observations, stepColumns(observations, steps.times))
  }
  const measured = attempt(() => {
    const adjusted = observed.map((value, i) => (log ? value / seasonal[i] : value - seasonal[i]))
    const plain = regressOn(adjusted)
    const fitted = log ? regressOn(adjusted.map(Math.log)) : plain
    const noiseless = pick(log ? observed.map(Math.log) : observed, observedRows(observed)).map(
      (value, i) => value - fitted.regression.residuals[i],
    )
    // A small change in the logarithm moves the trend in proportion to its size.
    const size = log ? mean(trend.subarray(start, end)) : 1
    const bias = size * (dot(onValues(lineWeights), noiseless) - fitted.slope)
    const weights = onValues(log ? lineWeights.map((weight, i) => weight * trend[i]) : lineWeights)
    return describeSlope({ ...fitted, slope: line.slope, weights, bias }, axis, options, plain)
  })
  const {
    slope = null,
    ciLow = null,
    ciHigh = null,
    pValue = null,
  } = isRefused(measured) ? {} : measured
  return { slope, ciLow, ciHigh, pValue }
}
