import { DataError } from '@core/errors'
import { isSimulated } from '@core/formats/igra/station-id'
import type { DownloadRequest } from '@shared/api/library'
import { readSummaries } from '../library/checked-rows'
import type { Library } from '../library/library'
import { readHeldRows } from '../library/station-keys'
import { findStation, listStations } from '../library/stations'
import type { ArchiveAccess } from './access'
import * as archive from './archive'

export interface WantedFile {
  /** What to call it if it cannot be had. */
  name: string
  /** Gives its path. */
  fetch(access: ArchiveAccess): Promise<string>
}

const LISTS: WantedFile[] = [
  { name: 'The station list', fetch: archive.downloadStationList },
  { name: 'The country list', fetch: archive.downloadCountryList },
  { name: 'The station history', fetch: archive.downloadHistory },
]

/** The lists come first, so that a station can be named in the request that fetches them. */
export function wantedFiles(library: Library, request: DownloadRequest): WantedFile[] {
  const named = [...new Set(request.stations)].flatMap((name) => {
    const record: WantedFile = {
      name,
      fetch: (access) => archive.downloadRecord(idOf(library, name), access),
    }
    return request.derived ? [record, derivedOf(library, name)] : [record]
  })
  return [...(request.lists ? LISTS : []), ...(request.update ? updates(library) : []), ...named]
}

function derivedOf(library: Library, name: string): WantedFile {
  return {
    name: `The derived file of ${name}`,
    fetch: (access) => archive.downloadDerived(idOf(library, name), access),
  }
}

/** Goes by the last sounding: monthly means that run later would hide a hole in the soundings. */
function updates(library: Library): WantedFile[] {
  type Year = { kind: string; last_month: number }
  const held = library.read(() =>
    readHeldRows(library).flatMap(({ key, id }) => {
      const years = readSummaries<Year>(library, 'launch_years', 'station = ?', key)
      return ['soundings', 'derived'].flatMap((kind) => {
        const last = years.findLast((year) => year.kind === kind)?.last_month
        return last === undefined ? [] : { id, kind, last }
      })
    }),
  )
  return held
    .filter(({ id }) => !isSimulated(id))
    .map(({ id, kind, last }) =>
      kind === 'derived'
        ? derivedOf(library, id)
        : { name: id, fetch: (access) => archive.downloadUpdate(idOf(library, id), last, access) },
    )
}

/** An ID needs no station list. It is told from a name of the same length by its digits. */
function idOf(library: Library, name: string): string {
  const typed = name.trim().toUpperCase()
  const id =
    /^[A-Z]{3}[A-Z\d]{8}$/.test(typed) && /\d/.test(typed) ? typed : listedId(library, name)
  if (isSimulated(id)) throw new DataError('it is simulated, so the archive does not have it.')
  return id
}

function listedId(library: Library, name: string): string {
  if (listStations(library).some(({ listed }) => listed)) return findStation(library, name).id
  throw new DataError(
    'it is not an ID such as AYM00089512. To name a station otherwise, download the lists first.',
  )
}
