// Levels are searched together, as a few vertical modes in which both the noise and the breaks are independent.
import { addMultiple } from '../numerics/columns'
import {
  choleskyInPlace,
  eigenpairs,
  matrixOf,
  multiply,
  solveLower,
  solveUpper,
  withLeastEigenvalue,
} from '../numerics/dense'
import type { Level } from '../series/selection'
import { dot } from '../statistics'
import { contrastsOf } from './contrasts'

export interface Mode {
  /** What one unit of it is at each level. */
  shape: Float64Array
  /** Give its amount from a profile, with noise of unit variance. */
  weights: Float64Array
  /** Of a break's amount of it, in the dark and in sunlight. */
  breakVariance: number
  sunlitVariance: number
}

/** Covariances between levels. */
export interface Vertical {
  noise: Float64Array
  breaks: Float64Array
  sunlit: Float64Array
}

/** Keeps a difference between two levels that happens to be quiet from counting for too much. */
const INDEPENDENT_NOISE = 0.03

/** From each level's residuals at each station. */
export function verticalNoise(residuals: Float64Array[][]): Float64Array {
  const size = residuals.length
  const contrasts = residuals.map((stations) => stations.map((values) => contrastsOf(values, 3)))
  const moments = (i: number, j: number): number[] => {
    let [both, first, second, count] = [0, 0, 0, 0]
    contrasts[i].forEach((one, s) => {
      const other = contrasts[j][s]
      for (let t = 0; t < one.length; t++) {
        if (Number.isNaN(one[t] + other[t])) continue
        both += one[t] * other[t]
        first += one[t] * one[t]
        second += other[t] * other[t]
        count++
      }
    })
    return [both / Math.sqrt(first * second) || 0, Math.sqrt(first / count) || 1]
  }
  const scales = residuals.map((_, level) => moments(level, level)[1])
  const correlations = withLeastEigenvalue(
    matrixOf(size, (i, j) => (i === j ? 1 : (1 - INDEPENDENT_NOISE) * moments(i, j)[0])),
    size,
    INDEPENDENT_NOISE,
  )
  return matrixOf(size, (i, j) => scales[i] * scales[j] * correlations[i * size + j])
}

/** In K: from 0.4 near the ground to 1.2 at 20 hPa. */
function usualTemperatureBreak(level: Level): number {
  return typeof level === 'number' ? 0.4 + 0.2 * Math.max(0, Math.log(1000 / level)) : 0.6
}

/**
 * What is assumed of breaks before any is seen: smooth in height, of either sign, and for a quantity
 * other than temperature half as large as its weather. The surface has instruments of its own.
 */
export function assumedBreaks(
  levels: Level[],
  temperature: boolean,
  weather: number[],
): Float64Array {
  const sizes = levels.map((level, i) =>
    temperature ? usualTemperatureBreak(level) : weather[i] / 2,
  )
  return matrixOf(levels.length, (i, j) => {
    const [one, other] = [levels[i], levels[j]]
    if (typeof one !== 'number' || typeof other !== 'number') return i === j ? sizes[i] ** 2 : 0
    const apart = Math.abs(Math.log(one / other))
    const correlation = 0.5 + 0.4 * Math.exp(-((apart / 2) ** 2)) + 0.1 * Math.exp(-apart / 1.5)
    return sizes[i] * sizes[j] * correlation
  })
}

/** Of the variance of breaks, what may be left out at any level. */
const NEGLIGIBLE = 0.001

/** Those in which breaks show best come first. */
export function modesOf({ noise, breaks, sunlit }: Vertical, size: number, most: number): Mode[] {
  const factor = choleskyInPlace(noise.slice(), size)
  const whitening = Array.from({ length: size }, (_, i) => {
    const row = new Float64Array(size).fill(1, i, i + 1)
    solveUpper(factor, size, row)
    return row
  })
  const either = breaks.map((value, at) => value + sunlit[at] / 2)
  const whitened = matrixOf(size, (i, j) => dot(whitening[i], multiply(either, whitening[j])))
  const all = eigenpairs(whitened, size).map(({ value, vector: weights }) => {
    solveUpper(factor, size, weights)
    const variance = (of: Float64Array): number => dot(weights, multiply(of, weights))
    const shape = multiply(noise, weights)
    const mode = {
      shape,
      weights,
      breakVariance: variance(breaks),
      sunlitVariance: variance(sunlit),
    }
    return {
      mode,
      shares: shape.map((own, level) => (value * own ** 2) / either[level * (size + 1)]),
    }
  })
  // A mode that is hard to see may still be most of the breaks at some level.
  const importance = all.map(({ shares }, i) => Math.max(...shares) + (i < 3 ? 1 : 0))
  const least = Math.max(NEGLIGIBLE, [...importance].sort((a, b) => b - a)[most - 1] ?? 0)
  return all.filter((_, i) => importance[i] >= least).map(({ mode }) => mode)
}

/** The covariance of what is left of a profile when its modes are taken out. */
export function outsideModes(covariance: Float64Array, modes: Mode[]): Float64Array {
  const size = modes[0].shape.length
  const rows = Array.from({ length: size }, (_, level) => {
    const row = new Float64Array(size).fill(1, level, level + 1)
    for (const { shape, weights } of modes) addMultiple(row, -shape[level], weights)
    return row
  })
  return matrixOf(size, (i, j) => dot(rows[i], multiply(covariance, rows[j])))
}

/** What a profile that lacks some levels still says of each mode. */
export interface PartialProfile {
  /** For each mode, weights on the observed levels that give its expected amount. */
  weights: Float64Array[]
  /** For each mode, from 0 to 1. */
  information: number[]
}

export function partialProfiles(
  modes: Mode[],
  noise: Float64Array,
): (observed: number[]) => PartialProfile {
  const size = modes[0].shape.length
  const known = new Map<string, PartialProfile>()
  const make = (observed: number[]): PartialProfile => {
    const count = observed.length
    const factor = choleskyInPlace(
      matrixOf(count, (i, j) => noise[observed[i] * size + observed[j]]),
      count,
    )
    const weights = modes.map(({ shape }) => Float64Array.from(observed, (level) => shape[level]))
    const information = weights.map((own) => {
      solveLower(factor, count, own)
      const share = dot(own, own)
      solveUpper(factor, count, own)
      return share
    })
    return { weights, information }
  }
  return (observed) => {
    const key = String.fromCharCode(...observed)
    let profile = known.get(key)
    if (!profile) known.set(key, (profile = make(observed)))
    return profile
  }
}
