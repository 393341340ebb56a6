// What a file holds: a dataset, or one series. Nothing here needs a library but the held stations.
import { createHash } from 'node:crypto'
import { stat } from 'node:fs/promises'
import { basename } from 'node:path'
import { asRefused, isRefused } from '@core/attempt'
import type { DatasetReading, Site } from '@core/datasets/dataset'
import { datasetOptions, layoutOptions, netcdfOptions } from '@core/datasets/options'
import { DataError, UsageError } from '@core/errors'
import { isNetcdf } from '@core/formats/netcdf/recognise'
import { readTableDataset } from '@core/formats/table/read-dataset'
import { readTable, tableOptions, type TableReading } from '@core/formats/table/read-table'
import { isZip } from '@core/formats/table/workbook-grid'
import type { JsonObject } from '@core/json'
import { option, say } from '@core/message'
import type { OptionSet } from '@core/options'
import type { Job } from '@core/progress'
import { asIndex, indexIn } from '@core/published/indices'
import type { PublishedName } from '@core/published/records'
import { warningKind, type Warning } from '@core/warnings'
import type { SourceFile } from '@shared/holdings'
import { noEffect } from '@shared/reports/no-effect'
import type { TaskContext } from '../engine/task'
import { fileError } from '../files'
import { describeReading, type Description } from '../library/datasets'
import type { Library } from '../library/library'
import { listStations } from '../library/stations'
import { ratpacDataset, ratpacInZip, readsAsRatpac } from './published-file'
import { headOfFile, readTableFile, sha256OfFile } from './table-file'

/** A wide table is both: its levels, and its first column as a series. */
export type FileContents =
  | { dataset: DatasetReading; series?: TableReading; published?: PublishedName }
  | { dataset?: undefined; series: TableReading }

/** What a table is read for. With `series`, its levels are looked for only if it is not one series. */
export interface Purpose {
  prefer: 'series' | 'dataset' | 'both'
  repeatsAllowed?: boolean
  /** What the user says that the values are in. */
  unit?: string
}

const notAsDataset = warningKind({
  code: 'not-as-dataset',
  severity: 'caution',
  scope: 'record',
  brief: 'only one column of the table was read',
})

/** Why a table that stands as one series could not be read with its levels, if that is so. */
export function faultOfLevels(warnings: Warning[]): Warning | undefined {
  return warnings.find(({ code }) => code === 'not-as-dataset')
}

const keysIn = (given: JsonObject, options: OptionSet): string[] =>
  Object.keys(options).filter((key) => given[key] !== undefined && given[key] !== false)

export const without = (given: JsonObject, options: OptionSet): JsonObject =>
  Object.fromEntries(Object.entries(given).filter(([key]) => !Object.hasOwn(options, key)))

function refuse(given: JsonObject, options: OptionSet, what: string): void {
  const [key] = keysIn(given, options)
  if (key) throw new UsageError(say`${option(key)} does not apply to ${what}. Leave it out.`)
}

/** A series takes a unit only as its label. A dataset's values are converted from it. */
export function withUnit(given: JsonObject, unit: string | undefined): JsonObject {
  return unit ? { ...given, valueUnit: given.valueUnit ?? unit } : given
}

