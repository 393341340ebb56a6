// How the weather of stations varies together.
import { inverseOf, matrixOf, withLeastEigenvalue } from '../numerics/dense'
import { chordBetween, type Position } from '../sphere'
import { median, quantile } from '../statistics'
import { meanSquare } from './contrasts'

/** In km, between each two stations. Null where any has no position. */
export function distancesOf(positions: (Position | null)[]): Float64Array | null {
  const known = positions.filter((position) => position !== null)
  if (known.length < positions.length) return null
  return matrixOf(known.length, (i, j) => chordBetween(known[i], known[j]))
}

interface Pair {
  at: number
  /** Half the mean square of the two stations' difference. */
  semivariance: number
  count: number
}

const LEAST_OVERLAP = 24
/** Of the usual semivariance between nearest neighbours. */
const COPY = 0.05

function pairsOf(contrasts: Float64Array[]): Pair[] {
  const pairs: Pair[] = []
  const nearest = contrasts.map(() => Infinity)
  contrasts.forEach((one, i) => {
    for (let j = 0; j < i; j++) {
      const other = contrasts[j]
      let [sum, count] = [0, 0]
      for (let t = 0; t < one.length; t++) {
        const difference = one[t] - other[t]
        if (Number.isNaN(difference)) continue
        sum += difference * difference
        count++
      }
      if (count < LEAST_OVERLAP || sum === 0) continue
      const semivariance = sum / count / 2
      pairs.push({ at: i * contrasts.length + j, semivariance, count })
      for (const s of [i, j]) nearest[s] = Math.min(nearest[s], semivariance)
    }
  })
  // A record and its copy say nothing of the weather.
  const usual = quantile(nearest.filter(Number.isFinite), 0.75)
  return pairs.filter(({ semivariance }) => semivariance >= COPY * usual)
}

/** Matérn's, from rough to smooth. */
const CORRELATIONS = [
  (x: number): number => Math.exp(-x),
  (x: number): number => (1 + 1.73 * x) * Math.exp(-1.73 * x),
  (x: number): number => (1 + 2.24 * x + 1.67 * x * x) * Math.exp(-2.24 * x),
  (x: number): number => Math.exp(-(x * x) / 2),
]
/** In km. */
const RANGES = [100, 200, 350, 500, 700, 1000, 1400, 2000, 2800, 4000, 6000]

/** A nugget and a sill by weighted least squares, for the curve and range that fit best. */
function byDistance(pairs: Pair[], distances: Float64Array, size: number): Float64Array {
  const nearest = Math.min(...pairs.map(({ semivariance }) => semivariance))
  let best = { misfit: Infinity, nugget: 0, sill: 0, correlation: CORRELATIONS[0], range: 1 }
  for (const correlation of CORRELATIONS) {
    for (const range of RANGES) {
      let [sum, ofX, ofXX, ofY, ofXY] = [0, 0, 0, 0, 0]
      for (const { at, semivariance, count } of pairs) {
        // Errors are relative, and near pairs decide the kriging.
        const weight = count / semivariance ** 3
        const x = 1 - correlation(distances[at] / range)
        sum += weight
        ofX += weight * x
        ofXX += weight * x * x
        ofY += weight * semivariance
        ofXY += weight * x * semivariance
      }
      const slope = (sum * ofXY - ofX * ofY) / (sum * ofXX - ofX * ofX)
      const free = (ofY - (slope > 0 ? slope : 0) * ofX) / sum
      const nugget = Math.max(free, 0.3 * nearest)
      const sill = Math.max(0, (ofXY - nugget * ofX) / ofXX) || 0
      const misfit =
        nugget * (nugget * sum - 2 * ofY) + sill * (sill * ofXX + 2 * nugget * ofX - 2 * ofXY)
      if (misfit < best.misfit) best = { misfit, nugget, sill, correlation, range }
    }
  }
  const { nugget, sill, correlation, range } = best
  return matrixOf(
    size,
    (i, j) => sill * correlation(distances[i * size + j] / range) + (i === j ? nugget : 0),
  )
}

/** How far each pair's semivariance is drawn to that of all pairs. */
const SHRINKAGE = 0.15

function fromPairs(pairs: Pair[], size: number): Float64Array {
  const usual = median(pairs.map(({ semivariance }) => semivariance))
  const variogram = matrixOf(size, (i, j) => (i === j ? 0 : usual))
  for (const { at, semivariance } of pairs) {
    const value = (1 - SHRINKAGE) * semivariance + SHRINKAGE * usual
    variogram[at] = variogram[(at % size) * size + Math.floor(at / size)] = value
  }
  const means = Array.from({ length: size }, (_, i) =>
    variogram.subarray(i * size, (i + 1) * size).reduce((sum, value) => sum + value / size, 0),
  )
  const centred = matrixOf(size, (i, j) => means[i] + means[j] - variogram[i * size + j])
  return withLeastEigenvalue(centred, size, SHRINKAGE * usual)
}

/** Fewer pairs than this say too little of a curve. */
const LEAST_PAIRS = 6

/**
 * The covariance of the stations' contrasts, as far as their differences show it: by distance where
 * positions are known, and otherwise pair by pair. `withCommonVariance` completes it.
 */
export function fitCovariance(
  contrasts: Float64Array[],
  distances: Float64Array | null,
): Float64Array {
  const size = contrasts.length
  const pairs = pairsOf(contrasts)
  if (pairs.length === 0) {
    const variance = meanSquare(...contrasts).value || 1
    return matrixOf(size, (i, j) => (i === j ? variance : 0))
  }
  return distances && pairs.length >= LEAST_PAIRS
    ? byDistance(pairs, distances, size)
    : fromPairs(pairs, size)
}

/** The same differences between stations, with this variance for what is common to them all. */
export function withCommonVariance(
  covariance: Float64Array,
  size: number,
  variance: number,
): Float64Array {
  const present = 1 / inverseOf(covariance, size).reduce((sum, value) => sum + value, 0)
  return covariance.map((value) => value + variance - present)
}

/** Month by month, of the series that have a value. */
export function meanOfSeries(series: Float64Array[]): Float64Array {
  return series[0].map((_, t) => {
    let [sum, count] = [0, 0]
    for (const values of series) {
      if (Number.isNaN(values[t])) continue
      sum += values[t]
      count++
    }
    return sum / count
  })
}
