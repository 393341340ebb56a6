import { dot } from '../statistics'
import { SEASON_COUNT, type Observations } from './regression'
import { neighbourCorrelation } from './santer'

/** Multiplies a column by the noise's covariance matrix, which is known up to a factor. */
export type Covariance = (column: Float64Array) => Float64Array

/** Keeps the covariance away from singular on smooth records. */
const LARGEST_CORRELATION = 0.98
/** Each season's variance is pooled with this many values' worth of the whole year's. */
const POOLED_VALUES = 4

/**
 * AR(1) noise whose size changes with the season, fitted to residuals. Linear in time and memory. Each slow
 * term that was fitted lowers their correlation r by about (1 + r) / n, which is given back for `terms`.
 */
export function fitNoise(
  observations: Observations,
  residuals: Float64Array,
  terms: number = 0,
): Covariance {
  const { times, step } = observations
  const sizes = seasonalSizes(observations.seasons, residuals)
  const standardised = residuals.slice()
  for (let i = 0; i < sizes.length; i++) standardised[i] /= sizes[i]
  const seen = neighbourCorrelation(observations, standardised)
  const correlation = Math.min(LARGEST_CORRELATION, seen + (terms * (1 + seen)) / times.length)
  const carried = new Float64Array(times.length)
  for (let i = 1; i < times.length; i++) {
    const distance = (times[i] - times[i - 1]) / step
    carried[i] = distance <= 1 ? correlation : correlation ** distance
  }

  return (column) => {
    const product = new Float64Array(column.length)
    for (let i = 0, past = 0; i < column.length; i++) {
      past = carried[i] * past + sizes[i] * column[i]
      product[i] = past
    }
    for (let i = column.length - 1, future = 0; i >= 0; i--) {
      product[i] = sizes[i] * (product[i] + future)
      future = carried[i] * (future + sizes[i] * column[i])
    }
    return product
  }
}

/** Each row's standard deviation relative to the whole year's, smoothed over adjacent months. */
function seasonalSizes(seasons: Uint8Array, residuals: Float64Array): Float64Array {
  const variance = dot(residuals, residuals) / residuals.length || 1
  const squares = new Array<number>(SEASON_COUNT).fill(0)
  const counts = squares.slice()
  for (let i = 0; i < residuals.length; i++) {
    squares[seasons[i]] += residuals[i] ** 2 / variance
    counts[seasons[i]]++
  }
  const pooled = (sums: number[], season: number): number =>
    POOLED_VALUES +
    sums[season] +
    (sums[(season + 1) % SEASON_COUNT] + sums[(season + SEASON_COUNT - 1) % SEASON_COUNT]) / 2
  const bySeason = squares.map((_, season) =>
    Math.sqrt(pooled(squares, season) / pooled(counts, season)),
  )
  const sizes = new Float64Array(residuals.length)
  for (let i = 0; i < sizes.length; i++) sizes[i] = bySeason[seasons[i]]
  return sizes
}
