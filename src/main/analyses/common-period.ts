import type { Span } from '@core/series/selection'

/** Less than this gives no trend. */
const FEWEST_MONTHS = 120

/**
 * From the median first month to the median last. The months that all records share are often none,
 * and those that any has would leave most stations without data at one end. Of two middle values, the
 * inner is taken unless that leaves too short a period.
 */
export function commonPeriod(spans: Span[]): Span | null {
  if (spans.length === 0) return null
  const starts = spans.map(({ from }) => from).sort((one, other) => one - other)
  const ends = spans.map(({ to }) => to).sort((one, other) => other - one)
  const [inner, outer] = [Math.floor(spans.length / 2), Math.ceil(spans.length / 2) - 1]
  const rank = ends[inner] - starts[inner] + 1 >= FEWEST_MONTHS ? inner : outer
  return { from: starts[rank], to: ends[rank] }
}
