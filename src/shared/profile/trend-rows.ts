import { DataError } from '@core/errors'
import { adjustmentErrorOf } from '@core/homogenise/errors'
import type { JsonObject } from '@core/json'
import { option, say } from '@core/message'
import type { Method } from '@core/methods/method'
import type { TrendModel } from '@core/models/model'
import { dayExcesses, meanDays } from '@core/series/daily-normals'
import { dailyTally } from '@core/series/daily-tally'
import { isMonthly, isYearly, onMonths, resolvesMonths, spanOf } from '@core/series/monthly'
import type { Place } from '@core/series/selection'
import type { Series } from '@core/series/series'
import { dayDriftWarnings } from '@core/trends/day-drift'
import type { TrendEstimate, TrendOptions } from '@core/trends/estimate-trend'
import { isInSeason } from '@core/series/season'
import { estimateSeasonTrend } from '@core/trends/season-trend'
import { warningKind, type Warning } from '@core/warnings'
import { methodTrend, trendOfFilled } from '@core/witnesses/filled-fits'
import { monthsBorrowed } from '../records/combine'
import type { ClimateRecord, RecordLevel } from '../records/record'
import type { YearPart } from './options'
import { REGRESSIONS, type TrendRow } from './results'

/** A request's methods, each with the options that it takes, and its options for slopes. */
export interface TrendSettings {
  methods: { method: Method; options: JsonObject }[]
  trend: TrendOptions
  /** Whether the slopes that no method has a part in resist outliers. */
  robust: boolean
  /** It takes the place of the methods. */
  model?: TrendModel
}

/** One way of getting a slope. */
export interface Estimator {
  season: YearPart
  method: string
  estimate(level: RecordLevel<Place>): TrendEstimate & Pick<TrendRow, 'withoutSteps'>
}

type HiddenErrors = Pick<TrendOptions, 'widening' | 'adjustmentError'>

/** The errors that a level's values do not show, as options of a trend. */
export function hiddenErrorsOf({ widening, errors }: RecordLevel<Place>): HiddenErrors {
  return { widening, adjustmentError: adjustmentErrorOf(errors) }
}

const logUnused = warningKind({
  code: 'log-unused',
  severity: 'note',
  scope: 'row',
  brief: 'seasons are not on a log scale',
})
const averaged = warningKind({
  code: 'averaged-by-month',
  severity: 'caution',
  scope: 'row',
  brief: 'values averaged by month',
})
export const lacking = warningKind({
  code: 'no-record',
  severity: 'refusal',
  scope: 'record',
  brief: 'no data',
})

/** Nobody expects a season in yearly means, and a slope's interval allows for their persistence. */
const IDLE_FOR_YEARS = ['no-season', 'correlated-noise']

const INCOMPLETE = warningKind({
  code: 'no-complete-month-at-level',
  severity: 'refusal',
  scope: 'level',
  brief: 'no complete month',
})(
  'There are soundings in this period, but no month has enough of them at this level.',
  say`Ask for fewer with ${option('minSoundings')}.`,
)

/** For what goes by calendar month. A series with finer times is averaged, and a coarser refused. */
export function byMonth(series: Series): { series: Series; warnings: Warning[] } {
  if (isMonthly(series)) return { series, warnings: [] }
  const span = spanOf(series)
  if (!span || !resolvesMonths(series)) {
    throw new DataError(
      'Seasons, anomalies and steps need dated values at least once a month, which this series lacks. Ask for the trend of the whole year.',
    )
  }
  const text =
    'The values were averaged by month, however few a month has. A change in the days that are sampled can bias the result.'
  const [monthly, daily] = [onMonths(series, span), dailyTally(series)]
  const drift = daily
    ? dayDriftWarnings(
        monthly,
        meanDays(daily.tally, daily.first),
        () => dayExcesses(daily.tally, daily.first, 1),
        '',
      )
    : []
  return { series: monthly, warnings: [averaged(text), ...drift] }
}

/** A season gets one estimator, whatever the methods: they would only give the annual slope again. */
export function estimatorsOf(seasons: readonly YearPart[], settings: TrendSettings): Estimator[] {
  const { methods, trend, robust } = settings
  const unused = methods.some(({ options }) => options.log)
    ? [
        logUnused(
          say`A season’s slope is of the values themselves: ${option('log')} does not apply to it.`,
        ),
      ]
    : []
  return seasons.flatMap((season): Estimator[] =>
    season === 'all'
      ? methods.map(({ method, options }) => ({
          season,
          method: method.name,
          estimate: (level) =>
            methodTrend(level, method, options, { ...trend, ...hiddenErrorsOf(level) }),
        }))
      : [
          monthlyEstimator(season, REGRESSIONS.season, unused, (series, hidden) =>
            estimateSeasonTrend(series, season, { ...trend, robust, ...hidden }),
          ),
        ],
  )
}

export function monthlyEstimator(
  season: YearPart,
  method: string,
  more: Warning[],
  estimateOf: (series: Series, hidden: HiddenErrors) => TrendEstimate,
): Estimator {
  return {
    season,
    method,
    estimate(level) {
      const { series, warnings } = byMonth(level.series)
      const estimate = trendOfFilled({ series, filled: level.filled }, (values, least) =>
        estimateOf(values, { ...hiddenErrorsOf(level), ...least }),
      )
      return { ...estimate, warnings: [...estimate.warnings, ...warnings, ...more] }
    },
  }
}

/** Leaves the decomposition behind: a survey would carry hundreds of them to the window. */
export function rowOf(
  record: ClimateRecord<Place>,
  held: RecordLevel<Place>,
  { season, method }: Pick<Estimator, 'season' | 'method'>,
  { decomposition, ...numbers }: TrendEstimate,
): TrendRow {
  const { name, dataset, hours, period, lack } = record
  const { level, warnings, soundings, series, filled } = held
  // Sampling is no concern where nothing was sampled, but an empty layer must say what it lacks.
  const concern = numbers.monthsObserved > 0 || (typeof level === 'object' && !lack)
  const inSeason = (month: number): boolean => isInSeason(month, season)
  const own = numbers.warnings.filter(
    ({ code }) => !(isYearly(series) && IDLE_FOR_YEARS.includes(code)),
  )
  const bearing = [...own, ...warnings].filter(
    ({ calendarMonths }) => calendarMonths?.some(inSeason) ?? true,
  )
  const tooFew =
    numbers.monthsObserved === 0 &&
    numbers.reason?.code === 'no-data' &&
    soundings?.some((count, row) => count > 0 && inSeason(series.times[row]))
  return {
    ...numbers,
    ...{ name, dataset, hours, period, season, method },
    place: level,
    term: 'trend',
    monthsBorrowed: filled && monthsBorrowed(held).filter(inSeason).length,
    reason: lack ? lacking(lack) : tooFew ? INCOMPLETE : numbers.reason,
    warnings: concern ? bearing : [],
    recordWarnings: record.warnings,
    fit: decomposition && {
      parameters: decomposition.parameters,
      diagnostics: decomposition.diagnostics,
    },
  }
}

export function trendRows(record: ClimateRecord<Place>, estimators: Estimator[]): TrendRow[] {
  return estimators.flatMap((estimator) =>
    record.levels.map((level) => rowOf(record, level, estimator, estimator.estimate(level))),
  )
}
