// A kept adjusted dataset, with all that is known against it today.
import { warningKind, wordingOf, type Warning } from '@core/warnings'
import { count, listSome } from '@core/wording'
import { distinct, distinctBy, groupBy } from '@shared/collections'
import type { Homogenisation } from '@shared/homogenise/results'
import { datasetLabel, type Member } from '@shared/records/record'
import { openAdjusted, readPatch, readStations } from '../../library/adjusted'
import type { KeptDataset, KeptPatch, KeptStation } from '../../library/adjusted'
import type { Library } from '../../library/library'
import { sourceOfAdjusted } from '../../records/adjusted'
import type { RawSource } from '../../records/raw-source'
import { HOMOGENISE_AGAIN, sourceChanged, warnOfChanges } from '../../records/source-changes'
import { fingerprintOfPlaces, patchesOf } from './plan'

const tooFew = warningKind({
  code: 'stations-left-out',
  severity: 'caution',
  scope: 'request',
  brief: 'stations left out',
})
const notInReference = warningKind({
  code: 'not-in-reference',
  severity: 'caution',
  scope: 'record',
  brief: 'the reference lacks stations',
})
const newWitnesses = warningKind({
  code: 'new-witnesses',
  severity: 'note',
  scope: 'request',
  brief: 'more stations could witness',
})

/** Of one kind of doubt about the reference. The records of the others still carry their own. */
const MOST_DOUBTS = 3

export function openHomogenisation(library: Library, name: string): Homogenisation | null {
  return library.read(() => {
    const kept = openAdjusted(library, name)
    return kept ? homogenisationOf(library, kept, readStations(library, kept.key)) : null
  })
}

export function homogenisationOf(
  library: Library,
  kept: KeptDataset,
  stations: KeptStation[],
): Homogenisation {
  const { name, key, request, outline, savedAt } = kept
  const patches = new Map(
    distinct(stations.map(({ patch }) => patch)).map((patch) => [
      patch,
      readPatch(library, key, patch),
    ]),
  )
  const all = [...patches.values()]
  const { source, lack } = sourceOfAdjusted(library, kept)
  const own = new Set(stations.map(({ member }) => member.id))
  const grown = source && hasGrown(kept, source)
  const { label, unit, changeUnit } = outline.quantity
  const members = stations.map((station) => presentMember(station, kept))
  return {
    request: { ...request, name, stations: kept.whole && !grown ? [] : request.stations },
    quantity: { label, unit, changeUnit },
    stations: stations.map(({ findings }, i) => ({ ...findings, member: members[i] })),
    names: Object.fromEntries(
      [...all.flatMap(({ inputs }) => inputs), ...members].map((one) => [one.id, one.name]),
    ),
    referenceBreaks: distinct(all.flatMap((patch) => patch.referenceBreaks)).sort((a, b) => a - b),
    sources: outline.sources,
    warnings: [
      ...(source
        ? warnOfChanges(library, kept, source, all, ({ id }) => own.has(id))
        : [sourceChanged(lack)]),
      ...warnOfLacks(kept, stations),
      ...(grown ? warnOfNewWitnesses(kept, source, stations, patches) : []),
    ],
    savedAt,
  }
}

function hasGrown({ witnesses, request }: KeptDataset, source: RawSource): boolean {
  const places = source.places()
  return places.length > 1 ? fingerprintOfPlaces(places) !== witnesses : request.stations.length > 1
}

/** Its source may have been renamed. */
function presentMember({ member, findings }: KeptStation, { request }: KeptDataset): Member {
  const { dataset: now = member.argument } = request
  const { argument: then, name, title } = member
  if (now === then) return member
  return {
    ...member,
    id: findings.station,
    argument: now,
    name: name === then ? now : name,
    title: title === then ? now : title.replace(`(${then})`, () => `(${now})`),
  }
}

function warnOfLacks({ leftOut, request }: KeptDataset, stations: KeptStation[]): Warning[] {
  const titles = (members: Pick<Member, 'title'>[]): string =>
    listSome(
      members.map(({ title }) => title),
      8,
    )
  const lacking = stations.filter((one) => one.lacksReference).map(({ member }) => member)
  const doubts = distinctBy(
    stations.flatMap(({ warnings }) => warnings),
    wordingOf,
  )
  return [
    leftOut.length > 0 &&
      tooFew(`Left out, with too few monthly values to search for breaks: ${titles(leftOut)}.`),
    lacking.length > 0 &&
      notInReference(
        `The reference ${datasetLabel(request.reference ?? '')} has no monthly values for ${count(lacking.length, 'station')} of ${stations.length}: ${titles(lacking)}.`,
      ),
    ...groupBy(doubts, ({ code }) => code).flatMap(([, alike]) => alike.slice(0, MOST_DOUBTS)),
  ].filter((warning) => warning !== false)
}

function warnOfNewWitnesses(
  { name, request }: KeptDataset,
  source: RawSource,
  stations: KeptStation[],
  patches: Map<number, KeptPatch>,
): Warning[] {
  const patchOf = new Map(
    stations.map(({ findings, patch }) => [findings.station, patches.get(patch)]),
  )
  const added = patchesOf(source.places(), request.stations).flatMap(({ targets, members }) =>
    distinct(targets.flatMap((id) => patchOf.get(id) ?? [])).flatMap(({ inputs }) =>
      members.filter((id) => inputs.every((input) => input.id !== id)),
    ),
  )
  if (added.length === 0) return []
  return [
    newWitnesses(
      `Since "${name}" was made, other stations have come to witness, so its command would now give other results: ${listSome(distinct(added), 5)}.`,
      HOMOGENISE_AGAIN,
    ),
  ]
}
