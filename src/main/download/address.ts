import { UsageError } from '@core/errors'
import { fileNameOf, PUBLISHED, type PublishedName } from '@core/published/records'
import { NCEI_ARCHIVE, type DownloadRequest } from '@shared/api/library'
import { distinctBy } from '@shared/collections'
import type { ArchiveAccess } from './access'
import { webAddress } from './proxy'

type Place = Pick<ArchiveAccess, 'baseUrl'>

const OLDER_HISTORY = 'https://www.ncei.noaa.gov/pub/data/igra/history/igra2-metadata.txt'

export function baseOf({ baseUrl }: Place): URL {
  const text = baseUrl || process.env.ALOFT_IGRA_URL || NCEI_ARCHIVE
  const url = webAddress(text.trim().replace(/\/?$/, '/'))
  if (url) return url
  throw new UsageError(`The archive's address must start with https:// or http://, not "${text}".`)
}

/** A mirror stands in for every server, so that nothing else is contacted. */
function unlessMirrored(place: Place, addresses: string[], pathOnMirror: string): URL[] {
  const base = baseOf(place)
  if (base.href !== NCEI_ARCHIVE) return [new URL(pathOnMirror, base)]
  return addresses.map((address) => new URL(address))
}

/** NOAA's description gives the first, and other programs use the second. */
export function historyAddresses(place: Place): URL[] {
  return [
    new URL('doc/igra2-metadata.txt', baseOf(place)),
    ...unlessMirrored(place, [OLDER_HISTORY], 'history/igra2-metadata.txt'),
  ]
}

export function publishedAddresses(name: PublishedName, place: Place): URL[] {
  return unlessMirrored(place, PUBLISHED[name].addresses, `published/${fileNameOf(name)}`)
}

/** Of each server that a request may contact, one address. */
export function serversOf(request: DownloadRequest): URL[] {
  const published = (request.published ?? []).flatMap((name) => publishedAddresses(name, request))
  return distinctBy([baseOf(request), ...published], ({ origin }) => origin)
}
