import { chmodSync, existsSync, linkSync, renameSync, rmSync, statSync } from 'node:fs'
import { copyFile, open } from 'node:fs/promises'
import { dirname, join, parse } from 'node:path'
import { CancelledError, DataError, messageOf, throwIfCancelled } from '@core/errors'
import type { Job } from '@core/progress'
import type { Restoration } from '@shared/api/library'
import {
  fileError,
  flush,
  flushFolderOf,
  isSameFile,
  makeFolder,
  realPathOf,
  sizeOf,
} from '../files'
import { checkCopy } from './backup'
import { setAsideForeignLogs } from './foreign-logs'
import { isPartOfLibrary } from './library-files'
import { openLibrary } from './library'
import { APPLICATION_ID } from './schema'

const LOGS = ['-wal', '-journal']
/** Where it ends in the header of an SQLite file. */
const APPLICATION_ID_END = 72

export interface RestorePlan {
  /** The library's real path. It may be in use, damaged or missing. */
  path: string
  backup: string
  /** What to call the backup. */
  name: string
  /** A free name beside the library. */
  draft: string
}

/** Puts a checked copy of a backup in the library's place, and keeps what was there beside it. */
export async function restore(plan: RestorePlan, job: Job): Promise<Restoration> {
  const { path, name, draft } = plan
  try {
    await copyBackup(plan, job)
    const { problems, stations, soundings } = await checkCopy(draft, name, job)
    if (problems.length > 0) {
      throw new DataError(
        [`The backup ${name} is damaged. Choose another.`, ...problems].join('\n'),
      )
    }
    await flush(draft)
    await waitForWriters(path, job)
    throwIfCancelled(job.signal)
    const kept = swap(draft, path)
    await flushFolderOf(path)
    return { kept, stations, soundings }
  } catch (error) {
    if (error instanceof CancelledError) throw error
    const cause = error instanceof DataError ? error : fileError('write', path, error)
    throw new DataError(`Nothing was restored. ${messageOf(cause)}`)
  }
}

/** The backup itself is only read, and what is checked is the very copy that will be used. */
async function copyBackup({ path, backup, name, draft }: RestorePlan, job: Job): Promise<void> {
  job.report({ message: `Copying ${name}` })
  if (isPartOfLibrary({ path }, backup)) {
    throw new DataError(`${name} is the library itself. Choose a backup.`)
  }
  if (existsSync(path) && !statSync(path).isFile()) {
    throw new DataError(`The library ${path} is not a file. Name the library’s file.`)
  }
  const source = realPathOf(backup)
  const header = Buffer.alloc(APPLICATION_ID_END)
  await open(source)
    .then((file) => file.read(header, 0, header.length, 0).finally(() => file.close()))
    .catch((error: unknown) => Promise.reject(fileError('read', name, error)))
  // Opening would make a new library of a blank file.
  if (header.readUInt32BE(APPLICATION_ID_END - 4) !== APPLICATION_ID) {
    throw new DataError(`${name} is not an Aloft library, or is damaged. Choose another backup.`)
  }
  makeFolder(dirname(path))
  for (const suffix of ['', ...LOGS].filter((suffix) => sizeOf(source + suffix) > 0)) {
    await copyFile(source + suffix, draft + suffix)
    // A backup is often kept read-only, and its copy would be too.
    chmodSync(draft + suffix, (statSync(existsSync(path) ? path : source).mode & 0o777) | 0o600)
  }
}

/** Lets an import finish, so that it is in what is kept. A library that does not open has none. */
async function waitForWriters(path: string, job: Job): Promise<void> {
  try {
    const library = openLibrary(path, { create: false })
    await library.writeAlone(job, async () => {}).finally(() => library.close())
  } catch (error) {
    if (error instanceof CancelledError) throw error
  }
}

/** Without a pause, so that no signal comes between its steps. Gives where the old file now is. */
function swap(draft: string, path: string): string | null {
  setAsideForeignLogs(path)
  const kept = sizeOf(path) > 0 ? keptName(path) : null
  const logs = LOGS.filter((suffix) => sizeOf(path + suffix) > 0)
  if (kept === null) {
    renameSync(draft, path)
    return null
  }
  try {
    // With a second name, the library is never without a file.
    linkSync(path, kept)
  } catch {
    renameSync(path, kept)
  }
  try {
    for (const suffix of logs) renameSync(path + suffix, kept + suffix)
    for (const suffix of ['-shm', ...LOGS]) rmSync(path + suffix, { force: true })
    renameSync(draft, path)
    return kept
  } catch (error) {
    for (const suffix of logs)
      if (existsSync(kept + suffix)) renameSync(kept + suffix, path + suffix)
    if (isSameFile(path, kept)) rmSync(kept)
    else renameSync(kept, path)
    throw error
  }
}

function keptName(path: string): string {
  const { dir, name, ext } = parse(path)
  const time = new Date().toISOString().slice(0, 19).replace('T', '-').replaceAll(':', '')
  for (let number = 1; ; number++) {
    const kept = join(dir, `${name}-before-restore-${time}${number > 1 ? `-${number}` : ''}${ext}`)
    if (!existsSync(kept)) return kept
  }
}
