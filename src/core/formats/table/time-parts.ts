// The columns that hold the parts of a time: year, month, day, hour and minute.
import { hasMonthNames, holdsYears, isConstant, mostly, within, type Column } from './columns'
import { looseNumber } from './numbers'
import { cellAt, countWhere, isMonotonic, type Cell, type Row } from './rows'
import { readClock } from './stamps'
import { hasWord, middleOfSeason, namesJulianDay, partOfName, type TimePart } from './words'

/** Either `whole`, or `year` with `month` or `dayOfYear`. The rest refine them. */
export type TimeColumns = Partial<Record<TimePart | 'whole' | 'clock', Column>>

/** Whether these columns leave many of the first rows with the time of another. */
export function repeats(rows: Row[], ...parts: Column[]): boolean {
  const tried = rows.slice(0, 500)
  const times = tried.map((row) => parts.map(({ index }) => cellAt(row, index)).join())
  return new Set(times).size < 0.75 * tried.length
}

export function isClock(column: Column): boolean {
  return mostly(column, (cell) => readClock(cell) !== undefined)
}

function named(columns: Column[], part: TimePart): Column | undefined {
  return columns.find(
    (column) =>
      partOfName(column.name) === part && (within(column, 0, 9999) || hasMonthNames(column)),
  )
}

export function namesMonth({ name }: Column): boolean {
  return partOfName(name) === 'month'
}

/** `days` are the columns that give the date. A bare "time" refines them only if they repeat. */
export function timeOfDay(rows: Row[], columns: Column[], days: Column[]): TimeColumns {
  const clock = columns.find(isClock)
  if (clock) return { clock }
  const hour = named(columns, 'hour')
  if (hour && within(hour, 0, 24)) {
    // After the hour, mm is no month.
    const next = columns.find(
      ({ index, name }) => index === hour.index + 1 && /^m[min]$/i.test(name),
    )
    const minute = next && !days.includes(next) && within(next, 0, 59) ? next : undefined
    return { hour, minute: named(columns, 'minute') ?? minute }
  }
  const after = Math.max(...days.map(({ index }) => index)) + 1
  const time = columns.find((column) => {
    const { name, index } = column
    if (days.includes(column) || isConstant(column)) return false
    if (name === '') return index === after && index < columns.length - 1 && holdsHhmm(column)
    const timely =
      partOfName(name) === 'hour' || hasWord(name, /^(time|hhmm|hrmn|utc|gmt|zeit|uhrzeit)$/)
    return timely && (holdsHhmm(column) || within(column, 0, 24))
  })
  return time && repeats(rows, ...days) ? { hour: time } : {}
}

/** Hours and minutes as 0630, or as 630 once a spreadsheet has saved them. */
export function holdsHhmm(column: Column): boolean {
  const { cells, numbers } = column
  const padded = cells.every((cell) => /^\d{4}$/.test(String(cell)))
  const large = countWhere(numbers, (x) => x >= 100) > countWhere(numbers, (x) => x > 0) / 2
  const minutes = countWhere(numbers, (x) => x % 100 < 60) > 0.9 * numbers.length
  return within(column, 0, 2400) && minutes && (padded || large)
}

/** Without a name to say so, the count must pass a year's 73 pentads, or its months if hours follow. */
export function countsDaysOfYear(column: Column, next: Column | undefined): boolean {
  const { name, numbers } = column
  const byName = ['day', 'dayOfYear'].includes(partOfName(name) ?? '') || namesJulianDay(name)
  const hourly = next !== undefined && holdsHours(next) && !within(column, 1, 12)
  return (
    within(column, 1, 366) && (byName || (name === '' && (hourly || Math.max(...numbers) > 73)))
  )
}

export function holdsMidnight(column: Column): boolean {
  return holdsHours(column) && countWhere(column.numbers, (x) => x === 0) > 1
}

/** Days of the week stop at 7. */
function holdsHours(column: Column): boolean {
  const last = Math.max(...column.numbers)
  return isClock(column) || holdsHhmm(column) || (within(column, 0, 24) && last >= 12 && last <= 24)
}

/** More than the four seasons, so that they overlap and each stands for a month. */
export function hasRunningSeasons(column: Column): boolean {
  const isSeason = (cell: Cell): boolean => middleOfSeason(cell) !== undefined
  return mostly(column, isSeason) && new Set(column.cells.filter(isSeason)).size > 4
}

