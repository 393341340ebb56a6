import type { JsonObject } from '../json'
import { say, setting, type Message } from '../message'
import { decomposeWithFit, optionsOf, type Decomposition } from '../methods/decompose'
import type { Fit, Method } from '../methods/method'
import { observedRows, pick } from '../numerics/columns'
import { resolveOptions } from '../options'
import { prepareSeries } from '../series/prepare'
import { observedSpan, trimToObserved, type Series } from '../series/series'
import { slopeSpan } from '../series/time-axis'
import { dot, mean } from '../statistics'
import type { Warning } from '../warnings'
import { describeSlope, regressionSlope, type WeightedSlope } from './interval'
import { USE_ROBUST, warnOfOutliers, withOutliersNamed } from './outlier-warning'
import { findOutliers, type Outlier } from './outliers'
import { fitLine, monthlyObservations, observationsOf, seasonMeans } from './regression'
import { estimateIfEnough, type TrendEstimate, type TrendOptions } from './trend-estimate'

export { trendOptions, type TrendEstimate, type TrendOptions } from './trend-estimate'

/**
 * The least-squares slope of a method's trend from the first observation to the last, with its
 * interval. `series` spans the whole period, with NaN where it is missing. Under `log` it is still the
 * slope of the trend in the values' own unit, not a growth rate.
 */
export function estimateTrend(
  series: Series,
  method: Method,
  methodOptions: JsonObject,
  options: TrendOptions,
): TrendEstimate {
  const estimate = slopeOfMethod(series, method, methodOptions, options)
  if (!estimate.decomposition) return estimate
  return withOutliersNamed(
    estimate,
    series,
    outliersFor(series, methodOptions),
    (rest) => slopeOfMethod(rest, method, methodOptions, { ...options, allowSparse: true }),
    adviceOnOutliers(estimate.decomposition),
  )
}

/** For a decomposition that is shown without its slope. */
export function outlierWarnings(series: Series, fitted: Decomposition): Warning[] {
  return warnOfOutliers(series, outliersFor(series, fitted.parameters), adviceOnOutliers(fitted))
}

function outliersFor(series: Series, { log }: JsonObject): Outlier[] {
  const { times, values } = prepareSeries(series)
  return findOutliers({ ...series, times, values: log ? values.map(Math.log) : values })
}

/** By what ran, since `auto` may have handed over to a method with no robustness. */
function adviceOnOutliers({ parameters }: Decomposition): Message | undefined {
  if (parameters.robust || parameters.dropOutliers) return undefined
  if ('robust' in parameters) return USE_ROBUST
  return 'dropOutliers' in parameters
    ? say`${setting({ dropOutliers: true })} leaves outliers out.`
    : say`${setting({ method: 'eckner', robust: true })} gives outliers less weight.`
}

function slopeOfMethod(
  series: Series,
  method: Method,
  methodOptions: JsonObject,
  options: TrendOptions,
): TrendEstimate {
  // A wrong option is an error even where there are too few data to try it on.
  resolveOptions(optionsOf(method), methodOptions, method.name)
  return estimateIfEnough(series, options, (prepared) => {
    const { decomposition, fit } = decomposeWithFit(trimToObserved(prepared), method, methodOptions)
    const { axis, times, observed, trend, seasonal, parameters } = decomposition
    const { start, end } = observedSpan(observed)
    const line = fitLine(times.subarray(start, end), trend.subarray(start, end))
    const trendWeights = new Float64Array(times.length)
    trendWeights.set(line.weights, start)

    // Calendar months stand for the season of a monthly series; any other loses the method's seasonal.
    const monthly = axis === 'month' && prepared.step === 1 && hasYearlySeason(decomposition)
    const regressOn = (
      values: Float64Array,
      adjust: (value: number, row: number) => number,
    ): WeightedSlope =>
      regressionSlope(
        monthly
          ? monthlyObservations({ times, values })
          : observationsOf({ times, values: values.map(adjust) }, prepared.step),
      )
    const subtract = (value: number, row: number): number => value - fit.seasonal[row]
    const plain = regressOn(
      observed,
      parameters.log ? (value, row) => value / seasonal[row] : subtract,
    )

    let weighted = { ...plain, bias: line.slope - plain.slope }
    if (fit.transposeTrend) {
      const fitted = parameters.log ? regressOn(observed.map(Math.log), subtract) : plain
      // A small change in the logarithm moves the trend in proportion to its size.
      const weights = parameters.log
        ? trendWeights.map((weight, i) => weight * trend[i])
        : trendWeights
      weighted = throughMethod(fitted, decomposition, fit.transposeTrend, weights)
    }
    const numbers = describeSlope({ ...weighted, slope: line.slope }, axis, options, plain)
    return {
      ...numbers,
      smoothSe: line.standardError * slopeSpan(axis),
      warnings: [...decomposition.warnings, ...numbers.warnings],
      decomposition,
    }
  })
}

function hasYearlySeason({ parameters: { period } }: Decomposition): boolean {
  return typeof period !== 'number' || 12 % period === 0
}

/** The method's weights on the observations, and its error on the regression's line and season. */
function throughMethod(
  fitted: WeightedSlope,
  { times, observed }: Decomposition,
  transposeTrend: NonNullable<Fit['transposeTrend']>,
  trendWeights: Float64Array,
): WeightedSlope {
  const { observations, slope } = fitted
  const weights = pick(transposeTrend(trendWeights), observedRows(observed))
  const rise = (time: number): number => slope * (time - times[0])
  const detrended = observations.values.map((value, i) => value - rise(observations.times[i]))
  const means = seasonMeans(detrended, observations.seasons)
  const level = mean(means)
  const signal = observations.times.map(
    (time, i) => rise(time) + means[observations.seasons[i]] - level,
  )
  return { ...fitted, weights, bias: dot(weights, signal) - dot(trendWeights, times.map(rise)) }
}
