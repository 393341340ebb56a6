// Numbers and names as a reader should see them.
import { formatMonth } from '@core/series/month'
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
import { describePeriod, listOf } from '@core/wording'
import { distinct } from '../collections'
import type { Station } from '../holdings'
import { datasetLabel, type RecordLabel } from '../records/record'

export { count, describePeriod, formatNumber, formatSigned, listOf } from '@core/wording'

export function withUnit(label: string, unit: string): string {
  return unit === '' ? label : `${label} (${unit})`
}

export function describeStation({ id, name }: Station): string {
  return name === id ? id : `${name} (${id})`
}

/** For a subtitle, where the title does not say which dataset a record is from. */
export function nameOfDataset(
  { dataset }: RecordLabel,
  asked: { dataset?: string; minus?: string },
): string {
  return (asked.dataset ?? asked.minus) === undefined ? '' : datasetLabel(dataset)
}

/** One hour, or the two of a difference. */
export function describeHours(hours: Hour[]): string {
  if (hours.length < 2) return hours.map(describeHour).join()
  return `${hours.map(formatHour).join(' − ')} UTC`
}

export function describeSpan(period: Span | null): string {
  return period ? describePeriod(period.from, period.to) : 'no period'
}

/** A span of one month is just that month. */
export function describeMonths(span: Span): string {
  return span.from === span.to ? formatMonth(span.from) : describeSpan(span)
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
