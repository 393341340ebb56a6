// The transpose of `joinRecords`: what a sum over the joined series takes from each record.
import { dot } from '../statistics'
import { weightedMean } from './anomalies'
import { shiftsFor } from './shifts'

interface Joinable {
  weight: number
  /** 1 in each month that it has a value. */
  present: Uint8Array
}

/** Of the size of the weights. */
const TOLERANCE = 1e-8

/**
 * Each record's weights, month by month, in `Σ weights[t] · joined[t]`. They include its part in the
 * shifts: an error in a short overlap moves all of the record that is matched there.
 */
export function weightsOnRecords(records: Joinable[], weights: Float64Array): Float64Array[] {
  const result = records.map(() => new Float64Array(weights.length))
  for (let start = 0; start < 12; start++) {
    const own = weights.filter((_, row) => row % 12 === start)
    if (own.every((weight) => weight === 0)) continue
    const columns = records.map(({ present }) => {
      const column = new Float64Array(own.length)
      for (let year = 0; year < own.length; year++) column[year] = present[start + 12 * year] || NaN
      return column
    })
    const shares = records.map(({ weight }) => weight)
    inCalendarMonth(columns, shares, own).forEach((column, i) => {
      for (let year = 0; year < own.length; year++) result[i][start + 12 * year] = column[year] || 0
    })
  }
  return result
}

/** `columns` are 1 where a record has a value, and NaN elsewhere. */
function inCalendarMonth(
  columns: Float64Array[],
  shares: number[],
  weights: Float64Array,
): Float64Array[] {
  const perShare = centred(weights, linkedRows(columns)).map(
    (weight, row) => weight / columns.reduce((sum, own, i) => sum + (own[row] * shares[i] || 0), 0),
  )
  const onShifts = Float64Array.from(columns, (column, i) =>
    column.reduce((sum, one, row) => sum + (one * shares[i] * perShare[row] || 0), 0),
  )
  const pulls = shiftsFor(columns, onShifts, TOLERANCE * Math.sqrt(dot(weights, weights)))
  const meanPulls = weightedMean(
    columns.map((column, i) => column.map((one) => one * pulls[i])),
    columns.map(() => 1),
    0,
  )
  return columns.map((column, i) =>
    column.map((one, row) => one * (shares[i] * perShare[row] - pulls[i] + meanPulls[row])),
  )
}

/** For each row, one row that stands for all those that a chain of overlaps ties to it. */
function linkedRows(columns: Float64Array[]): number[] {
  const links = Array.from(columns[0], (_, row) => row)
  const rootOf = (row: number): number => (links[row] === row ? row : rootOf(links[row]))
  for (const column of columns) {
    const first = column.indexOf(1)
    for (let row = first + 1; row < column.length; row++) {
      if (column[row] === 1) links[rootOf(row)] = rootOf(first)
    }
  }
  return links.map(rootOf)
}

/** Anomalies have lost the mean of each group of rows, so a sum of them takes nothing from it. */
export function centred(weights: Float64Array, groups: ArrayLike<number>): Float64Array {
  const totals = new Map<number, { sum: number; count: number }>()
  const totalOfRows = Array.from(weights, (weight, row) => {
    const total = totals.get(groups[row]) ?? { sum: 0, count: 0 }
    totals.set(groups[row], total)
    total.sum += weight
    total.count++
    return total
  })
  return weights.map((weight, row) => weight - totalOfRows[row].sum / totalOfRows[row].count)
}
