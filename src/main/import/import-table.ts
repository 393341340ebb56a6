import { basename } from 'node:path'
import { asRefused, isRefused } from '@core/attempt'
import { datasetOptions } from '@core/datasets/options'
import { previewTableDataset } from '@core/formats/table/read-dataset'
import { previewTable, TABLE_LIMITS, type TablePreview } from '@core/formats/table/read-table'

import type { JsonObject } from '@core/json'
import type { Job } from '@core/progress'
import { asIndex, indexIn } from '@core/published/indices'
import { previewRatpac } from '@core/published/ratpac'
import { PUBLISHED, type PublishedName } from '@core/published/records'
import type { FilePreview } from '@shared/api/library'
import type { ImportReport, TableImport } from '@shared/imports'
import type { Library } from '../library/library'
import { readsAsRatpac } from '../records/published-file'
import { readTableContents, without } from '../records/read-file'
import { sourcesIn } from './file-sources'
import { keepDataset } from './keep-dataset'
import { keepSeries } from './keep-series'
import { nameForPublished } from './published-name'
import { refusedReport, refusedWith } from './reports'
import { headOf, type Source } from './source'

/** Stops past the limit on size, which is enough for the table reader to refuse the file. */
const bytesOf = (source: Source): Promise<Buffer> => headOf(source.chunks(), TABLE_LIMITS.bytes + 1)

/** The file's name without its extension, and the part of the file that was asked for. */
export function suggestName(
  fileName: string,
  { sheet, where, valueColumn, field }: JsonObject,
): string {
  const stem = fileName
    .replace(/(\.(csv|tsv|txt|dat|xlsx|gz|nc4?))+$/i, '')
    .replace(/^[-./~\s]+/, '')
  const parts = [stem, sheet, where, valueColumn, field].filter(Boolean)
  return (
    parts
      .join(', ')
      .replace(/\p{Cc}/gu, ' ')
      .slice(0, 200)
      .trim() || 'Series'
  )
}

/** A part of a published record, such as one hemisphere, does not get the name of the whole. */
const isWhole = ({ where, valueColumn }: JsonObject, published: PublishedName): boolean =>
  where === undefined && (valueColumn === undefined || published === 'oni')

async function previewIndex(
  bytes: Uint8Array,
  fileName: string,
  options: JsonObject,
): Promise<(TablePreview & { suggestedName?: string }) | undefined> {
  const index = indexIn(bytes, fileName)
  if (!index || Object.keys(datasetOptions).some((key) => options[key])) return undefined
  const preview = await previewTable(bytes, fileName, without(options, datasetOptions))
  const reading = preview.reading && asIndex(preview.reading, index)
  if (reading === preview.reading) return undefined
  if (!reading?.published) return { ...preview, reading }
  const { label, credit } = PUBLISHED[index.name]
  const understood = [`Recognised: ${label} (${credit}).`, ...preview.understood]
  return {
    ...preview,
    reading,
    understood,
    ...(isWhole(options, index.name) && { suggestedName: index.name }),
  }
}

export async function previewTableAt(
  path: string,
  options: JsonObject,
  signal: AbortSignal,
): Promise<FilePreview> {
  const [source] = await sourcesIn(path, signal)
  const [bytes, suggestedName] = [await bytesOf(source), suggestName(source.name, options)]
  const index = await previewIndex(bytes, source.name, options)
  if (index) return { suggestedName, ...index }
  const ratpac = readsAsRatpac(bytes, source.name, options)
  const dataset = ratpac
    ? previewRatpac(bytes, source.name)
    : await previewTableDataset(bytes, basename(path), options)
  if (dataset) {
    const { rows, columns, sheets, ...rest } = dataset
    return {
      rows,
      columns,
      sheets,
      understood: rest.understood,
      dataset: rest,
      suggestedName: ratpac ? 'ratpac' : suggestedName,
    }
  }
  const preview = await previewTable(bytes, basename(path), without(options, datasetOptions))
  return { ...preview, suggestedName }
}

export async function importTable(
  library: Library,
  source: Source,
  request: TableImport,
  job: Job,
): Promise<ImportReport> {
  const { options, unit, replace } = request
  try {
    const purpose = { prefer: 'both', unit: unit?.trim() } as const
    const contents = await readTableContents(
      await bytesOf(source),
      source.member ?? source.name,
      options,
      purpose,
    ).catch(asRefused)
    // The reader's own errors already name the file and the line.
    if (isRefused(contents)) return refusedWith(source, 'table', contents.refusal)
    const published = contents.dataset ? contents.published : contents.series.published
    const ofFile = suggestName(source.member?.split('/').pop() ?? source.name, options)
    // An index keeps its file's name, by which programs already know it.
    const name =
      request.name?.trim() ??
      (published && contents.dataset ? nameForPublished(library, published, ofFile) : ofFile)
    const keeping = {
      replace,
      anyName: request.name === undefined,
      origin: published && { published },
    }
    const series = contents.series && {
      ...contents.series,
      unit: unit?.trim() ?? contents.series.unit ?? '',
    }
    if (!contents.dataset) {
      return await keepSeries(
        library,
        source,
        {
          ...contents.series,
          unit: series?.unit ?? '',
          name,
          credit: published ? PUBLISHED[published].credit : null,
        },
        keeping,
        job,
      )
    }
    const dataset = { name, reading: contents.dataset, plain: series }
    return await keepDataset(library, [source], 'table', dataset, keeping, job)
  } catch (error) {
    return refusedReport(source, 'table', error)
  }
}
