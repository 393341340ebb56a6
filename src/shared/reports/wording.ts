// Numbers and names as a reader should see them.
import { formatMonth, type Month } from '@core/series/month'
import {
  describeHour,
  describeLevel,
  formatHour,
  type Hour,
  type Level,
  type Place,
  type Span,
} from '@core/series/selection'
import type { Series } from '@core/series/series'
import { formatTime } from '@core/series/time-axis'
import { distinct } from '../collections'
import type { Station } from '../holdings'

/** With a true minus sign, and by default four significant digits. */
export function formatNumber(value: number, decimals?: number): string {
  const text =
    decimals !== undefined
      ? value.toFixed(decimals)
      : String(Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(4)))
  return Number(text) === 0 ? text.replace('-', '') : text.replace(/^-/, '−')
}

export function formatSigned(value: number, decimals?: number): string {
  return `${value > 0 ? '+' : ''}${formatNumber(value, decimals)}`
}

/** `count(1, 'month')` is "1 month", and `count(1200, 'month')` is "1,200 months". */
export function count(number: number, singular: string, plural: string = `${singular}s`): string {
  return `${number.toLocaleString('en-GB')} ${number === 1 ? singular : plural}`
}

export function withUnit(label: string, unit: string): string {
  return unit === '' ? label : `${label} (${unit})`
}

export function describePeriod(from: Month, to: Month): string {
  return `${formatMonth(from)} to ${formatMonth(to)}`
}

export function describeStation({ id, name }: Station): string {
  return name === id ? id : `${name} (${id})`
}

export function listOf(items: string[]): string {
  return new Intl.ListFormat('en-GB').format(items)
}

/** One hour, or the two of a difference. */
export function describeHours(hours: Hour[]): string {
  if (hours.length < 2) return hours.map(describeHour).join()
  return `${hours.map(formatHour).join(' − ')} UTC`
}

export function describeSpan(period: Span | null): string {
  return period ? describePeriod(period.from, period.to) : 'no period'
}

/** From a series' first row to its last. */
export function describeTimes({ axis, times }: Pick<Series, 'axis' | 'times'>): string {
  const span = [0, times.length - 1].map((row) => formatTime(axis, times[row])).join(' to ')
  return axis === 'age' ? `${span} years before present` : span
}

export function describePlace(place: Place): string {
  return typeof place === 'object' ? `${place.bottom}–${place.top} hPa` : describeLevel(place)
}

/** To follow "at": "the surface" or "500 hPa". */
export function theLevel(level: Level): string {
  return level === 'surface' ? 'the surface' : describeLevel(level)
}

/** Such as "850, 700 and 500 hPa". */
export function describePlaces(places: Place[]): string {
  return listOf(distinct(places.map(describePlace))).replace(/ hPa(?=.* hPa)/g, '')
}