export async function readTableContents(
  bytes: Uint8Array,
  name: string,
  given: JsonObject,
  { prefer, repeatsAllowed, unit }: Purpose,
): Promise<FileContents> {
  refuse(given, netcdfOptions, `${name}, which is no NetCDF file`)
  const [plainOptions, asked] = [without(given, datasetOptions), keysIn(given, datasetOptions)]
  // Rows of several levels must not pass for repeated times.
  const strictly = async (): Promise<TableReading | undefined> => {
    const series =
      asked.length === 0 && (await readTable(bytes, name, plainOptions).catch(asRefused))
    return series && !isRefused(series) ? series : undefined
  }
  const index = indexIn(bytes, name)
  const first = prefer === 'series' || index ? await strictly() : undefined
  const known = first && index ? asIndex(first, index) : first
  if (known && (prefer === 'series' || known !== first)) return { series: known }
  if (readsAsRatpac(bytes, name, given)) {
    const dataset = ratpacDataset(bytes, name, withUnit(given, unit))
    return { dataset, series: await strictly(), published: 'ratpac' }
  }

  const dataset = await readTableDataset(
    bytes,
    name,
    withUnit(without(given, netcdfOptions), unit),
  ).catch((error: unknown) => {
    if (error instanceof DataError) return asRefused(error)
    throw error
  })
  if (dataset === null) {
    const series = await readTable(bytes, name, plainOptions, { repeatsAllowed })
    const idle = asked.filter((key) => !Object.hasOwn(layoutOptions, key))
    const notes = idle.map((key) =>
      noEffect(key, 'the table is one series, which is used as it is'),
    )
    return { series: { ...series, warnings: [...series.warnings, ...notes] } }
  }
  if (!isRefused(dataset)) {
    // A row for each level is no series, and a long file is not parsed again to learn that.
    const { levelColumn = 'none' } = dataset.parameters
    const [{ levels }] = dataset.records
    const shareTimes = levels[0].values.some(
      (value, i) => !Number.isNaN(value + levels[1]?.values[i]),
    )
    const stacked = levelColumn !== 'none' && shareTimes && !given.repeatedTimes
    return { dataset, series: prefer === 'both' && !stacked ? await strictly() : undefined }
  }
  const series = prefer === 'series' ? undefined : await strictly()
  if (!series) throw new DataError(dataset.refusal)
  const warning = notAsDataset(
    say`The table could not be read with all its levels or stations. ${dataset.refusal}`,
  )
  return { series: { ...series, warnings: [...series.warnings, warning] } }
}

/** The held stations that have a position, as the sites at which a grid is taken. */
export function heldSites(library: Library): Site[] {
  return listStations(library)
    .filter(({ held, latitude, longitude }) => held && latitude !== null && longitude !== null)
    .map(({ id, name, latitude, longitude, elevation }) => ({
      id,
      name,
      latitude,
      longitude,
      elevation,
    }))
}

/** Several files join along time. */
export async function readNetcdfFiles(
  paths: string[],
  given: JsonObject,
  library: () => Library,
  job: Job,
): Promise<DatasetReading> {
  const ofTables = { ...tableOptions, ...layoutOptions }
  refuse(given, ofTables, `${basename(paths[0])}, which is a NetCDF file`)
  const { readNetcdf } = await import('../netcdf/read-netcdf')
  return readNetcdf(paths, without(given, ofTables), () => heldSites(library()), job)
}

type ReadFile =
  | { dataset: DatasetReading; about: Description }
  | { dataset?: undefined; series: TableReading; source: SourceFile }

function described(contents: FileContents, source: SourceFile): ReadFile {
  if (!contents.dataset) return { series: contents.series, source }
  const { dataset } = contents
  return { dataset, about: describeReading({ reading: dataset, sources: [source] }) }
}

/** An analysis asks for a file's records one by one, and each more than once. */
const recent = new Map<string, Promise<ReadFile>>()
const MOST_KEPT = 4

export async function readFile(
  path: string,
  given: JsonObject,
  purpose: Purpose,
  context: TaskContext,
): Promise<ReadFile> {
  const { size, mtimeMs, ctimeMs } = await stat(path).catch((error: unknown) => {
    throw fileError('read', path, error)
  })
  const key = JSON.stringify([path, size, mtimeMs, ctimeMs, given, purpose, context.libraryPath])
  const reading = recent.get(key) ?? readAnew(path, given, purpose, context)
  recent.set(key, reading)
  if (recent.size > MOST_KEPT) recent.delete([...recent.keys()][0])
  try {
    return await reading
  } catch (error) {
    recent.delete(key)
    throw error
  }
}

async function readAnew(
  path: string,
  given: JsonObject,
  purpose: Purpose,
  context: TaskContext,
): Promise<ReadFile> {
  const name = basename(path)
  if (isNetcdf(await headOfFile(path))) {
    const dataset = await readNetcdfFiles([path], given, context.library, context)
    return described({ dataset }, { name, sha256: await sha256OfFile(path, context) })
  }
  const { bytes, raw } = await readTableFile(path)
  const zipped = isZip(raw) && (await stat(path)).isFile()
  const member = zipped ? await ratpacInZip(path, context.signal) : undefined
  const contents = await readTableContents(member ?? bytes, name, given, purpose)
  return described(contents, { name, sha256: createHash('sha256').update(raw).digest('hex') })
}
