// Opening and closing an SQLite file without touching its log.
import { pathToFileURL } from 'node:url'
import Database from 'better-sqlite3'

// better-sqlite3 reads this when a process first uses it. Libraries are opened by absolute paths,
// so none is taken for a URI.
process.env.SQLITE_USE_URI = '1'

/** To read only. It takes no lock, ignores any log and leaves nothing beside the file. */
export function openAsItLies(path: string): Database.Database {
  const { host, pathname } = pathToFileURL(path)
  // SQLite takes no host, but does take a Windows share as part of the path.
  const uri = `file://${host && `//${host}`}${pathname}?immutable=1`
  return new Database(uri, { readonly: true, fileMustExist: true })
}

/**
 * The last connection to close folds the log into the file and deletes it, by name. One that can
 * only read does neither, so it is made the last.
 */
export function closeLeavingLog(database: Database.Database, path: string): void {
  let last: Database.Database | undefined
  try {
    last = new Database(path, { readonly: true, timeout: 0 })
    last.pragma('user_version')
  } catch {
    // It has its lock on the file before it can fail on the log.
  }
  database.close()
  last?.close()
}
