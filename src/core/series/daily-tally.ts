// A series of single days or launches, gathered into months as a station's soundings are.
import { median } from '../statistics'
import type { Month } from './month'
import { monthAt, spanOf } from './monthly'
import { emptyTally, type Tally } from './monthly-means'
import type { Series } from './series'
import { MS_PER_DAY } from './time-axis'

/** In days. Values further apart stand for stretches of time, and not for their dates. */
const WIDEST_SPACING = 10
/** Much closer values would overflow a month's count. */
const CLOSEST_SPACING = 1 / 1500

/** Null where the rows are not dated by day. */
export function dailyTally(series: Series): { tally: Tally; first: Month } | null {
  const { axis, times, values } = series
  const span = axis === 'date' && spanOf(series)
  if (!span) return null
  const spacing = median(times.subarray(1).map((time, row) => time - times[row]))
  if (!(spacing >= CLOSEST_SPACING && spacing <= WIDEST_SPACING)) return null
  const tally = emptyTally(span.to - span.from + 1)
  values.forEach((value, i) => {
    if (Number.isNaN(value)) return
    const row = monthAt(axis, times[i]) - span.from
    tally.sums[row] += value
    tally.counts[row]++
    tally.days[row] |= 1 << (new Date(times[i] * MS_PER_DAY).getUTCDate() - 1)
  })
  return { tally, first: span.from }
}
