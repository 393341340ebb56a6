// Named groups of stations. A saved one is a library document with its stations' IDs.
import * as z from 'zod'
import { DataError, UsageError } from '@core/errors'
import { warningKind, type Warning } from '@core/warnings'
import { count, listSome } from '@core/wording'
import type { StationGroup } from '@shared/api/stations'
import { distinct } from '@shared/collections'
import type { Station } from '@shared/holdings'
import { presentId } from '@shared/stations/renamed'
import { findGroup, sameName } from '@shared/stations/survey'
import type { Upgrade } from '@shared/stored'
import { DocumentKind } from '../library/document-kind'
import type { Library } from '../library/library'
import { findStation, listStations } from '../library/stations'

const ANTARCTICA = 'Antarctica'
/** The boundary of the Antarctic Treaty. */
const ANTARCTIC_LATITUDE = -60

const UPGRADES: Upgrade[] = [
  // The earliest groups were a bare list of IDs.
  ({ items, stations = items }) => ({ stations }),
]

const groups = new DocumentKind(
  'group',
  UPGRADES,
  z.object({ stations: z.array(z.string()) }).parse,
)

/** Simulated stations leave as soon as a real one is held, so that no mean mixes the two. */
function antarctica(stations: Station[]): StationGroup {
  const south = stations.filter(({ latitude }) => (latitude ?? 0) <= ANTARCTIC_LATITUDE)
  const realHeld = south.some(({ held, simulated }) => held && !simulated)
  const members = south.filter(({ simulated }) => !(simulated && realHeld))
  return { name: ANTARCTICA, builtIn: true, stations: members.map(({ id }) => id) }
}

export function listGroups(library: Library): StationGroup[] {
  const stations = listStations(library)
  const saved = groups.list(library).map(({ name }) => {
    const ids = groups.open(library, name).body.stations.map((id) => presentId(id, stations))
    return { name, builtIn: false, stations: distinct(ids) }
  })
  return [antarctica(stations), ...saved]
}

/** Its members by ID, whether held or only listed. The name's case does not matter. */
export function stationsOfGroup(library: Library, name: string): Station[] {
  const members = new Set(findGroup(listGroups(library), name).stations)
  return listStations(library).filter(({ id }) => members.has(id))
}

const goneFromGroup = warningKind({
  code: 'gone-from-group',
  severity: 'caution',
  scope: 'record',
  brief: 'stations of the group are missing',
})

/** Of members that were removed and are in no station list, which `stationsOfGroup` cannot give. */
export function warnOfGoneMembers(library: Library, name: string): Warning[] {
  const known = new Set(listStations(library).map(({ id }) => id))
  const gone = findGroup(listGroups(library), name).stations.filter((id) => !known.has(id))
  if (gone.length === 0) return []
  return [
    goneFromGroup(
      `The result lacks ${count(gone.length, 'station')} of the group "${name}" that the library no longer has: ${listSome(gone, 5)}.`,
      'Import the data again, or save the group anew.',
    ),
  ]
}

/** Replaces a saved group of the same name. Stations are named as anywhere else. */
export function saveGroup(library: Library, name: string, stations: string[]): void {
  refuseBuiltIn(name, 'replaced. Choose another name')
  if (stations.length === 0) throw new DataError('A group needs a station. Choose at least one.')
  const known = new Set(listStations(library).map(({ id }) => id))
  const ids = stations.map((text) => (known.has(text) ? text : findStation(library, text).id))
  const earlier = groups.list(library).find((group) => sameName(group.name, name))
  groups.save(library, earlier?.name ?? name.trim(), { stations: distinct(ids).sort() })
}

/** Leaves a group that the user has under this name as it is. */
export function saveGroupIfNew(library: Library, name: string, stations: string[]): void {
  if (!groups.list(library).some((group) => sameName(group.name, name)))
    saveGroup(library, name, stations)
}

export function removeGroup(library: Library, name: string): void {
  refuseBuiltIn(name, 'removed. Name a saved group')
  // By name alone, so that a group that cannot be read can still be removed.
  groups.remove(library, findGroup(groups.list(library), name).name)
}

function refuseBuiltIn(name: string, ending: string): void {
  if (!sameName(name, ANTARCTICA)) return
  throw new UsageError(`${ANTARCTICA} is built in and cannot be ${ending}.`)
}
