// CF's calendars, and times as "UNIT since DATE" (CF 4.4).
import { calendarMonthOf, daysIn, toMonth, yearOf, type Month } from '../../series/month'
import { NetcdfFault } from './faults'
import { shorten } from './file'

export const SECONDS_PER_DAY = 86_400

export interface Calendar {
  name: string
  /** Its days are those of the real world, counted from 1970-01-01. */
  isReal: boolean
  /** The number of a month's first day. */
  firstDay(month: Month): number
}

const DAYS_BEFORE = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334]

/** `leapDays` counts those of the years from 1 to the one given. */
function withLeapDays(leapDays: (year: number) => number, origin: number): Calendar['firstDay'] {
  return (month) => {
    const [year, own] = [yearOf(month), calendarMonthOf(month)]
    return 365 * year + DAYS_BEFORE[own] + leapDays(own > 1 ? year : year - 1) + origin
  }
}

const everyFourth = (year: number): number => Math.floor(year / 4)
const julian = withLeapDays(everyFourth, -719_529)
const gregorian = withLeapDays(
  (year) => everyFourth(year) - Math.floor(year / 100) + Math.floor(year / 400),
  -719_527,
)

/** The 4th of this month was followed by the 15th. */
const REFORM = toMonth(1582, 10)

const STANDARD: Calendar = {
  name: 'standard',
  isReal: true,
  firstDay: (month) => (month <= REFORM ? julian(month) : gregorian(month)),
}

const CALENDARS: [RegExp, Calendar][] = [
  [/^(standard|gregorian|)$/, STANDARD],
  [/^proleptic(_gregorian)?$/, { name: 'proleptic_gregorian', isReal: true, firstDay: gregorian }],
  [/^julian$/, { name: 'julian', isReal: false, firstDay: julian }],
  [
    /^(no_?leap|365(_days?)?)$/,
    { name: 'noleap', isReal: false, firstDay: withLeapDays(() => 0, 0) },
  ],
  [
    /^(all_leap|366(_days?)?)$/,
    { name: 'all_leap', isReal: false, firstDay: withLeapDays((year) => year, 0) },
  ],
  [/^360(_days?)?$/, { name: '360_day', isReal: false, firstDay: (month) => 30 * month }],
]

export function calendarNamed(name: string): Calendar {
  const found = CALENDARS.find(([pattern]) =>
    pattern.test(name.toLowerCase().replace(/[ -]/g, '_')),
  )
  if (found) return found[1]
  throw new NetcdfFault(
    `its calendar, "${shorten(name)}", is not one that Aloft knows. It reads standard, proleptic_gregorian, julian, noleap, all_leap and 360_day.`,
  )
}

/** The month that holds a moment. */
export function monthAt({ firstDay }: Calendar, seconds: number): Month {
  const day = Math.floor(seconds / SECONDS_PER_DAY)
  let month = Math.floor((24_000 * (day - firstDay(0))) / (firstDay(24_000) - firstDay(0)))
  while (firstDay(month) > day) month--
  while (firstDay(month + 1) <= day) month++
  return month
}

export interface TimeUnits {
  /** To whole seconds since the calendar's day 0, by the file's own clock. */
  secondsOf(value: number): number
  /** The seconds by which that clock is ahead of UTC. */
  zone: number
  /** Where the file counts in these, and not in days or less. */
  counts?: 'months' | 'years'
}

const SECONDS_IN: [RegExp, number][] = [
  [/^(nanoseconds?|ns)$/, 1e-9],
  [/^(microseconds?|us)$/, 1e-6],
  [/^(milliseconds?|msecs?|ms)$/, 1e-3],
  [/^(seconds?|secs?|s)$/, 1],
  [/^(minutes?|mins?)$/, 60],
  [/^(hours?|hrs?|h)$/, 3600],
  [/^(days?|d)$/, SECONDS_PER_DAY],
  [/^weeks?$/, 7 * SECONDS_PER_DAY],
]

