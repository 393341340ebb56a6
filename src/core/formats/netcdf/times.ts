// A file's times, and what they stand for: years, months, or single days and launches.
import { say, setting } from '../../message'
import { calendarMonthOf, MONTH_NAMES, yearOf } from '../../series/month'
import { belongsTo } from '../../series/monthly-means'
import { median, present } from '../../statistics'
import { warningKind, type Warning } from '../../warnings'
import { count, formatNumber } from '../../wording'
import { readBounds, signOfEnds } from './bounds'
import {
  calendarNamed,
  monthAt,
  parseTimeUnits,
  SECONDS_PER_DAY as DAY,
  type Calendar,
  type TimeUnits,
} from './calendars'
import { SPARE_ROWS } from './coordinates'
import { NETCDF_LIMITS, NetcdfFault } from './faults'
import {
  plainName,
  product,
  stridesOf,
  shorten,
  textOf,
  type NetcdfFile,
  type NetcdfHeader,
  type NetcdfVariable,
} from './file'
import { exportedYears, isOwnExport } from './own-exports'
import { readValues } from './packing'

export interface Stamps {
  calendar: Calendar
  /** By the file's own clock, and in the middle of the bounds where there are any. NaN is missing. */
  seconds: Float64Array
  zone: number
  /** The days between each time's bounds. */
  widths?: Float64Array
  counts?: TimeUnits['counts']
  /** What the file's words call its values. */
  called?: 'daily' | 'monthly' | 'yearly'
  isMean: boolean
  /** Where there are no bounds, a clause on why the times may end their periods. */
  signOfEnds?: string
  /** Decimal years, where the file says that these are its true times. */
  years?: Float64Array
}

export type Spacing = 'years' | 'months' | 'days' | 'launches'

const assumedPeriod = warningKind({
  code: 'assumed-period',
  severity: 'caution',
  scope: 'record',
  brief: 'period of the means assumed',
})
const firstRow = warningKind({
  code: 'first-row-of-times',
  severity: 'note',
  scope: 'record',
  brief: 'first of several rows of times used',
})

const spareRowsOf = ({ dimensions, shape }: NetcdfVariable): number =>
  shape[dimensions.map(plainName).indexOf(SPARE_ROWS)] ?? 1

export function timeRowWarnings(time: NetcdfVariable): Warning[] {
  const rows = spareRowsOf(time)
  const text = `The file has ${rows} rows of times (${shorten(time.name)}), and the first was used.`
  return rows > 1 ? [firstRow(text)] : []
}

function readTimes(file: NetcdfFile, time: NetcdfVariable): Float64Array {
  const values = readValues(file, time, NETCDF_LIMITS.times)
  const rows = spareRowsOf(time)
  if (rows === 1) return values
  const stride = stridesOf(time.shape)[time.dimensions.map(plainName).indexOf(SPARE_ROWS)]
  return values.filter((_, i) => Math.floor(i / stride) % rows === 0)
}

/** Those that the file states, or else those that its name or numbers show. */
function unitsOf(time: NetcdfVariable, values: Float64Array): string {
  const stated = textOf(time, 'units')
  if (/^yyyymm$/i.test(stated)) return 'month as %Y%m.%f'
  if (!/^(|1|-|none|yyyymmdd)$/i.test(stated)) return stated
  if (/(^|\/)years?$/i.test(time.name)) return 'years'
  // As in ERA5's monthly means.
  const isDate = (value: number): boolean =>
    /^[12]\d{3}(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])$/.test(String(value))
  if (/^y/i.test(stated) || present(values).every(isDate)) return 'day as %Y%m%d.%f'
  throw new NetcdfFault(
    `its times (${shorten(time.name)}) have no units, and are not dates such as 19910101. Give it the units that they count in, such as "days since 1950-01-01", as with ncatted.`,
  )
}

