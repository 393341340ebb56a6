// Subtracting a record's own mean also subtracts the trend's value in the middle of that record.
// Joined as they are, anomalies that cover different years would therefore flatten the trend.
import { observedRows } from '../numerics/columns'
import { calendarMonthOf } from '../series/month'
import type { Series } from '../series/series'
import { mean } from '../statistics'
import { warningKind } from '../warnings'
import { weightedMean, type Anomalies } from './anomalies'
import { monthlyObservations, regress, seasonMeans } from './regression'
import { align, varianceOfShifts } from './shifts'

export interface Joined extends Anomalies {
  /** By which an interval must widen, since the records' shifts are estimates. */
  widening: number
}

/** In months. Over less, a slope is mostly noise and moves the normals by little. */
const SHORTEST_FOR_SLOPE = 60
/** Months in common that fix the difference between two records. */
const ENOUGH_OVERLAP = 12
const NOTABLE_WIDENING = 1.2

const unlinkedRecords = warningKind({
  code: 'no-overlap',
  severity: 'serious',
  scope: 'level',
  brief: 'records that hardly overlap',
})
const shortOverlaps = warningKind({
  code: 'short-overlaps',
  severity: 'caution',
  scope: 'level',
  brief: 'short overlaps',
})

/**
 * Anomalies from normals that are fitted beside a line, so that calendar months may cover different
 * years. The normals are those of `trusted`.
 */
export function sharedTrendAnomalies(series: Series, trusted: Series = series): Float64Array {
  const observed = monthlyObservations(trusted)
  const { times, values, seasons } = observed
  const long = times[times.length - 1] - times[0] >= SHORTEST_FOR_SLOPE
  const slope = (long && regress(observed).slope) || 0
  const middle = mean(times)
  const normals = seasonMeans(
    values.map((value, i) => value - slope * (times[i] - middle)),
    seasons,
  )
  return series.values.map((value, row) => value - normals[calendarMonthOf(series.times[row])])
}

/**
 * The weighted mean of records' anomalies, each shifted to agree with the others over the months that it
 * has. A month needs `leastShare` of the weight. `kind` names the records in warnings.
 */
export function joinRecords(
  records: Series[],
  weights: number[],
  leastShare: number,
  kind: string,
): Joined {
  const columns = records.map((record) => sharedTrendAnomalies(record))
  align(columns)
  const unlinked = countUnlinked(columns)
  const overall = { ...records[0], values: weightedMean(columns, weights, leastShare) }
  const widening = unlinked > 0 ? 1 : wideningOf(overall, columns, weights)

  // Seasons may have trends of their own, so each calendar month is then shifted by itself.
  for (let start = 0; start < 12; start++) {
    const months = columns.map((column) => column.filter((_, row) => row % 12 === start))
    align(months)
    months.forEach((month, i) =>
      month.forEach((value, year) => (columns[i][start + 12 * year] = value)),
    )
  }
  const values = weightedMean(columns, weights, leastShare)
  const centre = mean(values)
  const warnings = [
    unlinked > 0 &&
      unlinkedRecords(
        `The records of ${unlinked} of the ${kind} hardly overlap the others in time. Any real change between their periods is removed with the difference between the ${kind}, so the trend may be far too small.`,
        'Analyse them apart.',
      ),
    widening > NOTABLE_WIDENING &&
      shortOverlaps(
        `The ${kind} are matched over short overlaps, which makes the interval ${widening.toFixed(1)} times as wide.`,
      ),
  ].filter((warning) => warning !== false)
  return {
    series: { ...overall, values: values.map((value) => value - centre) },
    widening,
    warnings,
  }
}

/** Sets the shifts' share of a slope's variance beside the noise's, taking both as equally persistent. */
function wideningOf(joined: Series, columns: Float64Array[], weights: number[]): number {
  const rows = observedRows(joined.values)
  const line = regress(monthlyObservations(joined))
  if (!(line.degreesOfFreedom > 0 && line.standardError > 0)) return 1
  const onShifts = new Float64Array(columns.length)
  rows.forEach((row, at) => {
    const present = weights.map((weight, i) => (Number.isNaN(columns[i][row]) ? 0 : weight))
    const total = present.reduce((sum, weight) => sum + weight)
    present.forEach((weight, i) => (onShifts[i] += (line.weights[at] * weight) / total))
  })
  return Math.sqrt(1 + varianceOfShifts(columns, onShifts) / line.standardError ** 2)
}

/** How many columns no chain of overlaps ties to the longest, so that their shifts are guesses. */
function countUnlinked(columns: Float64Array[]): number {
  const waiting = columns.map(observedRows)
  waiting.sort((one, other) => other.length - one.length)
  const covered = new Set<number>()
  const overlaps = (rows: number[]): boolean =>
    rows.filter((row) => covered.has(row)).length >= Math.min(ENOUGH_OVERLAP, rows.length)
  for (let next = 0; next >= 0; next = waiting.findIndex(overlaps)) {
    for (const row of waiting.splice(next, 1)[0]) covered.add(row)
  }
  return waiting.length
}
