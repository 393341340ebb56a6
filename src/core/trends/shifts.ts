// Columns with gaps, each shifted by least squares to agree with the others in the rows that they share.
import { addMultiple } from '../numerics/columns'
import { countPresent, dot } from '../statistics'
import { weightedMean } from './anomalies'

const TOLERANCE = 1e-12

/** Shifts the columns in place. Where nothing ties two sets of them, their difference stays. */
export function align(columns: Float64Array[]): void {
  const size = Math.sqrt(columns.reduce((sum, column) => sum + sumOfSquares(column), 0))
  const shifts = shiftsFor(columns, excessesOf(columns), TOLERANCE * size)
  columns.forEach((column, i) => {
    for (let row = 0; row < column.length; row++) column[row] -= shifts[i]
  })
}

/** The variance of a weighted sum of the shifts, judged by how far the aligned columns still differ. */
export function varianceOfShifts(aligned: Float64Array[], weights: Float64Array): number {
  const means = meansOf(aligned)
  const counts = aligned.map(countPresent).filter(Boolean)
  const freedom = counts.reduce((sum, count) => sum + count - 1, 1) - countPresent(means)
  const scatter = aligned.reduce(
    (sum, column) => sum + sumOfSquares(column.map((value, row) => value - means[row])),
    0,
  )
  const spread = dot(weights, shiftsFor(aligned, weights, TOLERANCE))
  return freedom > 0 ? (spread * scatter) / freedom : 0
}

/** The shifts that make these excesses, by conjugate gradients: alternating means crawl over short overlaps. */
export function shiftsFor(
  columns: Float64Array[],
  excesses: Float64Array,
  negligible: number,
): Float64Array {
  const shifts = new Float64Array(columns.length)
  const left = excesses.slice()
  const direction = excesses.slice()
  let size = dot(left, left)
  for (let step = 0; step < 2 * columns.length && size > negligible ** 2; step++) {
    const response = excessesOf(
      columns.map((column, i) => column.map((value) => (Number.isNaN(value) ? NaN : direction[i]))),
    )
    const length = size / dot(direction, response)
    addMultiple(shifts, length, direction)
    addMultiple(left, -length, response)
    const carried = dot(left, left) / size
    direction.forEach((value, i) => (direction[i] = left[i] + carried * value))
    size *= carried
  }
  return shifts
}

/** By how much each column exceeds the mean of all, summed over its rows. */
function excessesOf(columns: Float64Array[]): Float64Array {
  const means = meansOf(columns)
  return Float64Array.from(columns, (column) =>
    column.reduce((sum, value, row) => sum + (value - means[row] || 0), 0),
  )
}

function meansOf(columns: Float64Array[]): Float64Array {
  const equal = columns.map(() => 1)
  return weightedMean(columns, equal, 0)
}

function sumOfSquares(column: Float64Array): number {
  return column.reduce((sum, value) => sum + (value * value || 0), 0)
}
