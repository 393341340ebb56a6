// The one way from a reference to a record.
import { DataError } from '@core/errors'
import type { Hour } from '@core/series/selection'
import { countPresent } from '@core/statistics'
import { canSearch } from '@core/trends/breaks'
import { samplingWarnings } from '@core/trends/sampling'
import type { RecordReference } from '@shared/api/fields'
import { IGRA_DATASET } from '@shared/datasets'
import { differenceRecord, meanRecord } from '@shared/records/combine'
import { allExcluded } from '@shared/records/excluded'
import { inMonthsOf, minusRecord } from '@shared/records/other-datasets'
import type { ClimateRecord } from '@shared/records/record'
import { limitOfSearch } from '@shared/records/search-limit'
import { findSteps, levelsAloft, withSteps } from '@shared/records/steps'
import type { TaskContext } from '../engine/task'
import { isBuiltIn } from '../library/rename'
import { counterpartRecord } from './counterpart'
import type { RecordQuery } from './query'
import { settleName, sourceOf } from './sources'
import { withGapsFilled } from './witnesses'

export type Reference =
  | RecordReference
  | { kind: 'difference'; of: Reference; hours: Hour[] }
  | { kind: 'mean'; of: Reference[] }

async function read(
  reference: Reference,
  query: RecordQuery,
  context: TaskContext,
): Promise<ClimateRecord> {
  switch (reference.kind) {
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
    default: {
      const record = await readOne(reference, query, context)
      if (!query.exclude?.length || hasValues(record)) return record
      // Whatever a source says of having no values, the cause may be that they were left out.
      const whole = await readOne(
        reference,
        { ...query, exclude: [], fillFrom: undefined },
        context,
      )
      return hasValues(whole)
        ? { ...whole, levels: [], warnings: [], period: null, lack: allExcluded(whole.title) }
        : record
    }
  }
}

const hasValues = ({ levels }: ClimateRecord): boolean =>
  levels.some(({ series }) => countPresent(series.values) > 0)

/** In its own dataset or the one that the query names, and less any other. */
async function readOne(
  reference: RecordReference,
  query: RecordQuery,
  context: TaskContext,
): Promise<ClimateRecord> {
  const { dataset, minus, sameMonths, fillFrom } = query
  if (minus !== undefined) {
    const alone = { ...query, minus: undefined, sameMonths: false }
    const [one, other] = [alone, { ...alone, dataset: minus, fillFrom: undefined }]
    const settled = settleName(reference, context, [dataset ?? [], minus].flat())
    return minusRecord(
      await resolveRecord(settled, one, context),
      await resolveRecord(settled, other, context),
    )
  }
  if (fillFrom !== undefined) {
    return withGapsFilled(
      reference,
      { ...query, fillFrom },
      (one, asked) => readOne(one, asked, context),
      context,
    )
  }
  const source = await sourceOf(reference, query, context)
  if (dataset === undefined) return source.read(query)
  const subject = source.subject()
  if (subject.dataset === (isBuiltIn(dataset) ? IGRA_DATASET : dataset)) return source.read(query)
  const record = counterpartRecord(context.library(), subject, dataset, query)
  if (!sameMonths) return record
  const { from, to } = record.period ?? query
  const levels = record.levels.map(({ level }) => level)
  const variable = record.variable ?? query.variable
  return inMonthsOf(
    record,
    source.read({ ...query, variable, from, to, levels: query.levels && levels, examine: false }),
  )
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
  const whole = await read(reference, { ...query, ...all, fillFrom: undefined }, context)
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
