// The one way from a reference to a record. Each kind of source has one reader here.
import { DataError } from '@core/errors'
import type { Hour } from '@core/series/selection'
import { canSearch } from '@core/trends/breaks'
import { samplingWarnings } from '@core/trends/sampling'
import type { RecordReference } from '@shared/api/fields'
import { differenceRecord, meanRecord } from '@shared/records/combine'
import type { ClimateRecord } from '@shared/records/record'
import { limitOfSearch } from '@shared/records/search-limit'
import { findSteps, levelsAloft, withSteps } from '@shared/records/steps'
import type { TaskContext } from '../engine/task'
import { findStation } from '../library/stations'
import { requireSeries, seriesMeant } from './names'
import type { RecordQuery } from './query'
import { stationRecord } from './station'
import { fileRecord, seriesRecord } from './table'

export type Reference =
  | RecordReference
  | { kind: 'difference'; of: Reference; hours: Hour[] }
  | { kind: 'mean'; of: Reference[] }

async function read(
  reference: Reference,
  query: RecordQuery,
  context: TaskContext,
): Promise<ClimateRecord> {
  const { library, pathOf } = context
  switch (reference.kind) {
    case 'station':
      return stationRecord(library(), findStation(library(), reference.name), query)
    case 'series':
      requireSeries(library(), reference.name)
      return seriesRecord(library(), reference.name, query)
    case 'name':
      return read(settleName(reference, context), query, context)
    case 'file':
      return fileRecord(pathOf(reference.file), reference, query)
    case 'difference': {
      const [first, second] = await Promise.all(
        reference.hours.map((hour) => resolveRecord(reference.of, { ...query, hour }, context)),
      )
      return differenceRecord(first, second)
    }
    case 'mean': {
      const members: ClimateRecord[] = []
      for (const member of reference.of) {
        context.report({
          message: 'Reading the members of the mean',
          fraction: members.length / reference.of.length,
        })
        members.push(await resolveRecord(member, query, context))
      }
      return meanRecord(members)
    }
  }
}

/** A reference that means the same tomorrow, whatever is imported meanwhile. */
export function settleName(reference: RecordReference, { library }: TaskContext): RecordReference {
  if (reference.kind === 'file' || reference.kind === 'series') return reference
  const series = reference.kind === 'name' ? seriesMeant(library(), reference.name) : undefined
  if (series !== undefined) return { kind: 'series', name: series }
  return { kind: 'station', name: findStation(library(), reference.name).id }
}

/** A source that is known but has no such values gives a record whose `lack` says why. */
export async function resolveRecord(
  reference: Reference,
  query: RecordQuery,
  context: TaskContext,
): Promise<ClimateRecord> {
  // The search that counts is this record's own, and not its members'.
  const record = await read(reference, { ...query, gaugeSearch: false }, context)
  if (!query.examine || record.lack) return record
  const gauged = (examined: ClimateRecord, whole: ClimateRecord): ClimateRecord =>
    query.gaugeSearch
      ? { ...examined, warnings: [...examined.warnings, limitOfSearch(examined, whole)] }
      : examined
  if (record.levels.every(({ level }) => level === 'none')) return gauged(record, record)
  const all = { levels: undefined, from: undefined, to: undefined, examine: false }
  const whole = await read(reference, { ...query, ...all }, context)
  const searched = canSearch(levelsAloft(whole))
  return gauged(withSteps({ ...withSampling(record), searched }, findSteps(whole, query)), whole)
}

/** As `resolveRecord`, where a lack of values is the end of the job. */
export async function requireRecord(
  reference: Reference,
  query: RecordQuery,
  context: TaskContext,
): Promise<ClimateRecord> {
  const record = await resolveRecord(reference, query, context)
  if (record.lack) throw new DataError(record.lack)
  return record
}

function withSampling(record: ClimateRecord): ClimateRecord {
  const { variable, launches, members } = record
  const elevation = members[0].position?.elevation ?? null
  const levels = record.levels.map((own) => {
    const { level, soundings, warnings } = own
    if (!variable || !soundings) return own
    const sampling = samplingWarnings({ variable, level, elevation, launches, soundings })
    return { ...own, warnings: [...warnings, ...sampling] }
  })
  return { ...record, levels }
}
