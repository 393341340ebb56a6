import { DataError, UsageError } from '../errors'
import { option, say } from '../message'
import { formatMonth, type Month } from './month'
import { YEAR_SLACK } from './monthly'
import type { Period } from './selection'
import type { Series } from './series'
import { formatTime, parseTime, type TimeAxis } from './time-axis'

/** The rows whose times fall in the period's months. */
export function restrictToPeriod(series: Series, { from, to }: Period): Series {
  if (from === undefined && to === undefined) return series
  const { axis, times, values } = series
  const start = from === undefined ? -Infinity : startOf(from, axis, 'from')
  const end = to === undefined ? Infinity : startOf(to + 1, axis, 'to')
  const inside = (_: number, row: number): boolean => times[row] >= start && times[row] < end
  if (!times.some(inside)) {
    const [first, last] = [0, times.length - 1].map((row) => formatTime(axis, times[row]))
    throw new DataError(`The series has no rows in that period: it runs from ${first} to ${last}.`)
  }
  return { axis, times: times.filter(inside), values: values.filter(inside) }
}

function startOf(month: Month, axis: TimeAxis, key: string): number {
  if (axis === 'month') return month - 0.5
  if (axis === 'year') return month / 12 - YEAR_SLACK
  if (axis === 'date') return parseTime(axis, formatMonth(month), key)
  throw new UsageError(
    say`${option('from')} and ${option('to')} are months, but this series’ times are not dates. Leave them out.`,
  )
}
