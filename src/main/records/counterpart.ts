// Finding a station, or any record's place, in another dataset.
import type { Site } from '@core/datasets/dataset'
import { DataError } from '@core/errors'
import { option, say } from '@core/message'
import { angleBetween, EARTH_RADIUS } from '@core/sphere'
import { warningKind, type Warning } from '@core/warnings'
import { listSome } from '@core/wording'
import {
  findSite,
  IGRA_DATASET,
  nameOfSite,
  stationAt,
  wordForSite,
  type SiteChoices,
  type Sought,
} from '@shared/datasets'
import type { ClimateRecord, Member } from '@shared/records/record'
import { openAdjusted, sourceNameOf, summaryOf, type KeptDataset } from '../library/adjusted'
import { openDataset } from '../library/datasets'
import type { Library } from '../library/library'
import { heldNames, isBuiltIn } from '../library/rename'
import { listStations } from '../library/stations'
import { adjustedRecordOf, sourceOfAdjusted } from './adjusted'
import { listSites, memberOf, requireSite, siteRecord, type NamedDataset } from './dataset'
import { choicesOfSite } from './dataset-means'
import { hasSeries } from './names'
import type { RecordQuery } from './query'
import type { RawSource } from './raw-source'
import { emptyStationRecord, stationRecord } from './station'
import { seriesRecord } from './table'

/** A record's place, before any of its values are read. */
export interface Subject {
  member: Member
  sought: Sought
  /** The dataset that it is in. */
  dataset: string
}

const elsewhere = warningKind({
  code: 'other-place',
  severity: 'caution',
  scope: 'record',
  brief: 'a dataset is of another place',
})

export const isOfOtherPlace = ({ code }: Warning): boolean => code === 'other-place'

/** In km. A sonde drifts as far. */
const SAME_PLACE = 100

/** A dataset that was imported, is in a file, or is kept as steps over another. */
export interface ReadableDataset extends Omit<NamedDataset, 'valuesAt'> {
  recordAt(site: Site, query: RecordQuery): ClimateRecord
  choicesAt(site: Site): SiteChoices
}

export function readable(dataset: NamedDataset): ReadableDataset {
  return {
    ...dataset,
    recordAt: (site, query) => siteRecord(dataset, site, query),
    choicesAt: (site) => choicesOfSite(dataset.valuesAt(site), dataset.summary.keepTimes),
  }
}

export function namedDataset(library: Library, name: string): ReadableDataset | undefined {
  const dataset = openDataset(library, name)
  if (dataset) return readable({ ...dataset, argument: name, options: {} })
  const kept = openAdjusted(library, name)
  return kept && adjustedDataset(library, kept)
}

function adjustedDataset(library: Library, kept: KeptDataset): ReadableDataset {
  const named = { summary: summaryOf(kept), argument: kept.name, options: {} }
  return {
    ...named,
    plain: () => undefined,
    recordAt(site, query) {
      const own = memberOf(named, site)
      const record = adjustedRecordOf(
        library,
        kept,
        own,
        (raw, asked) => raw.read(site.id, asked),
        query,
      )
      const { id, name, title } = own
      return {
        ...record,
        id,
        name,
        title,
        members: [{ ...own, archive: record.members[0].archive }],
      }
    },
    choicesAt({ id }) {
      const { source, lack } = sourceOfAdjusted(library, kept)
      if (!source) throw new DataError(lack)
      return source.choicesAt(id)
    },
  }
}

/** What a word for a dataset means: all of one, or with a colon one of its records. */
export function datasetOfWord(
  library: Library,
  word: string,
): { dataset: ReadableDataset; site?: Site } | undefined {
  const whole = namedDataset(library, word)
  if (whole) return { dataset: whole }
  const name = heldNames(library).find((held) => word.startsWith(`${held}:`))
  const dataset = name === undefined ? undefined : namedDataset(library, name)
  return (
    dataset && {
      dataset,
      site: requireSite(dataset.summary, word.slice(dataset.argument.length + 1)),
    }
  )
}