export function readStamps(
  file: NetcdfFile,
  header: NetcdfHeader,
  field: NetcdfVariable,
  time: NetcdfVariable,
): Stamps {
  const methods = textOf(field, 'cell_methods')
  if (
    ['climatology', 'climo_period'].some((key) => time.attributes.has(key)) ||
    /over years/.test(methods) ||
    (plainName(time.name) === 'month' && !textOf(time, 'units') && product(time.shape) === 12)
  ) {
    throw new NetcdfFault(
      'it is a climatology, a mean over many years, which has no trend. Use the monthly values that it was made from.',
    )
  }
  const calendar = calendarNamed(textOf(time, 'calendar') || textOf(time, 'calendar_type'))
  const values = readTimes(file, time)
  const units = unitsOf(time, values)
  const { secondsOf, zone, counts } = parseTimeUnits(units, calendar)
  const [earliest, latest] = [0, 120_000].map((month) => calendar.firstDay(month) * DAY)
  const isInRange = (own: number): boolean => own >= earliest && own < latest
  const seconds = values.map((value) => (Number.isNaN(value) ? NaN : secondsOf(value)))
  const odd = seconds.findIndex((own, i) => !Number.isNaN(values[i]) && !isInRange(own))
  if (odd >= 0) {
    throw new NetcdfFault(
      `one of its times, ${formatNumber(values[odd])} ${shorten(units)}, lies outside the years 0 to 9999. Correct the times or their units.`,
    )
  }

  const bounds = readBounds(file, header, time, seconds, { calendar, secondsOf, isInRange })

  const words = [textOf(field, 'long_name'), textOf(header, 'frequency')].join(' ').toLowerCase()
  const called = /\b(annual|yearly|yr)\b/.test(words)
    ? 'yearly'
    : /\b(monthly|mon)\b/.test(words)
      ? 'monthly'
      : /(?<!x ?)\b(daily|day)\b/.test(words)
        ? 'daily'
        : undefined
  const isMean = !isOwnExport(header) && /time: *(\w+: *)*(mean|average)/.test(methods)
  const years = exportedYears(file, header, field)
  return {
    calendar,
    seconds: bounds?.middles ?? seconds,
    zone,
    widths: bounds?.widths,
    counts,
    called,
    isMean,
    years,
    signOfEnds: bounds ? undefined : signOfEnds(header, field, time, isMean || !calendar.isReal),
  }
}

export const allPresent = (columns: Float64Array[]): number[] =>
  columns.flatMap((values) => Array.from(present(values)))

export const sortedOnce = (values: Iterable<number>): Float64Array =>
  Float64Array.from(new Set(values)).sort()

const stepsOf = (sorted: Float64Array): Float64Array =>
  sorted.subarray(1).map((value, i) => value - sorted[i])

function spacingByBounds(widths: number[]): Spacing {
  const usual = median(widths)
  if (usual < 0.7) return 'launches'
  if (usual < 26.5) return 'days'
  const [spacing, least, most] =
    usual < 32.5 ? (['months', 26.5, 32.5] as const) : (['years', 330, 367] as const)
  const longest = widths.reduce((one, other) => Math.max(one, other))
  if (usual < least || longest > most) {
    throw new NetcdfFault(
      `it has means over ${count(Math.round(usual < least ? usual : longest), 'day')}, and Aloft reads launches, days, months and years. Use the monthly values that it was made from.`,
    )
  }
  return spacing
}

interface Spaced {
  spacing: Spacing
  warnings: Warning[]
}

/** Of all the files together, since each may hold a single month. */
export function spacingOf(all: Stamps[], stampedAtEnd: boolean): Spaced {
  if (all.every(({ years }) => years)) return { spacing: 'years', warnings: [] }
  const joint = jointSpacing(all, stampedAtEnd)
  if (all.length === 1 || joint.spacing === 'years') return joint
  // Files may stamp their months or years on different days.
  const each = all.map((stamps) => jointSpacing([stamps], stampedAtEnd))
  const agreed = (['years', 'months'] as const).find((own) =>
    each.every(({ spacing }) => spacing === own),
  )
  const warnings = each.flatMap((own) => own.warnings)
  return agreed && agreed !== joint.spacing ? { spacing: agreed, warnings } : joint
}

