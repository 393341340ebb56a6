// Each kind of source has one reader here.
import { basename } from 'node:path'
import { UsageError } from '@core/errors'
import { option, say } from '@core/message'
import type { RecordReference } from '@shared/api/fields'
import { IGRA_DATASET } from '@shared/datasets'
import type { ClimateRecord } from '@shared/records/record'
import type { TaskContext } from '../engine/task'
import { isLack } from '../library/failures'
import type { Library } from '../library/library'
import { isBuiltIn, mayBeFile } from '../library/rename'
import { findStation } from '../library/stations'
import {
  datasetOfWord,
  namedDataset,
  readable,
  type ReadableDataset,
  type Subject,
} from './counterpart'
import { memberOf, requireSite, siteNamed, type NamedDataset } from './dataset'
import { requireSeries, seriesMeant } from './names'
import type { RecordQuery } from './query'
import { readFile } from './read-file'
import { stationMember, stationRecord } from './station'
import { fileRecord, plainRecord, seriesRecord } from './table'

/** What a reference names, ready to be read. */
export interface Source {
  /** Where it is one of several sites, or has levels. */
  dataset?: ReadableDataset
  subject(): Subject
  read(query: RecordQuery): ClimateRecord
}

/**
 * A reference that means the same tomorrow, whatever is imported meanwhile. A name that the library
 * does not hold may be that of a site in one of `datasets`.
 */
export function settleName(
  reference: RecordReference,
  { library }: TaskContext,
  datasets: string[] = [],
): RecordReference {
  if (reference.kind === 'file' || reference.kind === 'series') return reference
  const { kind, name, site } = reference
  const series = kind === 'name' ? seriesMeant(library(), name) : undefined
  if (series !== undefined) return { kind: 'series', name: series, site }
  if (kind === 'name' && mayBeFile(name)) requireSeries(library(), name)
  if (site !== undefined) {
    throw new UsageError(
      say`${option('station')} chooses among the stations of a dataset or a file, and "${name}" is neither. Leave it out.`,
    )
  }
  const inDataset = (): RecordReference | undefined => siteIn(library(), datasets, name)
  try {
    const station = findStation(library(), name)
    return (station.held ? undefined : inDataset()) ?? { kind: 'station', name: station.id }
  } catch (error) {
    const found = isLack(error) ? inDataset() : undefined
    if (found) return found
    throw error
  }
}

function siteIn(library: Library, datasets: string[], text: string): RecordReference | undefined {
  for (const word of datasets.filter((name) => !isBuiltIn(name))) {
    const own = datasetOfWord(library, word)?.dataset.summary
    // The site of an adjusted dataset is its source's, so that the raw record is the place's own.
    const summary = own?.adjusted ? namedDataset(library, own.adjusted.source)?.summary : own
    const site = summary && siteNamed(summary, text)
    if (site) return { kind: 'series', name: summary.name, site: site.id }
  }
  return undefined
}

export async function sourceOf(
  given: RecordReference,
  { oneSeries, keepRepeats, dataset: other }: RecordQuery,
  context: TaskContext,
): Promise<Source> {
  const { library } = context
  const reference = given.kind === 'name' ? settleName(given, context, other ? [other] : []) : given
  const plainly = oneSeries && reference.site === undefined
  if (reference.kind === 'file') {
    const path = context.pathOf(reference.file)
    const purpose = { prefer: plainly ? 'series' : 'dataset', repeatsAllowed: keepRepeats } as const
    const file = await readFile(path, reference.options, purpose, context)
    const name = reference.title ?? basename(path)
    const named = { argument: path, options: reference.options }
    if (!file.dataset)
      return single(reference, (query) =>
        fileRecord({ ...file.series, ...named, name, source: file.source }, query),
      )
    const reading = file.dataset
    const summary = { ...file.about, name, savedAt: '' }
    const valuesAt: NamedDataset['valuesAt'] = ({ id }) =>
      reading.records.filter(({ site }) => site.id === id)
    return ofDataset(
      readable({ ...named, summary, valuesAt, plain: () => undefined }),
      reference.site,
    )
  }
  if (reference.kind === 'series') {
    const dataset = namedDataset(library(), reference.name)
    if (!dataset) {
      const { name } = reference
      requireSeries(library(), name)
      return single(reference, (query) => seriesRecord(library(), name, query))
    }
    const plain = plainly && dataset.plain()
    if (plain) return single(reference, (query) => plainRecord(dataset.summary, plain, query))
    return ofDataset(dataset, reference.site)
  }
  const station = findStation(library(), reference.name)
  return {
    subject: () => ({ member: stationMember(station), sought: station, dataset: IGRA_DATASET }),
    read: (query) => stationRecord(library(), station, query),
  }
}

function ofDataset(dataset: ReadableDataset, text: string | undefined): Source {
  return {
    dataset,
    subject() {
      const site = requireSite(dataset.summary, text)
      return { member: memberOf(dataset, site), sought: site, dataset: dataset.summary.name }
    },
    read: (query) => dataset.recordAt(requireSite(dataset.summary, text), query),
  }
}

/** A series with no levels or sites. */
function single({ site }: RecordReference, read: Source['read']): Source {
  const subject = (): Subject => {
    const { members, dataset } = read({})
    return { member: members[0], sought: members[0], dataset }
  }
  return {
    subject,
    read(query) {
      const record = read(query)
      if (site === undefined) return record
      throw new UsageError(
        say`${record.title} is one series, of no station. Leave out ${option('station')}.`,
      )
    },
  }
}
