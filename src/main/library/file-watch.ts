import { existsSync, type BigIntStats } from 'node:fs'
import { identityOf, statsOf } from '../files'
import { setAsideForeignLogs } from './foreign-logs'
import { follows, stampOfFile, type Stamp } from './stamp'

/** What the system says of a file. */
export interface Sighting {
  identity: string
  /** Changes whenever the file does. */
  signature: string
}

/** Undefined for an empty file. */
export function sightingOf({
  dev,
  ino,
  size,
  mtimeNs,
  ctimeNs,
}: BigIntStats): Sighting | undefined {
  const identity = `${dev}:${ino}`
  return size > 0 ? { identity, signature: [identity, size, mtimeNs, ctimeNs].join() } : undefined
}

export function sight(path: string): Sighting | undefined {
  const found = statsOf(path)
  return found && sightingOf(found)
}

/** Tells whether the file at a path is still the one that a connection opened. */
export class FileWatch {
  private last?: Sighting
  private stamp?: Stamp
  private logs?: string
  private lost = false
  /** For a connection that takes no locks, and so cannot follow even another's ordinary writes. */
  mustNotChange = false

  /** Make it before the connection. */
  constructor(readonly path: string) {
    this.look()
  }

  /** Once it is false it stays so. Whoever first notices takes the old file's log out of the way. */
  isSameFile(): boolean {
    this.lost ||= !this.look() || (this.logs !== undefined && this.logs !== this.identifyLogs())
    return !this.lost
  }

  /** Whether the connection has what is now at the path open, as after a copy over the file. */
  sharesFile(): boolean {
    return identityOf(this.path) === this.last?.identity
  }

  /** Tells whether the connection now has a write-ahead log open. */
  watchLogs(logged: boolean): void {
    this.logs = logged ? this.identifyLogs() : undefined
    // Within a process SQLite shares the log's index, even one that has been taken away.
    this.lost ||= logged && !existsSync(`${this.path}-shm`)
  }

  private identifyLogs(): string {
    return ['-wal', '-shm'].map((suffix) => identityOf(this.path + suffix)).join()
  }

  private look(): boolean {
    const [before, now] = [this.last, sight(this.path)]
    if (now?.signature === before?.signature) return true
    const stamp = now && stampOfFile(this.path)
    if (before) {
      const strayed = stamp && this.stamp && !follows(stamp, this.stamp)
      const replaced = now?.identity !== before.identity || strayed || this.mustNotChange
      if (setAsideForeignLogs(this.path) || replaced) return false
      // Perhaps a copy has only just begun, so the next look must be as close.
      if (!stamp && this.stamp) return true
    }
    this.last = now
    // While a rollback journal stands, the file's stamp may yet be taken back.
    if (!existsSync(`${this.path}-journal`)) this.stamp = stamp
    return true
  }
}
