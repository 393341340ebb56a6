// Every table has a twin, `<table>_checksums`, with the key and the checksums of each of its rows.
// Damage to either one, or to an index, makes the two disagree, also where it hides a row altogether.
// This is part of the file format: what a checksum is taken of must never change.
import zlib from 'node:zlib'
import type { Database } from 'better-sqlite3'
import portable from 'crc-32'

export interface CheckedTable {
  key: string[]
  /** Other columns by which rows are looked up. */
  lookups?: string[]
  /** Large columns. A row's `summary` leaves them out, so that lists need not read them. */
  bulk?: string[]
  /** Its rows come by the million, through `rowStorer`, which is far quicker than a trigger. */
  stored?: true
}

export type CheckedTables = Record<string, CheckedTable>

/** Node has had its own, which is far quicker, only since version 22. */
const crc32: (data: string | Uint8Array) => number =
  zlib.crc32 ??
  ((data) => (typeof data === 'string' ? portable.str(data) : portable.buf(data)) >>> 0)

/** The CRC-32 of the cells as a JSON list, in which a blob stands as a list of its own CRC-32. */
export function checksumOf(cells: unknown[]): number {
  return crc32(
    JSON.stringify(cells.map((cell) => (cell instanceof Uint8Array ? [crc32(cell)] : cell))),
  )
}

const taught = new WeakSet<Database>()

/** Lets this connection's SQL call `checksum`. */
export function defineChecksum(database: Database): void {
  if (taught.has(database)) return
  database.function('checksum', { varargs: true, deterministic: true }, (...cells: unknown[]) =>
    checksumOf(cells),
  )
  taught.add(database)
}

function typesOf(database: Database, table: string): Map<string, string> {
  // As a query, since a pragma is refused while another statement is being stepped through.
  const columns = database.prepare<[string], [string, string]>(
    'SELECT name, type FROM pragma_table_info(?) ORDER BY cid',
  )
  return new Map(columns.raw().all(table))
}

/** The columns behind each of a row's two checksums, in order. */
export function checkedColumns(
  database: Database,
  name: string,
  { key, bulk = [] }: CheckedTable,
): { summary: string[]; whole: string[] } {
  const declared = typesOf(database, name).keys()
  const whole = [...new Set([...key, ...declared])]
  return { summary: whole.filter((column) => !bulk.includes(column)), whole }
}

/** SQL for a checksum of the row called `row`. */
export const checksumSql = (row: string, columns: string[]): string =>
  `checksum(${columns.map((column) => `${row}.${column}`).join()})`

/** SQL for the row of a twin that vouches for the row called `row`. */
function twinRowSql(database: Database, name: string, table: CheckedTable, row: string): string {
  const { summary, whole } = checkedColumns(database, name, table)
  const found = [...table.key, ...(table.lookups ?? [])].map((column) => `${row}.${column}`)
  return [...found, checksumSql(row, summary), checksumSql(row, whole)].join()
}

/** Makes the twins, which vouch for the tables as they now are. */
export function createChecksums(database: Database, tables: CheckedTables): void {
  defineChecksum(database)
  for (const [name, table] of Object.entries(tables)) {
    const { key, lookups = [] } = table
    const twin = `${name}_checksums`
    const types = typesOf(database, name)
    const columns = [...key, ...lookups, 'summary', 'whole'].map(
      (column) => `${column} ${types.get(column) ?? 'INTEGER'}`,
    )
    database.exec(`
      CREATE TABLE ${twin} (${columns.join(', ')}, PRIMARY KEY (${key.join(', ')})) WITHOUT ROWID;
      INSERT INTO ${twin} SELECT ${twinRowSql(database, name, table, name)} FROM ${name}`)
    for (const column of lookups) {
      database.exec(`CREATE INDEX ${twin}_by_${column} ON ${twin} (${column})`)
    }
  }
}

/**
 * Has every write through this connection keep the twins up to date. The triggers are not stored,
 * so whatever another program changes counts as damage.
 */
export function keepChecksums(database: Database, tables: CheckedTables): void {
  if (database.prepare("SELECT 1 FROM temp.sqlite_schema WHERE type = 'trigger'").get()) return
  defineChecksum(database)
  for (const [name, table] of Object.entries(tables)) {
    const twin = `${name}_checksums`
    const old = `${twin} WHERE ${table.key.map((column) => `${column} = old.${column}`).join(' AND ')}`
    const vouch = `REPLACE INTO ${twin} VALUES (${twinRowSql(database, name, table, 'new')})`
    const before = checksumSql('old', checkedColumns(database, name, table).whole)
    if (!table.stored) {
      database.exec(`CREATE TEMP TRIGGER ${name}_inserted AFTER INSERT ON main.${name}
        BEGIN ${vouch}; END`)
    }
    // An update must not give a damaged row a sound checksum.
    database.exec(`
      CREATE TEMP TRIGGER ${name}_deleted AFTER DELETE ON main.${name} BEGIN DELETE FROM ${old}; END;
      CREATE TEMP TRIGGER ${name}_updated AFTER UPDATE ON main.${name} BEGIN
        SELECT RAISE(ABORT, 'damaged') WHERE ${before} IS NOT (SELECT whole FROM ${old});
        DELETE FROM ${old};
        ${vouch};
      END`)
  }
}
