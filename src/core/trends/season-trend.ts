import { observedRows } from '../numerics/columns'
import { calendarMonthOf, MONTH_NAMES, type Month } from '../series/month'
import { observedSpan, type Series } from '../series/series'
import { countPresent, mean } from '../statistics'
import { warningKind, type Warning } from '../warnings'
import { describeRegression } from './interval'
import { sharedTrendAnomalies } from './join-records'
import { centred } from './join-weights'
import { USE_ROBUST, withOutliersNamed } from './outlier-warning'
import { findOutliers, withoutOutliers } from './outliers'
import { observationsOf } from './regression'
import { estimateIfEnough, type RegressionOptions, type TrendEstimate } from './trend-estimate'

export const SEASONS = ['DJF', 'MAM', 'JJA', 'SON'] as const
export const SINGLE_MONTHS = [
  'Jan',
  'Feb',
  'Mar',
  'Apr',
  'May',
  'Jun',
  'Jul',
  'Aug',
  'Sep',
  'Oct',
  'Nov',
  'Dec',
] as const

export type Season = (typeof SEASONS)[number] | (typeof SINGLE_MONTHS)[number]

/** In the share of years that have a month, between the two halves of the record. */
const NOTABLE_CHANGE = 0.5

const unevenSeason = warningKind({
  code: 'uneven-season',
  severity: 'serious',
  scope: 'row',
  brief: 'a month of the season often missing',
})

/** The calendar month in the middle of a season, and how many lie on either side of it. */
function extentOf(season: Season): { middle: number; reach: number } {
  const quarter = SEASONS.findIndex((name) => name === season)
  if (quarter >= 0) return { middle: 3 * quarter, reach: 1 }
  return { middle: SINGLE_MONTHS.findIndex((name) => name === season), reach: 0 }
}

export function isInSeason(month: Month, season: Season): boolean {
  const { middle, reach } = extentOf(season)
  return calendarMonthOf(month - middle + reach) <= 2 * reach
}

/**
 * A season's mean observed anomaly in each year of a monthly series, dated by its middle month. It needs
 * two of its three months, and DJF takes the December before its January. Under `robust`, gross
 * outliers have no part in the normals, through which they would reach other years.
 */
export function yearlyMeans(series: Series, season: Season, robust: boolean = false): Series {
  const { middle, reach } = extentOf(season)
  const own = series.values.map((value, row) =>
    isInSeason(series.times[row], season) ? value : NaN,
  )
  const inSeason = { ...series, values: own }
  const trusted = withoutOutliers(inSeason, robust ? findOutliers(series) : [])
  const anomalies = sharedTrendAnomalies(inSeason, trusted)
  const times = series.times.filter((time) => calendarMonthOf(time) === middle)
  const values = times.map((time) => {
    const row = time - series.times[0]
    const months = anomalies.subarray(Math.max(0, row - reach), row + reach + 1)
    return countPresent(months) > reach ? mean(months) : NaN
  })
  return { axis: 'month', times, values }
}

/** Weights on a season's yearly means, as weights on the months of `series` that those are made of. */
function onMonthsOf(series: Series, season: Season, yearly: Series): Series {
  const { reach } = extentOf(season)
  const rows = observedRows(series.values).filter((row) => isInSeason(series.times[row], season))
  const times = Float64Array.from(rows, (row) => series.times[row])
  const weights = new Float64Array(times.length)
  yearly.times.forEach((middle, year) => {
    const own = times.filter((time) => Math.abs(time - middle) <= reach)
    for (const time of own) weights[times.indexOf(time)] = yearly.values[year] / own.length
  })
  return { axis: 'month', times, values: centred(weights, times.map(calendarMonthOf)) }
}

/**
 * The slope of a season's yearly means. No method or filler takes part, because a smooth trend would
 * give the annual slope again. "Enough data" is judged in years; the counts are of the season's months.
 */
export function estimateSeasonTrend(
  series: Series,
  season: Season,
  options: RegressionOptions,
): TrendEstimate {
  const { adjustmentError } = options
  const slopeOf = (monthly: Series, allowSparse: boolean): TrendEstimate =>
    estimateIfEnough(
      yearlyMeans(monthly, season, options.robust),
      { ...options, allowSparse },
      (yearly) =>
        describeRegression(observationsOf(yearly, 12), {
          ...options,
          adjustmentError:
            adjustmentError && ((weights) => adjustmentError(onMonthsOf(monthly, season, weights))),
        }),
    )
  const estimate = withOutliersNamed(
    slopeOf(series, options.allowSparse),
    series,
    findOutliers(series).filter(({ time }) => isInSeason(time, season)),
    (rest) => slopeOf(rest, true),
    options.robust ? undefined : USE_ROBUST,
  )
  const inSeason = (_: number, row: number): boolean => isInSeason(series.times[row], season)
  const [times, values] = [series.times.filter(inSeason), series.values.filter(inSeason)]
  const monthsObserved = countPresent(values)
  const { start, end } = observedSpan(values)
  return {
    ...estimate,
    warnings: [
      ...estimate.warnings,
      ...(estimate.slope === null ? [] : warnOfMakeUp(series, season)),
    ],
    monthsObserved,
    monthsMissing: values.length - monthsObserved,
    span: estimate.span && { from: times[start], to: times[end - 1] },
  }
}

/** Months of one season can have different trends, so one that is absent for long shifts the season's. */
function warnOfMakeUp(series: Series, season: Season): Warning[] {
  const yearly = yearlyMeans(series, season)
  const middles = observedRows(yearly.values).map((year) => yearly.times[year] - series.times[0])
  const half = middles.length >> 1
  return (extentOf(season).reach > 0 ? [-1, 0, 1] : []).flatMap((offset) => {
    const [early, late] = [middles.slice(0, half), middles.slice(half)].map(
      (rows) => countPresent(rows.map((row) => series.values[row + offset] ?? NaN)) / rows.length,
    )
    if (!(Math.abs(early - late) > NOTABLE_CHANGE)) return []
    const month = MONTH_NAMES[calendarMonthOf(series.times[middles[0]] + offset)]
    return unevenSeason(
      `${month} is mostly missing in the ${early < late ? 'first' : 'second'} half of the record, so the trend leans on the season’s other months.`,
    )
  })
}
