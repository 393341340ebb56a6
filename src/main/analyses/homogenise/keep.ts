// The results of all patches go into the library in one transaction, so a dataset is whole or as it was.
import { DataError } from '@core/errors'
import { option, say } from '@core/message'
import { unionOf } from '@core/series/monthly'
import { fromGroundUp, type Span } from '@core/series/selection'
import { listSome } from '@core/wording'
import { distinct } from '@shared/collections'
import type { Homogenisation } from '@shared/homogenise/results'
import { distinctSources } from '@shared/records/combine'
import { datasetLabel } from '@shared/records/record'
import type { TaskContext } from '../../engine/task'
import { addPatch, describeAdjusted, openAdjusted, readPatch } from '../../library/adjusted'
import { readStations, removeAdjusted, removeStations, startAdjusted } from '../../library/adjusted'
import type { Description, KeptStation } from '../../library/adjusted'
import type { Library } from '../../library/library'
import { homogenisationOf } from './open'
import { checkAdjustedName, type Plan } from './plan'
import { requireSource, type SearchedPatch } from './search-patch'

export function keepHomogenisation(
  { plan, searched }: { plan: Omit<Plan, 'orders'>; searched: SearchedPatch[] },
  context: TaskContext,
): Promise<Homogenisation> {
  const { name, replace, ...request } = plan.request
  const { whole, witnesses, asked, earlier, notices } = plan
  context.report({ message: 'Keeping the adjusted dataset' })
  return context.library().writeAlone(context, async (writer) => {
    checkAdjustedName(writer, name)
    const now = replace ? undefined : openAdjusted(writer, name)
    if (now?.savedAt !== earlier?.savedAt) {
      throw new DataError(
        `"${name}" was changed by another job meanwhile, so this result was not kept. Homogenise again.`,
      )
    }
    const old = earlier?.extended ? now : undefined
    if (!old) removeAdjusted(writer, name)
    const key = old?.key ?? startAdjusted(writer, name)
    const fresh = searched.flatMap(({ stations, leftOut }) => [
      ...stations.map(({ findings }) => findings.station),
      ...leftOut.map(({ id }) => id),
    ])
    const stays = (id: string): boolean => request.stations.includes(id) && !fresh.includes(id)
    removeStations(writer, key, old?.request.stations.filter((id) => !stays(id)) ?? [])
    for (const { patch, stations } of searched) addPatch(writer, key, patch, stations)

    const stations = readStations(writer, key)
    const leftOut = [
      ...(old?.leftOut.filter(({ id }) => stays(id)) ?? []),
      ...searched.flatMap((one) => one.leftOut),
    ].sort((one, other) => (one.id < other.id ? -1 : 1))
    checkResult(
      request,
      stations,
      leftOut.filter(({ id }) => asked.includes(id)),
      asked,
    )
    const description: Description = {
      ...{ request, whole, witnesses, leftOut },
      breaks: stations
        .flatMap(({ findings }) => findings.breaks)
        .filter(({ status }) => status !== 'rejected').length,
      outline: outlineOf(writer, key, request, stations),
    }
    const savedAt = new Date().toISOString()
    describeAdjusted(writer, key, description, savedAt)
    const result = homogenisationOf(writer, { ...description, key, name, savedAt }, stations)
    return { ...result, asked, warnings: [...result.warnings, ...notices] }
  })
}

function checkResult(
  { reference }: Description['request'],
  stations: KeptStation[],
  leftOut: Description['leftOut'],
  asked: string[],
): void {
  if (leftOut.length === asked.length) {
    const titles = listSome(
      leftOut.map(({ title }) => title),
      3,
    )
    throw new DataError(
      say`${titles} ${asked.length > 1 ? 'have' : 'has'} too few monthly values to search for breaks, which takes some years of them. If months have few soundings, lower ${option('minSoundings')}.`,
    )
  }
  if (reference !== undefined && stations.every(({ lacksReference }) => lacksReference)) {
    const titles = listSome(
      stations.map(({ member }) => member.title),
      3,
    )
    throw new DataError(
      say`${datasetLabel(reference)} has no monthly values at the place and levels of ${titles}. Name another ${option('reference')}, or leave it out.`,
    )
  }
}

function outlineOf(
  writer: Library,
  key: number,
  request: Description['request'],
  stations: KeptStation[],
): Description['outline'] {
  const { quantity, ofLaunches } = requireSource(writer, request)
  const findings = stations.map((station) => station.findings)
  const total = (part: 'observed' | 'bytes'): number =>
    stations.reduce((sum, station) => sum + station[part], 0)
  const patches = distinct(stations.map(({ patch }) => patch))
  return {
    ...{ quantity, ofLaunches, ...(unionOf(findings.map(({ span }) => span)) as Span) },
    sites: stations.map(({ site, findings: { station } }) => ({ ...site, id: station })),
    levels: fromGroundUp(findings.flatMap(({ levels }) => levels)),
    hours: distinct(findings.flatMap(({ hours }) => hours.filter((hour) => hour !== null))).sort(
      (one, other) => one - other,
    ),
    sources: distinctSources(patches.map((patch) => readPatch(writer, key, patch))),
    simulated: stations.some(({ member }) => member.simulated),
    observed: total('observed'),
    bytes: total('bytes'),
  }
}
