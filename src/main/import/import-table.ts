import { basename } from 'node:path'
import { asRefused, isRefused } from '@core/attempt'
import { previewTable, readTable, TABLE_LIMITS } from '@core/formats/table/read-table'
import type { TablePreview } from '@core/formats/table/reading'
import type { JsonObject } from '@core/json'
import type { Job } from '@core/progress'
import type { ImportReport, TableImport } from '@shared/imports'
import type { Library } from '../library/library'
import { sourcesIn } from './file-sources'
import { keepSeries } from './keep-series'
import { refusedReport, refusedWith } from './reports'
import { headOf, type Source } from './source'

/** Stops past the limit on size, which is enough for the table reader to refuse the file. */
const bytesOf = (source: Source): Promise<Buffer> => headOf(source.chunks(), TABLE_LIMITS.bytes + 1)

/** The file's name without its extension, and the part of the file that was asked for. */
function suggestName(fileName: string, { sheet, where, valueColumn }: JsonObject): string {
  const stem = fileName.replace(/(\.(csv|tsv|txt|dat|xlsx|gz))+$/i, '').replace(/^[-./~\s]+/, '')
  const parts = [stem, sheet, where, valueColumn].filter(Boolean)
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
): Promise<TablePreview & { suggestedName: string }> {
  const [source] = await sourcesIn(path, signal)
  const preview = await previewTable(await bytesOf(source), basename(path), options)
  return { ...preview, suggestedName: suggestName(source.name, options) }
}

export async function importTable(
  library: Library,
  source: Source,
  { options, name, unit, replace }: TableImport,
  job: Job,
): Promise<ImportReport> {
  try {
    const reading = await readTable(await bytesOf(source), source.name, options).catch(asRefused)
    // The reader's own errors already name the file and the line.
    if (isRefused(reading)) return refusedWith(source, 'table', reading.refusal)
    const series = {
      ...reading,
      name: name?.trim() ?? suggestName(source.name, options),
      unit: unit?.trim() ?? reading.unit ?? '',
      credit: null,
    }
    return await keepSeries(library, source, series, { replace, anyName: name === undefined }, job)
  } catch (error) {
    return refusedReport(source, 'table', error)
  }
}
