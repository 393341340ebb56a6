// Datasets in the library: a row that describes each, and a row of values for each site and hour.
import { createHash } from 'node:crypto'
import {
  countValues,
  outlineOf,
  type DatasetReading,
  type PlainReading,
  type Site,
  type SiteValues,
} from '@core/datasets/dataset'
import { DataError } from '@core/errors'
import { isSimulated } from '@core/formats/igra/station-id'
import type { Level } from '@core/series/selection'
import type { DatasetSummary } from '@shared/datasets'
import type { SourceFile } from '@shared/holdings'
import { fromBlob, toBlob } from './blobs'
import { deleteRows, readRows, readSummaries } from './checked-rows'
import { damaged } from './failures'
import type { Library } from './library'
import { checkName } from './names'
import { FIRST_VERSION_WITH_DATASETS } from './schema'

export interface NewDataset {
  name: string
  reading: DatasetReading
  /** What commands that take one series read from the same table, where they need no level. */
  plain?: PlainReading
  sources: SourceFile[]
}

export type Description = Omit<DatasetSummary, 'name' | 'savedAt'>

interface Row {
  key: number
  name: string
  saved_at: string
  fingerprint: string
  about: string
}

interface ValuesRow {
  hour: number
  layout: string
  times: Buffer
  cells: Buffer
  soundings: Buffer
}

interface Layout extends Pick<SiteValues, 'axis' | 'tallied'> {
  levels: Level[]
  /** Which of the levels have counts of soundings. */
  counted: boolean[]
}

/** In place of a site's number or an hour. */
const NONE = -1

/** A library of an earlier format that cannot be migrated has none. */
const hasTables = (library: Library): boolean => library.version() >= FIRST_VERSION_WITH_DATASETS

function summarise({ name, saved_at: savedAt, about }: Row): DatasetSummary {
  const stored = JSON.parse(about) as Description
  const sources = stored.sources.map((source) => ({ ...source, importedAt: savedAt }))
  return { ...stored, name, savedAt, sources }
}

export function describeReading({ reading, sources }: Omit<NewDataset, 'name'>): Description {
  const { records, ...facts } = reading
  const columns = records.flatMap(({ times, levels }) => [
    times,
    ...levels.flatMap(({ values, soundings }) => (soundings ? [values, soundings] : [values])),
  ])
  return {
    ...facts,
    ...outlineOf(reading),
    sources,
    simulated: facts.simulated || records.some(({ site }) => isSimulated(site.id)),
    observed: countValues(records),
    bytes: columns.reduce((sum, { byteLength }) => sum + byteLength, 0),
    ofLaunches: records.some(
      ({ axis, tallied }) => tallied || (axis === 'date' && !facts.keepTimes),
    ),
  }
}

function packed({ hour, axis, times, levels, tallied }: SiteValues): ValuesRow {
  const counted = levels.map(({ soundings }) => soundings !== undefined)
  const layout: Layout = { axis, tallied, levels: levels.map(({ level }) => level), counted }
  return {
    hour: hour ?? NONE,
    layout: JSON.stringify(layout),
    times: Buffer.from(toBlob(times)),
    cells: Buffer.concat(levels.map(({ values }) => toBlob(values))),
    soundings: Buffer.concat(
      levels.flatMap(({ soundings }) => (soundings ? toBlob(soundings) : [])),
    ),
  }
}

function unpacked(site: Site, row: ValuesRow): SiteValues {
  const { axis, tallied, levels, counted } = JSON.parse(row.layout) as Layout
  const [times, cells] = [fromBlob(row.times), fromBlob(row.cells)]
  const counts = new Uint16Array(new Uint8Array(row.soundings).buffer)
  const { length } = times
  let next = 0
  return {
    ...{ site, axis, tallied, times },
    hour: row.hour === NONE ? null : row.hour,
    levels: levels.map((level, i) => ({
      level,
      values: cells.subarray(i * length, (i + 1) * length),
      soundings: counted[i] ? counts.subarray(next, (next += length)) : undefined,
    })),
  }
}

