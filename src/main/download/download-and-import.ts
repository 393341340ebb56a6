import { rm } from 'node:fs/promises'
import { DataError, explanationOf } from '@core/errors'
import { say } from '@core/message'
import type { Job } from '@core/progress'
import { PUBLISHED } from '@core/published/records'
import { warningKind } from '@core/warnings'
import type { DownloadRequest } from '@shared/api/library'
import { distinct } from '@shared/collections'
import type { ImportReport } from '@shared/imports'
import { count } from '@shared/reports/wording'
import { importPaths } from '../import/import-paths'
import { partOfJob } from '../import/part-of-job'
import { refusedReport } from '../import/reports'
import type { Library } from '../library/library'
import type { ArchiveAccess } from './access'
import { baseOf, publishedAddresses } from './address'
import { isUnreachable } from './first-address'
import { downloadPublished } from './published'
import { wantedFiles, type WantedFile } from './wanted-files'

const keptDownload = warningKind({
  code: 'kept-download',
  severity: 'note',
  scope: 'request',
  brief: 'download kept',
})

/** A file or a published record on its way into the library. */
interface Errand {
  name: string
  /** The origin of its first address. */
  server: string
  run(access: ArchiveAccess): Promise<ImportReport[]>
}

function errandsOf(library: Library, request: DownloadRequest): Errand[] {
  const files = wantedFiles(library, request).map((file): Errand => ({
    name: file.name,
    server: baseOf(request).origin,
    run: (access) => bringIn(library, file, access),
  }))
  const records = distinct(request.published ?? []).map((name): Errand => ({
    name: PUBLISHED[name].label,
    server: publishedAddresses(name, request)[0].origin,
    run: async (access) => [await downloadPublished(library, name, access)],
  }))
  return [...files, ...records]
}

/** A file that fails does not stop the rest, but for those on a server that cannot be reached at all. */
export async function downloadAndImport(
  library: Library,
  request: DownloadRequest,
  proxies: ArchiveAccess['proxies'],
  job: Job,
): Promise<ImportReport[]> {
  const errands = errandsOf(library, request)
  if (errands.length === 0) {
    throw new DataError('The library holds no real soundings to update. Download a station first.')
  }
  const place = { folder: `${library.path}-downloads`, baseUrl: request.baseUrl, proxies }
  const reports: ImportReport[] = []
  const unreachable = new Set<string>()
  for (const [index, { name, server, run }] of errands.entries()) {
    if (unreachable.has(server)) continue
    try {
      reports.push(...(await run({ ...place, job: partOfJob(job, index, errands.length) })))
    } catch (cause) {
      if (isUnreachable(cause)) unreachable.add(server)
      const left = errands.filter(
        (other, i) => i > index && other.server === server && unreachable.has(server),
      ).length
      const rest = left > 0 ? ` ${count(left, 'more file was', 'more files were')} not tried.` : ''
      const error = say`${name} was not downloaded: ${explanationOf(cause)}${rest}`
      const refusal = refusedReport({ path: null, name, member: null }, null, cause)
      reports.push({ ...refusal, summary: error, error })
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
