// One mode of one station's bias over time, given everything else: an offset, a trend and steps.
import { choleskyInPlace, inverseOfFactor, multiply, product, solveLower } from '../numerics/dense'
import { likelihoodOf, type Likelihood, type Normal } from './bayes-factor'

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
  priors: Normal[]
  factor: Float64Array
  covariance: Float64Array
  means: Float64Array
}

/** Of the usual variance, what a step of unknown magnitude is allowed. With less, a large one would split in two. */
const ANY_MAGNITUDE = 3

/** `scales` multiply each step's prior variance. */
export function fitTrack(track: Track, stepRows: number[], scales?: number[]): TrackFit {
  const rows = [...stepRows, track.months]
  const priors = [
    ...stepRows.map((_, i) => ({
      mean: track.prior.mean,
      variance: track.prior.variance * (scales?.[i] ?? ANY_MAGNITUDE),
    })),
    { mean: 0, variance: track.prior.variance * OFFSET_VARIANCE },
  ]
  const size = rows.length + 1
  const factor = new Float64Array(size * size)
  const scores = new Float64Array(size)
  rows.forEach((row, i) => {
    for (let j = 0; j <= i; j++) factor[i * size + j] = track.weights[Math.min(row, rows[j])]
    factor[i * size + i] += 1 / priors[i].variance
    factor[(size - 1) * size + i] = track.timedWeights[row]
    scores[i] = track.scores[row] + priors[i].mean / priors[i].variance
  })
  factor[size * size - 1] = track.trendWeight
  scores[size - 1] = track.trendScore
  const covariance = inverseOfFactor(choleskyInPlace(factor, size), size)
  return { track, rows, priors, factor, covariance, means: multiply(covariance, scores) }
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

/** What the data say of step `k`, with the others free. */
export function likelihoodOfStep(fit: TrackFit, k: number): Likelihood {
  return { ...likelihoodOf(posteriorOf(fit, k), fit.priors[k]), prior: fit.track.prior }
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