/** The same for the same quantity, sites and values, whatever file they came from. */
export function fingerprintOf({ quantity, keepTimes, records }: DatasetReading): string {
  const hash = createHash('sha256').update(JSON.stringify([quantity, Boolean(keepTimes)]))
  for (const record of records) {
    const { hour, layout, times, cells, soundings } = packed(record)
    hash
      .update(JSON.stringify([record.site, hour, layout]))
      .update(times)
      .update(cells)
      .update(soundings)
  }
  return hash.digest('hex')
}

/** The name must be free. `about` and `fingerprint` each take a pass over all the values. */
export function saveDataset(
  library: Library,
  { name, reading, plain }: NewDataset,
  about: Description,
  fingerprint: string,
): void {
  checkName(name)
  const numbers = new Map(about.sites.map(({ id }, number) => [id, number]))
  library.write(() => {
    const key = library
      .sql('INSERT INTO datasets (name, saved_at, fingerprint, about) VALUES (?, ?, ?, ?)')
      .run(name, new Date().toISOString(), fingerprint, JSON.stringify(about)).lastInsertRowid
    const put = (
      site: number | undefined,
      { hour, layout, times, cells, soundings }: ValuesRow,
    ): unknown =>
      library
        .sql('INSERT INTO dataset_values VALUES (?, ?, ?, ?, ?, ?, ?)')
        .run(key, site, hour, layout, times, cells, soundings)
    for (const record of reading.records) put(numbers.get(record.site.id), packed(record))
    if (!plain) return
    const { series, label, unit, parameters, warnings } = plain
    const layout = JSON.stringify({ axis: series.axis, label, unit, parameters, warnings })
    const [times, cells] = [series.times, series.values].map((column) =>
      Buffer.from(toBlob(column)),
    )
    put(NONE, { hour: NONE, layout, times, cells, soundings: Buffer.alloc(0) })
  })
}

/** Without their descriptions, which may be long or damaged. */
export function datasetNames(library: Library): Pick<Row, 'name' | 'fingerprint'>[] {
  return library.read(() => (hasTables(library) ? readSummaries<Row>(library, 'datasets') : []))
}

export function listDatasets(library: Library): DatasetSummary[] {
  const rows = library.read(() => (hasTables(library) ? readRows<Row>(library, 'datasets') : []))
  return rows.map(summarise).sort((one, other) => one.name.localeCompare(other.name, 'en'))
}

export interface OpenDataset {
  summary: DatasetSummary
  /** One for each hour that it is kept at. */
  valuesAt(site: Site): SiteValues[]
  plain(): PlainReading | undefined
}

/** Undefined where the library has none of that name. Read what is needed within one `library.read`. */
export function openDataset(library: Library, name: string): OpenDataset | undefined {
  const [row] = library.read(() =>
    hasTables(library) ? readRows<Row>(library, 'datasets', 'name = ?', name) : [],
  )
  if (!row) return undefined
  const summary = summarise(row)
  const rowsOf = (site: number): ValuesRow[] =>
    readRows<ValuesRow>(library, 'dataset_values', 'dataset = ? AND site = ?', row.key, site)
  return {
    summary,
    valuesAt(site) {
      const rows = rowsOf(summary.sites.indexOf(site))
      if (rows.length === 0) throw damaged(library.path)
      return rows.map((values) => unpacked(site, values))
    },
    plain() {
      const [kept] = rowsOf(NONE)
      if (!kept) return undefined
      const { axis, ...rest } = JSON.parse(kept.layout) as Omit<PlainReading, 'series'> & Layout
      return {
        ...rest,
        series: { axis, times: fromBlob(kept.times), values: fromBlob(kept.cells) },
      }
    },
  }
}

export function removeDataset(library: Library, name: string): void {
  library.write(() => {
    // From the twin too, so that a damaged dataset can be removed.
    const keys = library
      .sql<number>(
        'SELECT key FROM datasets WHERE name = ? UNION SELECT key FROM datasets_checksums WHERE name = ?',
      )
      .pluck()
      .all(name, name)
    if (keys.length === 0) {
      throw new DataError(
        `The library has no dataset named ${JSON.stringify(name)}. Check the name.`,
      )
    }
    for (const key of keys) {
      deleteRows(library, 'dataset_values', 'dataset = ?', key)
      deleteRows(library, 'datasets', 'key = ?', key)
    }
    library.database.exec('PRAGMA incremental_vacuum')
  })
}
