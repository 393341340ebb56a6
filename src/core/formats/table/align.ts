import { daysIn, toMonth } from '../../series/month'
import { TableFault, counted } from './account'
import type { Header } from './header'
import { isNumber } from './numbers'
import { commonest, sample, type Cell, type Row, type Separator } from './rows'
import { overlap, spansOf, type Span } from './text-grid'

/** Makes sure that each cell is in its own column. One cell too many or too few shifts the rest. */
export function alignRows(rows: Row[], header: Header, separator: Separator | undefined): Row[] {
  if (separator === undefined) return rows
  const usual = commonest(sample(rows, 500).map(({ cells }) => cells.length))
  if (separator === 'blanks') {
    const width =
      header.row && rows.some(({ cells }) => cells.length === header.names.length)
        ? header.names.length
        : usual
    const widest = rows.reduce((a, b) =>
      b.cells.length > a.cells.length && b.cells.every(isNumber) ? b : a,
    )
    const model = rows.find(({ cells }) => cells.length === width) ?? widest
    return (
      alignByPosition(rows, width, model) ??
      alignByPosition(rows, widest.cells.length, widest) ??
      refuseUneven(rows, width)
    )
  }
  if (separator === 'comma')
    checkDecimalCommas(rows, header.row ? header.names.length : usual, header)
  return rows
}

/** 1990-01,3,5 would otherwise be read as 3. */
function checkDecimalCommas(rows: Row[], width: number, header: Header): void {
  const fields = (row: Row | undefined): number => (row?.text ?? '').split(',').length
  const room = Math.max(
    width,
    header.row ? fields(header.row) : commonest(sample(rows, 500).map(fields)),
  )
  const split = (cell: Cell, i: number, cells: Cell[]): boolean =>
    i > 1 && /^\d+(\.\d+)?$/.test(String(cell)) && /^[+−-]?\d+$/.test(String(cells[i - 1]))
  // A list in the last column has commas of its own, as in ['a.nc', 'b.nc'].
  const endsInList = (cells: Cell[]): boolean => String(cells[room - 1]).startsWith('[')
  const row = rows.find(
    ({ cells }) => cells.length > room && cells.some(split) && !endsInList(cells),
  )
  if (!row) return
  throw new TableFault(
    `There are ${row.cells.length} cells where ${room} are expected, as if a number had a comma in it. Put such numbers in quotes, or save with semicolons.`,
    row.line,
  )
}

function alignByPosition(rows: Row[], width: number, model: Row): Row[] | undefined {
  const aligned = rows.map((row, i) => fitRow(row, width, model, i === rows.length - 1))
  return aligned.every((row) => row !== undefined) ? aligned : undefined
}

/** Between blanks an empty cell leaves no trace, so a short row is placed by where its cells stand. */
function fitRow(row: Row, width: number, model: Row, last: boolean): Row | undefined {
  const { cells } = row
  if (cells.length >= width) return cells.slice(width).some(isNumber) ? undefined : row
  if (cells.length === 1 || (width === 33 && isWholeMonth(cells))) return row
  const fields = spansOf(model.text ?? '')
  const columns = spansOf(row.text ?? '').map((span) => fieldOf(span, fields))
  const padded = [model, row].some(({ text = '' }) => /\S {2,}\S/.test(text))
  if (padded && !columns.includes(-1) && new Set(columns).size === columns.length) {
    return { ...row, cells: fields.map((_, column) => cells[columns.indexOf(column)] ?? '') }
  }
  const unfinishedYear = last && width >= 13
  return unfinishedYear || (isYearAndMonth(cells) && isYearAndMonth(model.cells.slice(0, 2)))
    ? row
    : undefined
}

/** The field that ends where the cell does, or else the only one above it. -1 if there is none. */
function fieldOf(span: Span, fields: Span[]): number {
  const flush = fields.findIndex(([, end]) => end === span[1])
  if (flush >= 0) return flush
  const above = fields.filter((field) => overlap(field, span))
  return above.length === 1 ? fields.indexOf(above[0]) : -1
}

/** A row may stop after its year and month, where it has no value. */
function isYearAndMonth(cells: Cell[]): boolean {
  return /^\d{4} (0?[1-9]|1[0-2])$/.test(cells.join(' '))
}

/** A year, a month, and a value for each of its days. */
function isWholeMonth([year, month, ...days]: Cell[]): boolean {
  return (
    isYearAndMonth([year, month]) && days.length === daysIn(toMonth(Number(year), Number(month)))
  )
}

function refuseUneven(rows: Row[], width: number): never {
  const model = rows.find(({ cells }) => cells.length === width) ?? rows[0]
  const row = rows.find((row, i) => !fitRow(row, width, model, i === rows.length - 1)) ?? rows[0]
  throw new TableFault(
    `There are ${counted(row.cells.length, 'cell')} where other rows have ${width}, so their columns are unknown. Write NA for a missing value.`,
    row.line,
  )
}
