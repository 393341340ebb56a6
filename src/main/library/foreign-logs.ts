// A log that was written for one file must never be applied to another that has taken its name.
import { appendFileSync, closeSync, fstatSync, openSync, readSync } from 'node:fs'
import { rmSync, truncateSync } from 'node:fs'
import { threadId } from 'node:worker_threads'
import { DataError, messageOf } from '@core/errors'
import { identityOf, sizeOf } from '../files'
import { pause } from './pause'
import { stampOfFile, stampsIn, type Stamp } from './stamp'

interface Log {
  suffix: '-wal' | '-journal'
  /** Its stamps, in order. */
  stamps(read: (at: number, length: number) => Buffer): Iterable<Stamp>
  /** Whether a log with this stamp was written for that file. */
  continues(logged: Stamp, file: Stamp): boolean
}

// The layouts are those of https://www.sqlite.org/fileformat2.html.
const [WAL_HEADER, FRAME_HEADER] = [32, 24]
const END_OF_PAGE = 128
/** A write begins with the stamp, so its page is among the first that a journal keeps. */
const START_OF_JOURNAL = 2 ** 18

const LOGS: Log[] = [
  {
    // It holds pages as they will be. The file has reached one of its stamps, or the one before.
    suffix: '-wal',
    *stamps(read) {
      const header = read(0, WAL_HEADER)
      if (header.length < WAL_HEADER) return
      const frame = FRAME_HEADER + header.readUInt32BE(8)
      const salt = header.subarray(16, 24)
      // Frames with another salt are left over from before the log last began again.
      for (let at = WAL_HEADER; read(at + 8, 8).equals(salt); at += frame) {
        yield* stampsIn(read(Math.max(0, at + frame - END_OF_PAGE), END_OF_PAGE).toString('latin1'))
      }
    },
    continues: (logged, { token }) => token === logged.token || token === logged.previous,
  },
  {
    // It holds pages as they were. The file still has its stamp, or the one after.
    suffix: '-journal',
    stamps: (read) => stampsIn(read(0, START_OF_JOURNAL).toString('latin1')),
    continues: ({ token }, file) => token === file.token || token === file.previous,
  },
]

/** A log without stamps is an earlier release's or another program's, and is trusted. */
function isForeign(path: string, log: Log, descriptor: number): boolean {
  if (sizeOf(path) === 0) return log.suffix === '-wal' || [...stampsOf(log, descriptor)].length > 0
  const file = stampOfFile(path)
  if (!file) return false
  let stamped = false
  for (const logged of stampsOf(log, descriptor)) {
    if (log.continues(logged, file)) return false
    stamped = true
  }
  // Others may have moved both the file and its log on while they were being read.
  return stamped && stampOfFile(path)?.token === file.token
}

function stampsOf(log: Log, descriptor: number): Iterable<Stamp> {
  return log.stamps((at, length) => {
    const bytes = Buffer.alloc(length)
    return bytes.subarray(0, readSync(descriptor, bytes, 0, length, at))
  })
}

/** A log holds none of SQLite's locks, so unlike the library it may be opened and closed here. */
function withLog<Result>(path: string, work: (descriptor: number) => Result): Result | undefined {
  let descriptor: number
  try {
    descriptor = openSync(path, 'r')
  } catch {
    return undefined
  }
  try {
    return work(descriptor)
  } finally {
    closeSync(descriptor)
  }
}

/** Takes away any log beside the file that belongs to another. True if there was one. */
export function setAsideForeignLogs(path: string): boolean {
  const foreign = LOGS.filter((log) => {
    const name = path + log.suffix
    const identity = identityOf(name)
    const judge = (): boolean | undefined =>
      withLog(name, (descriptor) => isForeign(path, log, descriptor))
    if (!identity || !judge()) return false
    // A frame that is just being written over an older one would mislead, but not twice.
    pause(20)
    if (!judge()) return false
    if (identityOf(name) === identity) setAside(path, log)
    return true
  })
  return foreign.length > 0
}

function setAside(path: string, log: Log): void {
  const name = path + log.suffix
  try {
    if (holdsWork(name, log)) keepCopy(name)
    // Emptied first, since whoever still has it open would apply it on closing.
    truncateSync(name)
    if (log.suffix === '-wal') rmSync(`${path}-shm`, { force: true })
    rmSync(name, { force: true })
  } catch (error) {
    if (!identityOf(name)) return
    throw new DataError(
      `${name} belongs to a library that has been replaced, and cannot be set aside ` +
        `(${messageOf(error)}). Close Aloft everywhere, and move that file away.`,
    )
  }
}

/** By pieces, because `copyFileSync` never ends if another process empties the log meanwhile. */
function keepCopy(name: string): void {
  const copy = `${name}.set-aside-${Date.now()}-${process.pid}-${threadId}`
  withLog(name, (descriptor) => {
    const piece = Buffer.alloc(2 ** 20)
    let copied = 0
    for (let length; (length = readSync(descriptor, piece)) > 0; copied += length) {
      appendFileSync(copy, piece.subarray(0, length))
    }
    // Whoever emptied it had made a whole copy first.
    if (fstatSync(descriptor).size < copied) rmSync(copy)
  })
}

/** Whether the file that it belongs to, wherever that has gone, may need it. */
function holdsWork(name: string, { suffix }: Log): boolean {
  if (suffix === '-journal') return true
  return Boolean(
    withLog(name, (descriptor) => {
      const word = (at: number): number => {
        const bytes = Buffer.alloc(4)
        return readSync(descriptor, bytes, 0, 4, at) === 4 ? bytes.readUInt32BE() : 0
      }
      const [frame, end] = [FRAME_HEADER + word(8), fstatSync(descriptor).size]
      // The last frame of a write gives the file's size. One that is first too holds only a stamp.
      for (let at = WAL_HEADER + frame; at < end; at += frame) if (word(at + 4) > 0) return true
      return false
    }),
  )
}
