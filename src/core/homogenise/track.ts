// One mode of one station's bias over time, given everything else: an offset, a trend and steps.
import { choleskyInPlace, inverseOfFactor, multiply, product, solveLower } from '../numerics/dense'
import type { Likelihood, Normal } from './bayes-factor'

/** In decades from the middle of the record. */
export function timeOf(row: number, months: number): number {
  return (row - (months - 1) / 2) / 120
}

/** The log likelihood of a bias b is the sum over months of `score · b − weight · b² / 2`. */
export interface Track {
  months: number
  /** Sums over the rows before each row. */
  weights: Float64Array
  timedWeights: Float64Array
  scores: Float64Array
  /** The trend's own weight and score, with its prior. */
  trendWeight: number
  trendScore: number
  /** Of a step's size. */
  prior: Normal
}

export function trackOf(
  weights: Float64Array,
  scores: Float64Array,
  trend: Normal,
  prior: Normal,
): Track {
  const months = weights.length
  const [sums, timed, scored] = [0, 1, 2].map(() => new Float64Array(months + 1))
  let [trendWeight, trendScore] = [1 / trend.variance, trend.mean / trend.variance]
  for (let t = 0; t < months; t++) {
    const time = timeOf(t, months)
    sums[t + 1] = sums[t] + weights[t]
    timed[t + 1] = timed[t] + weights[t] * time
    scored[t + 1] = scored[t] + scores[t]
    trendWeight += weights[t] * time * time
    trendScore += scores[t] * time
  }
  return {
    months,
    weights: sums,
    timedWeights: timed,
    scores: scored,
    trendWeight,
    trendScore,
    prior,
  }
}

/** An offset is free, but must be defined where a track has no weight. */
export const OFFSET_VARIANCE = 1e4

/** The unknowns are the steps, the offset and the trend, in that order. */
export interface TrackFit {
  track: Track
  /** Of the steps, and then the end of the record, for the offset. */
  rows: number[]
  factor: Float64Array
  covariance: Float64Array
  means: Float64Array
}

export function fitTrack(track: Track, stepRows: number[]): TrackFit {
  const rows = [...stepRows, track.months]
  const size = rows.length + 1
  const factor = new Float64Array(size * size)
  const scores = new Float64Array(size)
  rows.forEach((row, i) => {
    for (let j = 0; j <= i; j++) factor[i * size + j] = track.weights[Math.min(row, rows[j])]
    factor[i * size + i] += 1 / (track.prior.variance * (i < stepRows.length ? 1 : OFFSET_VARIANCE))
    factor[(size - 1) * size + i] = track.timedWeights[row]
    scores[i] =
      track.scores[row] + (i < stepRows.length ? track.prior.mean / track.prior.variance : 0)
  })
  factor[size * size - 1] = track.trendWeight
  scores[size - 1] = track.trendScore
  const covariance = inverseOfFactor(choleskyInPlace(factor, size), size)
  return { track, rows, factor, covariance, means: multiply(covariance, scores) }
}

/** The weights that a new step shares with each unknown. */
export function overlapOf(
  { track, rows }: TrackFit,
  row: number,
  overlap: Float64Array,
): Float64Array {
  for (let i = 0; i < rows.length; i++) overlap[i] = track.weights[Math.min(row, rows[i])]
  overlap[rows.length] = track.timedWeights[row]
  return overlap
}

/** What the data say of a new step, once the other unknowns have made room for it. `shared` ends up divided by the fit's factor. */
export function newStepOf(
  { factor, means }: Pick<TrackFit, 'factor' | 'means'>,
  shared: Float64Array,
  { score, weight, prior }: Likelihood,
): Likelihood {
  const taken = product(shared, 0, means, 0, means.length)
  solveLower(factor, means.length, shared)
  const explained = product(shared, 0, shared, 0, means.length)
  return { score: score - taken, weight: Math.max(0, weight - explained), prior }
}

/** Of a step at a row, were there no other unknown. */
export function aloneAt({ scores, weights, prior }: Track, row: number): Likelihood {
  return { score: scores[row], weight: weights[row], prior }
}

export function posteriorOf(fit: Pick<TrackFit, 'means' | 'covariance'>, unknown: number): Normal {
  return { mean: fit.means[unknown], variance: fit.covariance[unknown * (fit.means.length + 1)] }
}

/** The bias in each month. */
export function biasOf({ track, rows, means }: TrackFit): Float64Array {
  return curveOf(track.months, rows, means, means[rows.length])
}

/** Each of `sizes` holds before its row. */
export function curveOf(
  months: number,
  rows: number[],
  sizes: ArrayLike<number>,
  trend = 0,
): Float64Array {
  const curve = new Float64Array(months + 1)
  rows.forEach((row, i) => (curve[row] += sizes[i]))
  let sum = 0
  const bias = new Float64Array(months)
  for (let t = months - 1; t >= 0; t--) bias[t] = (sum += curve[t + 1]) + trend * timeOf(t, months)
  return bias
}
