import { option, say } from '../../message'
import { daysIn } from '../../series/month'
import type { TimeAxis } from '../../series/time-axis'
import { warningKind } from '../../warnings'
import { TableFault, quote, type Account } from './account'
import { mostly, type Column } from './columns'
import { looseNumber } from './numbers'
import { packedDates } from './packed-dates'
import { cellAt, type Row } from './rows'
import { daysOf, isDate, isReal, monthOf, readClock, stampOfDays, type Stamp } from './stamps'
import { listTimeColumns } from './time-columns'
import { hasRunningSeasons, holdsHhmm, type TimeColumns } from './time-parts'
import { middleOfSeason, monthOfName } from './words'
import { readWrittenDates, withCenturies } from './written-dates'

export interface Times {
  axis: TimeAxis
  times: number[]
}

export const RUNNING_SEASONS = warningKind({
  code: 'running-seasons',
  severity: 'note',
  scope: 'record',
  brief: 'running seasons read as months',
})(
  'Overlapping seasons were read as their middle months, such as DJF as January. Neighbouring values are not independent.',
)

/** Reads dates, or years with months and days, and the time of day where it has its own columns. */
export function readStamps(rows: Row[], parts: TimeColumns, account: Account): Stamp[] {
  const { whole, year, month, day, dayOfYear, clock, hour, minute } = parts
  const written = whole && readDates(rows, whole, account)
  const hhmm = hour && !minute && holdsHhmm(hour)
  const seasons = month && hasRunningSeasons(month)
  const monthOfCell = seasons ? middleOfSeason : monthOfName
  if (seasons) account.warnings.push(RUNNING_SEASONS)
  const stamps = rows.map((row, i) => {
    const number = (column: Column | undefined): number | undefined =>
      column && looseNumber(cellAt(row, column.index))
    const stamp: Stamp = written?.[i] ?? {
      year: number(year) ?? NaN,
      month: month ? (monthOfCell(cellAt(row, month.index)) ?? number(month) ?? NaN) : 1,
      day: number(day),
    }
    if (dayOfYear) {
      const dated = stampOfDays(daysOf(stamp) + (number(dayOfYear) ?? NaN) - 1)
      Object.assign(stamp, dated.year === stamp.year ? dated : { day: NaN })
    }
    if (clock) Object.assign(stamp, { seconds: NaN }, readClock(cellAt(row, clock.index)))
    if (hhmm) stamp.seconds = secondsOfHhmm(number(hour) ?? NaN)
    else if (hour) stamp.seconds = 3600 * (number(hour) ?? 0) + 60 * (number(minute) ?? 0)
    if (isReal(stamp)) return stamp
    const columns = listTimeColumns(parts).map(({ index }) => index)
    const cells = columns.map((index) => cellAt(row, index))
    const cause = `${quote(cells.join(' '))} is not a date. Correct or remove it.`
    throw new TableFault(cause, row.line, columns.length === 1 ? columns[0] : undefined)
  })
  return written ? stamps : withShortYears(stamps, account)
}

function readDates(rows: Row[], column: Column, account: Account): Stamp[] {
  const packed = mostly(column, isDate) ? undefined : packedDates(rows, column.index, account)
  return packed ?? readWrittenDates(rows, column.index, account)
}

function secondsOfHhmm(hhmm: number): number {
  return hhmm % 100 < 60 ? 3600 * Math.floor(hhmm / 100) + 60 * (hhmm % 100) : NaN
}

/** Years below 100 get a century, unless they count up from 1 as a model run's do. */
export function withShortYears(stamps: Stamp[], account: Account): Stamp[] {
  const years = new Set(stamps.map(({ year }) => year))
  const short = [...years].every((year) => year < 100)
  const abbreviated =
    account.settings.firstYear !== undefined || !years.has(1) || (years.has(99) && years.size < 99)
  return short && abbreviated
    ? withCenturies(
        stamps.map((stamp) => ({ ...stamp, shortYear: true })),
        account,
      )
    : stamps
}

export function timesOfStamps(stamps: Stamp[], account: Account): Times {
  const { timeKind } = account.settings
  const open = timeKind === undefined || timeKind === 'julian' || timeKind === 'mjd'
  const axis = open ? (areMonthly(stamps) ? 'month' : 'date') : timeKind
  if (axis === 'month') return { axis, times: stamps.map(monthOf) }
  if (axis === 'date') return { axis, times: stamps.map(daysOf) }
  if (axis === 'year') return { axis, times: stamps.map(decimalYear) }
  throw new TableFault(say`The times are dates, so ${option('timeKind')} cannot be ${axis}.`)
}

/** One date a month, always on the same day, in the middle or at the end. */
function areMonthly(stamps: Stamp[]): boolean {
  const dated = stamps.filter(({ day }) => day !== undefined)
  if (dated.length === 0) return true
  const placed = [
    ({ day }: Stamp) => day === dated[0].day,
    ({ day = 0 }: Stamp) => day >= 14 && day <= 17,
    (stamp: Stamp) =>
      stamp.day === daysIn(monthOf(stamp)) || (stamp.month === 2 && stamp.day === 28),
  ].some((test) => dated.every(test))
  return placed && new Set(dated.map(monthOf)).size === new Set(dated.map(daysOf)).size
}

function decimalYear(stamp: Stamp): number {
  if (stamp.day === undefined) return stamp.year + (stamp.month - 0.5) / 12
  const [start, end] = [0, 1].map((later) => daysOf({ year: stamp.year + later, month: 1 }))
  return stamp.year + (daysOf(stamp) - start) / (end - start)
}
