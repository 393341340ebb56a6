// Whether a series on a grid has the data to show a season, and words for where it falls short.
import { DataError } from '../../errors'
import { say, setting } from '../../message'
import { calendarMonthOf, MONTH_NAMES } from '../../series/month'
import { isMonthly } from '../../series/monthly'
import { findGaps, observedSpan, type Gap, type Series } from '../../series/series'
import { formatTime } from '../../series/time-axis'
import { listOf } from '../../wording'

/** How many observations there are at each place in the period. */
export function countByPhase(values: Float64Array, period: number): number[] {
  const counts: number[] = []
  for (let phase = 0; phase < period; phase++) {
    let count = 0
    for (let i = phase; i < values.length; i += period) if (!Number.isNaN(values[i])) count++
    counts.push(count)
  }
  return counts
}

export function checkTwoPeriods(series: Series, period: number, method: string): void {
  const { length } = series.values
  const remedy = say`Use a longer record, or ${setting({ method: 'asdhr', periods: 'none' })} for a trend alone.`
  if (length < 2 * period) {
    throw new DataError(
      say`The series has ${countRows(series, length)}, and ${method} needs two whole periods (${2 * period}) to tell the season from the trend. ${remedy}`,
    )
  }
  if (countByPhase(series.values, period).every((count) => count < 2)) {
    throw new DataError(
      say`No part of the season is observed twice, so ${method} cannot tell the season from the trend. ${remedy}`,
    )
  }
}

export function checkEveryPhase(series: Series, period: number, method: string): void {
  const unseen = describeUnseen(series, period)
  if (unseen === undefined) return
  throw new DataError(
    say`${unseen}, so ${method} cannot estimate the season there. Use ${setting({ method: 'asdhr' })}, whose smooth season spans such a hole.`,
  )
}

/** "June and July are never observed". */
export function describeUnseen(series: Series, period: number): string | undefined {
  const unseen = countByPhase(series.values, period).flatMap((count, i) => (count ? [] : [i]))
  if (unseen.length === 0) return undefined
  return `${namePhases(series, period, unseen)} ${unseen.length > 1 ? 'are' : 'is'} never observed`
}

/** "June is observed in fewer than 10 years", of the places in the period that have gaps. */
export function describeScarce(series: Series, period: number, least: number): string | undefined {
  const { length } = series.values
  const scarce = countByPhase(series.values, period).flatMap((count, phase) =>
    count < Math.min(least, Math.ceil((length - phase) / period)) ? [phase] : [],
  )
  if (scarce.length === 0) return undefined
  const cycles = isCalendar(series, period) ? 'years' : 'periods'
  return `${namePhases(series, period, scarce)} ${scarce.length > 1 ? 'are' : 'is'} observed in fewer than ${least} ${cycles}`
}

/** "There is a gap of 24 months from 1992-01", of the gaps of `least` rows or more. */
export function describeLongGaps(series: Series, least: number): string | undefined {
  const gaps = findGaps(series.values).filter(({ length }) => length >= least)
  if (gaps.length === 0) return undefined
  const longest = nameGap(
    series,
    gaps.reduce((a, b) => (b.length > a.length ? b : a)),
  )
  return gaps.length === 1
    ? `There is a gap of ${longest}`
    : `There are ${gaps.length} long gaps, the longest of ${longest}`
}

/** "Nothing is observed in the first 3 months". */
export function describeOpenEnds(series: Series): string | undefined {
  const { start, end } = observedSpan(series.values)
  const ends = Object.entries({ first: start, last: series.values.length - end })
    .filter(([, rows]) => rows > 0)
    .map(([side, rows]) => `the ${side} ${countRows(series, rows)}`)
  return ends.length > 0 ? `Nothing is observed in ${ends.join(' or ')}` : undefined
}

function nameGap(series: Series, { start, length }: Gap): string {
  return `${countRows(series, length)} from ${formatTime(series.axis, series.times[start])}`
}

function countRows(series: Series, count: number): string {
  return `${count} ${isMonthly(series) ? 'month' : 'row'}${count === 1 ? '' : 's'}`
}

function isCalendar(series: Series, period: number): boolean {
  return isMonthly(series) && period === 12
}

function namePhases(series: Series, period: number, phases: number[]): string {
  const { axis, times } = series
  if (!isCalendar(series, period)) {
    const others = phases.length > 1 ? ` and ${phases.length - 1} more` : ''
    return `The part of the season at ${formatTime(axis, times[phases[0]])}${others}`
  }
  const months = phases.map((phase) => calendarMonthOf(Math.round(times[phase])))
  const names = months.sort((a, b) => a - b).map((month) => MONTH_NAMES[month])
  return listOf(names)
}
