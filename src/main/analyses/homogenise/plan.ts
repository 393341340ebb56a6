// Which patches a request must run, and what becomes of the dataset that already has its name.
import { DataError, UsageError } from '@core/errors'
import type { Edit } from '@core/homogenise/network'
import { planPatches, type Patch } from '@core/homogenise/patches'
import { formatMonth } from '@core/series/month'
import { joinMessages, option, say, setting, type Message } from '@core/message'
import { kindsOf, type Warning } from '@core/warnings'
import { count, listOf, listSome } from '@core/wording'
import { distinct } from '@shared/collections'
import type { HomogeniseRequest } from '@shared/homogenise/request'
import type { TaskContext } from '../../engine/task'
import { adjustedNames, openAdjusted, sourceNameOf } from '../../library/adjusted'
import type { Description, KeptDataset } from '../../library/adjusted'
import type { Library } from '../../library/library'
import { checkFree, heldNames } from '../../library/rename'
import type { Place } from '../../records/raw-source'
import { digestOf } from '../../records/searched-values'
import type { PatchOrder } from './search-patch'
import { settle, type Settled } from './settings'

export interface Plan extends Pick<Description, 'whole' | 'witnesses'> {
  /** Of the dataset as it will be. */
  request: HomogeniseRequest
  orders: PatchOrder[]
  /** When the dataset of this name was saved, and whether its other stations stay. */
  earlier: { savedAt: string; extended: boolean } | null
  /** The IDs of those that were asked for. */
  asked: string[]
  notices: Warning[]
}

const ofRequest = kindsOf('request')
const othersKept = ofRequest('other-stations-kept', 'note', 'the dataset has other stations')
const editsDropped = ofRequest('edits-dropped', 'caution', 'earlier edits were dropped')
const replaced = ofRequest('dataset-replaced', 'note', 'an earlier dataset was replaced')
const stationsDropped = ofRequest('stations-dropped', 'caution', 'stations were dropped')

export function planHomogenisation(given: HomogeniseRequest, context: TaskContext): Plan {
  const library = context.library()
  return library.read(() => {
    const name = given.name.trim()
    checkAdjustedName(library, name)
    // One that is to be replaced may be damaged.
    const kept = given.replace ? undefined : openAdjusted(library, name)
    const settled = settle(library, given, kept?.request.stations ?? [])
    const { request, places, notices } = settled
    const extended = kept && differences(kept.request, request).length === 0 ? kept : undefined
    if (kept && !extended) notices.push(allowReplacing(kept, request))
    const { stations, edits, rerun, whole } = joined(settled, extended)
    const patches = patchesToRun(places, stations, rerun)
    notices.push(...tellOfOthers(request, stations, patches))
    return {
      request: { ...request, stations, edits },
      orders: patches.map((patch) => ({
        patch,
        request: {
          ...request,
          stations: patch.targets,
          edits: patch.targets.flatMap((id) => editsOf(edits, id)),
        },
      })),
      earlier: kept ? { savedAt: kept.savedAt, extended: Boolean(extended) } : null,
      ...{ whole, notices, asked: request.stations },
      witnesses: fingerprintOfPlaces(places),
    }
  })
}

/** What was imported is never replaced. */
export function checkAdjustedName(library: Library, name: string): void {
  if (adjustedNames(library).includes(name)) return
  checkFree(name, [])
  if (!heldNames(library).includes(name)) return
  throw new DataError(
    say`The library has imported data named "${name}". Give the adjusted dataset another ${option('name')}.`,
  )
}

export function fingerprintOfPlaces(places: Place[]): string {
  return digestOf([places.map(({ id }) => id).join('\n')])
}

/** Simulated stations and real ones never witness to one another. */
export function patchesOf(places: Place[], targets: string[]): Patch[] {
  return [false, true].flatMap((kind) => {
    const sites = places
      .filter(({ simulated }) => simulated === kind)
      .map(({ id, latitude, longitude }) => ({
        id,
        position: latitude === null || longitude === null ? null : { latitude, longitude },
      }))
    return planPatches(sites, targets)
  })
}

/** Those that hold one of `rerun`, each with all its `stations`. Far patches are not even planned. */
function patchesToRun(places: Place[], stations: string[], rerun: Set<string>): Patch[] {
  const own = patchesOf(places, [...rerun])
  if (rerun.size === stations.length) return own
  const near = new Set(own.flatMap(({ members }) => members))
  return patchesOf(
    places,
    stations.filter((id) => near.has(id)),
  ).filter(({ targets }) => targets.some((id) => rerun.has(id)))
}

/** The stations of the dataset that were not asked for. Those in a patch that runs get new sizes. */
function tellOfOthers(asked: HomogeniseRequest, stations: string[], patches: Patch[]): Warning[] {
  const others = stations.filter((id) => !asked.stations.includes(id))
  const run = new Set(patches.flatMap(({ targets }) => targets))
  const [anew, kept] = [true, false].map((runs) => others.filter((id) => run.has(id) === runs))
  const texts = [
    anew.length > 0 &&
      `In "${asked.name}", the breaks of ${listSome(anew, 3)} were also sought and sized anew, with any edits, so their adjusted values may have changed.`,
    kept.length > 0 && `"${asked.name}" keeps ${listSome(kept, 3)} as before.`,
  ]
  return texts.flatMap((text) => (text ? othersKept(text) : []))
}

