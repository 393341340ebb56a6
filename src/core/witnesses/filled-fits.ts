// A series with borrowed months is fitted twice. The filled one gives the trend, and the observed one
// all that says how far to trust it: a borrowed month repeats another record's, and is no new evidence.
import { attempt, isRefused } from '../attempt'
import { atTimes } from '../compare/parts'
import { slopeWithoutSteps, type Slope } from '../compare/without-steps'
import type { JsonObject } from '../json'
import { decompose, type Decomposition } from '../methods/decompose'
import type { Method } from '../methods/method'
import { DEFAULT_METHOD, findMethod } from '../methods/table'
import type { Series } from '../series/series'
import { estimateTrend, type TrendEstimate, type TrendOptions } from '../trends/estimate-trend'
import type { Warning } from '../warnings'

/** `filled` is the same series, with borrowed values in some of its gaps. */
export interface Fillable {
  series: Series
  filled?: Series
}

/** The filled values on the rows of the observed ones, whatever period those were cut to. */
export function filledSeries({ series, filled }: Fillable): Series {
  return filled ? { ...series, values: atTimes(filled.times, filled.values, series.times) } : series
}

/** NaN but in the months that were borrowed. */
export function borrowedValues(fillable: Fillable): Float64Array {
  const { values } = fillable.series
  return filledSeries(fillable).values.map((value, row) =>
    Number.isNaN(values[row]) ? value : NaN,
  )
}

const reachOf = (slope: Slope | null): number | undefined =>
  !slope || slope.ciLow === null || slope.ciHigh === null
    ? undefined
    : (slope.ciHigh - slope.ciLow) / 2

/** Less what the method said of its own fit, which did not give the number. */
function apartFromFit({ warnings, decomposition }: TrendEstimate): Warning[] {
  return warnings.filter((warning) => !decomposition?.warnings.includes(warning))
}

/**
 * What is said of the record is of the observed months. What the method says is of the filled fit, and
 * so is a warning of outliers, which quotes the slope.
 */
function warningsOf(observed: TrendEstimate, filled: TrendEstimate): Warning[] {
  const kept = apartFromFit(observed).filter(({ code }) => !code.includes('outlier'))
  const ofFit = filled.decomposition?.warnings ?? []
  const isNew = (warning: Warning): boolean =>
    ofFit.includes(warning) || kept.every(({ code }) => code !== warning.code)
  return [...filled.warnings.filter(isNew), ...kept]
}

/** The slope of the filled series, with an interval at least as wide as that of the observed months. */
export function trendOfFilled(
  fillable: Fillable,
  estimate: (series: Series, least: Pick<TrendOptions, 'leastReach'>) => TrendEstimate,
  observed: TrendEstimate = estimate(fillable.series, {}),
): TrendEstimate {
  if (!fillable.filled || observed.slope === null) return observed
  const leastReach = reachOf(observed)
  const filled = estimate(filledSeries(fillable), { leastReach })
  const { slope, span, smoothSe, reason, decomposition } = filled
  const { ciLow, ciHigh, pValue } = leastReach === undefined ? observed : filled
  return {
    ...observed,
    ...{ slope, span, smoothSe, reason, ciLow, ciHigh, pValue },
    warnings: warningsOf(observed, filled),
    decomposition: decomposition && marked(decomposition, fillable.series, observed.decomposition),
  }
}

/** As `estimateTrend`, with the slope without any fitted steps. */
export function methodTrend(
  fillable: Fillable,
  method: Method,
  options: JsonObject,
  trend: TrendOptions,
): TrendEstimate & { withoutSteps: Slope | null } {
  const { series, filled } = fillable
  const own = estimateTrend(series, method, options, trend)
  const stepless = own.decomposition && slopeWithoutSteps(series, own.decomposition, trend)
  if (!filled) return { ...own, withoutSteps: stepless }

  // A method may take the filled series and not its gaps. Another then says what those leave known.
  const other =
    own.reason?.code === 'refused' && estimateTrend(series, findMethod(DEFAULT_METHOD), {}, trend)
  const observed = other ? { ...other, warnings: apartFromFit(other), decomposition: null } : own
  const estimate = trendOfFilled(
    fillable,
    (values, least) => estimateTrend(values, method, options, { ...trend, ...least }),
    observed,
  )
  const least = { ...trend, leastReach: reachOf(stepless) ?? reachOf(observed) }
  const { decomposition } = estimate
  return {
    ...estimate,
    withoutSteps: decomposition && slopeWithoutSteps(filledSeries(fillable), decomposition, least),
  }
}

/** As `decompose`. */
export function decomposeFilled(
  fillable: Fillable,
  method: Method,
  options: JsonObject,
): Decomposition {
  const fit = decompose(filledSeries(fillable), method, options)
  if (!fillable.filled) return fit
  const observed = attempt(() => decompose(fillable.series, method, options))
  return marked(fit, fillable.series, isRefused(observed) ? null : observed)
}

/** A fit to the filled series, in which the borrowed months are gaps again. */
function marked(fit: Decomposition, series: Series, alone: Decomposition | null): Decomposition {
  const { times, trend, seasonal, parameters, diagnostics, trendSe } = fit
  const observed = atTimes(series.times, series.values, times)
  const errors = alone?.trendSe && atTimes(alone.times, alone.trendSe, times)
  return {
    ...fit,
    diagnostics:
      diagnostics.filler === 'none' && diagnostics.reason
        ? { ...diagnostics, reason: 'The borrowed months left no gap to fill.' }
        : diagnostics,
    observed,
    borrowed: fit.observed.map((value, row) => (Number.isNaN(observed[row]) ? value : NaN)),
    remainder: observed.map((value, row) =>
      parameters.log ? value / (trend[row] * seasonal[row]) : value - (trend[row] + seasonal[row]),
    ),
    trendSe: trendSe && trendSe.map((error, row) => Math.max(error, errors?.[row] || 0)),
  }
}
