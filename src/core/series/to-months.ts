// Any dated series as one value for each month, as a regressor must be.
import { observedRows, pick } from '../numerics/columns'
import { countPresent, median } from '../statistics'
import { toMonth, yearOf } from './month'
import { hasOneRowAYear, isMonthly, monthAt, onMonths, resolvesMonths } from './monthly'
import type { Span } from './selection'
import { monthlySeries, type Series } from './series'
import { plotTime } from './time-axis'

/** `spread` is of yearly means, and `interpolated` of any other rows more than a month apart. */
export type Conversion = 'averaged' | 'spread' | 'interpolated'

/** Times the usual spacing. Rows further apart have a gap between them. */
const LONGEST_BRIDGE = 1.6
/** Each round at least halves the error of the yearly means. */
const ROUNDS = 60

/** `span` is that of the series' rows. `by` is null where the values are as they were given. */
export function toMonths(series: Series, span: Span): { series: Series; by: Conversion | null } {
  if (isMonthly(series) || resolvesMonths(series)) {
    const monthly = onMonths(series, span)
    const fewer = countPresent(monthly.values) < countPresent(series.values)
    return { series: monthly, by: fewer ? 'averaged' : null }
  }
  const { axis, times, values } = series
  const yearly = hasOneRowAYear(series)
  // In months, with whole numbers at their middles. A year's row stands at the middle of the year.
  const places = times.map((time) =>
    yearly ? toMonth(yearOf(monthAt(axis, time)), 1) + 5.5 : 12 * plotTime(axis, time) - 0.5,
  )
  const spacing = median(places.subarray(1).map((place, row) => place - places[row]))
  const ofYears = yearly && spacing < 24
  const longest = ofYears ? 12 : LONGEST_BRIDGE * spacing
  const rows = observedRows(values)
  const [at, known] = [pick(places, rows), pick(values, rows)]

  const months = new Float64Array(span.to - span.from + 1).fill(NaN)
  for (let start = 0, end = 1; end <= at.length; end++) {
    if (at[end] - at[end - 1] <= longest) continue
    const [run, own] = [at.slice(start, end), known.slice(start, end)]
    const knots = ofYears ? keepingMeans(run, own) : own
    // As far as the outermost rows stand for: their years, or else their months.
    const reach = yearly ? 5.5 : 0.5 + 1e-6
    const last = Math.min(span.to, run[run.length - 1] + reach)
    for (let month = Math.max(span.from, Math.ceil(run[0] - reach)); month <= last; month++) {
      months[month - span.from] = lineAt(run, knots, month)
    }
    start = end
  }
  return { series: monthlySeries(span.from, months), by: ofYears ? 'spread' : 'interpolated' }
}

/** On the broken line through the knots, whose outer pieces run on. */
function lineAt(places: Float64Array, knots: Float64Array, place: number): number {
  if (places.length === 1) return knots[0]
  let [left, right] = [0, places.length - 1]
  while (right - left > 1) {
    const middle = (left + right) >> 1
    if (places[middle] > place) right = middle
    else left = middle
  }
  const share = (place - places[left]) / (places[right] - places[left])
  return knots[left] + share * (knots[right] - knots[left])
}

/** The mid-year knots of the broken line whose twelve months average to each year's mean. */
function keepingMeans(places: Float64Array, means: Float64Array): Float64Array {
  let knots = means
  for (let round = 0; round < ROUNDS; round++) {
    knots = knots.map((knot, year, all) => {
      let sum = 0
      for (let month = -5.5; month < 6; month++) sum += lineAt(places, all, places[year] + month)
      return knot + means[year] - sum / 12
    })
  }
  return knots
}
