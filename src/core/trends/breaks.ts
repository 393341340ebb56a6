import { calendarMonthOf, type Month } from '../series/month'
import type { Level } from '../series/selection'
import type { Series } from '../series/series'
import { countPresent, standardDeviation } from '../statistics'
import { requireSameMonths, weightedMean } from './anomalies'
import { markDiscoveries } from './false-discovery'
import { recentResults } from './recent-results'
import { describeSlope, regressionSlope } from './interval'
import { observationsOf, regress, type Observations } from './regression'
import { measureSteps, searchSteps, SHORTEST_SEGMENT, stepColumns } from './steps'
import { estimateIfEnough, type TrendEstimate, type TrendOptions } from './trend-estimate'

interface LevelSeries {
  level: Level
  series: Series
}

export interface SuspectedBreak {
  /** The first month after the step. */
  month: Month
  /** At least two, with the step's size at each in the values' unit. */
  levels: { level: Level; size: number }[]
}

const FALSE_ALARM_RATE = 0.05
/** Searching every month raises a false alarm about as often as this many separate tests. */
const TESTS_IN_A_SEARCH = 50
const FEWEST_MONTHS = 60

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

function searchLevels(allLevels: LevelSeries[]): SuspectedBreak[] {
  if (!canSearch(allLevels)) return []
  const levels = allLevels.filter(isLongEnough)
  requireSameMonths(levels.map(({ series }) => series))
  const { times } = levels[0].series
  const observations = levels.map(({ series }) => monthlyObservations(series))
  const columns = observations.map((observed) => standardisedResiduals(observed, times))

  const candidates = bandsOf(levels.length).flatMap(({ start, end, share }) => {
    const band = columns.slice(start, end)
    const values = weightedMean(band, new Array(band.length).fill(1), 0.5)
    return searchSteps(
      monthlyObservations({ times, values }),
      (share * FALSE_ALARM_RATE) / TESTS_IN_A_SEARCH,
    )
  })
  const months: Month[] = []
  for (const { month } of candidates.sort((a, b) => a.pValue - b.pValue)) {
    if (months.every((other) => Math.abs(other - month) >= SHORTEST_SEGMENT)) months.push(month)
  }
  if (months.length === 0) return []

  months.sort((a, b) => a - b)
  const byLevel = observations.map((observed) => measureSteps(observed, months))
  return months
    .map((month, index) => {
      const steps = byLevel.map((measured) => measured[index])
      const shown = markBesideStrongest(steps.map((step) => step?.pValue ?? null))
      const sizes = steps.flatMap((step, i) =>
        step && shown[i] ? [{ level: levels[i].level, size: step.size }] : [],
      )
      return { month, levels: sizes }
    })
    .filter((suspect) => suspect.levels.length >= 2)
}

/**
 * The slope of a regression on time, calendar month and a step at each of `months`. With no months it
 * is the same regression without steps, to set beside it. Nothing is filled or adjusted.
 */
export function estimateTrendWithSteps(
  series: Series,
  months: Month[],
  options: TrendOptions,
): TrendEstimate {
  return estimateIfEnough(series, options, (prepared) => {
    const observations = monthlyObservations(prepared)
    return describeSlope(
      regressionSlope(observations, stepColumns(observations, months)),
      'month',
      options,
    )
  })
}

function monthlyObservations(series: Pick<Series, 'times' | 'values'>): Observations {
  return observationsOf(series, 1, calendarMonthOf)
}

function standardisedResiduals(observations: Observations, months: Float64Array): Float64Array {
  const { residuals } = regress(observations)
  const size = standardDeviation(residuals)
  const column = months.map(() => NaN)
  // What rounding leaves of a noise-free level must not be blown up into a signal.
  if (size <= 1e-10 * Math.abs(observations.values[0])) return column
  residuals.forEach((residual, i) => (column[observations.times[i] - months[0]] = residual / size))
  return column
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
