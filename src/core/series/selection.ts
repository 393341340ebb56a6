import type { Month } from './month'

/** IGRA's standard pressure levels in hPa, from the ground up. */
export const STANDARD_LEVELS = [
  1000, 925, 850, 700, 500, 400, 300, 250, 200, 150, 100, 70, 50, 30, 20, 10, 7, 5, 3, 2, 1,
]

/** In hPa. More than has been measured at sea level. */
export const HIGHEST_PRESSURE = 1100

/**
 * Any pressure in hPa, the surface, or `none` for a series that has no levels. Whole-sounding
 * parameters count as surface values.
 */
export type Level = number | 'surface' | 'none'

/** Between two pressures, in hPa. */
export interface Layer {
  bottom: number
  top: number
}

export type Place = Level | Layer

/** A launch hour in UTC, from 0 to 23, or all of them combined. */
export type Hour = number | 'all'

/** What a month needs to count: this many soundings, or the WMO rule on missing days. */
export type Completeness = number | 'wmo'

/** IGRA's own rule for its monthly means. */
export const DEFAULT_COMPLETENESS = 10

/** Inclusive. An open end runs to the first or last observed month. */
export interface Period {
  from?: Month
  to?: Month
}

/** A period with both its ends. */
export type Span = Required<Period>

/** Each once. */
export function fromGroundUp(levels: Level[]): Level[] {
  const pressures = levels.filter((level) => typeof level === 'number').sort((a, b) => b - a)
  return [...new Set([...levels.filter((level) => typeof level !== 'number'), ...pressures])]
}

export function formatHour(hour: Hour): string {
  return String(hour).padStart(2, '0')
}

export function describeHour(hour: Hour): string {
  return hour === 'all' ? 'all hours' : `${formatHour(hour)} UTC`
}

export function describeLevel(level: Level): string {
  return typeof level === 'number' ? `${level} hPa` : level === 'none' ? '' : level
}
