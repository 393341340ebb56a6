// One station's evidence, from the raw records and the kept steps.
import { DataError } from '@core/errors'
import type { StationAdjustment } from '@core/homogenise/adjustment'
import { contrastsOf } from '@core/homogenise/evidence'
import { homogenise } from '@core/homogenise/homogenise'
import type { Network } from '@core/homogenise/network'
import { option, say } from '@core/message'
import { describeHour } from '@core/series/selection'
import { listOf } from '@core/wording'
import type { BreakEvidence, EvidenceRequest } from '@shared/api/break-evidence'
import { resolveProfileOptions } from '@shared/profile/options'
import type { Profile } from '@shared/profile/results'
import type { TaskContext } from '../../engine/task'
import { openAdjusted, readAdjustment, readPatch, sourceNameOf } from '../../library/adjusted'
import type { KeptDataset } from '../../library/adjusted'
import type { Library } from '../../library/library'
import { sourceOfAdjusted } from '../../records/adjusted'
import { ruleOf } from '../../records/searched-values'
import { analyseRecord } from '../profile/analyse'
import { planProfile } from '../profile/plan'
import { networkOf, readPlace } from './read-network'

interface Witnessed extends Pick<BreakEvidence, 'events'> {
  kept: KeptDataset
  title: string
  own: StationAdjustment
  /** Those of its neighbours that the dataset has. */
  others: StationAdjustment[]
  /** The station and its neighbours. Where some of those are not kept, the whole patch. */
  network: Network | null
}

function readWitnessed(library: Library, { name, station }: EvidenceRequest): Witnessed {
  const kept = openAdjusted(library, name)
  if (!kept) throw new DataError(`The library has no adjusted dataset "${name}".`)
  const found = readAdjustment(library, kept, station)
  if (!found) throw new DataError(`"${name}" has no station ${station}. Homogenise it first.`)
  const { source, lack } = sourceOfAdjusted(library, kept)
  if (!source) throw new DataError(lack)
  const { adjustment: own, member, patch } = found
  const serving = own.neighbours.map((near) => near.station)
  const others = serving.flatMap((id) => readAdjustment(library, kept, id)?.adjustment ?? [])
  const whole = others.length < serving.length
  const ids = whole
    ? readPatch(library, kept.key, patch).inputs.map(({ id }) => id)
    : [station, ...serving]
  const marks = source.marksOf(ids)
  const places = ids
    .filter((_, at) => marks[at] !== undefined)
    .map((id) => {
      const reference = whole || id === station ? kept.request.reference : undefined
      return readPlace(library, source, id, { ...kept.request, reference })
    })
  const events = places.find(({ id }) => id === station)?.records[0].events ?? []
  return { kept, own, others, events, title: member.title, network: networkOf(source, places) }
}

export async function breakEvidence(
  request: EvidenceRequest,
  context: TaskContext,
): Promise<BreakEvidence> {
  const library = context.library()
  const { station, hour, trends } = request
  const witnessed = library.read(() => readWitnessed(library, request))
  const { kept, own, others, events, title, network } = witnessed
  const hours = own.hours.filter((one) => one !== null)
  if (hour !== undefined && !hours.includes(hour)) {
    const searched = hours.length > 0 ? `at ${listOf(hours.map(describeHour))}` : 'with no hour'
    throw new DataError(
      say`${title} was searched ${searched}, and not at ${describeHour(hour)}. Leave out ${option('hour')}.`,
    )
  }
  // A neighbour's own breaks would show as this station's, so those that are not kept are found again.
  const sought =
    network && others.length < own.neighbours.length
      ? homogenise(network, [], context).stations
      : []
  const found = network && contrastsOf(network, own, [...others, ...sought], hour)
  if (!found) {
    throw new DataError(
      `The raw values of ${title} that "${kept.name}" was made from are no longer held. Import them again.`,
    )
  }
  const profile = trends ? await profileOf(kept, own, found.hour, context) : null
  return { ...found, station, levels: own.levels, events, profile }
}

/** The raw and the adjusted record, overlaid. */
async function profileOf(
  { name, request }: KeptDataset,
  { station }: StationAdjustment,
  hour: number | null,
  context: TaskContext,
): Promise<Profile> {
  const { dataset } = request
  const launches = hour ?? (dataset === undefined ? 'all' : undefined)
  const { planned, ...about } = await planProfile(
    {
      ...resolveProfileOptions({
        ...ruleOf(request),
        hour: launches === undefined ? undefined : [launches],
      }),
      dataset: [sourceNameOf(request), name],
      records: [
        dataset === undefined
          ? { kind: 'station', name: station }
          : { kind: 'series', name: dataset, site: station === dataset ? undefined : station },
      ],
      ...{ methodOptions: {}, trend: {}, ownPeriods: false, show: 'profile' },
    },
    context,
  )
  const record = await analyseRecord(
    { request: about.request, regressors: [], planned: planned[0] },
    context,
  )
  return { ...about, records: [record] }
}
