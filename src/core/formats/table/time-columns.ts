import { UsageError } from '../../errors'
import { option, say } from '../../message'
import { TableFault, ambiguity } from './account'
import {
  isConstant,
  isNumeric,
  isRowIndex,
  lookUpColumn,
  mostly,
  requireColumn,
  titleOf,
  type Column,
} from './columns'
import { looseNumber } from './numbers'
import { cellAt, countWhere, isMonotonic, sample, type Row } from './rows'
import { isDate, splitClock } from './stamps'
import { fold, monthOfName, namesTime, partOfName, type TimePart } from './words'

/** Either `whole`, or `year` with `month` or `dayOfYear`. The rest refine them. */
export type TimeColumns = Partial<Record<TimePart | 'whole' | 'clock', Column>>

export function findTimeColumns(
  rows: Row[],
  columns: Column[],
  given: string | undefined,
): TimeColumns {
  if (given !== undefined) return givenColumns(columns, given)
  const dates = columns.filter((column) => mostly(column, isDate))
  const varying = dates.filter((column) => !isConstant(column))
  const date =
    varying.find(({ name }) => namesTime(name)) ??
    varying[0] ??
    (columns.some(isClock) ? dates[0] : undefined)
  if (date) return { whole: date, ...timeOfDay(columns) }
  return (
    calendarParts(rows, columns) ?? {
      whole: numericTime(rows, columns) ?? dates[0] ?? noTime(columns),
    }
  )
}

function givenColumns(columns: Column[], given: string): TimeColumns {
  const keys = lookUpColumn(columns, given) ? [given] : given.split(',')
  const chosen = keys.map((key) => requireColumn(columns, key, 'timeColumn'))
  if (chosen.length === 1) return { whole: chosen[0] }
  const open: (keyof TimeColumns)[] = mostly(chosen[0], isDate)
    ? ['whole', 'hour', 'minute']
    : ['year', 'month', 'day', 'hour', 'minute']
  const entries = chosen.map((column, i) => [
    isClock(column)
      ? 'clock'
      : open[i] === 'whole'
        ? 'whole'
        : (partOfName(column.name) ?? open[i]),
    column,
  ])
  const parts: TimeColumns = Object.fromEntries(entries.filter(([part]) => part))
  const complete = parts.whole ?? (parts.year && (parts.month ?? parts.dayOfYear))
  if (complete && Object.keys(parts).length === chosen.length) return parts
  throw new UsageError(
    say`${option('timeColumn')} must be one column, or year,month,day,hour,minute as far as they go, not "${given}".`,
  )
}

function isClock(column: Column): boolean {
  return mostly(column, (cell) => cell !== '' && splitClock(fold(cell)).rest === '')
}

function named(columns: Column[], part: TimePart): Column | undefined {
  return columns.find(
    (column) =>
      partOfName(column.name) === part && (within(column, 0, 9999) || hasMonthNames(column)),
  )
}

function timeOfDay(columns: Column[]): TimeColumns {
  const clock = columns.find(isClock)
  if (clock) return { clock }
  const hour = named(columns, 'hour')
  return hour && within(hour, 0, 24) ? { hour, minute: named(columns, 'minute') } : {}
}

/** Allows for a few mistyped cells, which are refused later with their line. */
function within({ cells, numbers }: Column, low: number, high: number): boolean {
  return (
    countWhere(numbers, (x) => Number.isInteger(x) && x >= low && x <= high) >
      0.9 * cells.length - 1 && numbers.length > 0
  )
}

function hasMonthNames(column: Column): boolean {
  return mostly(column, (cell) => monthOfName(cell) !== undefined)
}

export function holdsYears(column: Column): boolean {
  return within(column, 1000, 2500) && column.numbers.some((x) => x >= 1000)
}

/** Unnamed columns count as a month, a day or an hour only while the time so far repeats. */
function calendarParts(rows: Row[], columns: Column[]): TimeColumns | undefined {
  const year = named(columns, 'year') ?? columns.find(holdsYears)
  if (!year) return undefined
  const tried = sample(rows, 500).slice(0, 500)
  const repeats = (...parts: Column[]): boolean =>
    new Set(tried.map((row) => parts.map(({ index }) => cellAt(row, index)).join())).size <
    0.75 * tried.length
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
    (column) => column !== year && partOfName(column.name) === 'month' && within(column, 1, 13),
  )
  const month = byName ?? columns.find(hasMonthNames) ?? (repeats(year) ? months?.[0] : undefined)
  if (!month) {
    const dayOfYear = named(columns, 'dayOfYear')
    return dayOfYear && { year, dayOfYear, ...timeOfDay(columns) }
  }
  const unnamed = (column: Column): boolean =>
    column !== month && column.index < columns.length - 1 && column.name === ''
  const days = repeats(year, month) ? beside(month.index > year.index ? [2] : [-1, -2], 1, 31) : []
  const day =
    named(columns, 'day') ?? days.find((column) => unnamed(column) || (column !== month && !byName))
  if (!day) return { year, month }
  const hour = repeats(year, month, day) ? beside([3], 0, 24).find(unnamed) : undefined
  return { year, month, day, hour, ...timeOfDay(columns) }
}

function numericTime(rows: Row[], columns: Column[]): Column | undefined {
  const numeric = columns.filter((column) => isNumeric(column) && !isConstant(column))
  const byName = columns.filter(
    (column) => namesTime(column.name) && !isConstant(column) && column.cells.length > 0,
  )
  const precise = byName.find((column) => isNumeric(column) && /decimal|frac/i.test(column.name))
  if (byName.length > 0) return precise ?? byName.find(isNumeric) ?? byName[0]
  const first = numeric.find((column) => !isRowIndex(column, columns))
  const inOrder = ({ index }: Column): boolean =>
    isMonotonic(rows.map((row) => looseNumber(cellAt(row, index))).filter(Number.isFinite))
  const leads =
    first &&
    columns
      .slice(0, first.index)
      .every((column) => isConstant(column) || isRowIndex(column, columns))
  return first && (holdsYears(first) || (leads && inOrder(first))) ? first : undefined
}

function noTime(columns: Column[]): never {
  const choices = columns
    .filter(isNumeric)
    .map((column): [string, string] => [column.key, titleOf(column)])
  if (choices.length < 2) {
    throw new TableFault(
      'No column of times was found. Write times like 1995-06, 1995-06-21 or 1995.47.',
    )
  }
  throw ambiguity('timeColumn', 'No column is plainly the time.', choices)
}

/** In the order in which the option `timeColumn` takes them. */
export function listTimeColumns(parts: TimeColumns): Column[] {
  const { whole, year, month, dayOfYear, day, clock, hour, minute } = parts
  return [whole, year, month, dayOfYear, day, clock, hour, minute].filter(
    (column) => column !== undefined,
  )
}
