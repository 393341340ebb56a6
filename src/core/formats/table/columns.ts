import { UsageError } from '../../errors'
import { option, say } from '../../message'
import { listed, quote, TableFault } from './account'
import { evidentMark } from './decimal-mark'
import { isBlank, looseNumber } from './numbers'
import { cellAt, countWhere, sample, type Cell, type Row } from './rows'
import { splitUnit } from './units'
import { fold, monthOfName } from './words'

export interface Column {
  index: number
  /** Empty where the header gives none. */
  name: string
  /** What an option takes to mean this column. */
  key: string
  /** A sample of the cells that are not blank, and the numbers among them. */
  cells: Cell[]
  numbers: number[]
}

export function describeColumns(rows: Row[], names: string[]): Column[] {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), names.length)
  const tried = sample(rows, Math.min(1000, Math.ceil(50_000 / width)))
  // Among decimal commas, 1.995 is a year with its thousands set off.
  const mark = evidentMark(sample(tried, 20).flatMap(({ cells }) => cells))
  const folded = names.map(fold)
  return Array.from({ length: width }, (_, index) => {
    const name = names[index] ?? ''
    const cells = tried.map((row) => cellAt(row, index)).filter((cell) => !isBlank(cell))
    const numbers = cells.map((cell) => looseNumber(cell, mark)).filter(Number.isFinite)
    const nameServes =
      /^[^,;=#]+$/.test(name) && countWhere(folded, (other) => other === folded[index]) === 1
    const number = `${names.includes(String(index + 1)) ? '#' : ''}${index + 1}`
    return { index, name, key: nameServes ? name : number, cells, numbers }
  })
}

/** By name, by name without its unit, or by number. #2 is the second even if one is named 2. */
export function lookUpColumn(columns: Column[], key: string): Column | undefined {
  const wanted = fold(key.trim())
  return (
    columns.find(({ name }) => name !== '' && name === key) ??
    columns.find(({ name }) => name !== '' && fold(name) === wanted) ??
    columns.find(({ name }) => name !== '' && fold(splitUnit(name).label) === wanted) ??
    (/^#?\d+$/.test(wanted) ? columns[Number(wanted.replace('#', '')) - 1] : undefined)
  )
}

/** `optionKey` is the option that gave `key`, for the error. */
export function requireColumn(columns: Column[], key: string, optionKey: string): Column {
  const column = lookUpColumn(columns, key)
  if (column) return column
  const keys = listed(
    columns.map((other) => quote(other.key)),
    20,
  )
  throw new UsageError(say`${option(optionKey)} has ${quote(key)}, but the columns are ${keys}.`)
}

export function titleOf({ name, index, key }: Column): string {
  if (name === key) return quote(name)
  return name === '' ? `column ${index + 1}` : `${quote(name)} in column ${index + 1}`
}

export function mostly(column: Column, test: (cell: Cell) => boolean): boolean {
  return countWhere(column.cells, test) > column.cells.length / 2
}

export function isNumeric({ cells, numbers }: Column): boolean {
  return numbers.length > cells.length / 2
}

export function isConstant({ cells }: Column): boolean {
  return cells.length > 1 && cells.every((cell) => cell === cells[0])
}

/** Allows for a few mistyped cells, which are refused later with their line. */
export function within({ cells, numbers }: Column, low: number, high: number): boolean {
  return (
    countWhere(numbers, (x) => Number.isInteger(x) && x >= low && x <= high) >
      0.9 * cells.length - 1 && numbers.length > 0
  )
}

export function hasMonthNames(column: Column): boolean {
  return mostly(column, (cell) => monthOfName(cell) !== undefined)
}

export function holdsYears(column: Column): boolean {
  return within(column, 1000, 2500) && column.numbers.some((x) => x >= 1000)
}

/** The row numbers that R and pandas write in front of a table. */
export function isRowIndex({ index, name, numbers }: Column, columns: Column[]): boolean {
  const unnamed =
    name === ''
      ? columns.some((other) => other.name !== '')
      : /^(X|Unnamed: 0|\.\.\.1|[Ii]ndex)$/.test(name)
  const counts =
    numbers.length > 0 && numbers.every(Number.isInteger) && Math.min(...numbers) < 1000
  return index < 2 && columns.length > 2 && unnamed && counts
}

/** Keeps the rows that match each COLUMN=TEXT. */
export function selectRows(rows: Row[], columns: Column[], where: string): Row[] {
  return where.split(';').reduce((kept, condition) => {
    const [, key, text] = /^([^=]+)=(.*)$/s.exec(condition) ?? []
    if (key === undefined)
      throw new UsageError(say`${option('where')} must be like station=Syowa, not ${quote(where)}.`)
    const column = requireColumn(columns, key, 'where')
    const [wanted, number] = [fold(text.trim()), looseNumber(text.trim())]
    const matches = (cell: Cell): boolean => fold(cell) === wanted || looseNumber(cell) === number
    const matching = kept.filter((row) => matches(cellAt(row, column.index)))
    if (matching.length > 0) return matching
    const found = listed([...new Set(kept.map((row) => cellAt(row, column.index)))].map(quote), 12)
    throw new TableFault(`No row has ${quote(text)} under ${titleOf(column)}, which has ${found}.`)
  }, rows)
}
