import { basename } from 'node:path'
import { asRefused, isRefused } from '@core/attempt'
import { datasetOptions } from '@core/datasets/options'
import { previewTableDataset } from '@core/formats/table/read-dataset'
import { previewTable, TABLE_LIMITS } from '@core/formats/table/read-table'

import type { JsonObject } from '@core/json'
import type { Job } from '@core/progress'
import type { FilePreview } from '@shared/api/library'
import type { ImportReport, TableImport } from '@shared/imports'
import type { Library } from '../library/library'
import { readTableContents, without } from '../records/read-file'
import { sourcesIn } from './file-sources'
import { keepDataset } from './keep-dataset'
import { keepSeries } from './keep-series'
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

export async function previewTableAt(
  path: string,
  options: JsonObject,
  signal: AbortSignal,
): Promise<FilePreview> {
  const [source] = await sourcesIn(path, signal)
  const [bytes, suggestedName] = [await bytesOf(source), suggestName(source.name, options)]
  const dataset = await previewTableDataset(bytes, basename(path), options)
  if (dataset) {
    const { rows, columns, sheets, ...rest } = dataset
    return { rows, columns, sheets, understood: rest.understood, dataset: rest, suggestedName }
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
  const name = request.name?.trim() ?? suggestName(source.name, options)
  const keeping = { replace, anyName: request.name === undefined }
  try {
    const purpose = { prefer: 'both', unit: unit?.trim() } as const
    const contents = await readTableContents(
      await bytesOf(source),
      source.name,
      options,
      purpose,
    ).catch(asRefused)
    // The reader's own errors already name the file and the line.
    if (isRefused(contents)) return refusedWith(source, 'table', contents.refusal)
    const series = contents.series && {
      ...contents.series,
      unit: unit?.trim() ?? contents.series.unit ?? '',
    }
    if (!contents.dataset) {
      return await keepSeries(
        library,
        source,
        { ...contents.series, unit: series?.unit ?? '', name, credit: null },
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
