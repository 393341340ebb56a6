import type { JsonObject } from '../json'
import type { OptionSet, OptionValues } from '../options'
import type { PreparedSeries } from '../series/prepare'
import type { Series } from '../series/series'
import type { Warning } from '../warnings'

/** A way to split a gappy series into trend, seasonal and remainder. */
export interface Method<Options extends OptionSet = OptionSet> {
  /** As users type it. */
  name: string
  label: string
  /** One sentence: what it does, and when to pick it. */
  summary: string
  citations: string[]
  options: Options
  /** Throws a `DataError` that names the cause, and a method that would work, if it cannot answer. */
  fit(series: PreparedSeries, options: OptionValues<Options>, onPass?: OnPass): Fit
}

/** A method that searches calls it before each pass over the series, as a sign of life. */
export type OnPass = () => void

/** The method, with the passes of all its fits counted. */
export function counting(method: Method, report: (passes: number) => void): Method {
  let passes = 0
  return {
    ...method,
    fit: (series, options) => method.fit(series, options, () => report(++passes)),
  }
}

/** What a method returns. Every column has a finite value for every row. */
export interface Fit {
  /** The input with rows added, such as forecasts. The columns then follow its rows. */
  series?: Series
  trend: Float64Array
  seasonal: Float64Array
  /** The values that stood in for missing ones, where they are not trend plus seasonal. */
  filled?: Float64Array
  trendSe?: Float64Array
  /** Further output columns, such as amplitudes or outlier flags. These may hold NaN. */
  columns?: Record<string, Float64Array>
  /** Every option as resolved. Given back as options, they repeat the fit without any search. */
  parameters: JsonObject
  diagnostics?: JsonObject
  warnings?: Warning[]
  /**
   * The transpose of the trend operator, with parameters and robustness weights held as fitted: for
   * weights `w` on the trend it returns weights `v` on the values, zero where they are missing, such
   * that `w · trend = v · values`. Intervals carry the noise through it.
   */
  transposeTrend?: (trendWeights: Float64Array) => Float64Array
  /** Where the trend jumps: the times, the trend less the jumps, and the transpose of that. */
  steps?: {
    times: number[]
    trendWithout: Float64Array
    transposeWithout: (trendWeights: Float64Array) => Float64Array
  }
}

/** Lets a method's `fit` take its argument types from its `options`. */
export function defineMethod<Options extends OptionSet>(method: Method<Options>): Method<Options> {
  return method
}
