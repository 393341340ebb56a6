import { DataError } from '../errors'
import type { Decomposition } from '../methods/decompose'
import { choiceOption, flagOption, numberOption, withDefault, type OptionValues } from '../options'
import { prepareSeries, type PreparedSeries } from '../series/prepare'
import { observedSpan, type Series } from '../series/series'
import { countPresent } from '../statistics'
import { refusalOf, warningKind, type Warning } from '../warnings'
import { judgeSufficiency } from './enough-data'

export const trendOptions = {
  interval: withDefault(
    'low-frequency',
    choiceOption({
      label: 'Interval',
      help: 'low-frequency allows for year-to-year persistence, gaps and the filler; santer only for month-to-month persistence.',
      choices: ['low-frequency', 'santer'],
      advanced: true,
    }),
  ),
  confidence: withDefault(
    0.95,
    numberOption({
      label: 'Confidence',
      help: 'How often the interval should hold the true slope, such as 0.9.',
      min: 0.5,
      max: 0.999,
    }),
  ),
  allowSparse: flagOption({
    label: 'Allow sparse records',
    help: 'Give a slope, with a warning, also where the record is short or has too few data.',
    advanced: true,
  }),
}

/** The standard error of `Σ weight · value` over a series' rows, given the weights at their times. */
export type ErrorOfSum = (weights: Series) => number

export type TrendOptions = OptionValues<typeof trendOptions> & {
  /** For an error that the series itself does not show. See `Joined`. */
  widening?: number
  /** Where the series was adjusted for breaks. See `adjustmentErrorOf`. */
  adjustmentError?: ErrorOfSum
  /** Half the narrowest interval to give, where some of the values are borrowed. */
  leastReach?: number
}

/** For slopes that no method has a part in: those of seasons, and those beside steps. */
export type RegressionOptions = TrendOptions & { robust?: boolean }

/**
 * Plain data. Slopes and their errors are in the values' own unit, also under `log`, per decade; per
 * unit of time where times are plain numbers.
 */
export interface TrendEstimate {
  /** Over the whole period. Rows, where the series is not monthly. */
  monthsObserved: number
  monthsMissing: number
  /** The times of the first and the last observation, between which the slope is taken. */
  span: { from: number; to: number } | null
  slope: number | null
  ciLow: number | null
  ciHigh: number | null
  /** Two-sided, against no trend, and consistent with the interval. */
  pValue: number | null
  /** One standard error of the line through the smooth trend. Far too small as an error bar. */
  smoothSe: number | null
  /** What adjustments for breaks add to the error. The intervals and the p-value include it. */
  adjustmentSe?: number
  santerHalfWidth: number | null
  theilSen: number | null
  /** Why there is no slope. */
  reason: Warning | null
  warnings: Warning[]
  decomposition: Decomposition | null
}

const noData = warningKind({
  code: 'no-data',
  severity: 'refusal',
  scope: 'period',
  brief: 'no data',
})

/**
 * Applies the rule "enough data" to a series over its whole period, and lets `measure` fill in the
 * numbers. A `DataError` becomes the reason why there are none.
 */
export function estimateIfEnough(
  series: Series,
  { allowSparse }: TrendOptions,
  measure: (prepared: PreparedSeries) => Partial<TrendEstimate>,
): TrendEstimate {
  let estimate = emptyEstimate(series)
  if (estimate.monthsObserved === 0)
    return { ...estimate, reason: noData('There are no data in this period.') }
  try {
    const prepared = prepareSeries(series)
    estimate = emptyEstimate(prepared)
    const { objection, warnings } = judgeSufficiency(prepared)
    if (objection && !allowSparse) {
      return { ...estimate, reason: objection }
    }
    const measured = measure(prepared)
    return { ...estimate, ...measured, warnings: [...warnings, ...(measured.warnings ?? [])] }
  } catch (error) {
    if (error instanceof DataError) return { ...estimate, reason: refusalOf(error) }
    throw error
  }
}

function emptyEstimate({ times, values }: Series): TrendEstimate {
  const monthsObserved = countPresent(values)
  const { start, end } = observedSpan(values)
  return {
    monthsObserved,
    monthsMissing: values.length - monthsObserved,
    span: monthsObserved > 0 ? { from: times[start], to: times[end - 1] } : null,
    slope: null,
    ciLow: null,
    ciHigh: null,
    pValue: null,
    smoothSe: null,
    santerHalfWidth: null,
    theilSen: null,
    reason: null,
    warnings: [],
    decomposition: null,
  }
}
