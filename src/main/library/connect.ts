// How SQLite is set up for a library, by where its file lies.
import { accessSync, constants } from 'node:fs'
import { dirname } from 'node:path'
import Database from 'better-sqlite3'
import { DataError, messageOf } from '@core/errors'
import { makeFolder, sizeOf } from '../files'
import { closeLeavingLog, openAsItLies } from './sparing-logs'
import { codeOf, isBusy, isUnwritable } from './failures'
import type { FileWatch } from './file-watch'
import { isNetworkFolder } from './network-folder'

export const BUSY_TIMEOUT_MS = 30_000

export function makeFolderOf(file: string): void {
  try {
    makeFolder(dirname(file))
  } catch (error) {
    throw new DataError(
      `The folder of the library ${file} cannot be made (${messageOf(error)}). Choose another place.`,
    )
  }
}

export function connect(watch: FileWatch, create: boolean): Database.Database {
  const { path } = watch
  const database = new Database(path, { timeout: BUSY_TIMEOUT_MS, fileMustExist: !create })
  try {
    database.pragma('user_version')
    return database
  } catch (error) {
    // A write-ahead log cannot be begun in a read-only folder, but a file without one is whole.
    const logged = sizeOf(`${path}-wal`) + sizeOf(`${path}-journal`) > 0
    watch.mustNotChange = isUnwritable(error) && !logged && !isWritable(dirname(path))
    // The sign of an index whose log has been set aside, which is worth another attempt.
    if (codeOf(error) === 'SQLITE_IOERR_SHORT_READ') watch.watchLogs(true)
    if (logged) closeLeavingLog(database, path)
    else database.close()
    if (watch.mustNotChange) return openAsItLies(path)
    throw error
  }
}

function isWritable(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK)
    return true
  } catch {
    return false
  }
}

export function configure(database: Database.Database): void {
  // On macOS a plain fsync leaves the data in the disk's own cache.
  database.exec(`PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA checkpoint_fullfsync = ON;
    PRAGMA foreign_keys = ON; PRAGMA trusted_schema = OFF; PRAGMA temp_store = MEMORY;
    PRAGMA cell_size_check = ON`)
}

/** A write-ahead log lets others read during an import, but needs all of them on one machine. */
export function chooseJournal(database: Database.Database, folder: string): void {
  try {
    database.pragma(`journal_mode = ${isNetworkFolder(folder) ? 'DELETE' : 'WAL'}`)
  } catch (error) {
    // In use or read-only: the present journal works too, and the next opening tries again.
    if (!isBusy(error) && !codeOf(error).startsWith('SQLITE_READONLY')) throw error
  }
}
