// The rows of a model's regression: months, a season's yearly means, or the years of a yearly record.
import { observedRows, pick } from '../numerics/columns'
import { toMonth, yearOf, type Month } from '../series/month'
import { hasOneRowAYear, monthAt } from '../series/monthly'
import { isInSeason, type Season } from '../series/season'
import type { Series } from '../series/series'
import { monthlyObservations, observationsOf, type Observations } from '../trends/regression'
import { monthsOfMeans, onMonthsOf, yearlyMeans } from '../trends/season-trend'

export interface Frame {
  /** All rows of the period, dated in months. NaN where one is missing or left out. */
  series: Series
  observations: Observations
  /** Whether the rows are years. */
  yearly: boolean
  /** The months that the observations are made of, in order. */
  months: ArrayLike<Month> & Iterable<Month>
  /** A monthly quantity on the observations, averaged as they are. */
  columnOf(valueAt: (month: Month) => number): Float64Array
  /** Weights on the observations, as weights on the rows of the series that they came from. */
  onValues(weights: Float64Array): Series
}

/** `series` has a row for each month, or one a year. Only the months that pass `usable` are fitted. */
export function frameOf(
  series: Series,
  season: Season,
  usable: (month: Month) => boolean,
  robust: boolean = false,
): Frame {
  if (hasOneRowAYear(series)) return ofYears(series, usable)
  const kept = {
    ...series,
    values: series.values.map((value, row) => (usable(series.times[row]) ? value : NaN)),
  }
  return season === 'all' ? ofMonths(kept) : ofSeason(kept, season, robust)
}

function ofMonths(series: Series): Frame {
  const observations = monthlyObservations(series)
  const { times } = observations
  return {
    ...{ series, observations, yearly: false, months: times },
    columnOf: (valueAt) => times.map(valueAt),
    onValues: (values) => ({ axis: 'month', times, values }),
  }
}

function ofSeason(monthly: Series, season: Season, robust: boolean): Frame {
  const series = yearlyMeans(monthly, season, robust)
  const rows = observedRows(series.values)
  const observations = observationsOf(series, 12)
  const { times } = observations
  return {
    ...{ series, observations, yearly: true, months: monthsOfMeans(monthly, season, times).flat() },
    // As anomalies too, or a missing month would bring a regressor's own season into its mean.
    columnOf(valueAt) {
      const values = monthly.times.map((month, row) =>
        isInSeason(month, season) && !Number.isNaN(monthly.values[row]) ? valueAt(month) : NaN,
      )
      return pick(yearlyMeans({ ...monthly, values }, season).values, rows)
    },
    onValues: (values) => onMonthsOf(monthly, season, { axis: 'month', times, values }),
  }
}

function monthsOfYear(month: Month): Month[] {
  return Array.from({ length: 12 }, (_, i) => toMonth(yearOf(month), i + 1))
}

/** Over the calendar year that `month` is in. */
export function meanOverYear(valueAt: (month: Month) => number, month: Month): number {
  return monthsOfYear(month).reduce((sum, own) => sum + valueAt(own), 0) / 12
}

/** A year stands at its January, as it does on a time axis, and needs all of its months. */
function ofYears(own: Series, usable: (month: Month) => boolean): Frame {
  const januaries = own.times.map((time) => toMonth(yearOf(monthAt(own.axis, time)), 1))
  const values = own.values.map((value, row) =>
    monthsOfYear(januaries[row]).every(usable) ? value : NaN,
  )
  const series: Series = { axis: 'month', times: januaries, values }
  const observations = observationsOf(series, 12)
  const { times } = observations
  return {
    ...{ series, observations, yearly: true, months: [...times].flatMap(monthsOfYear) },
    columnOf: (valueAt) => times.map((january) => meanOverYear(valueAt, january)),
    onValues: (weights) => ({
      axis: own.axis,
      times: pick(own.times, observedRows(values)),
      values: weights,
    }),
  }
}

/** The years' worth of values in so many rows. */
export function yearsIn({ yearly }: Frame, rows: number): number {
  return yearly ? rows : rows / 12
}