export function noSuchDataset(library: Library, word: string): DataError {
  const names = listSome(
    [IGRA_DATASET, ...heldNames(library)].map((name) => JSON.stringify(name)),
    10,
  )
  return new DataError(
    say`The library has no dataset ${JSON.stringify(word)}. It has ${names}. A file must be imported first, with a ${option('name')}.`,
  )
}

/** The subject's values in the dataset that `word` names. It keeps the subject's name and argument. */
export function counterpartRecord(
  library: Library,
  subject: Subject,
  word: string,
  query: RecordQuery,
): ClimateRecord {
  const record = library.read(() => recordIn(library, subject, word, query))
  const { member } = subject
  const [{ archive, simulated, parameters }] = record.members
  const { id, name, title } = member
  const ofStation = 'station' in member.parameters ? member.parameters : {}
  const members = [{ ...member, archive, simulated, parameters: { ...ofStation, ...parameters } }]
  return { ...record, id, name, title, members, dataset: isBuiltIn(word) ? IGRA_DATASET : word }
}

function recordIn(
  library: Library,
  subject: Subject,
  word: string,
  query: RecordQuery,
): ClimateRecord {
  const { member, sought } = subject
  const own = openAdjusted(library, subject.dataset)
  // An adjusted record's place in its own source needs no search.
  const source = own && sourceNameOf(own.request) === word && sourceOfAdjusted(library, own).source
  if (source) return source.read(member.id, query)
  if (isBuiltIn(word)) {
    const held = listStations(library).filter((station) => station.held)
    const station = stationAt(sought, held)
    if (!station) {
      const lack = say`${member.title} is no station whose soundings the library holds. If it is one under another name, name that station, and give this dataset with ${option('dataset')}.`
      return { ...emptyStationRecord(member, query), lack }
    }
    const record = stationRecord(library, station, query)
    return {
      ...record,
      warnings: [...record.warnings, ...warnOfDistance(member, station, word, true)],
    }
  }
  const kept = openAdjusted(library, word)
  if (kept) {
    // The place is sought among all of the source's, so that no other one can stand in for it.
    const read = (raw: RawSource, asked: RecordQuery): ClimateRecord =>
      subject.dataset === raw.name
        ? raw.read(member.id, asked)
        : recordIn(library, subject, raw.name, asked)
    return adjustedRecordOf(library, kept, member, read, query)
  }
  const found = datasetOfWord(library, word)
  if (!found) {
    if (!hasSeries(library, word)) throw noSuchDataset(library, word)
    return seriesRecord(library, word, query)
  }
  const { dataset } = found
  const { sites, name } = dataset.summary
  const matched = findSite(sites, sought)
  const site = found.site ?? matched ?? (sites.length === 1 ? sites[0] : undefined)
  const record = dataset.recordAt(site ?? sites[0], query)
  if (!site) {
    const lack = `${name} does not have ${member.title}. It has ${listSites(sites)}. To take one of those in its place, write it as ${JSON.stringify(wordForSite(name, sites[0]))}.`
    return { ...record, levels: [], warnings: [], period: null, lack }
  }
  return {
    ...record,
    warnings: [...record.warnings, ...warnOfDistance(member, site, name, site === matched)],
  }
}

/** `matched` is whether it goes by the subject's own ID or name. */
function warnOfDistance(
  { title, position }: Member,
  site: Site,
  dataset: string,
  matched: boolean,
): Warning[] {
  const [here, there] = [position ?? site, site].map(({ longitude, latitude }) => ({
    longitude: longitude ?? NaN,
    latitude: latitude ?? NaN,
  }))
  const distance = position ? EARTH_RADIUS * angleBetween(here, there) : NaN
  if (distance <= SAME_PLACE || (matched && Number.isNaN(distance))) return []
  const own = nameOfSite(site)
  if (Number.isNaN(distance)) {
    const text = `Nothing says that the values of ${dataset}${own && ` (${own})`} are of ${title}.`
    return [{ ...elsewhere(text), severity: 'note', brief: 'a dataset may be of another place' }]
  }
  return [
    elsewhere(
      `The values of ${dataset} are of ${own || 'a place'}, ${Math.round(distance).toLocaleString('en')} km from ${title}.`,
    ),
  ]
}
