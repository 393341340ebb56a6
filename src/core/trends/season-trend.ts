import { observedRows } from '../numerics/columns'
import { calendarMonthOf, MONTH_NAMES, type Month } from '../series/month'
import { isInSeason, monthsNeeded, runOf, type Season } from '../series/season'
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

/** In the share of years that have a month, between the two halves of the record. */
const NOTABLE_CHANGE = 0.5

const unevenSeason = warningKind({
  code: 'uneven-season',
  severity: 'serious',
  scope: 'row',
  brief: 'a month of the season often missing',
})

/** The calendar month that dates a season, and how many of its months lie before and after that. */
function extentOf(season: Season): { middle: number; before: number; after: number } {
  const { first, length } = runOf(season)
  const before = length >> 1
  return { middle: calendarMonthOf(first + before), before, after: length - 1 - before }
}

/**
 * A season's mean observed anomaly in each year of a monthly series, dated by its middle month. It needs
 * two thirds of its months, and DJF takes the December before its January. Under `robust`, gross
 * outliers have no part in the normals, through which they would reach other years.
 */
export function yearlyMeans(series: Series, season: Season, robust: boolean = false): Series {
  const { middle, before, after } = extentOf(season)
  const own = series.values.map((value, row) =>
    isInSeason(series.times[row], season) ? value : NaN,
  )
  const inSeason = { ...series, values: own }
  const trusted = withoutOutliers(inSeason, robust ? findOutliers(series) : [])
  const anomalies = sharedTrendAnomalies(inSeason, trusted)
  const times = series.times.filter((time) => calendarMonthOf(time) === middle)
  const values = times.map((time) => {
    const row = time - series.times[0]
    const months = anomalies.subarray(Math.max(0, row - before), row + after + 1)
    return countPresent(months) >= monthsNeeded(season) ? mean(months) : NaN
  })
  return { axis: 'month', times, values }
}

/** The observed months of `series` behind the yearly means that are dated `middles`. */
export function monthsOfMeans(series: Series, season: Season, middles: Float64Array): Month[][] {
  const { before, after } = extentOf(season)
  return Array.from(middles, (middle) =>
    Array.from({ length: before + 1 + after }, (_, i) => middle - before + i).filter(
      (month) => !Number.isNaN(series.values[month - series.times[0]] ?? NaN),
    ),
  )
}

/** Weights on a season's yearly means, as weights on the months of `series` that those are made of. */
export function onMonthsOf(series: Series, season: Season, yearly: Series): Series {
  const rows = observedRows(series.values).filter((row) => isInSeason(series.times[row], season))
  const times = Float64Array.from(rows, (row) => series.times[row])
  const weights = new Float64Array(times.length)
  monthsOfMeans(series, season, yearly.times).forEach((own, year) => {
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
export function warnOfMakeUp(series: Series, season: Season): Warning[] {
  const yearly = yearlyMeans(series, season)
  const middles = observedRows(yearly.values).map((year) => yearly.times[year] - series.times[0])
  const half = middles.length >> 1
  const { before, after } = extentOf(season)
  const offsets = Array.from({ length: before + 1 + after }, (_, i) => i - before)
  return offsets.flatMap((offset) => {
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
