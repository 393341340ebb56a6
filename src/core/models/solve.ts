// One regression on given columns, and the interval of any weighted sum of its values.

import type { Month } from '../series/month'

import { dot } from '../statistics'
import { pseudoObservations } from '../trends/biweight'
import { CURVED, EXACT, isExact, NO_SANTER, regressionSlope, roundingOf } from '../trends/interval'
import { fitSlowNoise } from '../trends/low-frequency'
import type { Covariance } from '../trends/noise-model'
import type { Regression } from '../trends/regression'
import { santerError } from '../trends/santer'
import { halfWidth, type SlopeError } from '../trends/slope-error'
import type { RegressionOptions } from '../trends/trend-estimate'
import type { Warning } from '../warnings'
import { hingeColumn, weightsOf, type Column } from './columns'
import type { Frame } from './frame'
import type { Measured } from './model'
import { errorByBands } from './noise-bands'
import { chanceAfterSearch, halfWidthAfterSearch, type Turns } from './searched-error'

/**
 * A hinge, a step or a regressor takes up the slowest swing, which leaves faster ones to measure its noise.
 * Where the noise lasts for years those are too weak, so such terms use only this share of them.
 */
const SLOWEST_SWINGS = 2 / 3

/** Where a sum's noise is measured: as a trend's, in the slowest swings alone, or at its own pace. */
export type Pace = 'trend' | 'slowest' | 'own'

export interface Solution {
  /** As they were fitted: under `robust`, with outliers drawn in. */
  values: Float64Array
  regression: Regression
  /** The shape of the noise. */
  covariance: Covariance
  /** Of each of the columns, then of any hinge, and then of time. */
  weights: Float64Array[]
  /** `turns` are those of any search. The error is that of `doubted`, where that is less sure. */
  measure(weights: Float64Array, pace: Pace, turns?: Turns, doubted?: Float64Array): Measured
  /** Half the width of Santer's interval, for no search. */
  santerOf(weights: Float64Array): number | null
  warnings: Warning[]
}

export function solve(
  frame: Frame,
  columns: Column[],
  hinge: Month | undefined,
  options: RegressionOptions,
): Solution {
  const { interval, confidence, widening = 1, adjustmentError, robust } = options
  const covariates = columns.map(({ values }) => values)
  if (hinge !== undefined) covariates.push(hingeColumn(frame, hinge))
  // With only steps, a trend has the interval that it has without a model.
  const isPlain = hinge === undefined && columns.every(({ regressor }) => regressor === null)
  const observations = robust
    ? pseudoObservations(frame.observations, covariates)
    : frame.observations
  const { regression } = regressionSlope(observations, covariates)
  const { times, values } = observations
  const weights = weightsOf(regression, [...covariates, times])
  const noise = fitSlowNoise(observations, regression, 1, isPlain ? 0 : weights.length + 1)
  const slowest = noise.slowest(SLOWEST_SWINGS)
  const santer = santerError(observations, regression)
  const exact = isExact(observations, regression)
  let byBands: ((weights: Float64Array) => SlopeError) | undefined

  const santerErrorOf = (own: Float64Array): SlopeError | null =>
    santer && {
      ...santer,
      scale: santer.scale * Math.sqrt(dot(own, own) / dot(regression.weights, regression.weights)),
    }
  const errorOf = (own: Float64Array, pace: Pace): SlopeError | null => {
    if (interval === 'santer') return santerErrorOf(own)
    if (pace === 'own') return (byBands ??= errorByBands(regression, noise))(own)
    return (pace === 'trend' && isPlain ? noise : slowest).errorOf(own)
  }

  return {
    ...{ values, regression, weights, covariance: noise.covariance },
    measure(own, pace, turns = [], doubted = own) {
      const value = dot(own, values)
      const known = adjustmentError?.(frame.onValues(own))
      const numbers = { value, ...(known !== undefined && { adjustmentSe: known }) }
      const noisy = errorOf(doubted, pace)
      if (!noisy) return { ...numbers, ciLow: null, ciHigh: null, pValue: null }
      const error = { ...noisy, scale: noisy.scale * widening, known }
      const rounding = roundingOf(observations) * own.reduce((sum, one) => sum + Math.abs(one), 0)
      const reach = Math.max(halfWidthAfterSearch(error, turns, confidence), rounding)
      const pValue = exact && !known ? null : chanceAfterSearch(error, turns, value)
      return { ...numbers, ciLow: value - reach, ciHigh: value + reach, pValue }
    },
    santerOf(own) {
      const error = santerErrorOf(own)
      return (
        error && halfWidth({ ...error, known: adjustmentError?.(frame.onValues(own)) }, confidence)
      )
    },
    warnings:
      interval === 'santer' && !santer
        ? [NO_SANTER]
        : exact
          ? [EXACT]
          : noise.isCurved()
            ? [CURVED]
            : [],
  }
}
