// What the search knows of a network between its rounds.
import { median, present } from '../statistics'
import { distancesOf } from './covariance'
import { assumedBreaks, type Vertical } from './modes'
import type { Network } from './network'
import type { Station } from './station'

/** Whatever can have breaks: a station, or the reference. */
export type Node = Pick<Station, 'steps' | 'meanSun' | 'hasSunTerm'>

/** Variances of trends, per decade, as shares of that of a break. */
export interface TrendSpread {
  /** Varies smoothly in space. */
  regional: number
  local: number
}

export interface Search {
  network: Network
  months: number
  stations: Station[]
  reference: Node | null
  /** Whether every level is taken less a reference, so that no climate is left in it. */
  anchored: boolean
  /** The stations, and then any reference. */
  nodes: Node[]
  distances: Float64Array | null
  /** Of month-to-month changes, which breaks hardly touch, so they are fitted once. */
  levelPrecisions?: Float64Array[]
  /** How large breaks are: as assumed at first, and as learned since. */
  assumed: Pick<Vertical, 'breaks' | 'sunlit'>
  sizes: Pick<Vertical, 'breaks' | 'sunlit'>
  /** Their mean, by level. Older sondes may all err the same way. */
  usual: Record<'dark' | 'sunlit', Float64Array>
  /** The chance of a break in a month with no event in the history, and at an event. */
  rates: { unrecorded: number; recorded: number }
  /** For each mode. */
  trends: TrendSpread[]
}

/** A change of instrument in about nine years, of which the history has half. */
export const ASSUMED_RATES = { unrecorded: 1 / 216, recorded: 0.4 }

/** `referenced` says which stations and levels have a reference of their own. */
export function startSearch(
  network: Network,
  stations: Station[],
  referenced: 'all' | 'some' | 'none',
): Search {
  const weather = network.levels.map(
    (_, level) =>
      Math.sqrt(median(present(stations.map(({ variances }) => variances[level])))) || 1,
  )
  const breaks = assumedBreaks(network.levels, network.temperature, weather)
  const share = stations.some(({ hasSunTerm }) => hasSunTerm) ? 0.5 : 0
  const assumed = { breaks, sunlit: breaks.map((value) => share * value) }
  const reference = referenced !== 'none' ? { steps: [], meanSun: 0, hasSunTerm: false } : null
  return {
    ...{ network, stations, reference, assumed },
    months: network.span.to - network.span.from + 1,
    nodes: reference ? [...stations, reference] : stations,
    distances: distancesOf(stations.map(({ source }) => source.position)),
    anchored: referenced === 'all',
    sizes: assumed,
    usual: { dark: new Float64Array(weather.length), sunlit: new Float64Array(weather.length) },
    rates: ASSUMED_RATES,
    trends: [],
  }
}
