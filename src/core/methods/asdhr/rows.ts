import { UsageError } from '../../errors'
import { option, say } from '../../message'
import type { PreparedSeries } from '../../series/prepare'
import type { Series } from '../../series/series'
import { formatTime, parseTime } from '../../series/time-axis'
import type { AsdhrOptions } from './options'
import { sampleOf } from './sample'

/** A time that is written the same as a row's means that row, though writing rounds to seconds. */
export function readTime({ axis, times }: Series, text: string, key: string): number {
  const time = parseTime(axis, text, key)
  let [low, high] = [0, times.length - 1]
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (times[middle] < time) low = middle
    else high = middle
  }
  const nearest = time - times[low] < times[high] - time ? times[low] : times[high]
  return formatTime(axis, nearest) === formatTime(axis, time) ? nearest : time
}

/** The series with an empty row at each requested time and forecast that it lacks. */
export function withRequestedRows(series: PreparedSeries, options: AsdhrOptions): Series {
  const { axis, times, values } = series
  const requested = (options.at ?? []).map((text) => readTime(series, text, 'at'))
  const extra = new Set([...requested, ...forecastTimes(series, options)])
  if (extra.size > 0) for (const time of times) extra.delete(time)
  if (extra.size === 0) return series

  const merged = Float64Array.from([...times, ...extra]).sort()
  let next = 0
  return {
    axis,
    times: merged,
    values: merged.map((time) => (extra.has(time) ? NaN : values[next++])),
  }
}

function forecastTimes(series: PreparedSeries, { forecast, forecastStep }: AsdhrOptions): number[] {
  if (forecast === 0) return []
  const step = forecastStep ?? series.step ?? sampleOf(series).medianSpacing
  const last = series.times[series.times.length - 1]
  const times = Array.from({ length: forecast }, (_, i) =>
    Number((last + (i + 1) * step).toPrecision(14)),
  )
  const latest = { month: 12 * 10_000, date: 2_932_897 }[series.axis as string] ?? Infinity
  if (!(times[forecast - 1] < latest)) {
    throw new UsageError(
      say`The forecast runs past the year 9999. Lower ${option('forecast')} or ${option('forecastStep')}.`,
    )
  }
  if (times.some((time, i) => time <= (times[i - 1] ?? last))) {
    throw new UsageError(
      say`A ${option('forecastStep')} of ${step} is too short to tell the times apart. Raise it.`,
    )
  }
  return times
}
