// Months that a user leaves out, as if the source had never had them.
import { toMonth, yearOf, type Month } from './month'
import { hasOneRowAYear, monthAt } from './monthly'
import type { Span } from './selection'
import type { Series } from './series'

export const overlap = (one: Span, other: Span): boolean =>
  one.from <= other.to && other.from <= one.to

export function isExcluded(month: Month, spans: Span[] | undefined): boolean {
  return spans !== undefined && spans.some(({ from, to }) => from <= month && month <= to)
}

/** A filter for the columns of these times. A yearly row goes if any of its months does. */
export function rowsKept(
  rows: Pick<Series, 'axis' | 'times'>,
  spans: Span[],
): (value: number, row: number) => boolean {
  const yearly = hasOneRowAYear(rows)
  return (_, row) => {
    const month = monthAt(rows.axis, rows.times[row])
    if (!yearly) return !isExcluded(month, spans)
    const january = toMonth(yearOf(month), 1)
    return !spans.some((span) => overlap(span, { from: january, to: january + 11 }))
  }
}

export function withoutMonths(series: Series, spans: Span[] = []): Series {
  if (spans.length === 0) return series
  const kept = rowsKept(series, spans)
  return { ...series, times: series.times.filter(kept), values: series.values.filter(kept) }
}
