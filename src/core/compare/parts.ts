// Puts the fits of different methods on the same rows and in the same unit.
import type { Decomposition } from '../methods/decompose'
import { prepareSeries, type PreparedSeries } from '../series/prepare'
import { trimToObserved, type Series } from '../series/series'

/** The rows that every method is given: from the first observation to the last, as for a slope. */
export function observedPartOf(series: Series): PreparedSeries {
  return prepareSeries(trimToObserved(prepareSeries(series)))
}

/** `column`, which follows `own` times, at the `wanted` times; NaN where it has no such row. */
export function atTimes(
  own: Float64Array,
  column: Float64Array,
  wanted: Float64Array,
): Float64Array {
  let row = 0
  return wanted.map((time) => {
    while (own[row] < time) row++
    return own[row] === time ? column[row++] : NaN
  })
}

export interface Parts {
  observed: Float64Array
  /** NaN where there is an observation. */
  standIns: Float64Array
  /** Those of them that are from other records. */
  borrowed?: Float64Array
  trend: Float64Array
  trendSe: Float64Array
  seasonal: Float64Array
  remainder: Float64Array
}

/** Parts that add up to the observations. The factors of a multiplicative fit become amounts. */
export function partsAt(fit: Decomposition, times: Float64Array): Parts {
  const at = (column: Float64Array): Float64Array => atTimes(fit.times, column, times)
  const [observed, trend] = [at(fit.observed), at(fit.trend)]
  const seasonal = fit.parameters.log
    ? at(fit.seasonal).map((factor, row) => trend[row] * (factor - 1))
    : at(fit.seasonal)
  return {
    observed,
    standIns: at(fit.filled).map((value, row) => (Number.isNaN(observed[row]) ? value : NaN)),
    borrowed: fit.borrowed && at(fit.borrowed),
    trend,
    trendSe: fit.trendSe ? at(fit.trendSe) : times.map(() => NaN),
    seasonal,
    remainder: observed.map((value, row) => value - (trend[row] + seasonal[row])),
  }
}
