// The datasets that a place's values can be taken from.
import type { Site } from '@core/datasets/dataset'
import { findSite, IGRA_DATASET, nameOfSite, stationAt, wordForSite } from '@shared/datasets'
import type { DatasetSummary, Sought } from '@shared/datasets'
import type { Station } from '@shared/holdings'
import { datasetLabel } from '@shared/records/record'
import type { UserSeriesSummary } from '@shared/saved'

export interface Held {
  held: Station[]
  series: UserSeriesSummary[]
  datasets: DatasetSummary[]
}

/** A place in one dataset. It has a `station`, a `series`, or a `dataset` with a `site`. */
export interface Version {
  /** As a request names it. */
  word: string
  label: string
  /** Whether it is of the place itself, and does not only stand for it. */
  here: boolean
  station?: Station
  series?: UserSeriesSummary
  dataset?: DatasetSummary
  site?: Site
}

/** A dataset of so few records is taken to be of regions, and each is offered beside any place. */
const MOST_REGIONS = 12

/** Undefined where the library has no such thing, or it cannot stand for the place. */
export function versionOf(word: string, place: Sought, library: Held): Version | undefined {
  const named = { word, label: datasetLabel(word) }
  if (word === IGRA_DATASET) {
    const station = stationAt(place, library.held)
    return station && { ...named, here: true, station }
  }
  const series = library.series.find(({ name }) => name === word)
  if (series) return { ...named, here: word === place.id, series }
  const whole = library.datasets.find(({ name }) => name === word)
  const dataset = whole ?? library.datasets.find(({ name }) => word.startsWith(`${name}:`))
  if (!dataset) return undefined
  const { name, sites } = dataset
  const own = findSite(sites, place)
  if (whole?.adjusted) return adjustedVersion(whole, whole.adjusted.source, place, library)
  if (whole) {
    const site = own ?? (sites.length === 1 ? sites[0] : undefined)
    return site && { ...named, here: Boolean(own), dataset, site }
  }
  const text = word.slice(name.length + 1)
  const site = findSite(sites, { id: text, name: text })
  return site && { word, label: `${name}: ${nameOfSite(site)}`, here: false, dataset, site }
}

/** It has a place only where its source has, and stands for no other. */
function adjustedVersion(
  dataset: DatasetSummary,
  source: string,
  place: Sought,
  library: Held,
): Version | undefined {
  const { name: word, sites } = dataset
  const raw = versionOf(source, place, library)
  const id = (raw?.station ?? raw?.site)?.id
  const lone = sites.length === 1 && (place.id === word || (raw && !id))
  const site = lone ? sites[0] : sites.find((own) => own.id === (id ?? place.id))
  const label = /adjusted/i.test(word) ? word : `${word} (adjusted)`
  return site && { word, label, here: raw?.here ?? true, dataset, site }
}

/** All that have the place, and those that could stand for it. */
export function versionsOf(place: Sought, library: Held): Version[] {
  const words = library.datasets.flatMap(({ name, sites, adjusted }) => {
    if (adjusted) return name
    const regions = sites.length > 1 && sites.length <= MOST_REGIONS && !findSite(sites, place)
    return regions ? sites.map((site) => wordForSite(name, site)) : name
  })
  return [IGRA_DATASET, ...words, ...library.series.map(({ name }) => name)].flatMap(
    (word) => versionOf(word, place, library) ?? [],
  )
}

export function hasLevels({ station, dataset }: Version): boolean {
  return dataset ? dataset.levels[0] !== 'none' : Boolean(station)
}

/** Whether the library has what a word names, for whatever place. */
export function isHeld(word: string, { series, datasets }: Held): boolean {
  const names = [IGRA_DATASET, ...[...series, ...datasets].map(({ name }) => name)]
  return names.includes(word) || datasets.some(({ name }) => word.startsWith(`${name}:`))
}
