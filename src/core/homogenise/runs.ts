// A reference seldom covers every station and year, so a network may be searched twice: with it, and without.
import type { Month } from '../series/month'
import type { Span } from '../series/selection'
import type { HourRecord, Network, NetworkStation } from './network'
import { startSearch, type Search } from './search-state'
import { isSearchable, stationOf, type Station } from './station'

export interface Run {
  search: Search
  /** Whether a break of this station at this month is this run's to find. */
  owns(station: string, month: Month): boolean
}

/** The months in which any of the series has a value. */
export function observedMonthsOf(series: (Float64Array | null)[], first: Month): Month[] {
  const held = series.filter((values) => values !== null)
  const months: Month[] = []
  for (let t = 0; t < (held[0]?.length ?? 0); t++) {
    if (held.some((values) => !Number.isNaN(values[t]))) months.push(first + t)
  }
  return months
}

export const seriesOf = ({ hours }: NetworkStation): Float64Array[] =>
  hours.flatMap(({ levels }) => levels.filter(isSearchable))

/** Without the levels at which no station can be searched. */
export function searchableLevels(network: Network): Network {
  const kept = network.levels.map((_, level) =>
    network.stations.some(({ hours }) => hours.some(({ levels }) => isSearchable(levels[level]))),
  )
  const only = (records: HourRecord[]): HourRecord[] =>
    records.map(({ hour, levels }) => ({ hour, levels: levels.filter((_, level) => kept[level]) }))
  return {
    ...network,
    levels: network.levels.filter((_, level) => kept[level]),
    stations: network.stations.map((own) => ({
      ...own,
      hours: only(own.hours),
      reference: only(own.reference),
    })),
  }
}

/** A level is taken less the reference at all stations or at none, or they could not be compared. */
function referencedLevels(stations: Station[], network: Network): boolean[] {
  const launches = stations.flatMap((station) => station.launches)
  return network.levels.map((_, level) => {
    const held = launches.filter(({ levels }) => levels[level])
    const referenced = 2 * held.filter(({ reference }) => reference[level]).length >= held.length
    for (const launch of held) {
      if (!referenced) launch.reference[level] = null
      else if (!launch.reference[level]) launch.levels[level] = null
    }
    return referenced
  })
}

/** Months at the ends of a reference in which it has too little on one side to see a break. */
const MARGIN = 12

export function planRuns(network: Network): Run[] {
  const stationsOf = (withReference: boolean): Station[] =>
    network.stations.flatMap((source) => stationOf(source, network, withReference) ?? [])
  const referenced = network.stations.some(({ reference }) => reference.length > 0)
    ? stationsOf(true).filter(({ launches }) =>
        launches.some(({ reference }) => reference.some(Boolean)),
      )
    : []
  const levels = referencedLevels(referenced, network)
  const covered = new Map<string, Span>()
  for (const { source, launches } of referenced) {
    const own = observedMonthsOf(seriesOf(source), network.span.from)
    const theirs = observedMonthsOf(
      launches.flatMap(({ reference }) => reference),
      network.span.from,
    )
    if (theirs.length === 0) continue
    const [from, to] = [theirs[0], theirs[theirs.length - 1]]
    covered.set(source.id, {
      from: own[0] < from - MARGIN ? from + MARGIN : -Infinity,
      to: own[own.length - 1] > to + MARGIN ? to - MARGIN : Infinity,
    })
  }
  const isCovered = (station: string, month: Month): boolean => {
    const span = covered.get(station)
    return span !== undefined && month >= span.from && month <= span.to
  }
  const plain = stationsOf(false)
  const runs: Run[] = []
  if (covered.size > 0) {
    const stations = referenced.filter(({ source }) => covered.has(source.id))
    runs.push({
      search: startSearch(network, stations, levels.includes(false) ? 'some' : 'all'),
      owns: isCovered,
    })
  }
  if (
    plain.some(({ source }) => !isCovered(source.id, -Infinity) || !isCovered(source.id, Infinity))
  ) {
    runs.push({
      search: startSearch(network, plain, 'none'),
      owns: (station, month) => !isCovered(station, month),
    })
  }
  return runs
}
