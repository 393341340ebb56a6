// All sizes of one mode at once, by generalised least squares over the network.
import {
  addOuter,
  choleskyInPlace,
  inverseOfFactor,
  solveLower,
  solveUpper,
} from '../numerics/dense'
import type { Normal } from './bayes-factor'
import { scoresOf, type Precision } from './precision'
import { curveOf, timeOf } from './track'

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
  places: (StepPlace & Normal)[]
  overlaps: Overlaps[]
  /** Of the values themselves, for each node and month. */
  scores: Float64Array[]
  factor: Float64Array
  means: Float64Array
}

/** Adds a node's row of each month from `from` up to `to`, plain and times the time. */
function addMonths(
  { nodes, months, byMonth }: Precision,
  node: number,
  from: number,
  to: number,
  { plain, timed }: Overlaps,
): void {
  for (let t = from; t < to; t++) {
    const at = (t * nodes + node) * nodes
    if (byMonth[at + node] === 0) continue
    const time = timeOf(t, months)
    for (let k = 0; k < nodes; k++) {
      const weight = byMonth[at + k]
      plain[k] += weight
      timed[k] += time * weight
    }
  }
}

/** In months, between the running sums that are kept of a precision. */
const STAGE = 16

interface RunningSums {
  /** For each node, at every stage. */
  stages: Overlaps[][]
  /** Between the nodes' trends. */
  trends: Float64Array
}

const runningSums = new WeakMap<Precision, RunningSums>()

function runningSumsOf(precision: Precision): RunningSums {
  const known = runningSums.get(precision)
  if (known) return known
  const { nodes, months, byMonth } = precision
  const stages = Array.from({ length: nodes }, (_, node) => {
    const sums: Overlaps[] = [{ plain: new Float64Array(nodes), timed: new Float64Array(nodes) }]
    for (let to = STAGE; to <= months; to += STAGE) {
      const next = copyOf(sums[sums.length - 1])
      addMonths(precision, node, to - STAGE, to, next)
      sums.push(next)
    }
    return sums
  })
  const trends = new Float64Array(nodes * nodes)
  for (let t = 0; t < months; t++) {
    const at = t * nodes * nodes
    const square = timeOf(t, months) ** 2
    for (let k = 0; k < trends.length; k++) trends[k] += square * byMonth[at + k]
  }
  runningSums.set(precision, { stages, trends })
  return { stages, trends }
}

function copyOf({ plain, timed }: Overlaps): Overlaps {
  return { plain: plain.slice(), timed: timed.slice() }
}

export function overlapsOf(precision: Precision, places: StepPlace[]): Overlaps[] {
  const { stages } = runningSumsOf(precision)
  return places.map(({ node, row }) => {
    const stage = Math.floor(row / STAGE)
    const sums = copyOf(stages[node][stage])
    addMonths(precision, node, stage * STAGE, row, sums)
    return sums
  })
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
  const { nodes, months } = precision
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
  const trends = runningSumsOf(precision).trends.map((own, at) => own + trendPrecision[at])
  scores.forEach((own, s) => {
    for (let t = 0; t < months; t++) means[first + s] += timeOf(t, months) * own[t]
  })
  for (let s = 0; s < nodes; s++) {
    factor.set(trends.subarray(s * nodes, (s + 1) * nodes), (first + s) * size + first)
  }
  choleskyInPlace(factor, size)
  solveLower(factor, size, means)
  solveUpper(factor, size, means)
  return { precision, places, overlaps, scores, factor, means }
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
