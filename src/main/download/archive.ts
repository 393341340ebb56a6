import { randomUUID } from 'node:crypto'
import { readFile, rm } from 'node:fs/promises'
import { join, posix } from 'node:path'
import { UsageError } from '@core/errors'
import { option, say, type Message } from '@core/message'
import { yearOf, type Month } from '@core/series/month'
import type { ArchiveAccess, RemoteFile } from './access'
import { baseOf, historyAddresses } from './address'
import { downloadFile } from './download-file'
import { AbsentFile } from './failures'
import { fromFirstAddress } from './first-address'

export type { ArchiveAccess }

const RECENT_FOLDER = 'access/data-y2d/'
const MOVED = say`The archive may have moved: give its address in the Download dialog, with ${option('baseUrl')} or in ALOFT_IGRA_URL.`

// Each function returns the path of a finished file in `access.folder`, which the caller may remove.

export function downloadStationList(access: ArchiveAccess): Promise<string> {
  return download('doc/igra2-station-list.txt', MOVED, access)
}

export function downloadCountryList(access: ArchiveAccess): Promise<string> {
  return download('doc/igra2-country-list.txt', MOVED, access)
}

export async function downloadHistory(access: ArchiveAccess): Promise<string> {
  const file = { name: 'igra2-metadata.txt', kind: 'text', ifAbsent: '' } as const
  const fetch = (url: URL): Promise<string> => downloadFile({ ...file, url }, access)
  return fromFirstAddress(historyAddresses(access), fetch, MOVED)
}

export async function downloadRecord(station: string, access: ArchiveAccess): Promise<string> {
  const path = `access/data-por/${checkedId(station)}-data.txt.zip`
  return download(path, 'Check the ID against a current station list.', access)
}

export async function downloadDerived(station: string, access: ArchiveAccess): Promise<string> {
  const path = `access/derived-por/${checkedId(station)}-drvd.txt.zip`
  return download(path, 'Not every station has derived parameters.', access)
}

/**
 * The station's recent file, or its whole record where that would leave a hole. The last month held
 * may be incomplete, so the recent file must include it.
 */
export async function downloadUpdate(
  station: string,
  lastMonthHeld: Month,
  access: ArchiveAccess,
): Promise<string> {
  const recentName = new RegExp(`${checkedId(station)}-data-beg(\\d{4})\\.txt\\.zip`, 'g')
  try {
    const [recent] = [...(await readRecentListing(access)).matchAll(recentName)]
      .filter(([, year]) => Number(year) <= yearOf(lastMonthHeld))
      .sort((a, b) => Number(b[1]) - Number(a[1]))
    if (recent) return await download(RECENT_FOLDER + recent[0], MOVED, access)
  } catch (error) {
    if (!(error instanceof AbsentFile)) throw error
  }
  return downloadRecord(station, access)
}

async function readRecentListing(access: ArchiveAccess): Promise<string> {
  const url = new URL(RECENT_FOLDER, baseOf(access))
  const file: RemoteFile = {
    url,
    name: 'the list of recent files',
    kind: 'listing',
    ifAbsent: MOVED,
  }
  // A folder of its own, since several updates may run at once.
  const folder = join(access.folder, randomUUID())
  try {
    return await readFile(await downloadFile(file, { ...access, folder }), 'utf8')
  } finally {
    await rm(folder, { recursive: true, force: true }).catch(() => {})
  }
}

async function download(path: string, ifAbsent: Message, access: ArchiveAccess): Promise<string> {
  const kind = path.endsWith('.zip') ? 'zip' : 'text'
  return downloadFile(
    { url: new URL(path, baseOf(access)), name: posix.basename(path), kind, ifAbsent },
    access,
  )
}

/** The ID becomes part of an address and of a file's name. */
function checkedId(station: string): string {
  if (/^[A-Z]{2}[A-Z\d-]{9}$/.test(station)) return station
  throw new UsageError(
    `"${station}" is not an IGRA station ID, which has 11 characters like AYM00089512.`,
  )
}
