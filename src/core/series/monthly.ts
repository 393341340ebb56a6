// Series with a row for each month, which seasons, anomalies and means of records need.
import { median } from '../statistics'
import { toMonth, yearOf, type Month } from './month'
import type { Span } from './selection'
import { monthlySeries, observedSpan, type Series } from './series'
import { MS_PER_DAY, TIME_UNITS, type TimeAxis } from './time-axis'

/** Allows for decimal years that were rounded in print. */
export const YEAR_SLACK = 1e-4

const LAST_MONTH = toMonth(9999, 12)

export function monthAt(axis: TimeAxis, time: number): Month {
  if (axis === 'month') return Math.round(time)
  if (axis === 'year') return Math.floor(12 * (time + YEAR_SLACK))
  if (axis !== 'date') return NaN
  const date = new Date(time * MS_PER_DAY)
  return toMonth(date.getUTCFullYear(), date.getUTCMonth() + 1)
}

/** From the month of the first row to that of the last; for yearly rows, whole years. Null if undated. */
export function spanOf({ axis, times }: Pick<Series, 'axis' | 'times'>): Span | null {
  const [from, to] = [times[0], times[times.length - 1]].map((time) => monthAt(axis, time))
  if (!(from >= 0 && to <= LAST_MONTH)) return null
  const yearly = to - from >= 12 * (times.length - 1) && to > from && (to - from) % 12 === 0
  return yearly ? { from: toMonth(yearOf(from), 1), to: toMonth(yearOf(to), 12) } : { from, to }
}

export function observedMonths({ axis, times, values }: Series): Span | null {
  const { start, end } = observedSpan(values)
  return spanOf({ axis, times: times.subarray(start, end) })
}

export function unionOf(spans: (Span | null)[]): Span | null {
  const known = spans.filter((span) => span !== null)
  if (known.length === 0) return null
  return {
    from: Math.min(...known.map(({ from }) => from)),
    to: Math.max(...known.map(({ to }) => to)),
  }
}

/** Whether its rows are months, though some may be left out. */
export function isMonthly({ axis, times }: Series): boolean {
  if (axis !== 'month' || !times.every(Number.isInteger)) return false
  const spacings = times.subarray(1).map((time, row) => time - times[row])
  return spacings.length === 0 || (spacings.includes(1) && !spacings.includes(0))
}

/** Whether it is dated, and most of its rows are no more than a month apart. */
export function resolvesMonths(series: Series): boolean {
  if (isMonthly(series)) return true
  const { axis, times } = series
  const spacing = median(times.subarray(1).map((time, row) => time - times[row]))
  return spanOf(series) !== null && spacing <= (1.1 * (TIME_UNITS[axis].year ?? NaN)) / 12
}

/** A row for each month of `span`, with the mean of the values that fall in it. */
export function onMonths({ axis, times, values }: Series, { from, to }: Span): Series {
  const [sums, counts] = [new Float64Array(to - from + 1), new Float64Array(to - from + 1)]
  for (let row = 0; row < times.length; row++) {
    const month = monthAt(axis, times[row]) - from
    if (Number.isNaN(values[row]) || !(month >= 0 && month < sums.length)) continue
    sums[month] += values[row]
    counts[month]++
  }
  return monthlySeries(
    from,
    sums.map((sum, month) => sum / counts[month]),
  )
}

/** Whether its rows are whole calendar years, though some may be left out. */
export function isYearly({ axis, times }: Series): boolean {
  return axis === 'year' && times.length > 1 && times.every(Number.isInteger)
}

/** Whether it has dates, and at most one row in a year, always in the same month. */
export function hasOneRowAYear(series: Pick<Series, 'axis' | 'times'>): boolean {
  const months = series.times.map((time) => monthAt(series.axis, time))
  return (
    spanOf(series) !== null &&
    months.length > 1 &&
    months.every(
      (month, row) => row === 0 || (month > months[row - 1] && (month - months[0]) % 12 === 0),
    )
  )
}

/** A yearly series with each year in its January, for what is built on months. Others stay as they are. */
export function inJanuaries(series: Series): Series {
  if (!isYearly(series)) return series
  return { ...series, axis: 'month', times: series.times.map((year) => toMonth(year, 1)) }
}

/** The inverse of `inJanuaries`. */
export function januaries({ times, values }: Series): Series {
  const isJanuary = (_: number, row: number): boolean => times[row] % 12 === 0
  return {
    axis: 'year',
    times: times.filter(isJanuary).map(yearOf),
    values: values.filter(isJanuary),
  }
}
