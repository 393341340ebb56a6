// A season is one calendar month, or any run of them. A run is named by its months' initials.
import { calendarMonthOf, MONTH_NAMES, type Month } from './month'

/** `Jul`, `DJF` or `ONDJ`. No two runs have the same initials. */
export type Season = string

export const SEASONS: readonly Season[] = ['DJF', 'MAM', 'JJA', 'SON']
export const SINGLE_MONTHS: readonly Season[] = MONTH_NAMES.map((name) => name.slice(0, 3))

const INITIALS = 'JFMAMJJASOND'.repeat(2)

/** Its first calendar month, from 0 for January, and how many it has. */
export function runOf(season: Season): { first: number; length: number } {
  const single = SINGLE_MONTHS.indexOf(season)
  return single >= 0
    ? { first: single, length: 1 }
    : { first: INITIALS.indexOf(season), length: season.length }
}

/** From one calendar month to another, over the new year if need be. */
export function seasonBetween(first: number, last: number): Season {
  const length = calendarMonthOf(last - first) + 1
  return length === 1 ? SINGLE_MONTHS[first] : INITIALS.slice(first, first + length)
}

/** Every month is in `all`, the whole year. */
export function isInSeason(month: Month, season: Season): boolean {
  if (season === 'all') return true
  const { first, length } = runOf(season)
  return calendarMonthOf(month - first) < length
}

/** A year's mean needs two thirds of its season. */
export function monthsNeeded(season: Season): number {
  return Math.ceil((2 * runOf(season).length) / 3)
}

/** Reads a month's name or number, two of those such as `Oct-Jan`, or initials such as `ONDJ`. */
export function parseSeason(text: string): Season | undefined {
  const ends = text.split(/\s*[-–]\s*/).map(calendarMonthNamed)
  if (ends.length <= 2 && !ends.includes(-1)) return seasonBetween(ends[0], ends[ends.length - 1])
  const initials = text.toUpperCase()
  return /^[A-Z]{2,12}$/.test(initials) && INITIALS.includes(initials) ? initials : undefined
}

function calendarMonthNamed(text: string): number {
  return MONTH_NAMES.findIndex((name, month) =>
    /^\d\d?$/.test(text)
      ? Number(text) === month + 1
      : [name, SINGLE_MONTHS[month]].some((own) => own.toLowerCase() === text.toLowerCase()),
  )
}
