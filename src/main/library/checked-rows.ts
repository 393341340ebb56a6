// Rows with their checksums. Whatever reaches a result is read through here. See checksums.ts.
import { formatDate } from '@core/formats/igra/launch'
import { checkedColumns, checksumOf, checksumSql, defineChecksum } from './checksums'
import { damaged } from './failures'
import type { Library } from './library'
import { CHECKED_TABLES, FIRST_CHECKED_VERSION, type TableName } from './schema'

type Cells = Record<string, unknown>
/** Which columns to read: all, or all but the table's bulk. */
type Part = 'summary' | 'whole'

export const hasChecksums = (library: Library): boolean =>
  library.version() >= FIRST_CHECKED_VERSION

const keyOf = (table: TableName): string => CHECKED_TABLES[table].key.join()

const knownColumns = new Map<string, Record<Part, string[]>>()

function columnsOf(library: Library, table: TableName): Record<Part, string[]> {
  const which = `${table} ${library.version()}`
  let columns = knownColumns.get(which)
  columns ??= checkedColumns(library.database, table, CHECKED_TABLES[table])
  knownColumns.set(which, columns)
  return columns
}

/** Asks a table and its twin the same question. A library of an earlier format has no `expected`. */
function select(
  library: Library,
  table: TableName,
  part: Part,
  where: string,
  values: unknown[],
): { rows: Cells[]; expected?: number[] } {
  // Without the plus, SQLite plans a query with an order afresh for every value that is bound.
  const which = `WHERE ${where.replaceAll('?', '+?')} ORDER BY ${keyOf(table)}`
  const columns = columnsOf(library, table)[part].join()
  const rows = library.sql<Cells>(`SELECT ${columns} FROM ${table} ${which}`).all(values)
  if (!hasChecksums(library)) return { rows }
  const twins = library.sql<number>(`SELECT ${part} FROM ${table}_checksums ${which}`)
  return { rows, expected: twins.pluck().all(values) }
}

function reader(part: Part) {
  return <Row>(library: Library, table: TableName, where = 'true', ...values: unknown[]): Row[] =>
    library.read(() => {
      const { rows, expected } = select(library, table, part, where, values)
      if (!expected) return rows as Row[]
      const wrong = rows.find((row, i) => checksumOf(Object.values(row)) !== expected[i])
      if (!wrong && rows.length === expected.length) return rows as Row[]
      throw damaged(library.path, describeDamage(library, table, where, values).at(0)?.text)
    })
}

/**
 * The rows in order of their key. `where` may name the table's key and lookups. Throws if a row is
 * not as it was stored, or one has gone.
 */
export const readRows = reader('whole')

/** As `readRows`, without the table's bulk. */
export const readSummaries = reader('summary')

/** Leaves out the damaged rows, for a caller that knows which there should be. */
export function readSoundRows<Row>(
  library: Library,
  table: TableName,
  where: string,
  ...values: unknown[]
): Row[] {
  const { rows, expected } = select(library, table, 'whole', where, values)
  const vouched = new Set(expected)
  return rows.filter((row) => !expected || vouched.has(checksumOf(Object.values(row)))) as Row[]
}

/** One value, such as `max(date)`, that is made of the table's key alone. */
export function readOfKeys<Value>(
  library: Library,
  table: TableName,
  value: string,
  where: string,
  ...values: unknown[]
): Value {
  const from = (source: string): unknown =>
    library.sql(`SELECT ${value} FROM ${source} WHERE ${where}`).pluck().get(values)
  const found = from(table)
  if (hasChecksums(library) && found !== from(`${table}_checksums`)) throw damaged(library.path)
  return found as Value
}

/**
 * Gives what adds or replaces a row of a table that is marked `stored`. It takes the cells in the
 * table's order, which begins with the key and ends with the bulk.
 */
