// Noise is measured by contrasts between adjacent spans of months, which a break spoils only nearby.
import { median } from '../statistics'

/** Sums from the first month, kept between calls: making them anew costs more than filling them. */
let running = [0, 1, 2].map(() => new Float64Array(1))

/**
 * The mean of the `width` months from each month on, less that of as many before, scaled so that its
 * variance tends to the long-run variance. NaN where over a quarter of either span is missing.
 * With `observed`, missing months are told by that series, and `values` stands in for them.
 */
export function contrastsOf(values: Float64Array, width: number, observed = values): Float64Array {
  const months = values.length
  if (running[0].length <= months) running = running.map(() => new Float64Array(months + 1))
  const [sums, counts, seen] = running
  for (let t = 0; t < months; t++) {
    const known = !Number.isNaN(values[t])
    sums[t + 1] = sums[t] + (known ? values[t] : 0)
    counts[t + 1] = counts[t] + (known ? 1 : 0)
    seen[t + 1] = seen[t] + (Number.isNaN(observed[t]) ? 0 : 1)
  }
  const contrasts = new Float64Array(months).fill(NaN)
  const least = Math.max(1, Math.floor(0.75 * width))
  for (let t = width; t + width <= months; t++) {
    if (seen[t] - seen[t - width] < least || seen[t + width] - seen[t] < least) continue
    const before = counts[t] - counts[t - width]
    const after = counts[t + width] - counts[t]
    const step = (sums[t + width] - sums[t]) / after - (sums[t] - sums[t - width]) / before
    contrasts[t] = step / Math.sqrt(1 / before + 1 / after)
  }
  return contrasts
}

export interface MeanSquare {
  /** NaN where there is nothing to go by. */
  value: number
  count: number
}

export function meanSquare(...series: Float64Array[]): MeanSquare {
  let [sum, count] = [0, 0]
  for (const values of series) {
    for (let t = 0; t < values.length; t++) {
      if (Number.isNaN(values[t])) continue
      sum += values[t] ** 2
      count++
    }
  }
  return { value: sum / count, count }
}

/** Spans of 3 months miss about this much of the long-run variance of weather. */
const SHORT_SPAN_SHORTFALL = 1.4
/** And spans of a year this much, with what the fitted steps take from them. */
const YEAR_SHORTFALL = 1.2

/**
 * The variance of a long mean times its months. Until the series are `adjusted`, only short spans
 * are free enough of breaks to measure it.
 */
export function longRunVariance(series: Float64Array[], adjusted: boolean): MeanSquare {
  const at = (width: number): MeanSquare =>
    meanSquare(...series.map((values) => contrastsOf(values, width)))
  const short = at(3)
  const least = short.count > 0 ? short : meanSquare(...series)
  const year = adjusted ? at(12) : null
  const value =
    year && year.count >= 48
      ? Math.max(least.value, YEAR_SHORTFALL * year.value)
      : SHORT_SPAN_SHORTFALL * least.value
  return { value, count: least.count }
}

/** Months to each side over which noise is measured. */
const SPELL = 30
/** Chance alone seldom raises the variance of five years by more. */
const [NOISY, NOISIEST] = [1.7, 15]

/** For each month, its variance against the record's usual one: 1, but for noisy years such as those of few launches. */
export function noisySpells(residuals: Float64Array): Float64Array {
  const changes = contrastsOf(residuals, 1)
  const [sums, counts] = [0, 1].map(() => new Float64Array(changes.length + 1))
  changes.forEach((change, t) => {
    sums[t + 1] = sums[t] + (change ** 2 || 0)
    counts[t + 1] = counts[t] + (Number.isNaN(change) ? 0 : 1)
  })
  const variances = changes.map((_, t) => {
    const from = Math.max(0, t - SPELL)
    const to = Math.min(changes.length, t + SPELL)
    return counts[to] - counts[from] >= SPELL / 2
      ? (sums[to] - sums[from]) / (counts[to] - counts[from])
      : NaN
  })
  const known: number[] = []
  for (let t = 0; t < variances.length; t += SPELL / 5)
    if (!Number.isNaN(variances[t])) known.push(variances[t])
  const usual = median(known)
  return variances.map((own) => (own > NOISY * usual ? Math.min(NOISIEST, own / usual) : 1))
}
