import { UsageError } from '../../errors'
import { option, say } from '../../message'
import { warningKind } from '../../warnings'
import { TableFault, counted, linesWord, placeOf, quote, type Account } from './account'
import { applyCoverage } from './coverage'
import { namesLabels } from './label-names'
import { isBlank, isNumber, isTrace, looseNumber } from './numbers'
import {
  cellAt,
  commonest,
  countWhere,
  isMonotonic,
  sample,
  type Cell,
  type Grid,
  type Row,
} from './rows'
import { splitTables, whichTable } from './stacked-tables'
import { isDate } from './stamps'
import { spansOf } from './text-grid'

/** A file's rows of data, and the titles, comments and header above them. */
export interface Body {
  above: Row[]
  /** Those of `above` that belong to this table. */
  heading: Row[]
  rows: Row[]
  /** The comments and repeated headers among `rows`. */
  between: Row[]
  /** What a table of days has on those that do not exist. */
  filler?: number
  /** Set for the layout of NOAA PSL's indices, which ends with its code for a missing value. */
  psl?: { missing: number }
}

const NO_TABLE = 'No rows with a time and a value were found. A table needs a column of each.'

const linesLeftOut = warningKind({
  code: 'lines-left-out',
  severity: 'note',
  scope: 'record',
  brief: 'lines left out',
})

/** Nothing between the first and the last row of data is skipped, except comments and headers. */
export function findBody(grid: Grid, account: Account): Body {
  const all = grid.rows.filter((row) => !isFieldFormats(row))
  const [first, last] = lineRange(account.settings.dataLines)
  const rows = all.filter(({ line, comment }) => !comment && line >= first && line <= last)
  const psl = findPslBody(rows)
  if (psl) return { above: [], heading: [], between: [], ...psl }

  const isData = dataTest(rows)
  const flags = rows.map(isData)
  const data = rows.filter((_, i) => flags[i])
  if (!data.some(({ cells }) => cells.length > 1)) throw new TableFault(NO_TABLE)
  const width = Math.max(2, commonest(sample(data, 500).map(({ cells }) => cells.length)))
  let start = rows.findIndex(({ cells }, i) => flags[i] && cells.length >= width)
  const labels = (i: number): boolean =>
    grid.separator === 'blanks' && !flags[i - 1] && labelsColumns(rows[i], rows[i + 1])
  while (flags[start - 1] && !labels(start - 1)) start--
  const end = flags.lastIndexOf(true) + 1

  const above = all.filter(({ line }) => line < rows[start].line)
  const heading = headingOf(above, isData)
  const headers = new Set(heading.slice(-20).map(({ cells }) => cells.join()))
  const within = rows.slice(start, end).filter((row, i) => {
    return flags[start + i] || !(row.cells.every(isBlank) || headers.has(row.cells.join()))
  })
  refuseStrayRows(within, new Set(data), account)
  reportSkipped(
    rows.slice(0, start).filter((row, i) => (flags[i] || hasMeasurement(row)) && !labels(i)),
    'above',
    account,
  )
  reportSkipped(
    rows.slice(end).filter(({ cells }) => /\d/.test(cells.join()) && !headers.has(cells.join())),
    'below',
    account,
  )
  const kept = new Set(within)
  const between = all.filter(
    (row) => row.line > rows[start].line && row.line < rows[end - 1].line && !kept.has(row),
  )
  return { above, heading, between, rows: applyCoverage(within, account) }
}

/** The U.S. Geological Survey puts each field's width and type under its name, as in 5s 20d 14n. */
function isFieldFormats({ cells }: Row): boolean {
  return cells.length > 1 && cells.every((cell) => /^\d+[sdn]$/.test(String(cell)))
}

/** In aligned text, numbers in order above every column but the time are levels or the like. */
export function labelsColumns(row: Row, below: Row | undefined): boolean {
  if (!below || row.cells.length !== below.cells.length - 1 || row.cells.length < 2) return false
  const numbers = row.cells.map((cell) => looseNumber(cell))
  return (
    spansOf(row.text ?? '')[0][0] >= spansOf(below.text ?? '')[0][1] &&
    new Set(numbers).size === numbers.length &&
    isMonotonic(numbers)
  )
}

/** Rows of data that `dataLines` leaves out are no header, and nor is that of an earlier table. */
function headingOf(above: Row[], isData: (row: Row) => boolean): Row[] {
  const data = above.map((row) => !row.comment && isData(row))
  const inRun = data.map((flag, i) => flag && (data[i - 1] || data[i + 1]))
  const end = inRun.findLastIndex((flag) => !flag) + 1
  return above.slice(inRun.slice(0, end).lastIndexOf(true) + 1, end)
}

