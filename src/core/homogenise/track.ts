// One mode of one station's bias over time, given everything else: an offset, a trend and steps.
import { choleskyInPlace, inverseOfFactor, multiply, product, solveLower } from '../numerics/dense'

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
  variance: number
}

export interface Prior {
  mean: number
  variance: number
}

export function trackOf(
  weights: Float64Array,
  scores: Float64Array,
  trend: Prior,
  variance: number,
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
    variance,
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
    factor[i * size + i] += 1 / (track.variance * (i < stepRows.length ? 1 : OFFSET_VARIANCE))
    factor[(size - 1) * size + i] = track.timedWeights[row]
    scores[i] = track.scores[row]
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

/** The size of a new step, once the other unknowns have made room for it. */
export function newStepOf(
  fit: TrackFit,
  row: number,
  room = new Float64Array(fit.means.length),
): Prior {
  const { track, factor, means } = fit
  const overlap = overlapOf(fit, row, room)
  const score = track.scores[row] - product(overlap, 0, means, 0, means.length)
  solveLower(factor, means.length, overlap)
  const weight = Math.max(0, track.weights[row] - product(overlap, 0, overlap, 0, means.length))
  const variance = 1 / (weight + 1 / track.variance)
  return { mean: score * variance, variance }
}

/** The log of the Bayes factor for a step, from its size's posterior and prior at zero (Savage and Dickey). */
export function evidenceOf(posterior: Prior, prior: Prior): number {
  const squares = posterior.mean ** 2 / posterior.variance - prior.mean ** 2 / prior.variance
  return (squares + Math.log(posterior.variance / prior.variance)) / 2
}

/** Adds the evidence for a new step at each of `rows` to `total`. */
export function addEvidence(fit: TrackFit, rows: number[], total: Float64Array): void {
  const prior = { mean: 0, variance: fit.track.variance }
  const room = new Float64Array(fit.means.length)
  for (let i = 0; i < rows.length; i++) total[i] += evidenceOf(newStepOf(fit, rows[i], room), prior)
}

export function posteriorOf(fit: Pick<TrackFit, 'means' | 'covariance'>, unknown: number): Prior {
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
