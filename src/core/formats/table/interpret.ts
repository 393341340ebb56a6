import { option, say } from '../../message'
import { trimToObserved, type Series } from '../../series/series'
import { formatTime } from '../../series/time-axis'
import { countPresent } from '../../statistics'
import { TableFault, counted, linesWord, placeOf, type Account } from './account'
import { alignRows } from './align'
import { findBody, type Body } from './body'
import { describeColumns, selectRows, type Column } from './columns'
import { chooseDecimalMark } from './decimal-mark'
import { withoutFlagDigits } from './flag-digits'
import { findHeader, type Header } from './header'
import { checkInnerHeadings } from './inner-headings'
import type { DecimalMark } from './numbers'
import type { TablePreview, TableReading } from './reading'
import { rowsJoinedAcross, timesOfRows, toSeries } from './repeats'
import { labelsRows } from './row-labels'
import { cellAt, type Grid, type Row, type Separator } from './rows'
import { checkStrayTimes } from './stray-times'
import { assign, findTimeLayout, type TimeLayout } from './time-layout'
import { scaledUnitOf, splitUnit } from './units'
import { findValueColumn } from './value-column'
import { readValues, type ValueCells } from './values'

/** The rows of data that are to be read, with their columns. */
export interface Table {
  body: Body
  header: Header
  separator?: Separator
  rows: Row[]
  columns: Column[]
}

const PREVIEW_ROWS = 12
export const AXIS_NAMES = {
  month: 'months',
  date: 'dates in UTC',
  year: 'years',
  age: 'years before present',
  number: 'plain numbers',
}

/** Finds the data and their header among the rows of a file. */
export function findTable(grid: Grid, account: Account): Table {
  const { separator } = grid
  const { preview, settings } = account
  preview.rows = previewRows(grid.rows)
  const found = findBody(grid, account)
  const body = separator === 'blanks' ? withoutFlagDigits(found, account) : found
  const header = findHeader(body, separator, account)
  const headerRows = header.row ? [{ ...header.row, cells: header.names }] : []
  preview.rows = previewRows([...headerRows, ...body.rows])
  const headed = header.row ? `, under the header on ${placeOf(account, header.row.line)}` : ''
  preview.understood.push(
    `Data are on ${linesWord(account)} ${body.rows[0].line} to ${body.rows.at(-1)?.line}${headed}.`,
  )

  if (!settings.where) checkInnerHeadings(body.rows, body, header, account)
  let rows = alignRows(body.rows, header, separator)
  let columns = describeColumns(rows, header.names)
  preview.columns = columns.map(({ key, name }) => ({ key, name, role: 'unused' }))
  if (settings.where) {
    rows = selectRows(rows, columns, settings.where)
    checkInnerHeadings(rows, body, header, account)
    columns = describeColumns(rows, header.names)
  }
  return { body, header, separator, rows, columns }
}

/** From a table to a series: the columns' roles, then times and values. */
export function interpretTable(table: Table, account: Account): TableReading {
  const { body, header, rows, columns } = table
  const { preview, parameters, warnings } = account
  const layout = findTimeLayout({ ...body, rows }, columns, account)
  const valueColumns =
    layout.across ??
    assign([findValueColumn(rows, columns, layout.times, account)], 'value', account)
  const source = cellsOf(table, layout, valueColumns)
  const { spare, rows: sources } = source
  const mark = settleDecimalMark(source, layout, table, account)

  const { axis, times } = layout.readTimes(mark)
  parameters.timeKind ??= axis
  const values = readValues(source, mark, { ...body, filler: layout.grid?.filler }, account)
  const observations = { axis, times, values, rows: sources }
  checkStrayTimes(axis, timesOfRows(observations).times, rows, layout.times[0].index, account)
  const sorted = toSeries(observations, spare, account)
  if (account.settings.repeatedTimes) {
    const labels = spare.find((column) => labelsRows(column, layout.times, rows))
    if (labels) warnings.push(rowsJoinedAcross(labels))
  }
  // The months or days before and after the record only fill up its first and last row.
  const series = valueColumns.length > 1 ? trimToObserved(sorted) : sorted
  preview.understood.push(summarise(series))

  const name = valueColumns.length === 1 && valueColumns[0].name.replace(/^(value|observed)$/, '')
  const { label, unit = scaledUnitOf(header.title) } = splitUnit(name || (header.title ?? ''))
  const simulated = isSimulated(columns)
  return { series, label: label || undefined, unit, simulated, parameters, warnings }
}

/** The cells of `values`, row by row. */
export function cellsOf(
  { rows, columns }: Table,
  layout: TimeLayout,
  values: Column[],
): ValueCells {
  const spare = columns.filter((column) => ![...layout.times, ...values].includes(column))
  const source: ValueCells = { cells: [], rows: [], columns: [], spare }
  const add = (row: Row, column: Column): void => {
    source.cells.push(cellAt(row, column.index))
    source.rows.push(row)
    source.columns.push(column)
  }
  if (layout.grid) for (const { row, column } of layout.grid.places) add(row, column)
  else for (const row of rows) for (const column of values) add(row, column)
  return source
}

export function settleDecimalMark(
  { cells, spare }: ValueCells,
  { times }: TimeLayout,
  { separator }: Table,
  account: Account,
): DecimalMark {
  const sampled = (some: Column[]): Row['cells'] => some.flatMap((column) => column.cells)
  const mark = chooseDecimalMark(
    { values: cells, times: sampled(times), others: sampled(spare) },
    separator,
    account,
  )
  account.parameters.decimalMark = mark
  if (mark === 'comma') account.preview.understood.push('Numbers have a decimal comma.')
  return mark
}

export function isSimulated(columns: Column[]): boolean {
  const marks = columns.find((column) => column.name === 'simulated')?.cells ?? []
  return marks.some((cell) => /^true$/i.test(String(cell)))
}

export function everyValueMissing(): TableFault {
  return new TableFault(
    say`Every value is missing. Give another ${option('valueColumn')}, or check ${option('missingCodes')}.`,
  )
}

function summarise({ axis, times, values }: Series): string {
  const present = countPresent(values)
  if (present === 0) throw everyValueMissing()
  const span = `from ${formatTime(axis, times[0])} to ${formatTime(axis, times[times.length - 1])}`
  return `Times are ${AXIS_NAMES[axis]} ${span}, with ${counted(present, 'value')} and ${values.length - present} marked missing.`
}

function previewRows(rows: Row[]): TablePreview['rows'] {
  return rows.slice(0, PREVIEW_ROWS).map(({ line, cells }) => ({ line, cells: cells.map(String) }))
}
