// Adjusted datasets in the library: a row that describes each, one for each patch of stations that
// was searched together, and one with each station's steps. The raw values stay where they are.
import type { Site } from '@core/datasets/dataset'
import type { StationAdjustment } from '@core/homogenise/adjustment'
import type { Month } from '@core/series/month'
import type { Warning } from '@core/warnings'
import { IGRA_DATASET, type DatasetSummary } from '@shared/datasets'
import type { SourceFile } from '@shared/holdings'
import type { HomogeniseRequest } from '@shared/homogenise/request'
import type { Member } from '@shared/records/record'
import { deleteRows, readRows, readSummaries } from './checked-rows'
import { damaged } from './failures'
import type { Library } from './library'
import { fromJson, toJson, unpackDraws } from './packed-adjustments'
import type { Findings, PackedDraws } from './packed-adjustments'
import { FIRST_VERSION_WITH_ADJUSTMENTS } from './schema'

/** What a station gave to a search, so that a change to it can be told. */
export interface Input {
  id: string
  name: string
  /** Quick to take again. It changes with the station's data, but also without them. */
  mark: string
  /** Fingerprints of its monthly values with its position, and of the changes in its history. */
  values: string
  history: string
}

export interface KeptPatch {
  inputs: Input[]
  /** `stations` are those of IGRA, where that is the reference. */
  reference: { mark: string; stations: string[] } | null
  referenceBreaks: Month[]
  sources: SourceFile[]
}

/** What is kept of a station beside its adjustment. */
export interface StationFacts {
  member: Member
  site: Site
  /** How many monthly values were searched. */
  observed: number
  bytes: number
  lacksReference: boolean
  /** Of how the reference was matched to it. */
  warnings: Warning[]
}

export interface KeptStation extends StationFacts {
  patch: number
  findings: Findings
}

export interface NewStation extends StationFacts, PackedDraws {
  findings: Findings
}

export interface Description {
  /** With the ID of every station, also of those that were left out. */
  request: Omit<HomogeniseRequest, 'name'>
  /** Whether it was asked for as all the stations of its source, and has no others. */
  whole: boolean
  /** A fingerprint of the list of stations that could witness, when it was last run. */
  witnesses: string
  /** Those with too few values. */
  leftOut: Pick<Member, 'id' | 'title'>[]
  breaks: number
  outline: Pick<
    DatasetSummary,
    | 'quantity'
    | 'sites'
    | 'levels'
    | 'hours'
    | 'from'
    | 'to'
    | 'sources'
    | 'simulated'
    | 'observed'
    | 'bytes'
    | 'ofLaunches'
  >
}

export interface KeptDataset extends Description {
  key: number
  name: string
  savedAt: string
}

interface Row {
  key: number
  name: string
  saved_at: string
  about: string
}

interface StationRow extends PackedDraws {
  place: string
  patch: number
  about: string
}

/** A library of an earlier format that cannot be migrated has none. */
function ofTables<Found>(library: Library, read: () => Found[]): Found[] {
  return library.read(() => (library.version() >= FIRST_VERSION_WITH_ADJUSTMENTS ? read() : []))
}

function opened({ key, name, saved_at: savedAt, about }: Row): KeptDataset {
  return { ...(JSON.parse(about) as Description), key, name, savedAt }
}

export function adjustedNames(library: Library): string[] {
  const rows = ofTables(library, () => readSummaries<Row>(library, 'adjusted_datasets'))
  return rows.map(({ name }) => name)
}

export function listAdjusted(library: Library): KeptDataset[] {
  return ofTables(library, () => readRows<Row>(library, 'adjusted_datasets')).map(opened)
}

export function openAdjusted(library: Library, name: string): KeptDataset | undefined {
  const rows = ofTables(library, () =>
    readRows<Row>(library, 'adjusted_datasets', 'name = ?', name),
  )
  return rows.map(opened).at(0)
}

export function sourceNameOf({ dataset }: Pick<HomogeniseRequest, 'dataset'>): string {
  return dataset ?? IGRA_DATASET
}

export function summaryOf({
  name,
  savedAt,
  request,
  outline,
  breaks,
}: KeptDataset): DatasetSummary {
  const { reference, edits } = request
  return {
    ...{ ...outline, name, savedAt, axis: 'month' },
    ...{ credit: null, citations: [], treatments: [], parameters: {}, warnings: [] },
    adjusted: { source: sourceNameOf(request), reference, breaks, edits: edits.length },
  }
}

function stationOf({ place, patch, about }: StationRow): KeptStation {
  const kept = fromJson<KeptStation>(about)
  return { ...kept, patch, findings: { ...kept.findings, station: place } }
}

/** In order of ID, without the draws of their errors. */
export function readStations(library: Library, dataset: number): KeptStation[] {
  return readSummaries<StationRow>(library, 'adjusted_stations', 'dataset = ?', dataset).map(
    stationOf,
  )
}