function jointSpacing(all: Stamps[], stampedAtEnd: boolean): Spaced {
  const warnings: Warning[] = []
  const [{ calendar, called, counts, isMean }] = all
  if (all.every(({ widths }) => widths)) {
    const widths = allPresent(
      all.map(({ widths, seconds }) => seconds.map((own, i) => own * 0 + (widths?.[i] ?? NaN))),
    )
    return { spacing: spacingByBounds(widths), warnings }
  }
  const moments = sortedOnce(allPresent(all.map(({ seconds }) => seconds)))
  const days = sortedOnce(moments.map((seconds) => Math.floor(seconds / DAY)))
  const months = Array.from(days, (day) => monthAt(calendar, day * DAY))
  const daysOfMonth = months.map((month, i) => days[i] - calendar.firstDay(month) + 1)
  const shortest = stepsOf(days).reduce((one, other) => Math.min(one, other), Infinity)
  const isOnFirst = daysOfMonth.every((day) => day === 1)
  const isOnceADay = days.length === moments.length

  const isPlaced =
    called === 'monthly' ||
    counts !== undefined ||
    daysOfMonth.every((day) => day === daysOfMonth[0]) ||
    daysOfMonth.every((day) => day <= 2 || (day >= 14 && day <= 17) || day >= 28)
  const isOnceAMonth = new Set(months).size === months.length && median(stepsOf(days)) >= 27

  // ERA5's monthly means by hour of day all lie on the first of their month.
  const isMonthly =
    days.length > 1
      ? isPlaced && (shortest >= 27 || isOnceAMonth)
      : counts !== undefined ||
        called === 'monthly' ||
        (isOnceADay && (isOnFirst || [15, 16].includes(daysOfMonth[0])))
  if (!isMonthly || (called === 'daily' && days.length === 1)) {
    const isDaily = isOnceADay && (isMean || called === 'daily')
    return { spacing: isDaily ? 'days' : 'launches', warnings }
  }

  const calendarMonths = new Set(months.map(calendarMonthOf))
  if (shortest >= 330 && called !== 'monthly' && isOnceADay) {
    if (called === 'yearly' || (counts === 'years' && days.length > 1))
      return { spacing: 'years', warnings }
    // Where programs stamp a year. One value each March is that month's.
    if (days.length > 1 && [...calendarMonths].every((month) => [0, 5, 6, 11].includes(month))) {
      warnings.push(
        assumedPeriod(
          `The file has one value a year, in ${MONTH_NAMES[calendarMonthOf(months[0])]}, and no time bounds. They were taken for yearly means.`,
        ),
      )
      return { spacing: 'years', warnings }
    }
  }
  if (days.length > 2 && shortest > 80 && shortest < 100) {
    warnings.push(
      assumedPeriod(
        'The file has one value a season and no time bounds. Each was taken for the mean of its month.',
      ),
    )
  }
  const runsFromFebruary =
    calendarMonthOf(months[0]) === 1 && calendarMonthOf(months[months.length - 1]) === 0
  if (isOnFirst && runsFromFebruary && !stampedAtEnd && !all.some((own) => own.signOfEnds)) {
    warnings.push(
      assumedPeriod(
        `The times run from 1 February ${yearOf(months[0])} to a 1 January and have no bounds. Each was taken for the start of its month, but some models stamp a month with the first day of the next.`,
        say`If this one does, give ${setting({ stampedAtEnd: true })}.`,
      ),
    )
  }
  return { spacing: 'months', warnings }
}

/** The hour whose monthly mean a launch joins: a main synoptic one by IGRA's rule, or else its own. */
export function synopticHour(hour: number): number {
  return [0, 12, 6, 18].find((main) => belongsTo(hour, main)) ?? hour
}
