// One piece of a homogenisation: a patch is read, searched, and made ready to keep.
import { throwIfCancelled, UsageError } from '@core/errors'
import { homogenise } from '@core/homogenise/homogenise'
import type { Patch } from '@core/homogenise/patches'
import { countPresent } from '@core/statistics'
import { warningKind, type Warning } from '@core/warnings'
import { distinct } from '@shared/collections'
import type { HomogeniseRequest } from '@shared/homogenise/request'
import { distinctSources } from '@shared/records/combine'
import { isSimulated } from '@shared/records/record'
import type { TaskContext } from '../../engine/task'
import { sourceNameOf, type Description } from '../../library/adjusted'
import type { KeptPatch, NewStation } from '../../library/adjusted'
import type { Library } from '../../library/library'
import { packDraws, toJson } from '../../library/packed-adjustments'
import { isBuiltIn } from '../../library/rename'
import { noSuchDataset } from '../../records/counterpart'
import { rawSource, type RawSource } from '../../records/raw-source'
import { fingerprintsOf } from '../../records/searched-values'
import { markOfReference } from '../../records/source-changes'
import { networkOf, readPlace, type ReadPlace } from './read-network'

export interface PatchOrder {
  /** Of the patch's targets alone. */
  request: HomogeniseRequest
  patch: Patch
}

export interface SearchedPatch {
  patch: KeptPatch
  stations: NewStation[]
  leftOut: Description['leftOut']
}

const simulatedWitness = warningKind({
  code: 'simulated-reference',
  severity: 'serious',
  scope: 'record',
  brief: 'adjusted against simulated data',
})

export function requireSource(
  library: Library,
  request: Pick<HomogeniseRequest, 'dataset' | 'variable'>,
): RawSource {
  const source = rawSource(library, sourceNameOf(request), request.variable)
  if (!source) throw noSuchDataset(library, sourceNameOf(request))
  return source
}

export function searchPatch({ request, patch }: PatchOrder, context: TaskContext): SearchedPatch {
  const library = context.library()
  const { source, places, kept } = library.read(() => {
    const source = requireSource(library, request)
    const places = patch.members.map((id) => {
      throwIfCancelled(context.signal)
      context.report({ message: 'Reading the records' })
      return readPlace(library, source, id, request)
    })
    return { source, places, kept: describeInputs(library, source, places, request) }
  })
  const targets = places.filter(({ id }) => patch.targets.includes(id))
  const idle = targets.find(
    ({ id, hours }) => hours.length === 0 && request.edits.some(({ station }) => station === id),
  )
  if (idle) {
    throw new UsageError(
      `${idle.records[0].title} has too few values to have a break. Leave out its edits.`,
    )
  }
  const network = targets.some(({ hours }) => hours.length > 0) && networkOf(source, places)
  const { stations, referenceBreaks } = network
    ? homogenise(network, request.edits, context)
    : { stations: [], referenceBreaks: [] }

  const result: SearchedPatch = { patch: { ...kept, referenceBreaks }, stations: [], leftOut: [] }
  for (const place of targets) {
    const { id, records, hours, reference } = place
    const [member] = records[0].members
    const adjustment = stations.find(({ station }) => station === id)
    if (!adjustment) {
      result.leftOut.push({ id, title: member.title })
      continue
    }
    const { errors, sunlight, ...findings } = adjustment
    const packed = packDraws({ errors, sunlight })
    const columns = hours.flatMap(({ levels }) => [...levels.values()])
    result.stations.push({
      ...{ ...packed, findings, member },
      site: source.siteAt(id),
      observed: columns.reduce((sum, { values }) => sum + countPresent(values), 0),
      bytes: toJson(findings).length + packed.layout.length + packed.draws.length,
      lacksReference: request.reference !== undefined && reference.hours.length === 0,
      warnings: [...reference.warnings, ...warnOfSimulated(place)],
    })
  }
  return result
}

function warnOfSimulated({ records: [raw], reference }: ReadPlace): Warning[] {
  return !isSimulated(raw) && reference.records.some(isSimulated)
    ? [
        simulatedWitness(
          'The reference is simulated, so the adjustments say nothing of real instruments.',
        ),
      ]
    : []
}

function describeInputs(
  library: Library,
  source: RawSource,
  places: ReadPlace[],
  request: PatchOrder['request'],
): Omit<KeptPatch, 'referenceBreaks'> {
  const marks = source.marksOf(places.map(({ id }) => id))
  const { reference: word } = request
  const references = places.flatMap(({ reference }) => reference.records)
  const stations =
    word !== undefined && isBuiltIn(word) ? distinct(places.flatMap(idsOfReference)) : []
  return {
    inputs: places.map((place, i) => ({
      ...{ id: place.id, name: place.records[0].name, mark: marks[i] ?? '' },
      ...fingerprintsOf(place),
    })),
    reference:
      word === undefined
        ? null
        : { stations, mark: markOfReference(library, word, request, stations) ?? '' },
    sources: distinctSources([...places.flatMap(({ records }) => records), ...references]),
  }
}

function idsOfReference({ reference }: ReadPlace): string[] {
  return reference.records.map(({ members }) => String(members[0].parameters.station))
}
