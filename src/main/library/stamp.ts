// SQLite finds a file's log by name, and applies it to whatever file has that name. So every write
// changes the library's stamp, and the stamps in a log tell which file it continues.
import { randomBytes } from 'node:crypto'
import type { Database } from 'better-sqlite3'
import { checksumOf } from './checksums'
import { openAsItLies } from './sparing-logs'
import { codeOf } from './failures'

export interface Stamp {
  /** Stays through all writes. A backup, and a library restored from one, get their own. */
  origin: string
  /** Counts the writes. */
  serial: number
  /** The token before this write, and after it. */
  previous: string
  token: string
}

/** Of a file without a stamp: an older library, or no library at all. */
const NO_STAMP: Stamp = { origin: '', serial: 0, previous: '', token: '0'.repeat(16) }

const STAMP = /aloft-stamp (\w{16}) (\d{12}) (\w{16}) (\w{16}) (\d{10})/g

/** Always of one length, so that it stays at the very end of its page. */
function stampText({ origin, serial, previous, token }: Stamp): string {
  const parts = [origin, String(serial).padStart(12, '0'), previous, token]
  return ['aloft-stamp', ...parts, String(checksumOf(parts)).padStart(10, '0')].join(' ')
}

/** Those that are whole. */
export function stampsIn(text: string): Stamp[] {
  return [...text.matchAll(STAMP)].flatMap(([found, origin, serial, previous, token]) => {
    const stamp = { origin, serial: Number(serial), previous, token }
    return stampText(stamp) === found ? stamp : []
  })
}

function readStamp(database: Database): Stamp | undefined {
  return stampsIn(String(database.prepare('SELECT stamp FROM stamp').pluck().get())).at(0)
}

/** With `anew`, the file no longer passes for the one that it was copied from. */
export function advanceStamp(database: Database, { anew = false } = {}): void {
  const random = (): string => randomBytes(8).toString('hex')
  const { origin, serial, token: previous } = readStamp(database) ?? NO_STAMP
  const next = {
    origin: (!anew && origin) || random(),
    serial: serial + 1,
    previous: anew ? random() : previous,
  }
  database.prepare('REPLACE INTO stamp VALUES (1, ?)').run(stampText({ ...next, token: random() }))
}

/** Of the file by itself, whatever its log holds. Undefined where it cannot be told. */
export function stampOfFile(path: string): Stamp | undefined {
  let database: Database | undefined
  try {
    database = openAsItLies(path)
    // Has SQLite accept a file that is still shorter than its header says, as during a checkpoint.
    database.unsafeMode().pragma('writable_schema = ON')
    const stamped = database.prepare("SELECT 1 FROM sqlite_schema WHERE name = 'stamp'").get()
    return stamped ? readStamp(database) : NO_STAMP
  } catch (error) {
    return codeOf(error) === 'SQLITE_NOTADB' ? NO_STAMP : undefined
  } finally {
    database?.close()
  }
}

/** Whether writes alone can have led from one stamp to the other. */
export function follows(now: Stamp, before: Stamp): boolean {
  if (before.origin === NO_STAMP.origin) return true
  if (now.origin !== before.origin) return false
  if (now.serial === before.serial + 1) return now.previous === before.token
  return now.serial === before.serial ? now.token === before.token : now.serial > before.serial
}
