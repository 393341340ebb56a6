import { UsageError } from '../../errors'
import { option, say } from '../../message'
import { TableFault, ambiguity } from './account'
import {
  hasMonthNames,
  holdsYears,
  isConstant,
  isNumeric,
  isRowIndex,
  lookUpColumn,
  mostly,
  requireColumn,
  titleOf,
  type Column,
} from './columns'
import { askAboutDateColumns } from './date-columns'
import type { TableSettings } from './options'
import { type Row } from './rows'
import { isDate, isLaunchHour, splitDate } from './stamps'
import {
  calendarParts,
  countsDaysOfYear,
  hasRunningSeasons,
  holdsMidnight,
  inOrder,
  isClock,
  namesMonth,
  repeats,
  timeOfDay,
  type TimeColumns,
} from './time-parts'
import { namesDate, namesJulianDay, namesTime, partOfName } from './words'

export function findTimeColumns(
  rows: Row[],
  columns: Column[],
  { timeColumn: given, timeKind = 'date' }: TableSettings,
): TimeColumns {
  if (given !== undefined) return givenColumns(columns, given)
  const dates = columns.filter((column) => mostly(column, isDate))
  const varying = dates.filter((column) => !isConstant(column))
  const date =
    varying.find(({ name }) => namesTime(name)) ??
    varying[0] ??
    (columns.some(isClock) ? dates[0] : undefined)
  // Beside a month, 00Z and 12Z tell two series apart.
  const monthly = date && mostly(date, (cell) => splitDate(cell)?.fields.length === 2)
  const others = columns.filter((column) => !(monthly && mostly(column, isLaunchHour)))
  if (date) return { whole: date, ...timeOfDay(rows, others, [date]) }
  const parts = calendarParts(rows, columns)
  if (parts?.day?.name === '' && holdsMidnight(parts.day)) askAboutDateColumns(rows, columns)
  if (parts) return parts
  const soleDay =
    dates[0] ?? columns.find((column) => isConstant(column) && holdsPackedDays(column))
  const hour = soleDay && timeOfDay(rows, columns, [soleDay])
  const time = hour?.hour ?? hour?.clock
  if (time && !isConstant(time)) return { whole: soleDay, ...hour }
  if (timeKind === 'date' || timeKind === 'month') askAboutDateColumns(rows, columns)
  const whole = numericTime(rows, columns) ?? dates[0] ?? noTime(columns)
  const hourly = holdsPackedDays(whole) && repeats(rows, whole)
  return { whole, ...(hourly && timeOfDay(rows, columns, [whole])) }
}

function holdsPackedDays(column: Column): boolean {
  return mostly(column, (cell) => /^[12]\d{3}[01]\d[0-3]\d$/.test(String(cell)))
}

function givenColumns(columns: Column[], given: string): TimeColumns {
  const keys = lookUpColumn(columns, given) ? [given] : given.split(',')
  const chosen = keys.map((key) => requireColumn(columns, key, 'timeColumn'))
  if (chosen.length === 1) return { whole: chosen[0] }
  const open: (keyof TimeColumns)[] =
    mostly(chosen[0], isDate) || holdsPackedDays(chosen[0])
      ? ['whole', 'hour', 'minute']
      : ['year', 'month', 'day', 'hour', 'minute']
  const monthFirst = hasMonthNames(chosen[0]) || hasRunningSeasons(chosen[0])
  if (monthFirst && open[0] === 'year') open.splice(0, 2, 'month', 'year')
  // Up to 12 days of one year are like months, but no day that follows a month is 0.
  const fewDays =
    isConstant(chosen[0]) && chosen[1].name === '' && chosen[2] && holdsMidnight(chosen[2])
  const ofYear = fewDays || countsDaysOfYear(chosen[1], chosen[2])
  if (open[0] === 'year' && ofYear && !chosen.some(namesMonth)) {
    open.splice(1, 2, 'dayOfYear')
  }
  const partOf = (column: Column, i: number): keyof TimeColumns | undefined => {
    if (isClock(column)) return 'clock'
    return open[i] === 'whole' ||
      open[i] === 'dayOfYear' ||
      (open[i] === 'minute' && namesMonth(column))
      ? open[i]
      : (partOfName(column.name) ?? open[i])
  }
  const entries = chosen.map((column, i) => [partOf(column, i), column])
  const parts: TimeColumns = Object.fromEntries(entries.filter(([part]) => part))
  const complete = parts.whole ?? (parts.year && (parts.month ?? parts.dayOfYear))
  if (complete && Object.keys(parts).length === chosen.length) return parts
  throw new UsageError(
    say`${option('timeColumn')} must be one column, or year,month,day,hour,minute as far as they go, not "${given}".`,
  )
}

function numericTime(rows: Row[], columns: Column[]): Column | undefined {
  const numeric = columns.filter((column) => isNumeric(column) && !isConstant(column))
  const byName = columns.filter(
    (column) => namesTime(column.name) && !isConstant(column) && column.cells.length > 0,
  )
  const precise = byName.find((column) => isNumeric(column) && /decimal|frac/i.test(column.name))
  const calendar = byName.find((column) => isNumeric(column) && !namesJulianDay(column.name))
  if (byName.length > 0) return precise ?? calendar ?? byName.find(isNumeric) ?? byName[0]
  const first = numeric.find((column) => !isRowIndex(column, columns))
  const leads =
    first &&
    columns
      .slice(0, first.index)
      .every((column) => isConstant(column) || isRowIndex(column, columns))
  return first && (holdsYears(first) || (leads && inOrder(rows, first))) ? first : undefined
}

/** The columns of numbers that run one way, as a time does. */
export function orderedColumns(rows: Row[], columns: Column[]): Column[] {
  return columns.filter(
    (column) => isNumeric(column) && !isConstant(column) && inOrder(rows, column),
  )
}

/** The date of a table that was all measured at once, such as one sounding. */
export function soleTime(columns: Column[]): Column | undefined {
  return columns.find(
    (column) =>
      isConstant(column) &&
      (mostly(column, isDate) || partOfName(column.name) === 'year' || namesDate(column.name)),
  )
}

function noTime(columns: Column[]): never {
  const choices = columns
    .filter((column) => isNumeric(column) && !isConstant(column))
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
