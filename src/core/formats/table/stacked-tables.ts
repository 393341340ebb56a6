import { warningKind } from '../../warnings'
import { ambiguity, linesWord, listed, type Account, type TableFault } from './account'
import { countWhere, type Row } from './rows'

const MOST_TABLES = 60
const FEWEST_ROWS = 2

export const joinedTables = warningKind({
  code: 'joined-tables',
  severity: 'serious',
  scope: 'record',
  brief: 'several tables joined',
})

/** Cuts the rows before each that `begins` a table. Undefined if the parts are too many or too small. */
export function splitTables(rows: Row[], begins: (index: number) => boolean): Row[][] | undefined {
  const starts = [...rows.keys()].filter((i) => i === 0 || begins(i))
  if (starts.length < 2 || starts.length > MOST_TABLES) return undefined
  const tables = starts.map((start, i) => rows.slice(start, starts[i + 1]))
  return tables.every(({ length }) => length >= FEWEST_ROWS) ? tables : undefined
}

/**
 * Tables that follow each other show as times that run one way, and then start again. Where times
 * `mayRepeat`, that is not enough unless other lines part the tables.
 */
export function tablesByTime(
  rows: Row[],
  times: number[],
  mayRepeat: boolean,
): Row[][] | undefined {
  const steps = times.map((time, i) => Math.sign(time - times[i - 1]))
  const forward = countWhere(steps, (step) => step > 0) >= countWhere(steps, (step) => step < 0)
  const tables = splitTables(rows, (i) => steps[i] === (forward ? -1 : 1))
  if (!tables) return undefined
  const parted = tables.every((table, i) => i === 0 || table[0].line > lastLine(tables[i - 1]) + 1)
  const repeats = times.length - new Set(times).size
  const shortest = Math.min(...tables.map(({ length }) => length))
  const overlap = parted
    ? repeats >= shortest / 2
    : !mayRepeat && shortest >= 12 && repeats >= times.length / 4
  return overlap ? tables : undefined
}

function lastLine(rows: Row[]): number {
  return rows[rows.length - 1].line
}

export function rangeOf(rows: Row[]): string {
  return `${rows[0].line}-${lastLine(rows)}`
}

export function describeTables(tables: Row[][], account: Account): string {
  return `The file has ${tables.length} tables, on ${linesWord(account)} ${listed(tables.map(rangeOf))}.`
}

export function whichTable(tables: Row[][], account: Account): TableFault {
  return ambiguity(
    'dataLines',
    describeTables(tables, account),
    tables.map((table, i) => [rangeOf(table), `Table ${i + 1} (${rangeOf(table)})`]),
  )
}
