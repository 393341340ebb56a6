// Values that lie far from all the rest. They are named and never removed: a sudden warming is real.
import studentCdf from '@stdlib/stats-base-dists-t-cdf'
import { pick } from '../numerics/columns'
import type { Series } from '../series/series'
import { TIME_UNITS } from '../series/time-axis'
import { dot, mean, medianInPlace, NORMAL_MEDIAN } from '../statistics'
import { recentResults } from './recent-results'
import { observationsOf, regress, SEASON_COUNT, type Observations } from './regression'

export interface Outlier {
  time: number
  /** Its distance from the line and the season, in the other values' standard deviations. Signed. */
  score: number
}

const LEAST_SCORE = 5
/** The share of series of normal noise in which a value is named. */
const FALSE_ALARM_RATE = 0.001
/** Values beyond this are kept out of the first scale, so that two outliers cannot hide each other. */
const SUSPECT_SCORE = 4
/** In values. */
const SHORTEST_CURVE = 6
const LONGEST_RUN = 800
const FEWEST_VALUES = 8
/** A season with fewer values says too little of its own level. */
const FEWEST_IN_SEASON = 3
const MOST_ROUNDS = 20
/** What arithmetic alone may leave of the values, as a share of their size. */
const ROUNDING = 1e-9

/** Each season and method of a profile asks again about the same series. */
const remembered = recentResults<Outlier[]>(50)

/**
 * The worst first. Each is judged against the spread of its own time of year, since a polar winter
 * varies five times as much as its summer.
 */
export function findOutliers(series: Series): Outlier[] {
  return remembered([series.axis, series.times, series.values], () => searchOutliers(series))
}

function searchOutliers(series: Series): Outlier[] {
  const observed = observationsOf(series, 1, seasonFinder(series))
  const { times, values, seasons } = observed
  if (times.length < FEWEST_VALUES) return []
  const bySeason: number[][] = Array.from({ length: SEASON_COUNT }, () => [])
  for (let row = 0; row < times.length; row++) bySeason[seasons[row]].push(row)
  const least = ROUNDING * Math.abs(medianInPlace(values.slice())) || 1e-150

  // An outlier tilts the line, so the line is fitted again without the suspects.
  let residuals = departures(observed, bySeason, new Set())
  let suspects = suspectsOf(residuals, bySeason, least)
  for (let round = 0, before = 0; round < MOST_ROUNDS && suspects.size !== before; round++) {
    before = suspects.size
    residuals = departures(observed, bySeason, suspects)
    suspects = suspectsOf(residuals, bySeason, least)
  }

  // Each suspect that is cleared widens the scale, so a long tail clears itself from the inside.
  for (;;) {
    if (suspects.size === 0) return []
    const spreads = spreadsOf(residuals, bySeason, suspects)
    const isFar = (row: number): boolean => {
      const { size, count } = spreads[seasons[row]]
      const score = Math.abs(residuals[row]) / Math.max(least, size)
      return (
        score > LEAST_SCORE && 2 * studentCdf(-score, count - 2) < FALSE_ALARM_RATE / times.length
      )
    }
    const far = [...suspects].filter(isFar)
    if (far.length === suspects.size) {
      return far
        .filter((row) => !isOnCurve(residuals, row))
        .map((row) => ({
          time: times[row],
          score: residuals[row] / Math.max(least, spreads[seasons[row]].size),
        }))
        .sort((one, other) => Math.abs(other.score) - Math.abs(one.score))
    }
    suspects = new Set(far)
  }
}

/** More than this many are a run of wrong values, or the long tail of a skewed quantity. */
export const MOST_SINGLE = 10

export function withoutOutliers(series: Series, outliers: Outlier[]): Series {
  const left = new Set(outliers.map(({ time }) => time))
  return {
    ...series,
    values: series.values.map((value, row) => (left.has(series.times[row]) ? NaN : value)),
  }
}

/** Twelfths of the year, where the times have years and the record has several. */
function seasonFinder({ axis, times }: Series): (time: number) => number {
  const year = TIME_UNITS[axis].year ?? NaN
  const years = (times[times.length - 1] - times[0]) / year
  if (!(years >= FEWEST_IN_SEASON && times.length > 1.5 * years)) return () => 0
  // Months may be written by their starts, a little rounded.
  const twelfth = (time: number): number => Math.floor((SEASON_COUNT * time) / year + 0.1)
  return (time) => ((twelfth(time) % SEASON_COUNT) + SEASON_COUNT) % SEASON_COUNT
}

/** From a line through the unsuspected values, and from each season's median. Zero where unknown. */
function departures(all: Observations, bySeason: number[][], suspects: Set<number>): Float64Array {
  const trusted = (_: number, row: number): boolean => !suspects.has(row)
  const { times, values, seasons } = all
  const { slope } = regress(
    suspects.size === 0
      ? all
      : {
          times: times.filter(trusted),
          values: values.filter(trusted),
          seasons: seasons.filter(trusted),
        },
  )
  const residuals = new Float64Array(values.length)
  for (const rows of bySeason.filter(({ length }) => length >= FEWEST_IN_SEASON)) {
    for (const row of rows) residuals[row] = values[row] - (slope || 0) * (times[row] - times[0])
    const centre = medianInPlace(pick(residuals, rows))
    for (const row of rows) residuals[row] -= centre
  }
  return residuals
}

function suspectsOf(residuals: Float64Array, bySeason: number[][], least: number): Set<number> {
  const suspects = new Set<number>()
  const sizes = residuals.slice()
  for (let row = 0; row < sizes.length; row++) sizes[row] = Math.abs(sizes[row])
  for (const rows of bySeason) {
    const limit =
      (SUSPECT_SCORE * Math.max(least, medianInPlace(pick(sizes, rows)))) / NORMAL_MEDIAN
    for (const row of rows) if (sizes[row] > limit) suspects.add(row)
  }
  return suspects
}

/** Each season's standard deviation without the suspects: its own, or with its neighbours' if larger. */
function spreadsOf(
  residuals: Float64Array,
  bySeason: number[][],
  suspects: Set<number>,
): { size: number; count: number }[] {
  const sums = bySeason.map((rows) => {
    const kept = pick(
      residuals,
      rows.filter((row) => !suspects.has(row)),
    )
    return { squares: dot(kept, kept), count: kept.length }
  })
  return sums.map((own, season) => {
    const near = [SEASON_COUNT - 1, 0, 1].map((offset) => sums[(season + offset) % SEASON_COUNT])
    const count = near.reduce((sum, one) => sum + one.count, 0)
    const pooled = near.reduce((sum, one) => sum + one.squares, 0) / (count - 1)
    return { count, size: Math.sqrt(Math.max(pooled, own.squares / Math.max(1, own.count - 1))) }
  })
}

/** Whether the record comes out to it slowly, as at the end of a curve. A fault begins at once. */
function isOnCurve(residuals: Float64Array, row: number): boolean {
  const share = (other: number): number => residuals[other] / residuals[row]
  const [first, last] = [-1, 1].map((way) => {
    let edge = row
    while (share(edge + way) > 0.5 && Math.abs(edge - row) < LONGEST_RUN) edge += way
    return edge
  })
  if (last - first < SHORTEST_CURVE) return false
  const level = (from: number, to: number): number =>
    mean(residuals.subarray(Math.max(0, from), to + 1))
  const jumps = [
    level(first, first + 2) - level(first - 3, first - 1),
    level(last - 2, last) - level(last + 1, last + 3),
  ]
  return !jumps.some((jump) => jump / level(first, last) > 0.6)
}
