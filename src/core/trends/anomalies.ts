// Every series here is monthly, with a row for each month.
import { DataError } from '../errors'
import { option, say } from '../message'
import { observedRows, pick } from '../numerics/columns'
import { calendarMonthOf, MONTH_NAMES, type Month } from '../series/month'
import { spanOf } from '../series/monthly'
import type { Span } from '../series/selection'
import type { Series } from '../series/series'
import { extent } from '../statistics'
import { warningKind, type Warning } from '../warnings'
import { count, describePeriod } from '../wording'
import { monthlyObservations, seasonMeans } from './regression'

export interface Anomalies {
  series: Series
  warnings: Warning[]
}

/** A normal should rest on this share of the years of a base period (WMO-No. 1203). */
const LEAST_BASE_SHARE = 0.8
/** Where no base period is named, none is claimed, and only a sparse record is worth a word. */
const LEAST_RECORD_SHARE = 0.5
/** A value's own part in a normal of fewer years shrinks its anomaly by over a tenth. */
const FEWEST_BASE_YEARS = 5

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

const fewBaseYears = warningKind({
  code: 'few-base-years',
  severity: 'serious',
  scope: 'period',
  brief: 'normals from very few years',
})
const loneValues = warningKind({
  code: 'lone-values',
  severity: 'serious',
  scope: 'period',
  brief: 'too short for anomalies',
})

/**
 * Each value less the mean of its calendar month over the base period, by default the whole series. A
 * calendar month has no anomalies if the base period lacks it, or if the series has it only once, and a
 * warning names it. `basis` runs from the first month that the normals rest on to the last.
 */
export function anomaliesOf(series: Series, base?: Span): Anomalies & { basis: Span | null } {
  const { times, values } = series
  const period = base ?? { from: times[0], to: times[times.length - 1] }
  const inBase = values.map((value, i) =>
    times[i] >= period.from && times[i] <= period.to ? value : NaN,
  )
  const observed = monthlyObservations({ times, values: inBase })
  const years = countByMonth(observed.times)
  const held = countByMonth(pick(times, observedRows(values)))
  const normals = seasonMeans(observed.values, observed.seasons).map((normal, month) =>
    held[month] > 1 ? normal : NaN,
  )
  const anomalies = values.map((value, i) => value - normals[calendarMonthOf(times[i])])
  const basis = spanOf({ axis: 'month', times: observed.times })
  const named = `the base period ${describe(period)}`
  const warnings = basis
    ? [
        ...warnOfLostMonths(years, held, named),
        ...warnOfThinNormals(years, held, basis, period, !!base),
      ]
    : [emptyBase(`There are no data in ${named}, and so no anomalies.`)]
  return { series: { ...series, values: anomalies }, warnings, basis }
}

const describe = ({ from, to }: Span): string => describePeriod(from, to)

function countByMonth(months: Iterable<Month>): number[] {
  const counts = MONTH_NAMES.map(() => 0)
  for (const month of months) counts[calendarMonthOf(month)]++
  return counts
}

/** `years` counts each calendar month's values in the base period, and `held` in the whole series. */
function warnOfLostMonths(years: number[], held: number[], period: string): Warning[] {
  const lost = MONTH_NAMES.filter((_, month) => years[month] === 0 && held[month] > 0)
  const lone = MONTH_NAMES.filter((_, month) => years[month] === 1 && held[month] === 1)
  const which = held.some((count) => count > 1) ? ` for ${lone.join(', ')}` : ''
  return [
    lost.length > 0 &&
      monthsWithoutNormal(`There are no anomalies for ${lost.join(', ')}, which ${period} lacks.`),
    lone.length > 0 &&
      loneValues(
        `There are no anomalies${which}: a calendar month that is observed in only one year is its own normal, so its anomaly would be zero.`,
        'Anomalies need a record, or a base period, of several years.',
      ),
  ].filter((warning) => warning !== false)
}

function warnOfThinNormals(
  years: number[],
  held: number[],
  basis: Span,
  period: Span,
  named: boolean,
): Warning[] {
  const used = MONTH_NAMES.map((_, month) => month).filter(
    (month) => years[month] > 0 && held[month] > 1,
  )
  if (used.length === 0) return []
  const length = period.to - period.from + 1
  const possible = countByMonth(Array.from({ length }, (_, i) => period.from + i))
  const [fewest, most] = extent(used.map((month) => years[month]))
  const range = fewest === most ? count(most, 'year') : `${fewest} to ${most} years`
  if (most < FEWEST_BASE_YEARS) {
    return [
      fewBaseYears(
        `The normals rest on only ${range}, ${describe(basis)}, and so carry the weather of that time. Anomalies within it are too small${fewest === 1 ? ', and zero where a normal rests on one year' : ''}.`,
      ),
    ]
  }
  const thin = named
    ? used.some((month) => years[month] < LEAST_BASE_SHARE * possible[month])
    : years.reduce((sum, own) => sum + own) < LEAST_RECORD_SHARE * length
  if (!thin) return []
  return [
    thinBase(
      `Of the ${Math.round(length / 12)} years of the base period ${describe(period)}, each calendar month’s normal rests on only ${range}, within ${describe(basis)}.`,
    ),
  ]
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
