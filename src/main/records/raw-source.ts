// The raw records of a dataset, whether IGRA's stations, an imported dataset or one series.
import { UNNAMED_SITE, type Site } from '@core/datasets/dataset'
import { quantityOf, type DatasetQuantity } from '@core/datasets/quantities'
import { DataError } from '@core/errors'
import { belongsTo } from '@core/series/monthly-means'
import { HOUR_GROUPS, hourGroupOf } from '@core/series/monthly-means-all-hours'
import type { Variable } from '@core/series/variables'
import { IGRA_DATASET, type SiteChoices, type Sought } from '@shared/datasets'
import type { ClimateRecord } from '@shared/records/record'
import { availabilityOf } from '../library/availability'
import { datasetNames, openDataset, type OpenDataset } from '../library/datasets'
import type { Library } from '../library/library'
import { isBuiltIn } from '../library/rename'
import { marksOfStations, stationsWith } from '../library/station-marks'
import { findStation, listStations } from '../library/stations'
import { listUserSeries } from '../library/user-series'
import { requireSite, siteRecord } from './dataset'
import { choicesOfSite } from './dataset-means'
import type { RecordQuery } from './query'
import { stationRecord } from './station'
import { seriesRecord } from './table'

export type Place = Site & { simulated: boolean }

/** A place goes by the ID of its record: a station's, a site's, or else the dataset's name. */
export interface RawSource {
  name: string
  quantity: DatasetQuantity
  /** Whether a month needs enough single values. */
  ofLaunches: boolean
  /** Those that have the variable, with those IDs. */
  places(): Place[]
  siteAt(id: string): Site
  /** What to look for in another dataset. */
  soughtAs(id: string): Sought
  /** Of the place that a user's word names. Throws where there is none. */
  idOf(word: string): string
  /** For each, a text that is quick to get and changes with its data. Undefined for one that has gone. */
  marksOf(ids: string[]): (string | undefined)[]
  choicesAt(id: string): SiteChoices
  read(id: string, query: RecordQuery): ClimateRecord
}

/** Undefined where the library has none of that name. `variable` chooses among IGRA's. */
export function rawSource(
  library: Library,
  name: string,
  variable: Variable,
): RawSource | undefined {
  if (isBuiltIn(name)) return ofStations(library, variable)
  const dataset = openDataset(library, name)
  return dataset ? ofDataset(library, dataset) : ofSeries(library, name)
}

function siteOfStation({ id, name, latitude, longitude, elevation }: Site): Site {
  return { id, name, latitude, longitude, elevation }
}

function ofStations(library: Library, variable: Variable): RawSource {
  return {
    name: IGRA_DATASET,
    quantity: quantityOf(variable, false),
    ofLaunches: true,
    places() {
      const having = stationsWith(library, variable)
      return listStations(library)
        .filter(({ id }) => having.has(id))
        .map((station) => ({ ...siteOfStation(station), simulated: station.simulated }))
    },
    siteAt: (id) => siteOfStation(findStation(library, id)),
    soughtAs: (id) => findStation(library, id),
    idOf: (word) => findStation(library, word).id,
    marksOf: (ids) => marksOfStations(library, variable, ids),
    choicesAt(id) {
      const [held] = availabilityOf(library, id, [variable])
      const hours = mainHours(held?.hours ?? [])
      return { levels: held?.levels ?? [], hours: hours.length > 1 ? [...hours, 'all'] : hours }
    },
    read: (id, query) => stationRecord(library, findStation(library, id), query),
  }
}

/** 03 UTC takes in launches of 01 to 05 UTC, so it counts only where most of those are its own. */
function mainHours(launches: { hour: number; soundings: number }[]): number[] {
  const total = (counts: (hour: number) => boolean): number =>
    launches.reduce((sum, { hour, soundings }) => sum + (counts(hour) ? soundings : 0), 0)
  return HOUR_GROUPS.filter(
    (main, group) =>
      2 * total((hour) => hourGroupOf(hour) === group) >
      total((hour) => main < 24 && belongsTo(hour, main)),
  ).sort((one, other) => one - other)
}

function ofDataset(library: Library, dataset: OpenDataset): RawSource {
  const { name, sites, quantity, ofLaunches, simulated, keepTimes } = dataset.summary
  const byId = new Map(sites.map((site) => [site.id, site]))
  const siteOf = (id: string): Site | undefined => byId.get(id) ?? byId.get('')
  const named = (word: string): Site =>
    requireSite(dataset.summary, word === name ? undefined : word)
  const required = (id: string): Site => siteOf(id) ?? named(id)
  return {
    ...{ name, quantity, ofLaunches },
    places: () => sites.map((site) => ({ ...site, id: site.id || name, simulated })),
    siteAt: required,
    soughtAs: required,
    idOf: (word) => (byId.get(word) ?? named(word)).id || name,
    marksOf(ids) {
      const mark = datasetNames(library).find((held) => held.name === name)?.fingerprint
      return ids.map((id) => siteOf(id) && mark)
    },
    choicesAt: (id) => choicesOfSite(dataset.valuesAt(required(id)), keepTimes),
    read: (id, query) =>
      siteRecord({ ...dataset, argument: name, options: {} }, required(id), query),
  }
}

function ofSeries(library: Library, name: string): RawSource | undefined {
  const series = listUserSeries(library).find((held) => held.name === name)
  if (!series) return undefined
  const { simulated, savedAt, source } = series
  const { quantity } = seriesRecord(library, name, {})
  return {
    name,
    quantity: { ...quantity, variable: null, anomalies: false },
    ofLaunches: false,
    places: () => [{ ...UNNAMED_SITE, id: name, simulated }],
    siteAt: () => UNNAMED_SITE,
    soughtAs: () => ({ id: name, name }),
    idOf(word) {
      if (word === name) return name
      throw new DataError(`${name} is one series, and has no station ${JSON.stringify(word)}.`)
    },
    marksOf: (ids) => ids.map(() => `${source?.sha256} ${savedAt}`),
    choicesAt: () => ({ levels: [], hours: [] }),
    read: (_, query) => seriesRecord(library, name, query),
  }
}
