// In spring the polar stratosphere warms by half a kelvin a day, so a month's mean depends on which
// of its days had launches. Means of daily anomalies do not.
import { fitRidge, normalEquations } from '../numerics/ridge'
import { dot } from '../statistics'
import { sharedTrendAnomalies } from '../trends/join-records'
import { calendarMonthOf, daysIn, type Month } from './month'
import { countDays, monthlyMeans, type Tally } from './monthly-means'
import type { Completeness } from './selection'
import { monthlySeries } from './series'
import { DAYS_PER_YEAR } from './time-axis'

/** As many as twelve monthly normals can fix. */
const HARMONICS = 5
/** On the cycle's curvature. Too small to matter, until a calendar month is missing. */
const STIFFNESS = 1e-6
const PENALTIES = [
  0,
  ...Array.from({ length: 2 * HARMONICS }, (_, i) => STIFFNESS * (1 + (i >> 1)) ** 4),
]

/** For each calendar month and each of its days, the constant and the harmonics. */
const TERMS = Array.from({ length: 12 }, (_, month) => {
  let start = 0
  // Year 1 is no leap year.
  for (let earlier = 0; earlier < month; earlier++) start += daysIn(12 + earlier)
  return Array.from({ length: 31 }, (_, day) =>
    PENALTIES.map((_, i) => {
      const angle = (2 * Math.PI * ((i + 1) >> 1) * (start + day)) / DAYS_PER_YEAR
      return i % 2 === 1 ? Math.sin(angle) : Math.cos(angle)
    }),
  )
})

const allDaysOf = (month: Month): number => 2 ** daysIn(month) - 1

/** A ready-made mean does not tell its days, so it stands for all of them. */
function daysOf({ days, undated }: Tally, row: number, first: Month): number {
  return undated[row] > 0 ? allDaysOf(first + row) : days[row]
}

/** Over the days whose bits are set. */
function meanOver(byDay: ArrayLike<number>, days: number): number {
  let [sum, count] = [0, 0]
  for (let rest = days; rest !== 0; rest &= rest - 1, count++)
    sum += byDay[31 - Math.clz32(rest & -rest)]
  return sum / count
}

/**
 * For each month, by how much the annual cycle on its launch days exceeds the cycle over all its
 * days, in stored units. Its mean less this is its mean daily anomaly plus its normal.
 */
export function dayExcesses(tally: Tally, first: Month, rule: Completeness): Float64Array {
  const normals = dailyNormals(tally, first, rule)
  return tally.sums.map((_, row) => {
    const [days, all] = [daysOf(tally, row, first), allDaysOf(first + row)]
    if (!normals || days === all || days === 0) return 0
    const cycle = normals[calendarMonthOf(first + row)]
    return meanOver(cycle, days) - meanOver(cycle, all)
  })
}

/** Turns the tally's means, in place, into means of daily anomalies added to the monthly normals. */
export function removeDayExcesses(tally: Tally, first: Month, rule: Completeness): void {
  dayExcesses(tally, first, rule).forEach((excess, row) => {
    tally.sums[row] -= excess * tally.counts[row]
  })
}

/**
 * The smooth cycle whose means over the days that were sampled are the twelve monthly normals. Normals
 * for single days would take up the trend, where some days were sampled only in the later years.
 */
function dailyNormals(tally: Tally, first: Month, rule: Completeness): number[][] | null {
  const means = monthlyMeans(tally, first, rule, 1)
  const anomalies = sharedTrendAnomalies(monthlySeries(first, means))
  const months = TERMS.map((terms) => ({
    terms,
    normal: 0,
    years: 0,
    shares: new Float64Array(31),
  }))
  means.forEach((value, row) => {
    if (Number.isNaN(value)) return
    const month = months[calendarMonthOf(first + row)]
    const days = daysOf(tally, row, first)
    const share = 1 / countDays(days)
    for (let day = 0; day < 31; day++) month.shares[day] += ((days >>> day) & 1) * share
    month.normal = value - anomalies[row]
    month.years++
  })
  const held = months.filter(({ years }) => years > 0)
  if (held.length < 2) return null
  const columns = PENALTIES.map((_, i) =>
    Float64Array.from(
      held,
      ({ terms, shares, years }) =>
        shares.reduce((sum, share, day) => sum + share * terms[day][i], 0) / years,
    ),
  )
  const normals = Float64Array.from(held, ({ normal }) => normal)
  const { coefficients } = fitRidge(normalEquations(columns, normals), PENALTIES)
  return TERMS.map((days) => days.map((terms) => dot(terms, coefficients)))
}

const DAY_NUMBERS = Array.from({ length: 31 }, (_, day) => day + 1)

/** Each month's mean day of launch, counted from 1. */
export function meanDays(tally: Tally, first: Month): Float64Array {
  const means = new Float64Array(tally.days.length)
  for (let row = 0; row < means.length; row++)
    means[row] = meanOver(DAY_NUMBERS, daysOf(tally, row, first))
  return means
}
