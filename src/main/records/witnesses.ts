// The records that can fill another's gaps.
import type { Site } from '@core/datasets/dataset'
import { DataError } from '@core/errors'
import { FARTHEST_WITNESS } from '@core/homogenise/patches'
import { option, say, type Message } from '@core/message'
import { isMonthly } from '@core/series/monthly'
import { describeHour, type Span } from '@core/series/selection'
import { chordBetween, type Position } from '@core/sphere'
import { FEWEST_IN_COMMON } from '@core/witnesses/predict'
import type { RecordReference } from '@shared/api/fields'
import { findSite, IGRA_DATASET } from '@shared/datasets'
import {
  filledRecord,
  notBorrowed,
  type FillSource,
  type WitnessRecord,
} from '@shared/records/filled'
import { checkQuantities } from '@shared/records/other-datasets'
import { datasetLabel, isSimulated, type ClimateRecord } from '@shared/records/record'
import { neighboursIn } from '@shared/selection-options'
import type { TaskContext } from '../engine/task'
import { isBuiltIn } from '../library/rename'
import { listStations } from '../library/stations'
import { isOfOtherPlace, namedDataset, type ReadableDataset } from './counterpart'
import type { RecordQuery } from './query'
import { sourceOf } from './sources'
import { stationRecord } from './station'

type Read = (reference: RecordReference, query: RecordQuery) => Promise<ClimateRecord>

interface Search {
  reference: RecordReference
  /** The record to fill, over all its months. */
  whole: ClimateRecord
  query: RecordQuery
  read: Read
  context: TaskContext
}

/** The witnesses, and where they were read. */
interface Found extends Omit<FillSource, 'fillFrom'> {
  witnesses: WitnessRecord[]
}

interface Candidate extends Site {
  read(query: RecordQuery): ClimateRecord
}

const MOST_NEIGHBOURS = 20
/** With no positions only the values can tell who is near, so more are read. */
const MOST_UNPLACED = 120
const HOURS_APART = [12, 6, 18]

/** The record with its gaps filled from `fillFrom`. Where they cannot be, a warning says why. */
export async function withGapsFilled(
  reference: RecordReference,
  { fillFrom, keepWitnesses, ...asked }: RecordQuery & { fillFrom: string },
  read: Read,
  context: TaskContext,
): Promise<ClimateRecord> {
  const record = await read(reference, asked)
  if (record.lack) return record
  const unfilled = (cause: Message): ClimateRecord => ({
    ...record,
    warnings: [
      ...record.warnings,
      { ...notBorrowed(say`${option('fillFrom')} filled nothing. ${cause}`), severity: 'caution' },
    ],
  })
  const query = { ...asked, from: undefined, to: undefined, examine: false }
  const whole = await read(reference, query)
  if (!whole.levels.every(({ series }) => isMonthly(series))) {
    return unfilled('Only monthly values can be borrowed.')
  }
  const variable = whole.variable ?? query.variable
  const search = {
    reference,
    whole,
    query: { ...query, variable, sameMonths: false },
    read,
    context,
  }
  const near = neighboursIn(fillFrom)
  const found = near
    ? await neighbours(search, near.dataset ?? whole.dataset)
    : await inDataset(search, fillFrom)
  if (typeof found === 'string' || !('witnesses' in found)) return unfilled(found)
  const witnesses = [...(near ? await otherHours(search) : []), ...found.witnesses]
  const filled = filledRecord(record, whole, witnesses, { ...found, fillFrom }, asked.exclude)
  // They are many times the record's size, which a mean of many stations could not hold.
  return keepWitnesses
    ? filled
    : { ...filled, levels: filled.levels.map((level) => ({ ...level, witnessed: undefined })) }
}

async function otherHours({ reference, whole, query, read }: Search): Promise<WitnessRecord[]> {
  const [own] = whole.hours
  if (typeof own !== 'number' || !whole.takes.includes('hour')) return []
  const found: WitnessRecord[] = []
  for (const hour of HOURS_APART.map((apart) => (own + apart) % 24)) {
    const record = await read(reference, { ...query, hour })
    if (!record.lack)
      found.push({ kind: 'hour', name: `its own ${describeHour(hour)} launches`, record })
  }
  return found
}

/** The dataset that holds the observations of the one named: itself, unless it is an adjusted one. */
function rawOf(name: string, { library }: TaskContext): string {
  return (name !== IGRA_DATASET && namedDataset(library(), name)?.summary.adjusted?.source) || name
}

/**
 * As the dataset `word` has them, which is the record's raw one or an adjusted version of that. Each
 * is read with all its hours, which leaves it the fewest gaps.
 */