const editsOf = (edits: Edit[], id: string): Edit[] => edits.filter(({ station }) => station === id)

function describeEdit(edit: Edit): string {
  const to = edit.action === 'move' ? ` to ${formatMonth(edit.to)}` : ''
  return `${edit.action} ${formatMonth(edit.month)}${to} at ${edit.station}`
}

/** The stations and edits of the dataset, with those that it had. Adds to the notices. */
function joined(
  { request, source, places, whole, notices }: Settled,
  kept: KeptDataset | undefined,
): Pick<HomogeniseRequest, 'stations' | 'edits'> & { rerun: Set<string>; whole: boolean } {
  const held = new Set(places.map(({ id }) => id))
  // A station of IGRA 1 gets a new ID from IGRA 2.
  const present = (id: string): string =>
    held.has(id) || !source.marksOf([id])[0] ? id : source.idOf(id)
  const before = kept?.request.stations.map(present) ?? []
  const renamed = before.filter((id, i) => id !== kept?.request.stations[i])
  const oldEdits = (kept?.request.edits ?? []).map((edit) => ({
    ...edit,
    station: present(edit.station),
  }))
  const gone = before.filter((id) => !held.has(id))
  const stations = distinct([...before.filter((id) => held.has(id)), ...request.stations]).sort()

  const given = request.edits.filter(({ station }) => !gone.includes(station))
  const stray = given.find(({ station }) => !stations.includes(station))
  if (stray) {
    throw new UsageError(
      `An edit is of ${stray.station}, which is not among the stations to homogenise. Name it too.`,
    )
  }
  const edited = distinct(given.map(({ station }) => station))
  const touched = new Set([...request.stations, ...edited, ...gone])
  const edits = [...oldEdits.filter(({ station }) => !touched.has(station)), ...given]
  const said = (list: Edit[], id: string): string => editsOf(list, id).map(describeEdit).join()
  const changed = edited.filter((id) => said(oldEdits, id) !== said(given, id))

  const staying = new Set(edits.map(describeEdit))
  const dropped = oldEdits.map(describeEdit).filter((text) => !staying.has(text))
  const { name } = request
  if (gone.length > 0) {
    notices.push(
      stationsDropped(
        `"${name}" no longer has ${listSome(gone, 5)}, whose raw values have been removed.`,
      ),
    )
  }
  if (dropped.length > 0) {
    notices.push(
      editsDropped(
        `"${name}" no longer has ${count(dropped.length, 'earlier edit')}: ${listOf(dropped)}.`,
        'To keep a station’s edits, give them again with any new one.',
      ),
    )
  }
  return {
    ...{ stations, edits },
    rerun: new Set([...request.stations, ...changed, ...renamed]),
    whole: (whole || Boolean(kept?.whole)) && stations.length === places.length,
  }
}

/** How the kept one was made, where that is not as is now asked. */
function differences(kept: Description['request'], asked: HomogeniseRequest): Message[] {
  const { variable, reference, minSoundings, dailyAnomalies } = kept
  return [
    kept.dataset !== asked.dataset && say`with ${setting({ dataset: sourceNameOf(kept) })}`,
    kept.dataset === asked.dataset &&
      variable !== asked.variable &&
      say`with ${setting({ variable })}`,
    reference !== asked.reference &&
      (reference === undefined ? 'with no reference' : say`with ${setting({ reference })}`),
    minSoundings !== asked.minSoundings && say`with ${setting({ minSoundings })}`,
    dailyAnomalies !== asked.dailyAnomalies &&
      say`${dailyAnomalies ? 'with' : 'without'} ${option('dailyAnomalies')}`,
  ].filter((how) => how !== false)
}

/** Other settings replace it unasked only where no station, variable or edit is lost. */
function allowReplacing({ name, request: kept }: KeptDataset, asked: HomogeniseRequest): Warning {
  const how = joinMessages(differences(kept, asked), ' and ')
  const same = kept.dataset === asked.dataset && kept.variable === asked.variable
  const [stations, edits] = [new Set(asked.stations), new Set(asked.edits.map(describeEdit))]
  if (
    same &&
    kept.stations.every((id) => stations.has(id)) &&
    kept.edits.every((edit) => edits.has(describeEdit(edit)))
  ) {
    return replaced(say`This replaces the earlier "${name}", which was made ${how}.`)
  }
  const has = [
    count(kept.stations.length, 'station'),
    kept.edits.length > 0 && count(kept.edits.length, 'edit'),
  ]
  throw new DataError(
    say`The library has a dataset "${name}" of ${listOf(has.filter((part) => part !== false))}, made ${how}. Give the same settings to add to it, another ${option('name')}, or ${setting({ replace: true })}.`,
  )
}
