// The times of a dataset's values: launches, or months or years that may be kept apart by hour.
import { say, setting } from '../../../message'
import { toMonth, yearOf } from '../../../series/month'
import { formatTime, type TimeAxis } from '../../../series/time-axis'
import { warningKind } from '../../../warnings'
import { TableFault, quote } from '../account'
import type { Times } from '../calendar-times'
import type { Column } from '../columns'
import { isBlank, looseNumber, type DecimalMark } from '../numbers'
import { groupRows, groupsBy } from '../row-labels'
import { cellAt, countWhere, type Row } from '../rows'
import { monthOf, readClock, splitDate, stampOfDays } from '../stamps'
import { checkStrayTimes } from '../stray-times'
import { holdsHhmm } from '../time-parts'
import type { Layout } from './layout'
import type { DatasetAccount } from './settings'

/** Where each of a table's values stands. */
export interface Places {
  rows: Row[]
  /** For each value, its place in `rows`, and its station. */
  rowOf: Int32Array
  siteOf: Int32Array
  /** Where the names of the columns give them. */
  hours?: Float64Array
}

/** One for each value. */
export interface ValueTimes {
  axis: TimeAxis
  times: Float64Array
  /** NaN is no particular hour. */
  hours?: Float64Array
}

const FEWEST_TO_JUDGE = 6

const coarserTimes = warningKind({
  code: 'dates-read-as-periods',
  severity: 'note',
  scope: 'record',
  brief: 'dates read as months or years',
})

export function readValueTimes(
  places: Places,
  { time, labels }: Layout,
  mark: DecimalMark,
  account: DatasetAccount,
): ValueTimes {
  const { rows, rowOf } = places
  let read: ValueTimes
  if (time.across) {
    const { axis, times } = time.readTimes(mark)
    read = { axis, times: Float64Array.from(times) }
    const { firsts } = groupRows(rows, time.times)
    const starts = groupsBy(rowOf.length, (i) => rowOf[i]).firsts
    const first = { axis, times: firsts.map((i) => times[starts[i]]) }
    checkTimes(
      first,
      firsts.map((i) => rows[i]),
      time.times,
      account,
    )
  } else {
    // Each time is written many times over, and is read once.
    const { of, firsts } = groupRows(rows, time.times)
    const some = firsts.map((i) => rows[i])
    const { axis, times } = countedMonths(some, time.times, account) ?? time.readTimes(mark, some)
    checkTimes({ axis, times }, some, time.times, account)
    read = { axis, times: Float64Array.from(rowOf, (row) => times[of[row]]) }
  }
  const guessing = [undefined, 'julian', 'mjd'].includes(account.settings.timeKind)
  if (guessing && read.axis === 'date') read = asMonths(read, places, account) ?? read
  const dated = splitDate(time.times[0].cells[0] ?? '')?.fields.length === 3
  if (dated && (guessing || read.axis === 'year')) read = asYears(read, account) ?? read

  const { hour } = labels
  const joined = hour && read.axis === 'date' && time.times.includes(hour)
  const ofRows = hour && !joined ? readHours(rows, hour) : undefined
  const hours = places.hours ?? (ofRows && Float64Array.from(rowOf, (row) => ofRows[row]))
  if (!hours) return read
  if (read.axis !== 'date') return { ...read, hours: hours.map((each) => Math.round(each) % 24) }
  // Times that have a time of day are the launches' own, and the column gives the nominal hour.
  if (new Set(read.times.map((day) => day - Math.floor(day))).size > 1) return read
  const times = read.times.map((day, i) => Math.floor(day) + (hours[i] || 0) / 24)
  return { axis: 'date', times }
}