async function neighbours(search: Search, word: string): Promise<Found | Message> {
  const { reference, whole, query, context } = search
  const source = await sourceOf(reference, query, context)
  const { sought, dataset: home } = source.subject()
  const inFile = reference.kind === 'file' && whole.dataset === home
  const raw = inFile ? home : rawOf(whole.dataset, context)
  const dataset = isBuiltIn(word) ? IGRA_DATASET : word
  const adjusted = dataset === raw ? undefined : namedDataset(context.library(), dataset)
  if (dataset !== raw && dataset !== IGRA_DATASET && !adjusted) {
    throw new DataError(
      say`The library has no dataset "${dataset}" to read neighbours from. Check the name in ${option('fillFrom')}.`,
    )
  }
  const { summary } = adjusted ?? {}
  const isVersion =
    !inFile && summary?.adjusted?.source === raw && summary.quantity.variable === whole.variable
  if (dataset !== raw && !isVersion) {
    return `${datasetLabel(dataset)} is no adjusted version of the ${whole.quantity.label.toLowerCase()} in ${datasetLabel(raw)}, so it has none of the record’s neighbours.`
  }
  const where = { dataset, adjusted: isVersion }

  const all =
    raw === IGRA_DATASET && !inFile
      ? stationsBeside(search)
      : sitesOf(raw === home ? source.dataset : namedDataset(context.library(), raw))
  const id = findSite(all, sought)?.id
  const own = all.find((one) => one.id === id)
  // Only in a table are stations with no place likely to be neighbours. A ship has none.
  if (!own || (raw === IGRA_DATASET && !positionOf(own))) return { ...where, witnesses: [] }

  const asked = { ...query, hour: 'all' as const, dataset: undefined }
  const witnesses = nearest(own, all).flatMap((candidate): WitnessRecord[] => {
    const site = summary?.sites.find((one) => one.id === candidate.id)
    const better = site && adjusted?.recordAt(site, asked)
    const usable = better && !better.lack
    const record = usable ? better : candidate.read(asked)
    const name = `${candidate.name || candidate.id}${usable ? ' as adjusted' : ''}`
    return record.lack ? [] : [{ kind: 'neighbour', name, record }]
  })
  return { ...where, witnesses }
}

/** Those that are held for long enough in its time, and are as real as it is. */
function stationsBeside({ whole, context }: Search): Candidate[] {
  const { from, to } = whole.period as Span
  const stations = listStations(context.library())
  const simulated = stations.find(({ id }) => id === whole.id)?.simulated ?? isSimulated(whole)
  return stations
    .filter(
      ({ held }) => held && Math.min(held.to, to) - Math.max(held.from, from) >= FEWEST_IN_COMMON,
    )
    .filter((station) => station.simulated === simulated)
    .map((station) => ({
      ...station,
      read: (query) => stationRecord(context.library(), station, query),
    }))
}

function sitesOf(dataset: ReadableDataset | undefined): Candidate[] {
  if (!dataset) return []
  return dataset.summary.sites.map((site) => ({
    ...site,
    read: (query) => dataset.recordAt(site, query),
  }))
}

function positionOf({ latitude, longitude }: Candidate): Position | null {
  return latitude === null || longitude === null ? null : { latitude, longitude }
}

function nearest(own: Candidate, all: Candidate[]): Candidate[] {
  const [here, place] = [positionOf(own), all.indexOf(own)]
  return all
    .map((candidate, i) => {
      const there = positionOf(candidate)
      const distance = !here ? Math.abs(i - place) : there ? chordBetween(here, there) : Infinity
      return { candidate, distance }
    })
    .filter(({ candidate, distance }) => candidate !== own && distance <= FARTHEST_WITNESS)
    .sort((one, other) => one.distance - other.distance)
    .slice(0, here ? MOST_NEIGHBOURS : MOST_UNPLACED)
    .map(({ candidate }) => candidate)
}

/** The same place in another dataset, or why it cannot serve. */
async function inDataset(search: Search, word: string): Promise<Found | Message> {
  const { reference, whole, query, read, context } = search
  const [name, dataset] = [datasetLabel(word), isBuiltIn(word) ? IGRA_DATASET : word]
  if (rawOf(dataset, context) === rawOf(whole.dataset, context)) {
    return `${name} has the same observations as the record, and so the same gaps.`
  }
  const asked = { ...query, dataset, hour: whole.hours.at(0) ?? query.hour }
  const sameHour = await read(reference, asked)
  const record = sameHour.lack ? await read(reference, { ...asked, hour: 'all' }) : sameHour
  if (record.lack) return record.lack
  const doubts = checkQuantities(whole, record)
  if (isSimulated(record) && !isSimulated(whole))
    return `${name} is simulated, and the record is real.`
  if (!record.levels.some(({ series }) => isMonthly(series))) return `${name} is not monthly.`
  const [own, theirs] = [whole, record].map(({ levels }) => levels.map(({ level }) => level))
  if (theirs[0] === 'none' && own[0] !== 'none') {
    return say`${name} has no levels. If its table has one level, import it again with ${option('levelColumn')}.`
  }
  if (!theirs.some((level) => own.includes(level)))
    return `${name} has none of the record’s levels.`
  doubts.push(...record.warnings.filter(isOfOtherPlace))
  return { dataset: word, witnesses: [{ kind: 'dataset', name, record, doubts }] }
}