function refuseStrayRows(rows: Row[], data: Set<Row>, account: Account): void {
  // A row that has a time stays: its bad cell is named later, or ignored if its column is unused.
  const timed = ({ cells }: Row): boolean =>
    cells.length > 1 && startsLikeData(cells.find((cell) => !isBlank(cell)) ?? '')
  const strays = rows.filter((row) => !data.has(row) && !timed(row))
  if (strays.length === 0) return

  const places = [...rows.keys()].filter((i) => data.has(rows[i]))
  const stray = new Set(strays)
  const between = (i: number): Row[] => rows.slice(places[i - 1] + 1, places[i])
  const parted = (i: number): boolean => between(i).some((row) => stray.has(row))
  const tables = splitTables(
    places.map((place) => rows[place]),
    parted,
  )
  // One odd line is a fault in a table. Several, or the first time once more, begin another.
  const begins = (table: Row[], i: number, all: Row[][]): boolean =>
    i === 0 ||
    table[0].line - (all[i - 1].at(-1)?.line ?? 0) > 2 ||
    (table[0].cells[0] === all[0][0].cells[0] && table[0].cells[0] !== all[i - 1].at(-1)?.cells[0])
  if (tables?.every(begins)) throw whichTable(tables, account)
  const [{ text, cells, line }] = strays
  const column = rows[0].cells.findIndex(startsLikeData)
  throw new TableFault(
    say`${quote(text?.trim() ?? cells.join(' ').trim())} is not a row of data. Correct it, put # before it, or choose the ${linesWord(account)} with ${option('dataLines')}.`,
    line,
    column,
  )
}

function lineRange(text: string = '1-'): [number, number] {
  const match = /^(\d+)(?:-(\d*))?$/.exec(text)
  if (!match)
    throw new UsageError(say`${option('dataLines')} must be like 12-480 or 12-, not "${text}".`)
  return [Number(match[1]), Number(match[2] || Infinity)]
}

/** A mistyped time passes too, so that it is refused and not taken for a title or a footer. */
function startsLikeData(cell: Cell): boolean {
  return /^\d[\dOolI./:-]*\d\S?$/.test(String(cell)) || isDate(cell) || isNumber(cell)
}

/** Such as 24N 24S 90S, in a header, which would pass for mistyped numbers. */
function namesZones({ cells }: Row): boolean {
  return (
    cells.length > 1 &&
    /\p{L}$/u.test(String(cells.at(-1))) &&
    !cells.some((cell) => isNumber(cell) || isDate(cell))
  )
}

/** Rows of data have a time or a number in the same column, and no more words than their like. */
function dataTest(rows: Row[]): (row: Row) => boolean {
  const tried = sample(rows, 200)
  const [counts, dates] = [startsLikeData, isDate].map((test) =>
    Array.from({ length: 30 }, (_, column) =>
      countWhere(tried, (row) => test(cellAt(row, column))),
    ),
  )
  const most = Math.max(...counts)
  const dateColumn = dates.findIndex((count) => count > 0.9 * most)
  // Levels and stations may be numbers in some rows and words in others.
  const mixed = (column: number): boolean =>
    counts[column] < most - 2 &&
    tried.slice(0, 30).some((row) => namesLabels(String(cellAt(row, column))))
  const key =
    dateColumn >= 0 ? dateColumn : counts.findIndex((count, i) => count >= most / 2 && !mixed(i))
  const keyed = (row: Row): boolean => startsLikeData(cellAt(row, key))
  if (!tried.some(keyed)) return () => false

  const words = ({ cells }: Row): number =>
    countWhere(cells, (cell) => !isBlank(cell) && !isTrace(cell) && !startsLikeData(cell))
  const usual = commonest(tried.filter(keyed).map(words))
  const dated = tried.some((row) => isDate(cellAt(row, key)))
  return (row) =>
    keyed(row) &&
    !namesZones(row) &&
    (dated ? row.cells.length > 1 || isDate(cellAt(row, key)) : words(row) <= usual + 1)
}

/** The first and last year on one line, a row for each year, then the missing code and free text. */
function findPslBody(rows: Row[]): Pick<Body, 'rows' | 'psl'> | undefined {
  const [years, ...rest] = rows
  if (years?.cells.length !== 2 || rest[0]?.cells.length !== 13) return undefined
  if (!years.cells.every((cell) => /^\d{4}$/.test(String(cell)))) return undefined
  const end = rest.findIndex(({ cells }) => cells.length === 1 && isNumber(cells[0]))
  if (end >= 0)
    return { rows: rest.slice(0, end), psl: { missing: looseNumber(rest[end].cells[0]) } }
  return {
    rows: rest.slice(0, rest.findLastIndex(({ cells }) => isNumber(cells[0])) + 1),
    psl: { missing: NaN },
  }
}

/** Mostly numbers, so it may be a row of data with a mistyped time and not a title. */
function hasMeasurement({ cells }: Row): boolean {
  const numbers = countWhere(cells, isNumber)
  const decimal = cells.some((cell) => isNumber(cell) && /[.,]\d/.test(String(cell)))
  if (startsLikeData(cells[0])) return numbers > 1
  return numbers > 0 && numbers === cells.length - 1 && (decimal || /\d/.test(String(cells[0])))
}

function reportSkipped(rows: Row[], side: string, account: Account): void {
  if (rows.length === 0) return
  const example = `${placeOf(account, rows[0].line)}, ${quote(rows[0].cells.join(' '))}`
  account.warnings.push(
    linesLeftOut(
      `Left out ${counted(rows.length, 'line')} with numbers ${side} the table, from ${example}.`,
    ),
  )
}