/** Months that are numbered from 1, as in a benchmark, begin in January of `firstYear`. */
function countedMonths(
  rows: Row[],
  columns: Column[],
  { settings, preview }: DatasetAccount,
): Times | undefined {
  const { timeKind, firstYear } = settings
  if (timeKind !== 'month' || firstYear === undefined || columns.length > 1) return undefined
  const numbers = rows.map((row) => looseNumber(cellAt(row, columns[0].index)))
  if (!numbers.every((number, i) => number === i + 1)) return undefined
  preview.understood.push(`The months are numbered from January ${firstYear}.`)
  return { axis: 'month', times: numbers.map((number) => toMonth(firstYear, 1) + number - 1) }
}

function checkTimes(
  { axis, times }: Times,
  rows: Row[],
  columns: Column[],
  account: DatasetAccount,
): void {
  checkStrayTimes(axis, times, rows, columns[0].index, account)
}

/** One day in each month, at each station, stands for the month. */
function asMonths(
  { times }: ValueTimes,
  { siteOf }: Places,
  account: DatasetAccount,
): ValueTimes | undefined {
  const days = groupsBy(times.length, (i) => Math.floor(times[i]))
  const monthOfDay = days.firsts.map((i) => monthOf(stampOfDays(Math.floor(times[i]))))
  const months = Float64Array.from(days.of, (day) => monthOfDay[day])
  const distinct = new Set(monthOfDay)
  const running = countWhere([...distinct], (month) => distinct.has(month + 1))
  if (distinct.size < FEWEST_TO_JUDGE || running < distinct.size / 2) return undefined
  const firstOf = new Map<number, number>()
  let byHour = false
  for (let i = 0; i < times.length; i++) {
    const key = siteOf[i] * 200_000 + months[i]
    const first = firstOf.get(key) ?? i
    if (days.of[first] !== days.of[i]) return undefined
    if (first === i) firstOf.set(key, i)
    byHour ||= times[first] !== times[i]
  }
  account.warnings.push(
    coarserTimes(
      `Each month has one date, which was read as that month: ${formatTime('date', Math.floor(times[0]))} as ${formatTime('month', months[0])}.`,
      say`If they are single launches, give ${setting({ timeKind: 'date' })}.`,
    ),
  )
  const hours = byHour
    ? times.map((day) => Math.round(24 * (day - Math.floor(day))) % 24)
    : undefined
  return { axis: 'month', times: months, hours }
}

/** Yearly means are often stamped with the first, the middle or the last day of their year. */
function asYears(read: ValueTimes, account: DatasetAccount): ValueTimes | undefined {
  const distinct = [...new Set(read.times)]
  if (read.axis === 'year') {
    const once = new Set(distinct.map(Math.floor)).size === distinct.length
    return once ? { ...read, times: read.times.map(Math.floor) } : undefined
  }
  const calendar = new Set(distinct.map((month) => month % 12))
  const usual = calendar.size === 1 && [0, 5, 6, 11].includes(distinct[0] % 12)
  if (read.axis !== 'month' || !usual || distinct.length < 3) return undefined
  account.warnings.push(
    coarserTimes(
      'Each year has one date, which was read as that year.',
      say`If the values are those of one month, give ${setting({ timeKind: 'month' })}.`,
    ),
  )
  return { ...read, axis: 'year', times: read.times.map(yearOf) }
}

function readHours(rows: Row[], column: Column): Float64Array {
  const { of, firsts } = groupRows(rows, [column])
  const hhmm = holdsHhmm(column)
  const hours = firsts.map((i) => {
    const cell = cellAt(rows[i], column.index)
    // A difference or a mean of two hours, such as 00-12, is at neither.
    if (isBlank(cell) || /^(all|both|\d\d[-+]\d\d)$/i.test(String(cell))) return NaN
    const number = looseNumber(cell)
    const plain = hhmm ? Math.floor(number / 100) + (number % 100) / 60 : number
    const hour = Number.isNaN(number) ? (readClock(cell)?.seconds ?? NaN) / 3600 : plain
    if (hour >= 0 && hour <= 24) return hour
    throw new TableFault(
      `${quote(cell)} is not an hour. Write one from 0 to 23, or "all".`,
      rows[i].line,
      column.index,
    )
  })
  return Float64Array.from(of, (group) => hours[group])
}