/** Undefined for a station that the dataset does not have. */
export function readAdjustment(
  library: Library,
  { key }: KeptDataset,
  id: string,
): (KeptStation & { adjustment: StationAdjustment }) | undefined {
  const where = 'dataset = ? AND place = ?'
  const [row] = readRows<StationRow>(library, 'adjusted_stations', where, key, id)
  if (!row) return undefined
  const station = stationOf(row)
  return { ...station, adjustment: { ...station.findings, ...unpackDraws(row) } }
}

export function readPatch(library: Library, dataset: number, patch: number): KeptPatch {
  const where = 'dataset = ? AND patch = ?'
  const [row] = readRows<{ about: string }>(library, 'adjusted_patches', where, dataset, patch)
  if (!row) throw damaged(library.path)
  return JSON.parse(row.about) as KeptPatch
}

/** Within a write, as all that follow. It has no description until `describeAdjusted`. */
export function startAdjusted(writer: Library, name: string): number {
  const insert = "INSERT INTO adjusted_datasets (name, saved_at, about) VALUES (?, '', '')"
  return Number(writer.sql(insert).run(name).lastInsertRowid)
}

export function describeAdjusted(
  writer: Library,
  key: number,
  { request, whole, witnesses, leftOut, breaks, outline }: Description,
  savedAt: string,
): void {
  const about: Description = { request, whole, witnesses, leftOut, breaks, outline }
  writer
    .sql('UPDATE adjusted_datasets SET saved_at = ?, about = ? WHERE key = ?')
    .run(savedAt, JSON.stringify(about), key)
}

/** The dataset must not have these stations. */
export function addPatch(
  writer: Library,
  dataset: number,
  patch: KeptPatch,
  stations: NewStation[],
): void {
  if (stations.length === 0) return
  const number = writer
    .sql<number>('SELECT ifnull(max(patch), 0) + 1 FROM adjusted_patches WHERE dataset = ?')
    .pluck()
    .get(dataset)
  writer
    .sql('INSERT INTO adjusted_patches VALUES (?, ?, ?)')
    .run(dataset, number, JSON.stringify(patch))
  for (const { layout, draws, ...about } of stations) {
    writer
      .sql('INSERT INTO adjusted_stations VALUES (?, ?, ?, ?, ?, ?)')
      .run(dataset, about.findings.station, number, toJson(about), layout, draws)
  }
}

/** With the patches that have no other station. */
export function removeStations(writer: Library, dataset: number, ids: string[]): void {
  const among = 'dataset = ? AND place IN (SELECT value FROM json_each(?))'
  deleteRows(writer, 'adjusted_stations', among, dataset, JSON.stringify(ids))
  const unused =
    'dataset = ? AND patch NOT IN (SELECT patch FROM adjusted_stations WHERE dataset = ?)'
  deleteRows(writer, 'adjusted_patches', unused, dataset, dataset)
}

export function removeAdjusted(library: Library, name: string): void {
  library.write(() => {
    // From the twin too, so that a damaged one can be removed.
    const keys = ['adjusted_datasets', 'adjusted_datasets_checksums'].flatMap((table) =>
      library.sql<number>(`SELECT key FROM ${table} WHERE name = ?`).pluck().all(name),
    )
    for (const key of keys) {
      deleteRows(library, 'adjusted_stations', 'dataset = ?', key)
      deleteRows(library, 'adjusted_patches', 'dataset = ?', key)
      deleteRows(library, 'adjusted_datasets', 'key = ?', key)
    }
    library.database.exec('PRAGMA incremental_vacuum')
  })
}

/** Has each follow its source and its reference. `renamed` gives a word for a dataset anew. */
export function renameInAdjusted(writer: Library, renamed: (word: string) => string): void {
  for (const kept of listAdjusted(writer)) {
    const { dataset, reference, stations, edits } = kept.request
    // The only record of a dataset that names no site goes by the dataset's name.
    const unnamed = stations[0] === dataset && readStations(writer, kept.key)[0].site.id === ''
    const id = (own: string): string => (unnamed ? renamed(own) : own)
    const request = {
      ...kept.request,
      dataset: dataset && renamed(dataset),
      reference: reference && renamed(reference),
      stations: stations.map(id),
      edits: edits.map((edit) => ({ ...edit, station: id(edit.station) })),
    }
    const sites = kept.outline.sites.map((site) => ({ ...site, id: id(site.id) }))
    const outline = { ...kept.outline, sites }
    describeAdjusted(writer, kept.key, { ...kept, request, outline }, kept.savedAt)
    if (request.stations[0] === stations[0]) continue
    writer
      .sql('UPDATE adjusted_stations SET place = ? WHERE dataset = ?')
      .run(request.stations[0], kept.key)
  }
}
