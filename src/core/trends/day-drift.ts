// Whether a change in the days of the month that have launches has made part of a trend.
import { say, setting } from '../message'
import { observedRows, pick } from '../numerics/columns'
import { calendarMonthOf, MONTH_NAMES, yearOf } from '../series/month'
import type { Series } from '../series/series'
import { slopeSpan } from '../series/time-axis'
import { mean } from '../statistics'
import { warningKind, type Warning } from '../warnings'
import { decimalsFor, formatNumber, formatSigned, listOf } from '../wording'
import { fitLine } from './regression'
import { chanceOfError } from './slope-error'

/** In the trend's standard errors. A bias this large takes a 95% interval down to 92%. */
const NOTABLE_BIAS = 0.5
/** Days that are missed at random are noise, which intervals count. So a drift must be this unlikely… */
const CHANCE = 0.001
/** …or else this many days over the record, with twice the notable bias. */
const LARGE_DRIFT = 3
/** In days over the record. Less is not looked into, which spares most levels the annual cycle. */
const LEAST_DRIFT = 1.5
const FEWEST_YEARS = 8
/** Each calendar month, and then the four seasons. */
const PARTS = [
  ...MONTH_NAMES.map((_, month) => [month]),
  ...[0, 3, 6, 9].map((middle) => [(middle + 11) % 12, middle, middle + 1]),
]

const dayDrift = warningKind({
  code: 'day-drift',
  severity: 'serious',
  scope: 'level',
  brief: 'launch days changed',
})

interface MonthBias {
  month: number
  rows: number[]
  bias: number
  biasError: number
  trendError: number
  /** Of the mean day, from the first year to the last. */
  drift: number
}

/**
 * `days` has the mean day of the month behind each row of the monthly `series`, and `excessesOf`
 * gives what those days add to its value.
 */
export function dayDriftWarnings(
  series: Series,
  days: Float64Array,
  excessesOf: () => Float64Array,
  unit: string,
): Warning[] {
  const byMonth: number[][] = MONTH_NAMES.map(() => [])
  for (const row of observedRows(series.values))
    byMonth[calendarMonthOf(series.times[row])].push(row)
  const drifts = byMonth.map((rows) => (rows.length < FEWEST_YEARS ? 0 : driftOf(days, rows)))
  if (drifts.every((drift) => Math.abs(drift) < LEAST_DRIFT)) return []

  const excesses = excessesOf()
  const biases = byMonth.flatMap((rows, month): MonthBias[] => {
    if (rows.length < FEWEST_YEARS) return []
    const [times, excess] = [pick(series.times, rows), pick(excesses, rows)]
    const { slope: bias, standardError: biasError } = fitLine(times, excess)
    const rest = pick(series.values, rows).map((value, i) => value - excess[i])
    const trendError = fitLine(times, rest).standardError
    return [{ month, rows, drift: drifts[month], bias, biasError, trendError }]
  })
  const swayed = PARTS.map((part) => biases.filter(({ month }) => part.includes(month))).filter(
    matters,
  )
  // A season's bias may be all one month's.
  const leads = (one: MonthBias, part: MonthBias[]): boolean =>
    part.includes(one) && part.every(({ bias }) => Math.abs(bias) < 4 * Math.abs(one.bias))
  const concerned = biases.filter((one) => swayed.some((part) => leads(one, part)))
  if (concerned.length === 0) return []

  const worst = concerned.reduce((a, b) => (Math.abs(b.bias) > Math.abs(a.bias) ? b : a))
  const half = worst.rows.length >> 1

  const [early, late] = [worst.rows.slice(0, half), worst.rows.slice(half)].map((rows) => {
    const years = [rows[0], rows[rows.length - 1]].map((row) => yearOf(series.times[row]))
    return `${formatNumber(mean(pick(days, rows)), 1)} in ${years.join('–')}`
  })
  const size = worst.bias * slopeSpan('month')
  const decimals = decimalsFor(Math.abs(size))
  const yearly =
    (biases.reduce((sum, { bias }) => sum + bias, 0) / biases.length) * slopeSpan('month')
  const months = concerned.map(({ month }) => month)
  const names =
    months.length === 12 ? 'every month' : listOf(months.map((month) => MONTH_NAMES[month]))
  const warning = dayDrift(
    `The days with values change over the record, which biases the trends of ${names}. In ${MONTH_NAMES[worst.month]} their mean day is ${early} and ${late}. Through the annual cycle, that adds ${`${formatSigned(size, decimals)} ${unit}`.trim()} per decade to its trend; the whole year’s gains ${formatSigned(yearly, decimals)}.`,
    say`Use ${setting({ dailyAnomalies: true })}, which removes this bias.`,
  )
  return [{ ...warning, calendarMonths: months }]
}

/** The rise of a least-squares line from the first of `rows` to the last. */
function driftOf(days: Float64Array, rows: number[]): number {
  const middle = mean(rows)
  let [overlap, spread] = [0, 0]
  for (const row of rows) {
    overlap += (row - middle) * days[row]
    spread += (row - middle) ** 2
  }
  return (overlap / spread) * (rows[rows.length - 1] - rows[0])
}

function matters(part: MonthBias[]): boolean {
  const bias = Math.abs(part.reduce((sum, { bias }) => sum + bias, 0))
  const errors = (key: 'biasError' | 'trendError'): number =>
    Math.hypot(...part.map((one) => one[key]))
  const size = bias / errors('trendError') / NOTABLE_BIAS
  if (!(size > 1)) return false
  if (size > 2 && Math.abs(mean(part.map(({ drift }) => drift))) > LARGE_DRIFT) return true
  const degreesOfFreedom = part.reduce((sum, { rows }) => sum + rows.length - 2, 0)
  return chanceOfError({ scale: errors('biasError'), degreesOfFreedom, bias: 0 }, bias) < CHANCE
}
