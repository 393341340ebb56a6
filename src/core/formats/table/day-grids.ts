import { option, say } from '../../message'
import { daysIn, toMonth } from '../../series/month'
import { warningKind } from '../../warnings'
import { TableFault, quote, type Account } from './account'
import { readStamps } from './calendar-times'
import { hasMonthNames, holdsYears, lookUpColumn, mostly, within, type Column } from './columns'
import { isBlank, looseNumber } from './numbers'
import { cellAt, commonest, countWhere, type Row } from './rows'
import { splitDate, type Stamp } from './stamps'
import { listTimeColumns } from './time-columns'
import type { TimeColumns } from './time-parts'
import { fold, partOfName } from './words'
import { beginsMonths } from './year-rows'

/** Daily values with a column for each month, as in HadCET, or for each day of the month. */
interface Shape {
  parts: TimeColumns
  across: 'month' | 'day'
  values: Column[]
}

export interface DayGrid extends Shape {
  /** The cells of the days that exist. */
  places: { row: Row; column: Column }[]
  /** The number that stands on the other days, such as 30 February. */
  filler?: number
}

const WIDTHS = { month: 12, day: 31 }

const assumedDays = warningKind({
  code: 'assumed-days',
  severity: 'note',
  scope: 'record',
  brief: 'columns read as daily values',
})

/** Without a header, the layout shows by having nothing but a filler on days that do not exist. */
export function findDayGrid(rows: Row[], columns: Column[], account: Account): DayGrid | undefined {
  const { timeColumn, valueColumn, timeKind = 'date' } = account.settings
  if (valueColumn !== undefined || !['date', 'month'].includes(timeKind)) return undefined
  const shape = namedShape(columns) ?? unnamedShape(columns)
  if (!shape) return undefined
  const times = listTimeColumns(shape.parts)
  const given = timeColumn?.split(',').map((key) => lookUpColumn(columns, key))
  if (given && (given.length !== times.length || !times.every((time) => given.includes(time))))
    return undefined

  const all = rows.flatMap((row) => shape.values.map((column) => ({ row, column })))
  type Place = (typeof all)[number]
  const cellOf = ({ row, column }: Place): Row['cells'][number] => cellAt(row, column.index)
  // The times are read once more for the series, and only then give their warnings.
  const quiet = { ...account, warnings: [], preview: { ...account.preview, understood: [] } }
  const exists = spread(rows, shape, quiet).map(isDay)
  const written = all.filter((place, i) => !exists[i] && !isBlank(cellOf(place)))
  const fillers = written.map((place) => looseNumber(cellOf(place)))
  const filler = fillers.length > 0 ? commonest(fillers) : undefined
  const odd = written.filter((_, i) => !Object.is(fillers[i], filler))
  // Columns that are full on those days are variables or members, unless they are named as days.
  const full = odd.length > countWhere(exists, (real) => !real) / 2
  if (full && /^($|[vx])/i.test(shape.values[0].name)) return undefined
  const places = all.filter((_, i) => exists[i])

  if (shape.values[0].name === '') {
    const measured = shape.values.every(({ numbers }) => numbers.some((x) => x !== filler))
    if (!exists.includes(false) || (shape.across === 'day' && !measured)) return undefined
    const what =
      shape.across === 'month'
        ? 'a year, a day of the month, and January to December'
        : 'a year, a month, and its days 1 to 31'
    account.warnings.push(
      assumedDays(
        `With no header, each row was read as ${what}.`,
        say`If that is wrong, give ${option('timeColumn')} and ${option('valueColumn')}.`,
      ),
    )
  }
  if (odd.length > 0) {
    throw new TableFault(
      say`${quote(cellOf(odd[0]))} stands on a day that its month does not have. Leave such cells empty, or give them all one code. To read one column alone, give ${option('valueColumn')}.`,
      odd[0].row.line,
      odd[0].column.index,
    )
  }
  return { ...shape, places, filler }
}

/** One for each of the grid's places. */
export function stampsOfDayGrid(rows: Row[], grid: DayGrid, account: Account): Stamp[] {
  return spread(rows, grid, account).filter(isDay)
}

function spread(rows: Row[], { parts, across, values }: Shape, account: Account): Stamp[] {
  return readStamps(rows, parts, account).flatMap((stamp) =>
    values.map((_, i) => ({ ...stamp, [across]: i + 1 })),
  )
}

function isDay({ year, month, day = 1 }: Stamp): boolean {
  return day <= daysIn(toMonth(year, month))
}

function namedShape(columns: Column[]): Shape | undefined {
  const start = columns.findIndex(
    ({ index }) => beginsDays(columns, index) || beginsMonths(columns, index),
  )
  if (start < 1) return undefined
  const across = beginsDays(columns, start) ? 'day' : 'month'
  const values = columns.slice(start, start + WIDTHS[across])
  const before = columns.slice(0, start)
  const named = (part: string): Column | undefined =>
    before.find(({ name }) => partOfName(name) === part)
  const year = named('year') ?? before.findLast(holdsYears)
  const beside = year && before.at(year.index + 1)
  if (across === 'month') {
    const day = named('day') ?? (beside?.name === '' ? beside : undefined)
    return year && day && holdsDays(day) ? { parts: { year, day }, across, values } : undefined
  }
  const month = named('month') ?? before.find(hasMonthNames) ?? beside
  if (year && month && holdsMonths(month)) return { parts: { year, month }, across, values }
  const whole = before.find((column) => mostly(column, (x) => splitDate(x)?.fields.length === 2))
  return whole && { parts: { whole }, across, values }
}

/** A station may come before the year, and a mean or a total after the values. */
function unnamedShape(columns: Column[]): Shape | undefined {
  if (columns.some(({ name }) => name !== '')) return undefined
  for (const year of columns.slice(0, 3).filter(holdsYears)) {
    const [second, ...rest] = columns.slice(year.index + 1)
    const spans = (width: number): boolean => rest.length === width || rest.length === width + 1
    if (spans(WIDTHS.month) && holdsDays(second))
      return { parts: { year, day: second }, across: 'month', values: rest.slice(0, WIDTHS.month) }
    if (spans(WIDTHS.day) && holdsMonths(second))
      return { parts: { year, month: second }, across: 'day', values: rest.slice(0, WIDTHS.day) }
  }
  return undefined
}

function holdsDays(column: Column): boolean {
  return (
    within(column, 1, 31) && new Set(column.numbers).size > 12 && Math.max(...column.numbers) < 36
  )
}

function holdsMonths(column: Column): boolean {
  return within(column, 1, 12) || hasMonthNames(column)
}

/** 1 to 31, bare or after a word such as day. A name or two may be mistyped. */
function beginsDays(columns: Column[], start: number): boolean {
  const number = (i: number): number =>
    looseNumber(
      fold(columns[start + i]?.name ?? '').replace(/^(day|tag|dia|value|val|[dvx])[ _.]?/, ''),
    )
  if (number(30) !== 31 || number(31) === 32) return false
  return countWhere([...Array(31).keys()], (i) => number(i) !== i + 1) <= 2
}
