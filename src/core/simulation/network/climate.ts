// The true temperature anomalies over a simulated network: trends, weather and what all stations share.
import type { Random } from '../../random'
import type { Position } from '../../sphere'
import { fitLine } from '../../trends/regression'
import type { NetworkAssumptions } from './assumptions'
import { aloftness, chordsBetween, fieldInSpace } from './fields'
import { polarity, winterness } from './geography'

export interface Climate {
  /** By station and level. Row 0 is a January. */
  anomalies: Float64Array[][]
  /** In K per decade, by station and level. */
  trends: number[][]
}

/** In hPa. Each has weather of its own, and a level blends those near it. */
const SOURCES = [1000, 600, 360, 220, 130, 80, 48, 29, 17, 10]
/** In log pressure. */
const SOURCE_DEPTH = 0.5
/** In km. */
const TREND_SCALE = 3000
/** As shares of the period, with the warming of the stratosphere in K. */
const ERUPTIONS = [
  { at: 0.08, warming: 1 },
  { at: 0.3, warming: 1.5 },
]
/** In K per decade: the stratosphere's trend is this much lower in the first half, and higher in the second. */
const REVERSAL = 0.5

/** The standard deviation of a monthly anomaly. */
function weatherSize(position: Position, pressure: number, calendarMonth: number): number {
  const [polar, aloft] = [polarity(position), aloftness(pressure)]
  const yearRound = (1 - aloft) * (0.5 + 1.1 * polar) + aloft * (1 + 1.5 * polar ** 2)
  return yearRound * (1 + (0.25 + 0.25 * aloft) * polar * winterness(position, calendarMonth))
}

/** By source and station, with unit variance. */
function weatherOfSources(
  { weatherScale, persistence, years }: NetworkAssumptions,
  chords: number[][],
  random: Random,
): Float64Array[][] {
  return SOURCES.map((pressure) => {
    const aloft = aloftness(pressure)
    const field = fieldInSpace(chords, weatherScale * (1 + 1.2 * aloft))
    const memory = persistence ** (1 - 0.6 * aloft)
    const fresh = Math.sqrt(1 - memory ** 2)
    const series = chords.map(() => new Float64Array(12 * years))
    for (let row = 0; row < 12 * years; row++) {
      const draw = field(random)
      series.forEach((values, station) => {
        values[row] = row === 0 ? draw[station] : memory * values[row - 1] + fresh * draw[station]
      })
    }
    return series
  })
}

function blendAt(pressure: number): number[] {
  const weights = SOURCES.map((source) =>
    Math.exp(-0.5 * (Math.log(pressure / source) / SOURCE_DEPTH) ** 2),
  )
  const norm = Math.hypot(...weights)
  return weights.map((weight) => weight / norm)
}

function sharedSignal(assumptions: NetworkAssumptions, pressure: number): Float64Array {
  const months = 12 * assumptions.years
  const aloft = aloftness(pressure)
  return new Float64Array(months).map((_, row) => {
    let sum = assumptions.reversal ? (aloft * REVERSAL * Math.abs(row - (months - 1) / 2)) / 120 : 0
    for (const { at, warming } of assumptions.eruptions ? ERUPTIONS : []) {
      const age = Math.max(0, row - at * months) / 6
      sum += warming * (1.25 * aloft - 0.25) * age * Math.exp(1 - age)
    }
    return sum
  })
}

export function simulateClimate(
  assumptions: NetworkAssumptions,
  positions: Position[],
  random: Random,
): Climate {
  const { levels, lowerTrend, upperTrend, trendSpread, weather } = assumptions
  const chords = chordsBetween(positions)
  const regional = fieldInSpace(chords, TREND_SCALE)
  const [lower, upper] = [lowerTrend, upperTrend].map((trend) =>
    regional(random).map((draw) => trend + trendSpread * draw),
  )
  const trends = positions.map((_, station) =>
    levels.map((level) => lower[station] + aloftness(level) * (upper[station] - lower[station])),
  )
  const sources = weatherOfSources(assumptions, chords, random)
  const blends = levels.map(blendAt)
  const shared = levels.map((level) => sharedSignal(assumptions, level))
  const anomalies = positions.map((position, station) =>
    levels.map((level, at) => {
      const sizes = Array.from({ length: 12 }, (_, month) => weatherSize(position, level, month))
      const values = new Float64Array(shared[at].length)
      blends[at].forEach((weight, source) => {
        const own = sources[source][station]
        for (let row = 0; row < values.length; row++) values[row] += weight * own[row]
      })
      for (let row = 0; row < values.length; row++) {
        const trend = (trends[station][at] * (row - values.length / 2)) / 120
        values[row] = weather * sizes[row % 12] * values[row] + trend + shared[at][row]
      }
      return values
    }),
  )
  const forced = shared.map(
    (values) =>
      120 *
      fitLine(
        values.map((_, row) => row),
        values,
      ).slope,
  )
  return { anomalies, trends: trends.map((own) => own.map((trend, at) => trend + forced[at])) }
}
