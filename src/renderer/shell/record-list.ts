// What the station picker lists.
import { describeSite } from '@shared/datasets'
import { describeStation } from '@shared/reports/wording'
import { searchStations, testsFor, type Named } from '@shared/stations/matching'
import type { HeldReference } from '../stores/selection'
import type { Held } from '../stores/versions'

export interface Entry extends Named {
  key: string
  reference: HeldReference
  heading: string
  label: string
}

export interface Listed {
  groups: { heading: string; entries: Entry[]; more: number }[]
  /** Nothing matched, and these are the nearest names. */
  near: boolean
}

/** Under one heading. Drawing thousands would slow every key. */
const MOST_LISTED = 60

export const keyOf = ({ kind, name, site }: HeldReference): string =>
  JSON.stringify([kind, name, site])

/** Adjusted records, and sites that are held stations, are left out: the dataset control reaches them. */
export function entriesOf({ held, series, datasets: all }: Held): Entry[] {
  const datasets = all.filter(({ adjusted }) => !adjusted)
  const entry = (
    heading: string,
    reference: HeldReference,
    named: Named,
    label: string,
    simulated: boolean,
  ): Entry => ({
    ...{ ...named, heading, reference, key: keyOf(reference) },
    label: simulated && !/simulated/i.test(label) ? `${label}, simulated` : label,
  })
  const whole = (heading: string, name: string, simulated: boolean, also = ''): Entry =>
    entry(heading, { kind: 'series', name }, { id: also, name }, name, simulated)
  const { compare } = new Intl.Collator()
  const ids = new Set(held.flatMap(({ id, wmo }) => [id, wmo]))
  return [
    ...held
      .map((one) =>
        entry(
          'Stations',
          { kind: 'station', name: one.id },
          one,
          describeStation(one),
          one.simulated,
        ),
      )
      .sort((a, b) => compare(a.label, b.label)),
    ...datasets
      .filter(({ sites }) => sites.length === 1)
      .map(({ name, simulated, sites }) =>
        whole('Datasets', name, simulated, describeSite(sites[0])),
      ),
    ...datasets
      .filter(({ sites }) => sites.length > 1)
      .flatMap(({ name, sites, simulated }) =>
        sites
          .filter(({ id }) => !ids.has(id))
          .map((site) => {
            const reference = { kind: 'series', name, site: site.id } as const
            // The dataset's name finds its sites, as a country's finds its stations.
            const named = { id: site.id, name: site.name || site.id, country: name }
            return entry(`In ${name}`, reference, named, describeSite(site), simulated)
          }),
      ),
    ...series.map(({ name, simulated }) => whole('Series', name, simulated)),
  ]
}

/** The surest matches come first. With nothing typed, a long group shows the part around `chosen`. */
export function listEntries(all: Entry[], text: string, chosen?: string): Listed {
  const sought = text.trim()
  const { found, near } = sought ? searchStations(all, sought) : { found: all, near: false }
  const { number, wholeName, wholeWords, loosely } = testsFor(sought)
  const tests = sought && !near ? [number, wholeName, wholeWords, loosely] : []
  const ranked = found
    .map((entry) => ({ entry, rank: [...tests, () => true].findIndex((test) => test(entry)) }))
    .sort((a, b) => a.rank - b.rank)
  const byHeading = new Map<string, Entry[]>()
  for (const { entry } of ranked) {
    if (!byHeading.has(entry.heading)) byHeading.set(entry.heading, [])
    byHeading.get(entry.heading)?.push(entry)
  }
  const groups = [...byHeading].map(([heading, whole]) => {
    const at = sought ? 0 : whole.findIndex(({ key }) => key === chosen)
    const first = Math.max(0, Math.min(at - MOST_LISTED / 2, whole.length - MOST_LISTED))
    const entries = whole.slice(first, first + MOST_LISTED)
    return { heading, entries, more: whole.length - entries.length }
  })
  return { groups, near }
}
