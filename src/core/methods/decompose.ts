import { DataError } from '../errors'
import type { JsonObject } from '../json'
import { option, say } from '../message'
import { flagOption, resolveOptions, type OptionSet } from '../options'
import { prepareSeries, type PreparedSeries } from '../series/prepare'
import type { Series } from '../series/series'
import { formatTime, type TimeAxis } from '../series/time-axis'
import { warningKind, type Warning } from '../warnings'
import type { Fit, Method } from './method'

/**
 * Plain data, so it can cross to the window. Observed is trend + seasonal + remainder, or their
 * product when `parameters.log` is set.
 */
export interface Decomposition {
  method: string
  axis: TimeAxis
  times: Float64Array
  /** NaN where missing. */
  observed: Float64Array
  /** The observation, or else the method's stand-in for it. */
  filled: Float64Array
  /** Where gaps were filled from other records first: those values, and NaN elsewhere. */
  borrowed?: Float64Array
  trend: Float64Array
  seasonal: Float64Array
  /** NaN where nothing was observed. */
  remainder: Float64Array
  trendSe: Float64Array | null
  columns: Record<string, Float64Array>
  parameters: JsonObject
  diagnostics: JsonObject
  warnings: Warning[]
}

const UNITLESS_COLUMN = /^(outlier|robustness)/

const logOption = flagOption({
  label: 'Multiplicative',
  help: 'Fit the logarithm, so that seasonal and remainder are factors of the trend.',
  advanced: true,
})

const logScale = warningKind({
  code: 'log-scale',
  severity: 'note',
  scope: 'row',
  brief: 'columns on the log scale',
})

/** A method's own options, and those that every method takes. */
export function optionsOf(method: Method): OptionSet {
  return { ...method.options, log: logOption }
}

export function decompose(series: Series, method: Method, given: JsonObject = {}): Decomposition {
  return decomposeWithFit(series, method, given).decomposition
}

/** Also returns the method's own fit, which is on the log scale when `log` is set. */
export function decomposeWithFit(
  series: Series,
  method: Method,
  given: JsonObject = {},
): { decomposition: Decomposition; fit: Fit } {
  const { log, ...options } = resolveOptions(optionsOf(method), given, method.name)
  const prepared = prepareSeries(series)
  checkEnoughTimes(prepared)
  const input = log ? logarithmOf(prepared) : prepared
  const fit = method.fit(input, options)
  const additive = assemble(method, fit.series ?? input, fit)
  const decomposition = log ? exponentiate(additive, prepared) : additive
  checkFinite(decomposition)
  return { decomposition, fit }
}

/** Checked here, so that no method's refusal sends the user on to another that must refuse too. */
function checkEnoughTimes({ times, values }: Series): void {
  const seen = new Set<number>()
  for (let i = 0; i < times.length && seen.size < 3; i++) {
    if (!Number.isNaN(values[i])) seen.add(times[i])
  }
  if (seen.size === 3) return
  throw new DataError(
    'The series is too short: it has values at fewer than three times, and no method can tell a trend from noise in that. Choose a longer record.',
  )
}

function assemble(method: Method, { axis, times, values }: Series, fit: Fit): Decomposition {
  const { trend, seasonal } = fit
  const filled = new Float64Array(values.length)
  const remainder = new Float64Array(values.length)
  for (let i = 0; i < values.length; i++) {
    const fitted = trend[i] + seasonal[i]
    remainder[i] = values[i] - fitted
    filled[i] = Number.isNaN(values[i]) ? (fit.filled?.[i] ?? fitted) : values[i]
  }
  return {
    method: method.name,
    axis,
    times,
    observed: values,
    filled,
    trend,
    seasonal,
    remainder,
    trendSe: fit.trendSe ?? null,
    columns: fit.columns ?? {},
    parameters: { ...fit.parameters, log: false },
    diagnostics: fit.diagnostics ?? {},
    warnings: fit.warnings ?? [],
  }
}

function logarithmOf(series: PreparedSeries): PreparedSeries {
  const row = series.values.findIndex((value) => value <= 0)
  if (row >= 0) {
    const time = formatTime(series.axis, series.times[row])
    throw new DataError(
      say`${option('log')} needs values above zero, but the value at ${time} is ${series.values[row]}. Leave ${option('log')} out.`,
    )
  }
  return { ...series, values: series.values.map(Math.log) }
}

function exponentiate(logged: Decomposition, original: Series): Decomposition {
  // The observations come back as they were read, not rounded through exp(log(x)).
  const originals = original.values.filter((value) => !Number.isNaN(value))
  let next = 0
  const observed = logged.observed.map((value) => (Number.isNaN(value) ? NaN : originals[next++]))
  const trend = logged.trend.map(Math.exp)
  return {
    ...logged,
    observed,
    filled: observed.map((value, i) => (Number.isNaN(value) ? Math.exp(logged.filled[i]) : value)),
    trend,
    seasonal: logged.seasonal.map(Math.exp),
    remainder: logged.remainder.map(Math.exp),
    trendSe: logged.trendSe?.map((error, i) => error * trend[i]) ?? null,
    warnings: [...logged.warnings, ...logScaleWarnings(logged)],
    parameters: { ...logged.parameters, log: true },
  }
}

function logScaleWarnings({ columns }: Decomposition): Warning[] {
  if (Object.keys(columns).every((name) => UNITLESS_COLUMN.test(name))) return []
  return [
    logScale(
      say`Under ${option('log')}, the columns after trend_se describe the natural logarithm of the values, so 0.01 there is about 1%.`,
    ),
  ]
}

/** The last guard against a silent NaN, whatever a method's own checks missed. */
function checkFinite({
  method,
  axis,
  times,
  filled,
  trend,
  seasonal,
  trendSe,
}: Decomposition): void {
  for (let i = 0; i < times.length; i++) {
    if (Number.isFinite(filled[i] + trend[i] + seasonal[i] + (trendSe?.[i] ?? 0))) continue
    throw new DataError(
      `${method} lost numerical precision at ${formatTime(axis, times[i])}. Rescale the values, use less extreme settings, or try another method.`,
    )
  }
}