const SINCE =
  /^(?:calendar[ _])?([a-z]+) (?:since|after|from) (\d{1,4})(?:-(\d\d?)(?:-(\d\d?))?)?(?:[ t_](\d\d?)(?::(\d\d?)(?::(\d\d?(?:\.\d*)?))?)?)? ?(?:z|utc|gmt)? ?(?:([+ -])(\d\d?):?(\d\d)?)?$/

export function parseTimeUnits(units: string, calendar: Calendar): TimeUnits {
  const text = units.toLowerCase().replace(/\s+/g, ' ')
  const unknown = new NetcdfFault(
    `its times are in "${shorten(units)}", which Aloft does not know. It reads units such as "days since 1950-01-01": correct them, as with ncatted.`,
  )
  const startOf = (month: Month): number => calendar.firstDay(month) * SECONDS_PER_DAY
  const afterMonths = (first: Month, within: number, months: number): number => {
    // A twelfth of a year is often written as 0.083.
    const whole = Math.floor(months + 0.02)
    const length = startOf(first + whole + 1) - startOf(first + whole)
    const part = months - whole < 0.02 ? 0 : months - whole
    const begun = Math.min(within, length - SECONDS_PER_DAY + (within % SECONDS_PER_DAY))
    return Math.round(startOf(first + whole) + begun + part * length)
  }
  if (/^(decimal[ _])?years?( as %y(\.%f)?| a\.?d\.?)?$/.test(text)) {
    return { secondsOf: (years) => afterMonths(0, 0, 12 * years), zone: 0, counts: 'years' }
  }
  // CDO's absolute times.
  if (text === 'day as %y%m%d.%f' || text === 'month as %y%m.%f') {
    const secondsOf = (value: number): number => {
      const packed = text.startsWith('day') ? value : Math.floor(value) * 100 + 1
      const [own, day] = [Math.floor(packed / 100) % 100, (packed % 100) - 1]
      if (own < 1 || own > 12 || day < 0 || day >= 31) throw unknown
      return startOf(toMonth(Math.floor(packed / 1e4), own)) + Math.round(day * SECONDS_PER_DAY)
    }
    return { secondsOf, zone: 0 }
  }

  const match = SINCE.exec(text)
  if (!match) throw unknown
  const [, unit, year, monthOfYear = 1, dayText = 1, hours = 0, minutes = 0, seconds = 0] = match
  const [sign, zoneHours = 0, zoneMinutes = 0] = match.slice(8)
  const month = toMonth(+year, +monthOfYear)
  const longest = calendar.name === '360_day' ? 30 : Math.max(29, daysIn(month))
  if (+monthOfYear < 1 || +monthOfYear > 12 || +dayText < 1 || +dayText > longest) throw unknown
  if (+hours > 24 || +minutes > 59 || +zoneHours > 14) throw unknown
  const day = +dayText - (calendar === STANDARD && month === REFORM && +dayText > 14 ? 11 : 1)
  const within = day * SECONDS_PER_DAY + 3600 * +hours + 60 * +minutes + +seconds
  const zone = (sign === '-' ? -1 : 1) * (3600 * +zoneHours + 60 * +zoneMinutes)

  if (/^(months?|years?|yrs?)$/.test(unit)) {
    const [counts, months] = unit.startsWith('m')
      ? (['months', 1] as const)
      : (['years', 12] as const)
    return { secondsOf: (value) => afterMonths(month, within, value * months), zone, counts }
  }
  const size = SECONDS_IN.find(([pattern]) => pattern.test(unit))?.[1]
  if (!size) throw unknown
  if (calendar === STANDARD && +year === 0) {
    throw new NetcdfFault(
      'its times count from the year 0, which the standard calendar lacks and programs read differently. Give it the calendar proleptic_gregorian if that is meant, as with ncatted.',
    )
  }
  const origin = startOf(month) + within
  return { secondsOf: (value) => Math.round(origin + value * size), zone }
}
