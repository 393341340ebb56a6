// Which station or series a user's word means.
import { DataError, UsageError } from '@core/errors'
import { say, setting } from '@core/message'
import type { Warning } from '@core/warnings'
import type { RecordReference } from '@shared/api/fields'
import { describeStations, stationNamed } from '@shared/stations/naming'
import type { Library } from '../library/library'
import { findStation, listStations, matchStation } from '../library/stations'
import { listUserSeries } from '../library/user-series'
import { isLack } from '../library/failures'

/** Put before a series' name where a held station would answer to that name too. */
export const SERIES_PREFIX = 'series:'

export function hasSeries(library: Library, name: string): boolean {
  return listUserSeries(library).some((series) => series.name === name)
}

export function namesHeldStation(library: Library, name: string): boolean {
  try {
    return findStation(library, name).held !== null
  } catch (error) {
    if (isLack(error)) return false
    throw error
  }
}

/** The series that a word means, where it may mean a station too. A held station comes first. */
export function seriesMeant(library: Library, word: string): string | undefined {
  const name = word.startsWith(SERIES_PREFIX) ? word.slice(SERIES_PREFIX.length) : undefined
  if (name !== undefined && hasSeries(library, name)) return name
  return hasSeries(library, word) && !namesHeldStation(library, word) ? word : undefined
}

export function requireSeries(library: Library, name: string): void {
  if (hasSeries(library, name)) return
  const saved = listUserSeries(library).map((series) => JSON.stringify(series.name))
  const alike = saved.filter((other) => other.toLowerCase().includes(name.toLowerCase()))
  const naming = alike.length === 0 ? stationNamed(listStations(library), name) : undefined
  if (naming?.matched) {
    throw new UsageError(
      say`A station’s series needs a level. Add one, such as ${setting({ level: 500 })}.`,
    )
  }
  const remedy =
    alike.length > 0 ? `Give a whole name: ${alike.slice(0, 10).join(', ')}.` : 'Check the name.'
  const near =
    naming?.candidates.length && `Did you mean the station ${describeStations(naming.candidates)}?`
  throw new DataError(`There is no file, station or series named "${name}". ${near || remedy}`)
}

/** Which station a word was taken as, where that is not plain. */
export function namingWarnings(library: () => Library, reference: RecordReference): Warning[] {
  if (reference.kind === 'file' || reference.kind === 'series') return []
  const isSeries = reference.kind === 'name' && seriesMeant(library(), reference.name) !== undefined
  return isSeries ? [] : matchStation(library(), reference.name).warnings
}
