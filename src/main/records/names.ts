// Which station or series a user's word means.
import { DataError, UsageError } from '@core/errors'
import { say, setting } from '@core/message'
import { isPublished } from '@core/published/records'
import { warningKind, type Warning } from '@core/warnings'
import type { RecordReference } from '@shared/api/fields'
import type { Member } from '@shared/records/record'
import { describeStations, stationNamed } from '@shared/stations/naming'
import type { Library } from '../library/library'
import { findStation, listStations, matchStation } from '../library/stations'
import { heldNames } from '../library/rename'
import { listUserSeries } from '../library/user-series'
import { isLack } from '../library/failures'

/** Put before a series' name where a held station would answer to that name too. */
export const SERIES_PREFIX = 'series:'

const twoMeanings = warningKind({
  code: 'two-meanings',
  severity: 'caution',
  scope: 'request',
  brief: 'a name with two meanings',
})

/** Or a dataset: the two share their names. */
export function hasSeries(library: Library, name: string): boolean {
  return heldNames(library).includes(name)
}

/** A published index also answers to the name of its file, which earlier releases gave it. */
export function heldAs(library: Library, word: string): string {
  if (hasSeries(library, word)) return word
  // The Oceanic Niño Index is one column of CPC's file.
  const stem = word.replace(/, ANOM$/, '')
  const index = listUserSeries(library).find(
    ({ name, source }) => isPublished(name) && source?.name.replace(/\.txt$/, '') === stem,
  )
  return index?.name ?? word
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
  const held = heldAs(library, word)
  return hasSeries(library, held) && !namesHeldStation(library, word) ? held : undefined
}

export function requireSeries(library: Library, name: string): void {
  if (hasSeries(library, name)) return
  const saved = heldNames(library).map((held) => JSON.stringify(held))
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
export function namingWarnings(
  library: () => Library,
  given: RecordReference,
  settled: RecordReference,
): Warning[] {
  if (given.kind === 'file' || settled.kind !== 'station') return []
  return matchStation(library(), given.name).warnings
}

/** A recorded command must not reach a station where a series was meant. */
export function asArgument(
  member: Member,
  { kind }: RecordReference,
  { library }: { library(): Library },
): Member {
  const shadowed = kind === 'series' && namesHeldStation(library(), member.argument)
  return shadowed ? { ...member, argument: SERIES_PREFIX + member.argument } : member
}

export function warnOfTwoMeanings(
  reference: RecordReference,
  { library }: { library(): Library },
): Warning[] {
  if (reference.kind !== 'name') return []
  const { name } = reference
  if (!hasSeries(library(), name) || !namesHeldStation(library(), name)) return []
  return [
    twoMeanings(
      `"${name}" was taken as a station, but a series has that name too.`,
      `For the series, write "${SERIES_PREFIX}${name}".`,
    ),
  ]
}
