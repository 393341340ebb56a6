// A simulated network of radiosonde stations, whose trends and changes of instrument are known.
import type { Network, NetworkStation } from '../homogenise/network'
import { seededRandom, type Random } from '../random'
import { toMonth, type Month } from '../series/month'
import { DEFAULT_NETWORK, type NetworkAssumptions } from './network/assumptions'
import { simulateClimate } from './network/climate'
import { formCountries, placeStations, solarHeating } from './network/geography'
import { biasOf, simulateBreaks, simulateHistory, type TrueBreak } from './network/instruments'
import { observe, simulateReference } from './network/observing'

export interface SimulatedNetwork {
  /** Temperature anomalies, in K. */
  network: Network
  /** The same weather, noise, gaps and history. */
  withoutBreaks: Network
  /** In K per decade, by station and level. They include the slope that eruptions add. */
  trends: number[][]
  /** By station, in order of time. */
  breaks: TrueBreak[][]
  referenceBreaks: Month[]
}

const LAST_YEAR = 2020

/** Each part has a random stream of its own, so that other breaks, say, leave the weather as it was. */
const PARTS = ['places', 'climate', 'hours', 'observing', 'breaks', 'history', 'reference'] as const

export function simulateNetwork(
  changes: Partial<NetworkAssumptions>,
  ...seeds: number[]
): SimulatedNetwork {
  const assumptions = { ...DEFAULT_NETWORK, ...changes }
  const { levels, years, twoHours, countrySize } = assumptions
  const stream = (part: (typeof PARTS)[number], station = 0): Random =>
    seededRandom(...seeds, PARTS.indexOf(part), station)
  const span = { from: toMonth(LAST_YEAR - years + 1, 1), to: toMonth(LAST_YEAR, 12) }

  const positions = placeStations(assumptions, stream('places'))
  const { anomalies, trends } = simulateClimate(assumptions, positions, stream('climate'))
  const countries = formCountries(positions, countrySize)
  const breaks = simulateBreaks(assumptions, countries, span, stream('breaks'))
  const reference = assumptions.reference
    ? simulateReference(assumptions, anomalies, span, stream('reference'))
    : null

  const stations = positions.map((position, index) => {
    const twice = index < Math.round(twoHours * positions.length)
    const hours = twice ? [0, 12] : [12 * stream('hours', index).below(2)]
    const observed = observe(
      assumptions,
      position,
      anomalies[index],
      hours,
      stream('observing', index),
    )
    const clean: NetworkStation = {
      id: `ZZXSIM${String(index + 1).padStart(5, '0')}`,
      position,
      hours: hours.map((hour, at) => ({ hour, levels: observed[at] })),
      reference: reference ? [{ hour: null, levels: reference.values[index] }] : [],
      history: simulateHistory(assumptions, breaks[index], span, stream('history', index)),
    }
    const biased = hours.map((hour, which) => {
      const heating = solarHeating(position, hour)
      const withBias = (values: Float64Array, at: number): Float64Array =>
        biasOf(breaks[index], at, heating, span).map((bias, row) => values[row] + bias)
      return { hour, levels: observed[which].map(withBias) }
    })
    return { clean, raw: { ...clean, hours: biased } }
  })

  const frame = { span, levels, sunlit: true, temperature: true }
  return {
    network: { ...frame, stations: stations.map(({ raw }) => raw) },
    withoutBreaks: { ...frame, stations: stations.map(({ clean }) => clean) },
    trends,
    breaks,
    referenceBreaks: reference?.breaks ?? [],
  }
}