export function rowStorer(writer: Library, table: TableName): (cells: unknown[]) => void {
  const { key, bulk = [] } = CHECKED_TABLES[table]
  const putter = (target: string, length: number): ((cells: unknown[]) => void) => {
    // REPLACE journals every page that it touches, so it is kept for the rows that need it.
    const [insert, replace] = ['INSERT OR IGNORE', 'REPLACE'].map((verb) =>
      writer.sql(`${verb} INTO ${target} VALUES (${Array(length).fill('?').join()})`),
    )
    return (cells) => insert.run(cells).changes === 0 && replace.run(cells)
  }
  const putRow = putter(table, columnsOf(writer, table).whole.length)
  const putTwin = putter(`${table}_checksums`, key.length + 2)
  return (cells) => {
    putRow(cells)
    const summary = cells.slice(0, cells.length - bulk.length)
    putTwin([...cells.slice(0, key.length), checksumOf(summary), checksumOf(cells)])
  }
}

/** Also takes the checksums of rows that damage has hidden. Gives whether there was anything. */
export function deleteRows(
  writer: Library,
  table: TableName,
  where: string,
  ...values: unknown[]
): boolean {
  return [table, `${table}_checksums`]
    .map((source) => writer.sql(`DELETE FROM ${source} WHERE ${where}`).run(values).changes)
    .some(Boolean)
}

const SUBJECTS: Record<TableName, (key: Cells) => string> = {
  imports: ({ id }) => `the report of import ${id}`,
  countries: ({ code }) => `the name of the country ${code}`,
  stations: () => 'the entry in the list of stations',
  station_imports: () => 'the list of source files',
  soundings: ({ date }) => `a sounding of ${formatDate(Number(date))}`,
  launch_years: ({ year }) => `the list of launches in ${year}`,
  value_years: ({ variable, year }) => `the record of ${variable} in ${year}`,
  mean_years: ({ variable, hour, year }) =>
    `the year ${year} of monthly means of ${variable} at ${hour} UTC`,
  events: () => 'an event of the station history',
  user_series: ({ name }) => `the series ${JSON.stringify(name)}`,
  datasets: () => 'the description of a dataset',
  dataset_values: () => 'a record of a dataset',
  adjusted_datasets: () => 'the description of an adjusted dataset',
  adjusted_patches: () => 'a list of witnesses',
  adjusted_stations: ({ place }) => `the adjustment of ${place}`,
  documents: ({ kind, name }) => `the ${kind} ${JSON.stringify(name)}`,
}

const MOST_DESCRIBED = 100

/** The rows that disagree with their checksums, lack them or have gone, each with its station's ID. */
export function describeDamage(
  library: Library,
  table: TableName,
  where = 'true',
  values: unknown[] = [],
): { text: string; station?: string }[] {
  defineChecksum(library.database)
  const { summary, whole } = columnsOf(library, table)
  const key = keyOf(table)
  // What is sound is there twice, once from each side.
  const keys = library
    .sql<Cells>(
      `SELECT DISTINCT ${key} FROM (
         SELECT ${key}, ${checksumSql(table, summary)} AS summary, ${checksumSql(table, whole)} AS whole
         FROM ${table} WHERE ${where}
         UNION ALL SELECT ${key}, summary, whole FROM ${table}_checksums WHERE ${where}
       ) GROUP BY ${key}, summary, whole HAVING count(*) != 2 LIMIT ${MOST_DESCRIBED}`,
    )
    .all(values, values)
  const idOf = library.sql<string>('SELECT id FROM stations_checksums WHERE key = ?').pluck()
  const datasetOf = (number: unknown): string | undefined => {
    if (number === undefined) return undefined
    const owner = table.startsWith('adjusted') ? 'adjusted_datasets' : 'datasets'
    const name = library
      .sql<string>(`SELECT name FROM ${owner}_checksums WHERE key = ?`)
      .pluck()
      .get(number)
    return name && `dataset ${JSON.stringify(name)}`
  }
  return keys.map((found) => {
    const station = idOf.get((table === 'stations' ? found.key : found.station) ?? null)
    const whose = station ?? datasetOf(table.endsWith('datasets') ? found.key : found.dataset)
    return {
      station,
      text: `${whose === undefined ? '' : `${whose}: `}${SUBJECTS[table](found)} is not as it was stored`,
    }
  })
}
