import { rm } from 'node:fs/promises'
import { DataError, explanationOf } from '@core/errors'
import { say } from '@core/message'
import type { Job } from '@core/progress'
import { warningKind } from '@core/warnings'
import type { DownloadRequest } from '@shared/api/library'
import type { ImportReport } from '@shared/imports'
import { count } from '@shared/reports/wording'
import { importPaths } from '../import/import-paths'
import { partOfJob } from '../import/part-of-job'
import { refusedReport } from '../import/reports'
import type { Library } from '../library/library'
import type { ArchiveAccess } from './access'
import { PassingFailure } from './failures'
import { wantedFiles, type WantedFile } from './wanted-files'

const keptDownload = warningKind({
  code: 'kept-download',
  severity: 'note',
  scope: 'request',
  brief: 'download kept',
})

/** A file that fails does not stop the rest, unless the archive cannot be reached at all. */
export async function downloadAndImport(
  library: Library,
  request: DownloadRequest,
  proxy: string | undefined,
  job: Job,
): Promise<ImportReport[]> {
  const wanted = wantedFiles(library, request)
  if (wanted.length === 0) {
    throw new DataError('The library holds no real soundings to update. Download a station first.')
  }
  const place = { folder: `${library.path}-downloads`, baseUrl: request.baseUrl, proxy }
  const reports: ImportReport[] = []
  for (const [index, file] of wanted.entries()) {
    try {
      const access = { ...place, job: partOfJob(job, index, wanted.length) }
      reports.push(...(await bringIn(library, file, access)))
    } catch (cause) {
      const offline = cause instanceof PassingFailure && cause.hints.unreachable
      const left = offline ? wanted.length - index - 1 : 0
      const rest = left > 0 ? ` ${count(left, 'more file was', 'more files were')} not tried.` : ''
      const error = say`${file.name} was not downloaded: ${explanationOf(cause)}${rest}`
      const refusal = refusedReport({ path: null, name: file.name, member: null }, null, cause)
      reports.push({ ...refusal, summary: error, error })
      if (offline) break
    }
  }
  return reports
}

/** A file with bad lines stays, so that what is readable in it can still be imported. */
async function bringIn(
  library: Library,
  file: WantedFile,
  access: ArchiveAccess,
): Promise<ImportReport[]> {
  const path = await file.fetch({ ...access, job: partOfJob(access.job, 0, 2) })
  const reports = await importPaths(library, [path], {}, partOfJob(access.job, 1, 2))
  if (reports.some(({ canSkipBadLines }) => canSkipBadLines)) {
    return reports.map((report) => ({
      ...report,
      warnings: [keptDownload(`The download is kept as ${path}.`)],
    }))
  }
  await rm(path, { force: true })
  return reports.map((report) => ({ ...report, path: null }))
}
