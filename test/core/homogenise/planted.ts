// Small networks with steps planted by hand.
import { adjustmentsOf, errorDrawsOf } from '@core/homogenise/adjustment'
import { seededRandom } from '@core/random'

export const FIRST = 12 * 1990
export const MONTHS = 240
export const LEVELS = [500, 100]
export const span = { from: FIRST, to: FIRST + MONTHS - 1 }

const noise = (size, ...seeds) => {
  const random = seededRandom(...seeds)
  return Float64Array.from({ length: MONTHS }, () => size * random.normal())
}

/** Stations on the equator that share a weather of 1.5 K, each launch with 0.3 K of its own. */
export function plantedNetwork({ stations = 4, hours = [0], seed = 1, shared = true } = {}) {
  const weather = (station, level) => noise(1.5, seed, level, shared ? 0 : station + 1)
  const record = (station, hour) => ({
    hour,
    levels: LEVELS.map((_, level) => {
      const own = noise(0.3, seed, level, station, hour ?? 24)
      return weather(station, level).map(
        (value, t) => value + own[t] + 8 * Math.cos((t * Math.PI) / 6),
      )
    }),
  })
  const network = {
    ...{ span, levels: LEVELS, sunlit: true, temperature: true },
    stations: Array.from({ length: stations }, (_, station) => ({
      id: `S${station}`,
      position: { latitude: 0, longitude: 3 * station },
      hours: hours.map((hour) => record(station, hour)),
      reference: [],
      history: [],
    })),
  }
  const addReference = () =>
    network.stations.forEach((own, station) => (own.reference = [record(station, null)]))
  return { network, addReference }
}

export function change(records, valueOf) {
  for (const { levels } of records) {
    levels.forEach((values, level) =>
      values?.set(values.map((value, t) => valueOf(value, t, level))),
    )
  }
}

/** From `row` on, values are higher by `sizes`, one for each level. */
export const plant = (records, row, sizes) =>
  change(records, (value, t, level) => (t >= row ? value + sizes[level] : value))

export const rowsOf = ({ breaks }) => breaks.map(({ month }) => month - FIRST)

/** Least-squares weights of a slope per decade. */
const SLOPE = Float64Array.from(
  { length: MONTHS },
  (_, t) => (1440 * (t - (MONTHS - 1) / 2)) / (MONTHS * (MONTHS ** 2 - 1)),
)

/** By how much the adjustments move the slope, and the standard error that they claim. */
export function slopeChange(adjustment, level = 100, hour = 0) {
  const series = { level, hours: [hour], span }
  const draws = errorDrawsOf(adjustment, series, SLOPE)
  return {
    moved: adjustmentsOf(adjustment, series).reduce((sum, value, t) => sum + value * SLOPE[t], 0),
    error: Math.hypot(...draws) / Math.sqrt(draws.length),
  }
}
