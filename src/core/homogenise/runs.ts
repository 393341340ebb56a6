// A reference seldom covers every year and may mislead, so a network is searched twice: with it, and without.
import type { Month } from '../series/month'
import type { Span } from '../series/selection'
import { overruledStations } from './conflicts'
import type { HourRecord, Network, NetworkStation } from './network'
import { takeReference } from './reference'
import { startSearch, type Search } from './search-state'
import type { Solution } from './solution'
import { isSearchable, stationOf, type Station } from './station'

export interface Run {
  solution: Solution
  /** The stations at which the neighbours overrule this run, with the months at which they disagree. */
  overruled: Map<string, Month[]>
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

/** The longest gap in a reference that a search with it can span, in months. */
const LONGEST_GAP = 24
/** Months at the ends of a reference in which it has too little on one side to see a break. */
const MARGIN = 12
/** How much further in the handover between the searches may move, to keep clear of their breaks. */
const LEEWAY = 24

/** The runs of rows that a reference covers. An end is open where the network has little beyond it. */
function spansOf(covered: boolean[], observed: number[]): Span[] {
  const spans: Span[] = []
  covered.forEach((held, row) => {
    const last = spans.at(-1)
    if (held && last && row - last.to <= LONGEST_GAP) last.to = row
    else if (held) spans.push({ from: row, to: row })
  })
  return spans.map(({ from, to }) => ({
    from: observed[0] < from - MARGIN ? from + MARGIN : -Infinity,
    to: observed[observed.length - 1] > to + MARGIN ? to - MARGIN : Infinity,
  }))
}

/** Of two stations, neither can say which is wrong. */
const LEAST_TO_OVERRULE = 3

export interface Plan {
  /** That with the reference comes first. */
  searches: Search[]
  /** The rows that it is for. */
  referenced: Span[]
}

export function planSearches(network: Network): Plan {
  const stationsOf = (): Station[] =>
    network.stations.flatMap((source) => stationOf(source, network) ?? [])
  const stations = stationsOf()
  if (stations.length === 0) return { searches: [], referenced: [] }
  const cover = takeReference(stations, network.span.to - network.span.from + 1)
  if (!cover) return { searches: [startSearch(network, stations, 'none')], referenced: [] }
  const referenced = spansOf(cover.months, observedMonthsOf(network.stations.flatMap(seriesOf), 0))
  const searches = [startSearch(network, stations, cover.whole ? 'all' : 'some')]
  const always = referenced.some(({ from, to }) => from === -Infinity && to === Infinity)
  const alone = always && stations.length < LEAST_TO_OVERRULE
  return {
    searches: alone ? searches : [...searches, startSearch(network, stationsOf(), 'none')],
    referenced,
  }
}

/** Once they have searched. Two searches date one break a little differently, so the handover keeps clear of any. */
export function shareOut({ searches, referenced }: Plan, solutions: Solution[]): Run[] {
  if (solutions.length < 2)
    return solutions.map((solution) => ({ solution, overruled: new Map(), owns: () => true }))
  const [{ stations, network }] = searches
  const conflicts =
    stations.length < LEAST_TO_OVERRULE ? [] : overruledStations(solutions[0], solutions[1])
  const overruled = new Map(
    [...conflicts].map(([node, rows]) => [
      stations[node].source.id,
      rows.map((row) => network.span.from + row),
    ]),
  )
  const spans = new Map(
    stations.map(({ source }, node) => {
      const rows = searches.flatMap((search) => search.stations[node].steps.map(({ row }) => row))
      const clearance = (row: number): number =>
        Math.min(MARGIN, ...rows.map((own) => Math.abs(own - row)))
      const clearest = (end: number, inward: number): number =>
        Array.from({ length: LEEWAY + MARGIN }, (_, i) => end + inward * (i - MARGIN)).reduce(
          (best, row) => (clearance(row) > clearance(best) ? row : best),
          end,
        )
      return [
        source.id,
        referenced.map(({ from, to }) => ({ from: clearest(from, 1), to: clearest(to, -1) })),
      ]
    }),
  )
  const isReferenced = (station: string, month: Month): boolean =>
    !overruled.has(station) &&
    (spans.get(station) ?? []).some(
      ({ from, to }) => month - network.span.from >= from && month - network.span.from <= to,
    )
  return [
    { solution: solutions[0], overruled, owns: isReferenced },
    {
      solution: solutions[1],
      overruled: new Map(),
      owns: (station, month) => !isReferenced(station, month),
    },
  ]
}
