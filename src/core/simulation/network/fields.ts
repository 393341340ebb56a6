// Random numbers that are correlated from station to station, or from level to level.
import type { Random } from '../../random'
import { chordBetween, type Position } from '../../sphere'

/** Gives a new draw of unit variance at each call, in an array that the next call overwrites. */
export type Field = (random: Random) => Float64Array

/** Where (1 + x) e⁻ˣ is a half. */
const HALF_WAY = 1.678
/** Keeps the correlations of stations that nearly coincide positive definite. */
const JITTER = 1e-6

/** In km, from each position to itself and those before it. */
export function chordsBetween(positions: Position[]): number[][] {
  return positions.map((one, row) =>
    positions.slice(0, row + 1).map((other) => chordBetween(one, other)),
  )
}

/** With Matérn's correlation of order 3/2, which is a half at `scale` km. */
export function fieldInSpace(chords: number[][], scale: number): Field {
  const factor = chords.map((row) => new Float64Array(row.length))
  const product = (one: Float64Array, other: Float64Array, count: number): number => {
    let sum = 0
    for (let k = 0; k < count; k++) sum += one[k] * other[k]
    return sum
  }
  factor.forEach((row, i) => {
    for (let j = 0; j <= i; j++) {
      const x = (HALF_WAY * chords[i][j]) / scale
      const left = (1 + x) * Math.exp(-x) - product(row, factor[j], j)
      row[j] = j < i ? left / factor[j][j] : Math.sqrt(left + JITTER)
    }
  })
  const [white, values] = [0, 1].map(() => new Float64Array(chords.length))
  return (random) => {
    for (let i = 0; i < white.length; i++) {
      white[i] = random.normal()
      values[i] = product(factor[i], white, i + 1)
    }
    return values
  }
}

/** The correlation of two levels falls by a factor of e over `depth` in log pressure. */
export function fieldInHeight(levels: number[], depth: number): Field {
  const links = levels.map((level, at) => (at === 0 ? 0 : (level / levels[at - 1]) ** (1 / depth)))
  const values = new Float64Array(levels.length)
  return (random) => {
    let below = 0
    for (let at = 0; at < links.length; at++) {
      below = values[at] = links[at] * below + Math.sqrt(1 - links[at] ** 2) * random.normal()
    }
    return values
  }
}

/** From 0 in the troposphere to 1 in the stratosphere. */
export function aloftness(pressure: number): number {
  return 1 / (1 + (pressure / 190) ** 3.5)
}
