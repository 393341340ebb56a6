import { daysIn, toMonth, type Month } from '../../series/month'
import { MS_PER_DAY } from '../../series/time-axis'
import type { Cell } from './rows'
import { fold, monthOfName } from './words'

export type DateOrder = 'dmy' | 'mdy' | 'ymd'

/** A calendar time in the writer's own zone. A whole month has no day. */
export interface Stamp {
  year: number
  month: number
  day?: number
  seconds?: number
  /** Seconds ahead of UTC. */
  zone?: number
  shortYear?: boolean
}

/** A date cut into its two or three fields, before their order is known. */
export interface WrittenDate {
  fields: string[]
  seconds?: number
  zone?: number
}

/** Most cells are such, and need none of the search for a date. */
const PLAIN_NUMBER = /^-?\d+(?:\.\d+)?$/
/** The usual form in long records, which is worth a shorter way. */
const ISO = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):([0-5]\d)(?::00)?Z?)?$/
const CLOCK =
  /(?:^|[t\s,_]{1,4})(\d\d?):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))? ?(?:([ap])\.?m\.?)? ?(?:z|utc|gmt)? ?(?:([+-])(\d\d):?(\d\d)?)?$/
/** A time of day that lacks its colon or its minutes, as in 2001060100:59, 20010601:0010 or 2001-06-01T06. */
const TERSE =
  /^(\d{4})(?:(\d\d)(\d\d)(?:[T:_ ]|(?=\d\d:))|-(\d\d)-(\d\d)[T_ ])([01]\d|2[0-4])(?::?([0-5]\d)([0-5]\d)?)?Z?$/
const LAUNCH_HOUR = /^([01]?\d|2[0-4])([0-5]\d)? ?(?:z|utc|gmt)$/i
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /
const FILLER = /(?<=\d)(st|nd|rd|th|er)\b|\b(of|de)\b|日/g
const JOINER = /(?<=^\d{4})-?m(?=\d)|[年月]/g

function splitClock(text: string): { rest: string; seconds?: number; zone?: number } {
  const match = CLOCK.exec(text)
  if (!match) return { rest: text }
  const [, hours, minutes, seconds = '0', half, sign, zoneHours = 0, zoneMinutes = 0] = match
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours)
  return {
    rest: text.slice(0, match.index),
    seconds: hour * 3600 + Number(minutes) * 60 + Number(seconds.replace(',', '.')),
    zone: (sign === '-' ? -60 : 60) * (Number(zoneHours) * 60 + Number(zoneMinutes)),
  }
}

/** Such as 00Z, 12 UTC or 1130Z. */
export function isLaunchHour(cell: Cell): boolean {
  return LAUNCH_HOUR.test(String(cell))
}

/** Undefined unless the whole cell is a time of day. */
export function readClock(cell: Cell): Pick<Stamp, 'seconds' | 'zone'> | undefined {
  const [, hours, minutes = '00'] = LAUNCH_HOUR.exec(String(cell)) ?? []
  const { rest, seconds, zone } = splitClock(hours ? `${hours}:${minutes}` : fold(cell))
  return rest === '' && seconds !== undefined ? { seconds, zone } : undefined
}

/** Undefined for whatever is not shaped like a date, plain numbers included. */
export function splitDate(cell: Cell): WrittenDate | undefined {
  if (typeof cell === 'number' || cell.length > 60 || PLAIN_NUMBER.test(cell)) return undefined
  const iso = ISO.exec(cell)
  if (iso)
    return {
      fields: iso.slice(1, 4),
      seconds: 3600 * Number(iso[4] ?? 0) + 60 * Number(iso[5] ?? 0),
    }
  const terse = TERSE.exec(cell)?.slice(1).filter(Boolean)
  if (terse) {
    const [hours, minutes = 0, seconds = 0] = terse.slice(3).map(Number)
    return { fields: terse.slice(0, 3), seconds: 3600 * hours + 60 * minutes + seconds }
  }
  const { rest, seconds, zone } = splitClock(fold(cell).replace(/[‐‑–−]/g, '-'))
  const text = rest.replace(WEEKDAY, '').replace(FILLER, ' ').replace(JOINER, '-').trim()
  const compact = seconds === undefined ? null : /^(\d{4})(\d\d)(\d\d)$/.exec(text)
  if (compact) return { fields: compact.slice(1), seconds, zone }
  if (!/^[a-z\d][a-z\d\s.,/_'-]*$/.test(text) || /^\d+[.,]\d+$|^[\d\s]+$/.test(text))
    return undefined

  const fields = text.match(/\d+|[a-z]+/g) ?? []
  const names = fields.filter((field) => field >= 'a')
  if (fields.length < 2 || fields.length > 3 || names.length > 1) return undefined
  if (fields.some((field) => field < 'a' && ![1, 2, 4].includes(field.length))) return undefined
  const shaped = names.length
    ? monthOfName(names[0]) !== undefined
    : !/\d[\s,]+\d/.test(text) && (fields.length === 3 || fields.some(isFullYear))
  return shaped ? { fields, seconds, zone } : undefined
}

/** `order` counts only where the fields do not show their own. Undefined if they fit no date. */
export function toStamp(
  { fields, seconds, zone }: WrittenDate,
  order: DateOrder,
): Stamp | undefined {
  const roles = rolesOf(fields, order)
  const [year, month] = [fields[roles.indexOf('y')], fields[roles.indexOf('m')]]
  const day: string | undefined = fields[roles.indexOf('d')]
  if (year.length < 2 || year >= 'a') return undefined
  const stamp = {
    year: Number(year),
    month: month < 'a' ? Number(month) : (monthOfName(month) ?? NaN),
    day: day === undefined ? undefined : Number(day),
    seconds,
    zone,
    shortYear: !isFullYear(year),
  }
  return isReal(stamp) ? stamp : undefined
}

function rolesOf(fields: string[], order: DateOrder): string {
  const named = fields.findIndex((field) => field >= 'a')
  if (fields.length === 2) return isFullYear(fields[0]) || named === 1 ? 'ym' : 'my'
  if (isFullYear(fields[0])) return 'ymd'
  if (named === 0) return 'mdy'
  if (named === 1) return order === 'ymd' && !isFullYear(fields[2]) ? 'ymd' : 'dmy'
  return order
}

function isFullYear(field: string): boolean {
  return field.length === 4 && field < 'a'
}

export function isReal(stamp: Stamp): boolean {
  const { year, month, day = 1, seconds = 0 } = stamp
  const within = (value: number, low: number, high: number): boolean =>
    Number.isInteger(value) && value >= low && value <= high
  const timely = seconds >= 0 && seconds <= 86_400
  return (
    within(year, 0, 9999) &&
    within(month, 1, 12) &&
    within(day, 1, daysIn(monthOf(stamp))) &&
    timely
  )
}

export function monthOf({ year, month }: Stamp): Month {
  return toMonth(year, month)
}

/** Days since 1970 in UTC. A whole month stands for its first day. */
export function daysOf({ year, month, day = 1, seconds = 0, zone = 0 }: Stamp): number {
  return new Date(0).setUTCFullYear(year, month - 1, day) / MS_PER_DAY + (seconds - zone) / 86_400
}

export function stampOfDays(days: number): Stamp {
  const total = Math.round(days * 86_400)
  const date = new Date(total * 1000)
  const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()]
  return { year, month, day, seconds: total - Math.floor(total / 86_400) * 86_400 }
}

export function isDate(cell: Cell): boolean {
  return splitDate(cell) !== undefined
}
