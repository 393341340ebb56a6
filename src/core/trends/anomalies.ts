// Every series here is monthly, with a row for each month.
import { DataError } from '../errors'
import { option, say } from '../message'
import { calendarMonthOf, formatMonth, MONTH_NAMES } from '../series/month'
import type { Period } from '../series/selection'
import type { Series } from '../series/series'
import { countPresent } from '../statistics'
import { warningKind, type Warning } from '../warnings'
import { observationsOf, seasonMeans } from './regression'

export interface Anomalies {
  series: Series
  warnings: Warning[]
}

/** A calendar month's normal is flagged when it rests on less than this share of the base years. */
const LEAST_BASE_SHARE = 0.5

const emptyBase = warningKind({
  code: 'empty-base-period',
  severity: 'caution',
  scope: 'period',
  brief: 'no data in the base period',
})
const monthsWithoutNormal = warningKind({
  code: 'months-without-normal',
  severity: 'caution',
  scope: 'period',
  brief: 'calendar months missing from the base period',
})
const thinBase = warningKind({
  code: 'thin-base-period',
  severity: 'caution',
  scope: 'period',
  brief: 'few data in the base period',
})

/**
 * Each value less the mean of its calendar month over the base period, by default the whole series. A
 * calendar month with no value in the base period has no anomalies, and a warning names it.
 */
export function anomaliesOf(series: Series, base: Period = {}): Anomalies {
  const { times, values } = series
  const { from = times[0], to = times[times.length - 1] } = base
  const inBase = values.map((value, i) => (times[i] >= from && times[i] <= to ? value : NaN))
  const observed = observationsOf({ times, values: inBase }, 1, calendarMonthOf)
  const normals = seasonMeans(observed.values, observed.seasons)
  const anomalies = values.map((value, i) => value - normals[calendarMonthOf(times[i])])

  const period = `the base period ${formatMonth(from)} to ${formatMonth(to)}`
  const lost = MONTH_NAMES.filter(
    (_, month) =>
      Number.isNaN(normals[month]) &&
      values.some((value, i) => calendarMonthOf(times[i]) === month && !Number.isNaN(value)),
  )
  const share = countPresent(inBase) / (to - from + 1)
  const warnings: Warning[] = []
  if (share === 0) warnings.push(emptyBase(`There are no data in ${period}, and so no anomalies.`))
  else if (lost.length > 0)
    warnings.push(
      monthsWithoutNormal(`There are no anomalies for ${lost.join(', ')}, which ${period} lacks.`),
    )
  if (share > 0 && share < LEAST_BASE_SHARE) {
    warnings.push(
      thinBase(`Only ${Math.floor(100 * share)}% of the months of ${period} are observed.`),
    )
  }
  return { series: { ...series, values: anomalies }, warnings }
}

/** Observed only in the months that both have, so that their gaps cannot make a trend. */
export function differenceOf(minuend: Series, subtrahend: Series): Series {
  requireSameMonths([minuend, subtrahend])
  return { ...minuend, values: minuend.values.map((value, i) => value - subtrahend.values[i]) }
}

export function requireSameMonths([first, ...others]: Series[]): void {
  const matches = ({ times }: Series): boolean =>
    times.length === first.times.length && times.every((time, i) => time === first.times[i])
  if (first === undefined || !others.every(matches)) {
    throw new DataError(
      say`Only series of the same period can be combined. Give ${option('from')} and ${option('to')}.`,
    )
  }
}

/** Month by month over the columns present; NaN where these hold less than `leastShare` of the weight. */
export function weightedMean(
  columns: Float64Array[],
  weights: number[],
  leastShare: number,
): Float64Array {
  const total = weights.reduce((sum, weight) => sum + weight)
  const means = new Float64Array(columns[0].length)
  for (let row = 0; row < means.length; row++) {
    let sum = 0
    let present = 0
    for (let i = 0; i < columns.length; i++) {
      if (Number.isNaN(columns[i][row])) continue
      sum += weights[i] * columns[i][row]
      present += weights[i]
    }
    means[row] = present >= leastShare * total ? sum / present : NaN
  }
  return means
}
