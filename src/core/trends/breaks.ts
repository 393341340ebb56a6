import { type Month } from '../series/month'
import type { Level } from '../series/selection'
import type { Series } from '../series/series'
import { countPresent, median, standardDeviation } from '../statistics'
import { requireSameMonths, weightedMean } from './anomalies'
import { MOST_BENDS, stepsAndBends } from './bends'
import { markDiscoveries } from './false-discovery'
import { findOutliers, MOST_SINGLE, withoutOutliers } from './outliers'
import { recentResults } from './recent-results'

import { monthlyObservations, regress, type Observations } from './regression'
import { measureSteps, searchSteps, SHORTEST_SEGMENT } from './steps'

export interface LevelSeries {
  level: Level
  series: Series
}

export interface SuspectedBreak {
  /** The first month after the step. */
  month: Month
  /** At least two, with the step's size at each in the values' unit. */
  levels: { level: Level; size: number }[]
  /** The months at which the trend turns. The sizes were measured beside them. */
  bends: Month[]
}

const FALSE_ALARM_RATE = 0.05
/** Searching every month raises a false alarm about as often as this many separate tests. */
const TESTS_IN_A_SEARCH = 50
const FEWEST_MONTHS = 60
/** In months. Bands date one bend this differently. */
const SAME_BEND = 60

/** The search is slow, and a profile repeats it whenever a setting of the method or interval changes. */
const remembered = recentResults<SuspectedBreak[]>(4000)

/**
 * Steps that show at several levels of a station's monthly series, given from the ground up. A new
 * sonde shifts neighbouring levels together, so the search runs on the means of bands of levels, whose
 * own noise takes care of how closely those levels vary together.
 */
export function findBreaks(levels: LevelSeries[]): SuspectedBreak[] {
  const key = levels.flatMap(({ level, series }) => [level, series.times, series.values])
  return remembered(key, () => searchLevels(levels))
}

const isLongEnough = ({ series }: LevelSeries): boolean =>
  countPresent(series.values) >= FEWEST_MONTHS

export function canSearch(levels: LevelSeries[]): boolean {
  return levels.filter(isLongEnough).length >= 2
}

/** A run of neighbouring levels, as the mean of their standardised residuals. */
interface Band {
  levels: SearchedLevel[]
  mean: Observations
  /** The p-value that a step in it must reach. */
  threshold: number
}

interface SearchedLevel {
  level: Level
  observations: Observations
  /** Of its residuals. */
  spread: number
}

/** Those levels that are long enough, and the bands of them, the narrowest first. */
export function bandsToSearch(all: LevelSeries[]): { levels: SearchedLevel[]; bands: Band[] } {
  if (!canSearch(all)) return { levels: [], bands: [] }
  const long = all.filter(isLongEnough)
  requireSameMonths(long.map(({ series }) => series))
  const { times } = long[0].series
  const levels = long.map(({ level, series }) => {
    // Two wrong months can pass for a step. Many may be one, and stay.
    const outliers = findOutliers(series)
    const trusted = outliers.length > MOST_SINGLE ? series : withoutOutliers(series, outliers)
    const observations = monthlyObservations(trusted)
    return { level, observations, ...standardisedResiduals(observations, times) }
  })
  const bands = bandsOf(levels.length).map(({ start, end, share }) => {
    const own = levels.slice(start, end)
    const columns = own.map(({ column }) => column)
    const values = weightedMean(columns, new Array(own.length).fill(1), 0.5)
    const threshold = (share * FALSE_ALARM_RATE) / TESTS_IN_A_SEARCH
    return { levels: own, mean: monthlyObservations({ times, values }), threshold }
  })
  return { levels, bands }
}

function searchLevels(all: LevelSeries[]): SuspectedBreak[] {
  const { levels, bands } = bandsToSearch(all)
  const found = bands.map(({ mean, threshold }) => stepsAndBends(mean, threshold))
  const bent = found.filter((own) => own.bends.length > 0)
  const stepped = found.filter((own) => own.bends.length === 0 && own.steps.length > 0)
  const bends = bent.length > stepped.length ? commonBends(bent.flatMap((own) => own.bends)) : []
  // A bend that is plain in one band may pass for a step in another, where it is weaker.
  const candidates = found.flatMap(({ steps, bends: own }, i) =>
    steps.length > 0 && own.length === 0 && bends.length > 0
      ? searchSteps(bands[i].mean, bands[i].threshold, bends)
      : steps,
  )
  const months: Month[] = []
  for (const { month } of candidates.sort((a, b) => a.pValue - b.pValue)) {
    if (months.every((other) => Math.abs(other - month) >= SHORTEST_SEGMENT)) months.push(month)
  }
  if (months.length === 0) return []

  months.sort((a, b) => a - b)
  const byLevel = levels.map(({ observations }) => measureSteps(observations, months, bends))
  return months
    .map((month, index) => {
      const steps = byLevel.map((measured) => measured[index])
      const shown = markBesideStrongest(steps.map((step) => step?.pValue ?? null))
      const sizes = steps.flatMap((step, i) =>
        step && shown[i] ? [{ level: levels[i].level, size: step.size }] : [],
      )
      return { month, levels: sizes, bends }
    })
    .filter((suspect) => suspect.levels.length >= 2)
}

/** The months near which most of the bands' bends lie. */
function commonBends(all: Month[]): Month[] {
  const bends: Month[] = []
  for (let left = all; left.length > 0 && bends.length < MOST_BENDS;) {
    const groups = left.map((bend) => left.filter((other) => Math.abs(other - bend) <= SAME_BEND))
    const largest = groups.reduce((one, other) => (other.length > one.length ? other : one))
    bends.push(Math.round(median(largest)))
    left = left.filter((bend) => !largest.includes(bend))
  }
  return bends
}

function standardisedResiduals(
  observations: Observations,
  months: Float64Array,
): { column: Float64Array; spread: number } {
  const { residuals } = regress(observations)
  const spread = standardDeviation(residuals)
  const column = months.map(() => NaN)
  // What rounding leaves of a noise-free level must not be blown up into a signal.
  if (spread <= 1e-10 * Math.abs(observations.values[0])) return { column, spread: NaN }
  residuals.forEach(
    (residual, i) => (column[observations.times[i] - months[0]] = residual / spread),
  )
  return { column, spread }
}

/** All the levels, then overlapping halves, quarters and so on down to pairs; the shares add to 1. */
function bandsOf(count: number): { start: number; end: number; share: number }[] {
  const widths = [count]
  while (widths[0] > 2) widths.unshift(Math.ceil(widths[0] / 2))
  return widths.flatMap((width) => {
    const bands = Math.ceil((2 * (count - width)) / width) + 1
    return Array.from({ length: bands }, (_, i) => {
      const start = Math.round((i * (count - width)) / Math.max(1, bands - 1))
      return { start, end: start + width, share: 1 / (bands * widths.length) }
    })
  })
}

/** The strongest level chose the month, so the others have to show the step without its help. */
function markBesideStrongest(pValues: (number | null)[]): boolean[] {
  const strongest = pValues.indexOf(Math.min(...pValues.map((value) => value ?? 1)))
  const others = pValues.map((value, i) => (i === strongest ? null : value))
  return markDiscoveries(others, FALSE_ALARM_RATE).map((marked, i) => marked || i === strongest)
}
