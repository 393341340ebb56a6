// A dataset as both sides of the window know it: a named set of records of one quantity.
import type { DatasetFacts, DatasetOutline, Site } from '@core/datasets/dataset'
import type { Hour, Level } from '@core/series/selection'
import type { SourceFile, Station } from './holdings'

/** The built-in dataset: the stations' own soundings and monthly means. */
export const IGRA_DATASET = 'igra'

export interface DatasetSummary extends DatasetFacts, DatasetOutline {
  name: string
  sources: SourceFile[]
  /** How many values it has. */
  observed: number
  /** The size of its values in the library. */
  bytes: number
  /** Whether its means are made of single values, so that a month needs enough of them. */
  ofLaunches: boolean
  /** ISO 8601, UTC. */
  savedAt: string
  /** Only for one that is kept as steps over another. Its sites are the stations that were adjusted. */
  adjusted?: {
    /** The dataset of the raw records, such as `igra`. */
    source: string
    reference?: string
    /** Those that are adjusted for. */
    breaks: number
    edits: number
  }
}

/** What one site of a dataset has values for. */
export interface SiteChoices {
  /** From the ground up. None where it has no levels. */
  levels: Level[]
  /** The one that its values are of, or all that can be chosen. None where no hour is stated. */
  hours: Hour[]
}

/** A station or a site, as far as it is needed to find it in another dataset. */
export interface Sought {
  id: string
  name: string
  wmo?: string | null
}

const folded = (text: string): string =>
  text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim()

/** Also from an ID of IGRA's. A spreadsheet drops the zero in front of 06447. */
const asWmo = (text: string | null | undefined): number =>
  Number(/^(?:[A-Z]{2}M000(?=\d{5}$))?(\d{4,5})$/.exec(text ?? '')?.[1])

/** By ID, WMO number or whole name, and only where that leaves no doubt. */
export function findSite(sites: Site[], { id, name, wmo }: Sought): Site | undefined {
  const exact = id === '' ? undefined : sites.find((site) => site.id === id)
  if (exact) return exact
  const words = [id, name].map(folded).filter(Boolean)
  const tests = [
    (site: Site): boolean => asWmo(site.id) === asWmo(wmo ?? id),
    (site: Site): boolean => words.includes(folded(site.id)) || words.includes(folded(site.name)),
  ]
  const found = tests.map((test) => sites.filter(test)).find(({ length }) => length > 0)
  return found?.length === 1 ? found[0] : undefined
}

/** The station that a dataset's site is. */
export function stationAt(sought: Sought, stations: Station[]): Station | undefined {
  const id = findSite(stations, sought)?.id
  return stations.find((one) => one.id === id)
}

export function nameOfSite({ id, name }: Site): string {
  return name || id
}

/** With its ID, where that is not its name. */
export function describeSite({ id, name }: Sought): string {
  return name && id && name !== id ? `${name} (${id})` : name || id
}

/** The word for one record of a dataset that has several, wherever a dataset is named. */
export function wordForSite(dataset: string, { id }: Site): string {
  return `${dataset}:${id}`
}

/** A list that was cut at its commas, with the names that have commas of their own made whole again. */
export function rejoined(items: string[], isName: (text: string) => boolean): string[] {
  if (items.length === 0) return []
  for (let end = Math.min(items.length, MOST_PARTS); end > 1; end--) {
    const whole = [', ', ','].map((comma) => items.slice(0, end).join(comma)).find(isName)
    if (whole !== undefined) return [whole, ...rejoined(items.slice(end), isName)]
  }
  return [items[0], ...rejoined(items.slice(1), isName)]
}

const MOST_PARTS = 5
