// A published record, from its address into the library.
import { rm } from 'node:fs/promises'
import { DataError } from '@core/errors'
import { countValues } from '@core/datasets/dataset'
import { readDownloadedIndex } from '@core/published/indices'
import { readRatpac } from '@core/published/ratpac'
import { fileNameOf, PUBLISHED, type PublishedName } from '@core/published/records'
import { countPresent } from '@core/statistics'
import { count } from '@core/wording'
import type { Job } from '@core/progress'
import type { ImportReport } from '@shared/imports'
import { sourcesIn } from '../import/file-sources'
import { keepDataset } from '../import/keep-dataset'
import { keepSeries, type Keeping } from '../import/keep-series'
import { headOf } from '../import/source'
import type { Library } from '../library/library'
import { originOf } from '../library/origins'
import { heldNames } from '../library/rename'
import { ratpacInZip } from '../records/published-file'
import type { ArchiveAccess } from './access'
import { publishedAddresses } from './address'
import { downloadFile } from './download-file'
import { fromFirstAddress } from './first-address'

/** Past the size of any index, which its reader then refuses. */
const MOST_READ = 2 ** 21

export async function downloadPublished(
  library: Library,
  name: PublishedName,
  access: ArchiveAccess,
): Promise<ImportReport> {
  checkOwnDownload(library, name)
  const file = { name: fileNameOf(name), ifAbsent: '' }
  const kind = file.name.endsWith('.zip') ? 'zip' : 'text'
  const fetch = async (url: URL): Promise<ImportReport> => {
    const path = await downloadFile({ ...file, kind, url }, access)
    try {
      return { ...(await keep(library, name, path, access.job)), path: null }
    } finally {
      await rm(path, { force: true })
    }
  }
  const remedy = `If that lasts, fetch ${PUBLISHED[name].addresses[0]} in a browser and import it.`
  return fromFirstAddress(publishedAddresses(name, access), fetch, remedy)
}

/** Only an earlier download of the same record may be replaced: an imported copy may have been edited. */
function checkOwnDownload(library: Library, name: PublishedName): void {
  if (!heldNames(library).includes(name)) return
  const { published, downloaded } = originOf(library, name)
  if (downloaded && published === name) return
  throw new DataError(
    `the library has something of your own named "${name}", which was left as it is. Rename or remove that, and download again.`,
  )
}

/** These records only grow, so a shorter one is cut or out of date. */
function updating(name: PublishedName, values: number): Keeping {
  const check = (writer: Library): void => {
    checkOwnDownload(writer, name)
    const { observed } = originOf(writer, name)
    if (values >= observed) return
    throw new DataError(
      `what was sent has ${count(values, 'value')}, fewer than the ${observed.toLocaleString('en-GB')} held, which were kept. To take it even so, remove "${name}" first.`,
    )
  }
  return { replace: true, origin: { published: name, downloaded: true }, check }
}

async function keep(
  library: Library,
  name: PublishedName,
  path: string,
  job: Job,
): Promise<ImportReport> {
  const { reader, credit } = PUBLISHED[name]
  const [source] = await sourcesIn(path, job.signal)
  if (reader.kind === 'ratpac') {
    const bytes = await ratpacInZip(path, job.signal)
    if (!bytes)
      throw new DataError(`${source.name} is damaged, or does not hold RATPAC-A’s yearly levels.`)
    const reading = readRatpac(bytes, source.name)
    const keeping = updating(name, countValues(reading.records))
    return keepDataset(library, [source], 'table', { name, reading }, keeping, job)
  }
  const reading = await readDownloadedIndex(await headOf(source.chunks(), MOST_READ), {
    name,
    reader,
  })
  const keeping = updating(name, countPresent(reading.series.values))
  return keepSeries(library, source, { ...reading, unit: reader.unit, name, credit }, keeping, job)
}
