import { DataError } from '../errors'
import { say, setting } from '../message'
import { slopeSpan, TIME_UNITS, type TimeAxis } from '../series/time-axis'
import { extent } from '../statistics'
import { warningKind, type Warning } from '../warnings'
import { pseudoObservations } from './biweight'
import { fitSlowNoise } from './low-frequency'
import { regress, type Observations, type Regression } from './regression'
import { santerError } from './santer'
import { chanceOfError, halfWidth, type SlopeError } from './slope-error'
import { theilSen } from './theil-sen'
import type { RegressionOptions, TrendEstimate, TrendOptions } from './trend-estimate'

/** A slope per unit of time, with each observation's weight in it, from which its error follows. */
export interface WeightedSlope {
  slope: number
  observations: Observations
  regression: Regression
  weights: Float64Array
  /** Its error on a noise-free line and season. */
  bias: number
}

const FEWEST_DEGREES_OF_FREEDOM = 3
const SAFE_SIZE = 1e100
/** What arithmetic alone may leave of the values, as a share of the largest. */
const ROUNDING = 1e-13

const noSanter = warningKind({
  code: 'no-santer-interval',
  severity: 'caution',
  scope: 'row',
  brief: 'no interval',
})
const curvedRecord = warningKind({
  code: 'curved-record',
  severity: 'caution',
  scope: 'row',
  brief: 'curved record',
})
const noNoise = warningKind({
  code: 'no-noise',
  severity: 'caution',
  scope: 'row',
  brief: 'no noise',
})

export const NO_SANTER = noSanter(
  "The residuals are too persistent for Santer's interval, which is left out.",
  say`Use ${setting({ interval: 'low-frequency' })}.`,
)
export const CURVED = curvedRecord(
  'The record is curved, so the slope is only its average over this period, and the interval counts the curvature as noise.',
)
export const EXACT = noNoise('The values lie on a line with no noise, so there is no p-value.')

/** The regression's own slope, with any further regressors. */
export function regressionSlope(
  observations: Observations,
  covariates: Float64Array[] = [],
): WeightedSlope {
  const size = largestSize(observations)
  if (size > SAFE_SIZE || (size > 0 && size < 1 / SAFE_SIZE)) {
    throw new DataError(
      `Values of size ${size.toPrecision(2)} cannot be squared safely. Rescale them.`,
    )
  }
  const regression = regress(observations, covariates)
  const { slope, weights, degreesOfFreedom, standardError } = regression
  if (degreesOfFreedom < FEWEST_DEGREES_OF_FREEDOM || !Number.isFinite(slope + standardError)) {
    throw new DataError(
      `${observations.values.length} values at these times cannot give a slope and its interval. Choose a longer period.`,
    )
  }
  return { slope, observations, regression, weights, bias: 0 }
}

/** The numbers of a regression's own slope on monthly or yearly means, robust if the options say so. */
export function describeRegression(
  observations: Observations,
  options: RegressionOptions,
  covariates: Float64Array[] = [],
  reweigh: (fitted: WeightedSlope) => WeightedSlope = (fitted) => fitted,
): Partial<TrendEstimate> {
  const numbersOf = (values: Observations): Partial<TrendEstimate> =>
    describeSlope(reweigh(regressionSlope(values, covariates)), 'month', options)
  const plain = numbersOf(observations)
  if (!options.robust) return plain
  return { ...numbersOf(pseudoObservations(observations, covariates)), theilSen: plain.theilSen }
}

/** The numbers of an estimate. The cross-checks rest on `plain`, the regression on the same data. */
export function describeSlope(
  weighted: WeightedSlope,
  axis: TimeAxis,
  { interval, confidence, widening = 1, adjustmentError, leastReach = 0 }: TrendOptions,
  plain: WeightedSlope = weighted,
): Partial<TrendEstimate> & { warnings: Warning[] } {
  const { year } = TIME_UNITS[axis]
  const span = slopeSpan(axis)
  const noise = fitSlowNoise(weighted.observations, weighted.regression, year && year / 12)
  const santer = santerError(plain.observations, plain.regression)
  const own: SlopeError | null =
    interval === 'santer' ? santer : { ...noise.errorOf(weighted.weights), bias: weighted.bias }
  const { times } = plain.observations
  // The regression's weights are on the values themselves, also where the method's are on their logarithms.
  const known = adjustmentError?.({ axis, times, values: plain.weights })
  const error = own && { ...own, scale: own.scale * widening, known }
  // The season is fitted together with the line, so that uneven gaps do not leak one into the other.
  const deseasonalised = plain.regression.residuals.map(
    (residual, i) => residual + plain.slope * (times[i] - times[0]),
  )
  const slope = weighted.slope * span
  const numbers = {
    slope,
    ...(known !== undefined && { adjustmentSe: known * span }),
    santerHalfWidth: santer && halfWidth({ ...santer, known }, confidence) * span,
    theilSen: theilSen(times, deseasonalised) * span,
  }
  if (!error) return { ...numbers, warnings: [NO_SANTER] }
  const rounding = roundingOf(plain.observations)
  const exact = !known && isExact(plain.observations, plain.regression)
  const duration = times[times.length - 1] - times[0]
  const ownReach = Math.max(halfWidth(error, confidence), rounding / duration) * span
  const reach = Math.max(ownReach, leastReach)
  return {
    ...numbers,
    ciLow: slope - reach,
    ciHigh: slope + reach,
    pValue: exact ? null : chanceOfError(error, weighted.slope * (ownReach / reach)),
    warnings: exact ? [EXACT] : noise.isCurved() ? [CURVED] : [],
  }
}

/** Without noise, a rounding error in a slope would be significant, so no interval is narrower than this. */
export function roundingOf(observations: Observations): number {
  return ROUNDING * largestSize(observations)
}

export function isExact(observations: Observations, { residuals }: Regression): boolean {
  const rounding = roundingOf(observations)
  return residuals.every((residual) => Math.abs(residual) <= rounding)
}

function largestSize({ values }: Observations): number {
  return Math.max(...extent(values).map(Math.abs))
}