/** Unnamed columns count as a month, a day or an hour only while the time so far repeats. */
export function calendarParts(rows: Row[], columns: Column[]): TimeColumns | undefined {
  const year = named(columns, 'year') ?? columns.find(holdsYears)
  if (!year) return undefined
  const beside = (offsets: number[], low: number, high: number): Column[] =>
    offsets
      .map((offset) => columns[year.index + offset])
      .filter((column) => column && within(column, low, high) && !isConstant(column))

  // Quarters and seasons stop at 4.
  const months = [beside([1], 1, 12), beside([-1, -2], 1, 12)]
    .map((found) =>
      found.filter(
        ({ numbers }) =>
          Math.max(...numbers) <= 13 && (rows.length < 5 || Math.max(...numbers) > 4),
      ),
    )
    .find((found) => found.length === 1)
  const byName = columns.find(
    (column) => column !== year && namesMonth(column) && within(column, 1, 13),
  )
  const yearRepeats = repeats(rows, year)
  const month =
    byName ??
    columns.find(hasMonthNames) ??
    columns.find(hasRunningSeasons) ??
    (yearRepeats ? (monthBesideDays(rows, columns, year) ?? months?.[0]) : undefined)
  if (!month) {
    const counts = (column: Column): boolean =>
      countsDaysOfYear(column, columns.slice(0, -1)[column.index + 1]) &&
      (column.name !== '' || Math.max(...column.numbers) > 73 || repeats(rows, year, column)) &&
      column.index < columns.length - 1 &&
      (column.name !== '' || (column.index === year.index + 1 && inOrder(rows, year, column)))
    const dayOfYear =
      named(columns, 'dayOfYear') ?? (yearRepeats ? columns.find(counts) : undefined)
    if (!dayOfYear) return undefined
    const time = timeOfDay(rows, columns, [year, dayOfYear])
    const days = [year, dayOfYear]
    return {
      year,
      dayOfYear,
      ...(time.hour || time.clock ? time : unnamedTime(rows, columns, days)),
    }
  }
  const unnamed = (column: Column): boolean =>
    column !== month && column.index < columns.length - 1 && column.name === ''
  const days = repeats(rows, year, month)
    ? beside(month.index > year.index ? [2] : [-1, -2], 1, 31)
    : []
  const day =
    named(columns, 'day') ?? days.find((column) => unnamed(column) || (column !== month && !byName))
  if (!day) return { year, month }
  const date = [year, month, day]
  return {
    year,
    month,
    day,
    ...unnamedTime(rows, columns, date),
    ...timeOfDay(rows, columns, date),
  }
}

/** The hour and the minute that follow the columns of a date, as far as it repeats without them. */
function unnamedTime(rows: Row[], columns: Column[], date: Column[]): TimeColumns {
  const [hour, minute] = columns.slice(Math.max(...date.map(({ index }) => index)) + 1, -1)
  const refines = (column: Column | undefined, most: number, time: Column[]): boolean =>
    column?.name === '' && within(column, 0, most) && !isConstant(column) && repeats(rows, ...time)
  if (!refines(hour, 24, date)) return {}
  const finer = refines(minute, 59, [...date, hour]) && inOrder(rows, ...date, hour, minute)
  return finer && minute.numbers.some((x) => x >= 30) ? { hour, minute } : { hour }
}

/** A record of a few months does not show its months by their range, but by the days beside them. */
function monthBesideDays(rows: Row[], columns: Column[], year: Column): Column | undefined {
  const [first, second, value] = columns.slice(year.index + 1)
  const [far, near] = [2, 1].map((back) => columns[year.index - back])
  // Before the year either may come first, so the days must pass 12.
  const leading = far
    ? [
        [far, near],
        [near, far],
      ].filter(([, day]) => !within(day, 1, 12))
    : []
  return [...(value ? [[first, second]] : []), ...leading].find(
    ([month, day]) =>
      within(month, 1, 12) &&
      within(day, 1, 31) &&
      !isConstant(day) &&
      repeats(rows, year, month) &&
      inOrder(rows, year, month, day),
  )?.[0]
}

/** Whether the rows are sorted by these parts of a date, in either direction. */
export function inOrder(rows: Row[], ...parts: Column[]): boolean {
  const key = (row: Row): number =>
    parts.reduce((sum, { index }) => 1000 * sum + looseNumber(cellAt(row, index)), 0)
  return isMonotonic(rows.map(key).filter(Number.isFinite))
}
