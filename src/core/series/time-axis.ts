import { UsageError } from '../errors'
import { option, say } from '../message'
import { daysIn, formatMonth, parseMonth, yearOf, calendarMonthOf } from './month'

/**
 * What the numbers on a series' time axis mean. They always run forward.
 * - `month`: months since January of year 0
 * - `date`: days since 1970-01-01 00:00 UTC
 * - `year`: decimal years
 * - `age`: years before present, negated
 * - `number`: the user's own unit
 */
export type TimeAxis = 'month' | 'date' | 'year' | 'age' | 'number'

export const MS_PER_DAY = 86_400_000
export const DAYS_PER_YEAR = 365.2425

/** `year` is the length of a year in the axis' unit, where it has one. */
export const TIME_UNITS: Record<TimeAxis, { name: string; year?: number }> = {
  month: { name: 'month', year: 12 },
  date: { name: 'day', year: DAYS_PER_YEAR },
  year: { name: 'year', year: 1 },
  age: { name: 'year', year: 1 },
  number: { name: 'unit' },
}

/** What a slope is quoted over: a decade, or one unit where times are plain numbers. */
export function slopeSpan(axis: TimeAxis): number {
  const { year } = TIME_UNITS[axis]
  return year === undefined ? 1 : 10 * year
}

/** A time as users write it. A moment inside a month is written as its date. */
export function formatTime(axis: TimeAxis, time: number): string {
  if (axis === 'month') {
    return Number.isInteger(time) ? formatMonth(time) : formatTime('date', monthToDays(time))
  }
  if (axis === 'date') {
    const stamp = new Date(Math.round(time * 86_400) * 1000).toISOString()
    return stamp.replace(/T00:00:00\.000Z$/, '').replace('.000Z', 'Z')
  }
  return String(axis === 'age' ? 0 - time : time)
}

/** The inverse of `formatTime`. `key` is the option that gave the text, for the error. */
export function parseTime(axis: TimeAxis, text: string, key: string): number {
  const time = axis === 'month' || axis === 'date' ? parseCalendar(axis, text) : parsePlain(text)
  if (!Number.isFinite(time)) {
    const example = { month: '1995-06', date: '1995-06-21' }[axis as string] ?? 'a number'
    throw new UsageError(
      say`${option(key)} has "${text}", but this series' times look like ${example}.`,
    )
  }
  return axis === 'age' ? 0 - time : time
}

/** Where a time sits on a figure: decimal years for calendar times, else the number as written. */
export function plotTime(axis: TimeAxis, time: number): number {
  if (axis === 'month') return (time + 0.5) / 12
  if (axis === 'date') return 1970 + time / DAYS_PER_YEAR
  return axis === 'age' ? 0 - time : time
}

function parsePlain(text: string): number {
  return text.trim() === '' ? NaN : Number(text)
}

function parseCalendar(axis: 'month' | 'date', text: string): number {
  const match =
    /^(\d{4}-\d\d)(?:-(\d\d)(?:[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?Z?)?)?$/.exec(text)
  const month = match ? parseMonth(match[1]) : undefined
  if (!match || month === undefined) return NaN
  if (axis === 'month' && match[2] === undefined) return month
  const [day, hours, minutes, seconds] = [match[2] ?? 1, ...match.slice(3)].map((part) =>
    Number(part ?? 0),
  )
  if (day < 1 || day > daysIn(month)) return NaN
  const elapsed = day - 1 + (hours * 3600 + minutes * 60 + seconds) / 86_400
  return axis === 'date' ? firstDayOf(month) + elapsed : month + elapsed / daysIn(month) - 0.5
}

/** In days since 1970. */
export function firstDayOf(month: number): number {
  return new Date(0).setUTCFullYear(yearOf(month), calendarMonthOf(month), 1) / MS_PER_DAY
}

/** A monthly mean stands for the middle of its month, so whole numbers are mid-months. */
export function monthToDays(time: number): number {
  const month = Math.floor(time + 0.5)
  return firstDayOf(month) + (time + 0.5 - month) * daysIn(month)
}
