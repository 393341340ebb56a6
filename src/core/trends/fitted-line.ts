import type { Series } from '../series/series'
import { slopeSpan } from '../series/time-axis'
import { mean, median } from '../statistics'
import type { TrendEstimate } from './trend-estimate'

/**
 * The line that an estimate's slope describes, at each row of the series that it was fitted to: a
 * least-squares line passes through the means, and a robust one near the median. NaN outside the
 * estimate's span.
 */
export function fittedLine(
  { axis, times, values }: Series,
  { slope, span }: Pick<TrendEstimate, 'slope' | 'span'>,
  robust: boolean = false,
): Float64Array {
  if (slope === null || span === null) return times.map(() => NaN)
  const rise = times.map((time) =>
    time >= span.from && time <= span.to ? (slope * (time - span.from)) / slopeSpan(axis) : NaN,
  )
  const level = (robust ? median : mean)(values.map((value, row) => value - rise[row]))
  return rise.map((value) => value + level)
}
