// Which version of the format a file has, and bringing it up to date.
import Database from 'better-sqlite3'
import { DataError } from '@core/errors'
import { damaged, notALibrary } from './failures'
import { APPLICATION_ID, FIRST_CHECKED_VERSION, MIGRATIONS } from './schema'

/** 0 for a blank file. Throws for any file that this program cannot use. */
export function versionOf(database: Database.Database, path: string): number {
  const version = database.pragma('user_version', { simple: true }) as number
  const owner = database.pragma('application_id', { simple: true })
  const found = definitionsIn(database)
  if (owner === 0 && version === 0 && found.size === 0) return 0
  const checked = found.has('soundings_checksums')
  if (owner !== APPLICATION_ID && !checked) throw notALibrary(path)
  if (owner !== APPLICATION_ID || version < (checked ? FIRST_CHECKED_VERSION : 1)) {
    throw damaged(path, 'its header is not as it was stored')
  }
  if (version > MIGRATIONS.length) {
    throw new DataError(
      `The library ${path} was written by a newer version of Aloft, and was left untouched. ` +
        'Update Aloft to open it. If there is no newer one, the file is damaged: restore a backup.',
    )
  }
  for (const [name, definition] of definitionsOf(version)) {
    if (found.get(name) === definition) continue
    throw damaged(path, `the definition of ${name} is not as it was stored`)
  }
  return version
}

/** Every write begins with this, once it has the lock: another process may have migrated the file. */
export function migrate(database: Database.Database, path: string): boolean {
  const due = MIGRATIONS.slice(versionOf(database, path))
  if (due.length === 0) return false
  for (const migration of due) migration(database)
  database.pragma(`application_id = ${APPLICATION_ID}`)
  database.pragma(`user_version = ${MIGRATIONS.length}`)
  return true
}

/** The SQL of each table and index, without its comments and layout. */
function definitionsIn(database: Database.Database): Map<string, string> {
  const rows = database
    .prepare<[], [string, string]>('SELECT name, sql FROM sqlite_schema WHERE sql NOT NULL')
    .raw()
    .all()
  return new Map(rows.map(([name, sql]) => [name, String(sql).replace(/--.*|\s+/g, '')]))
}

const definitions = new Map<number, Map<string, string>>()

function definitionsOf(version: number): Map<string, string> {
  let known = definitions.get(version)
  if (!known) {
    const model = new Database(':memory:')
    for (const migration of MIGRATIONS.slice(0, version)) migration(model)
    definitions.set(version, (known = definitionsIn(model)))
    model.close()
  }
  return known
}
