// The covariance of series that each have gaps of their own.
import { fitRidge } from '../numerics/ridge'

export type Matrix = number[][]

const PASSES = 12

/** The inverse of the part of a positive definite matrix that lies in the `kept` rows and columns. */
export function inverseOf(matrix: Matrix, kept: number[]): Matrix {
  const gram = kept.map((i) => kept.map((j) => matrix[i][j]))
  const zeros = kept.map(() => 0)
  const { solve } = fitRidge({ gram, moments: zeros, squares: 0 }, zeros)
  return kept.map((i) => solve(kept.map((j) => Number(i === j))))
}

/** The rows that have the same columns present. */
export interface Pattern {
  present: number[]
  absent: number[]
  rows: number[]
}

/** Of at most 30 columns. */
export function patternsOf(columns: Float64Array[]): Pattern[] {
  const patterns = new Map<number, Pattern>()
  const all = [...columns.keys()]
  for (let row = 0; row < (columns.at(0)?.length ?? 0); row++) {
    let key = 0
    for (const i of all) if (!Number.isNaN(columns[i][row])) key |= 1 << i
    const pattern = patterns.get(key) ?? {
      present: all.filter((i) => key & (1 << i)),
      absent: all.filter((i) => !(key & (1 << i))),
      rows: [],
    }
    pattern.rows.push(row)
    patterns.set(key, pattern)
  }
  return [...patterns.values()]
}

/**
 * Of columns with a mean of zero, by expectation and maximisation from `start`. Covariances taken pair
 * by pair over different months contradict each other, and ruin the weights of close witnesses.
 * `ridge` is added to each column's sum of squares, and so weighs most on a short one.
 */
export function covarianceOf(columns: Float64Array[], start: Matrix, ridge: number[]): Matrix {
  const size = columns.length
  const all = [...columns.keys()]
  const patterns = patternsOf(columns).filter(({ present }) => present.length > 1)
  const count = patterns.reduce((sum, { rows }) => sum + rows.length, 0)
  const [values, pulls] = [new Float64Array(size), new Float64Array(size)]
  let covariance = start
  for (let pass = 0; pass < PASSES; pass++) {
    const precision = inverseOf(covariance, all)
    const sums = new Float64Array(size * size)
    for (const { present, absent, rows } of patterns) {
      const doubt = inverseOf(precision, absent)
      for (const row of rows) {
        for (const i of present) values[i] = columns[i][row]
        for (let a = 0; a < absent.length; a++) {
          pulls[a] = 0
          for (const i of present) pulls[a] -= precision[absent[a]][i] * values[i]
        }
        for (let a = 0; a < absent.length; a++) {
          values[absent[a]] = 0
          for (let b = 0; b < absent.length; b++) {
            values[absent[a]] += doubt[a][b] * pulls[b]
            sums[absent[a] * size + absent[b]] += doubt[a][b]
          }
        }
        for (let i = 0; i < size; i++) {
          for (let j = 0; j <= i; j++) sums[i * size + j] += values[i] * values[j]
        }
      }
    }
    covariance = all.map((i) =>
      all.map(
        (j) => (sums[Math.max(i, j) * size + Math.min(i, j)] + (i === j ? ridge[i] : 0)) / count,
      ),
    )
  }
  return covariance
}
