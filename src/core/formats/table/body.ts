import { UsageError } from '../../errors'
import { option, say } from '../../message'
import { warningKind } from '../../warnings'
import { TableFault, counted, quote, type Account } from './account'
import { isBlank, isNumber, looseNumber } from './numbers'
import { cellAt, commonest, countWhere, sample, type Cell, type Row } from './rows'
import { isDate } from './stamps'

/** A file's rows of data, and the titles, comments and header above them. */
export interface Body {
  above: Row[]
  rows: Row[]
  /** Set for the layout of NOAA PSL's indices, which ends with its code for a missing value. */
  psl?: { missing: number }
}

const NO_TABLE = 'No rows with a time and a value were found. A table needs a column of each.'

const coverageRows = warningKind({
  code: 'coverage-rows',
  severity: 'note',
  scope: 'record',
  brief: 'coverage rows left out',
})
const linesLeftOut = warningKind({
  code: 'lines-left-out',
  severity: 'note',
  scope: 'record',
  brief: 'lines left out',
})

/** Nothing between the first and the last row of data is skipped, except comments and headers. */
export function findBody(all: Row[], account: Account): Body {
  const { dataLines } = account.settings
  const [first, last] = lineRange(dataLines)
  const rows = all.filter(({ line, comment }) => !comment && line >= first && line <= last)
  const psl = findPslBody(rows)
  if (psl) return { above: [], ...psl }

  const isData = dataTest(rows)
  const flags = rows.map(isData)
  const data = rows.filter((_, i) => flags[i])
  if (!data.some(({ cells }) => cells.length > 1)) throw new TableFault(NO_TABLE)
  const width = Math.max(2, commonest(sample(data, 500).map(({ cells }) => cells.length)))
  let start = rows.findIndex(({ cells }, i) => flags[i] && cells.length >= width)
  while (flags[start - 1]) start--
  const end = flags.lastIndexOf(true) + 1

  const above = all.filter(({ line }) => line < rows[start].line)
  const headers = new Set(above.slice(-20).map(({ cells }) => cells.join()))
  const inside = rows.slice(start, end).filter((row, i) => {
    if (flags[start + i] || row.cells.every(isBlank) || headers.has(row.cells.join()))
      return flags[start + i]
    // Keep a row that has a time: its bad cell is named later, or ignored if its column is unused.
    if (row.cells.length > 1 && startsLikeData(row.cells.find((cell) => !isBlank(cell)) ?? ''))
      return true
    throw new TableFault(
      say`${quote(row.text?.trim() ?? row.cells.join(' '))} is not a row of data. Correct it, put # before it, or choose the lines with ${option('dataLines')}.`,
      row.line,
    )
  })
  reportSkipped(
    rows.slice(0, start).filter((row, i) => flags[i] || hasMeasurement(row)),
    'above',
    account,
  )
  reportSkipped(
    rows.slice(end).filter(({ cells }) => /\d/.test(cells.join())),
    'below',
    account,
  )
  return { above, rows: withoutCoverage(inside, account) }
}

/** The Climatic Research Unit follows each year's months and mean with twelve percentages. */
function withoutCoverage(rows: Row[], account: Account): Row[] {
  const paired = ({ cells }: Row, i: number): boolean =>
    i % 2 === 0
      ? cells.length === 14
      : cells.length === 13 &&
        cells[0] === rows[i - 1].cells[0] &&
        cells.every((cell) => /^\d+$/.test(String(cell)))
  if (rows.length < 4 || !rows.every(paired)) return rows
  account.warnings.push(
    coverageRows('The second row of each year was read as coverage in per cent, and left out.'),
  )
  return rows.filter((_, i) => i % 2 === 0)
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
  const key = dateColumn >= 0 ? dateColumn : counts.findIndex((count) => count >= most / 2)
  const keyed = (row: Row): boolean => startsLikeData(cellAt(row, key))
  if (!tried.some(keyed)) return () => false

  const words = ({ cells }: Row): number =>
    countWhere(cells, (cell) => !isBlank(cell) && !startsLikeData(cell))
  const usual = commonest(tried.filter(keyed).map(words))
  const dated = tried.some((row) => isDate(cellAt(row, key)))
  return (row) =>
    keyed(row) &&
    (dated ? row.cells.length > 1 || isDate(cellAt(row, key)) : words(row) <= usual + 1)
}

/** The first and last year on one line, a row for each year, then the missing code and free text. */
function findPslBody(rows: Row[]): Omit<Body, 'above'> | undefined {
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
  const example = `line ${rows[0].line}, ${quote(rows[0].cells.join(' '))}`
  account.warnings.push(
    linesLeftOut(
      `Left out ${counted(rows.length, 'line')} with numbers ${side} the table, from ${example}.`,
    ),
  )
}
