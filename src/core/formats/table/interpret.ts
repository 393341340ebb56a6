import { option, say } from '../../message'
import { trimToObserved, type Series } from '../../series/series'
import { formatTime } from '../../series/time-axis'
import { countPresent } from '../../statistics'
import { warningKind } from '../../warnings'
import { TableFault, counted, linesWord, placeOf, type Account } from './account'
import { alignRows } from './align'
import { findBody, type Body } from './body'
import { readStamps, timesOfStamps, type Times } from './calendar-times'
import { describeColumns, mostly, selectRows, titleOf, type Column } from './columns'
import { findDayGrid, stampsOfDayGrid, type DayGrid } from './day-grids'
import { chooseDecimalMark } from './decimal-mark'
import { withoutFlagDigits } from './flag-digits'
import { findHeader } from './header'
import { checkInnerHeadings } from './inner-headings'
import { readNumericTimes } from './numeric-times'
import type { DecimalMark } from './numbers'
import type { TablePreview, TableReading } from './reading'
import { timesOfRows, toSeries } from './repeats'
import { cellAt, type Grid, type Row } from './rows'
import { isDate } from './stamps'
import { checkStrayTimes } from './stray-times'
import { findTimeColumns, listTimeColumns } from './time-columns'
import { inZones } from './time-zones'
import { scaledUnitOf, splitUnit } from './units'
import { findValueColumn } from './value-column'
import { readValues } from './values'
import { partOfName } from './words'
import { findYearRows, stampsOfYearRows } from './year-rows'

interface Layout {
  times: Column[]
  /** One column, or one for each month or each day. */
  values: Column[]
  /** Where only some of the cells under `values` have a time. */
  grid?: DayGrid
  readTimes(mark: DecimalMark): Times
}

const PREVIEW_ROWS = 12
const AXIS_NAMES = {
  month: 'months',
  date: 'dates in UTC',
  year: 'years',
  age: 'years before present',
  number: 'plain numbers',
}

const assumedTimeColumn = warningKind({
  code: 'assumed-time-column',
  severity: 'note',
  scope: 'record',
  brief: 'time column assumed',
})

/** From rows of cells to a series: the data, their header, the columns' roles, then times and values. */
export function interpretGrid(grid: Grid, account: Account): TableReading {
  const { separator } = grid
  const { preview, parameters, warnings, settings } = account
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
  const layout = findLayout({ ...body, rows }, columns, account)
  const spare = columns.filter((column) => ![...layout.times, ...layout.values].includes(column))
  const places =
    layout.grid?.places ?? rows.flatMap((row) => layout.values.map((column) => ({ row, column })))
  const sources = places.map(({ row }) => row)
  const cells = places.map(({ row, column }) => cellAt(row, column.index))
  const sampled = (some: Column[]): Row['cells'] => some.flatMap((column) => column.cells)
  const mark = chooseDecimalMark(
    { values: cells, times: sampled(layout.times), others: sampled(spare) },
    separator,
    account,
  )
  parameters.decimalMark = mark
  if (mark === 'comma') preview.understood.push('Numbers have a decimal comma.')

  const { axis, times } = layout.readTimes(mark)
  parameters.timeKind ??= axis
  const source = { cells, rows: sources, columns: places.map(({ column }) => column), spare }
  const values = readValues(source, mark, { ...body, filler: layout.grid?.filler }, account)
  const observations = { axis, times, values, rows: sources }
  checkStrayTimes(axis, timesOfRows(observations).times, rows, layout.times[0].index, account)
  const sorted = toSeries(observations, spare, account)
  // The months or days before and after the record only fill up its first and last row.
  const series = layout.values.length > 1 ? trimToObserved(sorted) : sorted
  preview.understood.push(summarise(series))

  const name = layout.values.length === 1 && layout.values[0].name.replace(/^(value|observed)$/, '')
  const { label, unit = scaledUnitOf(header.title) } = splitUnit(name || (header.title ?? ''))
  const marks = columns.find((column) => column.name === 'simulated')?.cells ?? []
  const simulated = marks.some((cell) => /^true$/i.test(String(cell)))
  return { series, label: label || undefined, unit, simulated, parameters, warnings }
}

function findLayout(body: Body, columns: Column[], account: Account): Layout {
  const { rows } = body
  const { preview, parameters, settings } = account
  const assign = (chosen: Column[], role: 'time' | 'value'): Column[] => {
    for (const { index } of chosen) preview.columns[index].role = role
    if (role === 'time' || chosen.length === 1)
      parameters[`${role}Column`] = chosen.map(({ key }) => key).join()
    const each = `a column for each ${chosen.length === 12 ? 'month' : 'day'}`
    const source = chosen.length >= 12 ? each : chosen.map(titleOf).join(', ')
    preview.understood.push(`The ${role}s come from ${source}.`)
    return chosen
  }
  const grid = findDayGrid(rows, columns, account)
  if (grid) {
    return {
      times: assign(listTimeColumns(grid.parts), 'time'),
      values: assign(grid.values, 'value'),
      grid,
      readTimes: () => timesOfStamps(stampsOfDayGrid(rows, grid, account), account),
    }
  }
  const yearRows = findYearRows(body, columns, account)
  if (yearRows) {
    return {
      times: assign([yearRows.year], 'time'),
      values: assign(yearRows.months, 'value'),
      readTimes: () => timesOfStamps(stampsOfYearRows(rows, yearRows, account), account),
    }
  }
  const parts = findTimeColumns(rows, columns, settings)
  const times = assign(listTimeColumns(parts), 'time')
  for (const part of settings.timeColumn ? [] : (['month', 'day'] as const)) {
    const column = parts[part]
    if (!column?.name || partOfName(column.name) || column.numbers.length === 0) continue
    account.warnings.push(
      assumedTimeColumn(
        `${titleOf(column)} was read as the ${part}.`,
        say`If that is wrong, give ${option('timeColumn')}.`,
      ),
    )
  }
  if (parts.dayOfYear?.name === '' && Math.max(...parts.dayOfYear.numbers) <= 12) {
    account.warnings.push(
      assumedTimeColumn(
        `The numbers in ${titleOf(parts.dayOfYear)} were read as days of the year.`,
      ),
    )
  }
  return {
    times,
    values: assign([findValueColumn(rows, columns, times, account)], 'value'),
    readTimes: (mark) =>
      times.length === 1 && !mostly(times[0], isDate)
        ? readNumericTimes(rows, times[0], columns, mark, account)
        : timesOfStamps(inZones(readStamps(rows, parts, account), rows, columns, account), account),
  }
}

function summarise({ axis, times, values }: Series): string {
  const present = countPresent(values)
  if (present === 0)
    throw new TableFault(
      say`Every value is missing. Give another ${option('valueColumn')}, or check ${option('missingCodes')}.`,
    )
  const span = `from ${formatTime(axis, times[0])} to ${formatTime(axis, times[times.length - 1])}`
  return `Times are ${AXIS_NAMES[axis]} ${span}, with ${counted(present, 'value')} and ${values.length - present} marked missing.`
}

function previewRows(rows: Row[]): TablePreview['rows'] {
  return rows.slice(0, PREVIEW_ROWS).map(({ line, cells }) => ({ line, cells: cells.map(String) }))
}
