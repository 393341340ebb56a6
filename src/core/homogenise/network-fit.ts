// All sizes of one mode at once, by generalised least squares over the network.
import {
  addOuter,
  choleskyInPlace,
  inverseOfFactor,
  solveLower,
  solveUpper,
} from '../numerics/dense'
import { scoresOf, type Precision } from './precision'
import { curveOf, timeOf, type Prior } from './track'

/** A bias of one node that holds before a row. An offset's row is the end of the record. */
export interface StepPlace {
  node: number
  row: number
}

/** For each node, the weight that it shares with a step, and the same times the time. */
interface Overlaps {
  plain: Float64Array
  timed: Float64Array
}

/** The unknowns are `places`, and then each node's trend. */
export interface NetworkFit {
  precision: Precision
  places: (StepPlace & Prior)[]
  overlaps: Overlaps[]
  factor: Float64Array
  means: Float64Array
}

export function overlapsOf({ nodes, months, byMonth }: Precision, places: StepPlace[]): Overlaps[] {
  const found = new Array<Overlaps>(places.length)
  const order = places.map((_, i) => i).sort((a, b) => places[a].row - places[b].row)
  const [plain, timed] = [new Float64Array(nodes * nodes), new Float64Array(nodes * nodes)]
  let t = 0
  for (const i of order) {
    for (; t < places[i].row; t++) {
      const [at, time] = [t * nodes * nodes, timeOf(t, months)]
      for (let k = 0; k < plain.length; k++) {
        plain[k] += byMonth[at + k]
        timed[k] += time * byMonth[at + k]
      }
    }
    const from = places[i].node * nodes
    found[i] = { plain: plain.slice(from, from + nodes), timed: timed.slice(from, from + nodes) }
  }
  return found
}

/** The weights that a step shares with each unknown of a fit. */
export function sharedWeights(
  { places, overlaps, precision }: Pick<NetworkFit, 'places' | 'overlaps' | 'precision'>,
  { node, row }: StepPlace,
  own: Overlaps,
): Float64Array {
  const shared = new Float64Array(places.length + precision.nodes)
  places.forEach((other, j) => {
    shared[j] = other.row < row ? overlaps[j].plain[node] : own.plain[other.node]
  })
  shared.set(own.timed, places.length)
  return shared
}

export function sumBefore(values: Float64Array, row: number): number {
  let sum = 0
  for (let t = 0; t < row; t++) sum += values[t]
  return sum
}

export function fitNetwork(
  precision: Precision,
  values: Float64Array[],
  places: NetworkFit['places'],
  trendPrecision: Float64Array,
): NetworkFit {
  const { nodes, months, byMonth } = precision
  const overlaps = overlapsOf(precision, places)
  const scores = scoresOf(precision, values)
  const [first, size] = [places.length, places.length + nodes]
  const [factor, means] = [new Float64Array(size * size), new Float64Array(size)]
  places.forEach((place, i) => {
    const shared = sharedWeights({ places, overlaps, precision }, place, overlaps[i])
    factor.set(shared, i * size)
    for (let j = first; j < size; j++) factor[j * size + i] = shared[j]
    factor[i * size + i] += 1 / place.variance
    means[i] = sumBefore(scores[place.node], place.row) + place.mean / place.variance
  })
  const trends = trendPrecision.slice()
  for (let t = 0; t < months; t++) {
    const [at, time] = [t * nodes * nodes, timeOf(t, months)]
    for (let k = 0; k < trends.length; k++) trends[k] += time * time * byMonth[at + k]
    for (let s = 0; s < nodes; s++) means[first + s] += time * scores[s][t]
  }
  for (let s = 0; s < nodes; s++) {
    factor.set(trends.subarray(s * nodes, (s + 1) * nodes), (first + s) * size + first)
  }
  choleskyInPlace(factor, size)
  solveLower(factor, size, means)
  solveUpper(factor, size, means)
  return { precision, places, overlaps, factor, means }
}

/** Each node's fitted bias and trend, month by month. */
export function fittedCurves({ precision, places, means }: NetworkFit): Float64Array[] {
  return Array.from({ length: precision.nodes }, (_, node) => {
    const own = places.flatMap((place, i) => (place.node === node ? i : []))
    const rows = own.map((i) => places[i].row)
    return curveOf(
      precision.months,
      rows,
      own.map((i) => means[i]),
      means[places.length + node],
    )
  })
}

export interface Posterior {
  means: Float64Array
  covariance: Float64Array
}

export function posteriorOfNetwork({ factor, means }: NetworkFit): Posterior {
  return { means: means.slice(), covariance: inverseOfFactor(factor, means.length) }
}

/** Takes it as known, in place, that an unknown is zero. */
export function dropUnknown({ means, covariance }: Posterior, unknown: number): void {
  const column = covariance.slice(unknown * means.length, (unknown + 1) * means.length)
  const shift = means[unknown] / column[unknown]
  for (let i = 0; i < means.length; i++) means[i] -= shift * column[i]
  addOuter(covariance, -1 / column[unknown], column)
}
