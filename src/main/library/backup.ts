import { existsSync, renameSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { CancelledError, DataError, messageOf, throwIfCancelled } from '@core/errors'
import type { Job } from '@core/progress'
import type { Backup } from '@shared/api/library'
import type { IntegrityReport } from '@shared/holdings'
import { withDraft } from '../drafts'
import { flush, flushFolderOf } from '../files'
import { isCorrupt } from './failures'
import { checkIntegrity } from './integrity'
import { openLibrary, type Library } from './library'
import { isPartOfLibrary } from './library-files'
import { advanceStamp } from './stamp'

const PAGES_PER_STEP = 500

/**
 * Copies the library as it is at one moment, while it stays in use, and checks the copy. That is a
 * library itself, and takes its name only when it is complete. A damaged one replaces nothing.
 */
export async function backUp(
  library: Library,
  destination: string,
  { overwrite = false }: { overwrite?: boolean },
  job: Job,
): Promise<Backup> {
  const path = resolve(destination)
  if (
    isPartOfLibrary(library, path) ||
    existsSync(`${path}-wal`) ||
    existsSync(`${path}-journal`)
  ) {
    throw new DataError(`${path} is a library that is in use. Choose another name for the backup.`)
  }
  const requireRoom = (mayReplace: boolean, why = ''): void => {
    if (mayReplace || !existsSync(path)) return
    throw new DataError(`${path} already exists${why}. Choose another name for the backup.`)
  }
  requireRoom(overwrite)
  try {
    return await withDraft(path, async (draft) => {
      await copyPages(library, draft, job)
      const { problems } = await checkCopy(draft, library.path, job)
      await flush(draft)
      requireRoom(overwrite)
      requireRoom(problems.length === 0, ', and the copy of a damaged library must not replace it')
      renameSync(draft, path)
      await flushFolderOf(path)
      return { bytes: statSync(path).size, problems }
    })
  } catch (error) {
    if (error instanceof CancelledError || error instanceof DataError) throw error
    throw new DataError(
      `The backup ${path} could not be written (${messageOf(error)}). ` +
        'Choose a folder that you may write to and that has room.',
    )
  }
}

async function copyPages(library: Library, draft: string, job: Job): Promise<void> {
  // The lock is taken first: where `backup` meets one, it reports success and writes nothing.
  const failure = await library.readAlone(() =>
    library.database
      .backup(draft, {
        progress({ totalPages, remainingPages }) {
          job.report({ message: 'Backing up', fraction: 1 - remainingPages / totalPages })
          throwIfCancelled(job.signal)
          return PAGES_PER_STEP
        },
      })
      .then(
        () => undefined,
        // Any other failure is the destination's, and must not be put down to the library.
        (error: unknown) => (isCorrupt(error) ? Promise.reject(error) : error),
      ),
  )
  if (failure) throw failure
}

/**
 * Checks a private copy of the library at `original`, and gives a sound one a stamp of its own, so
 * that no log of the original is ever taken for the copy's.
 */
export async function checkCopy(
  copy: string,
  original: string,
  job: Job,
): Promise<IntegrityReport> {
  const ofOriginal = (text: string): string => text.replaceAll(copy, original)
  let library: Library | undefined
  try {
    const opened = (library = openLibrary(copy, { create: false }))
    const report = await checkIntegrity(opened, job)
    if (report.problems.length > 0) return { ...report, problems: report.problems.map(ofOriginal) }
    // The write only migrates. The new stamp comes after it, or it would pass for a replaced file.
    opened.write(() => {})
    advanceStamp(opened.database, { anew: true })
    return report
  } catch (error) {
    throw error instanceof DataError ? new DataError(ofOriginal(error.message)) : error
  } finally {
    library?.close()
  }
}
