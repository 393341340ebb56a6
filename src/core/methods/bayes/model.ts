import type { Combination } from '../../numerics/banded-substitution'
import { countPresent, mean } from '../../statistics'
import type { OnPass } from '../method'

export const ORDERS = [1, 2, 3] as const
export type Order = (typeof ORDERS)[number]

/** The paper's k, d and f. */
export interface Prior {
  order: Order
  smoothness: number
  seasonalRigidity: number
}

/** The observations, ready for any prior. */
export interface Model {
  /** Less their mean, toward which the start of the trend is pulled. NaN where missing. */
  centred: Float64Array
  mean: number
  observed: number
  /** Rows in a period. */
  steps: number
  /** Below this, a sum of squares is rounding error. */
  leastSquares: number
  onPass?: OnPass
}

/** The squared weight of the starting rows. Unlike the paper's, it does not grow with d. */
export const START_WEIGHT = 0.001 ** 2
/** The paper's g, which holds the seasonal's sum over each period near zero. */
const SUM_RIGIDITY = 10

/** On the squares of the trend's differences, the seasonal's changes, and its sum over √steps. */
export function priorWeights(
  steps: number,
  { smoothness, seasonalRigidity }: Prior,
): Record<'trend' | 'seasonal' | 'sum', number> {
  return {
    trend: smoothness ** 2,
    seasonal: (smoothness * seasonalRigidity) ** 2,
    sum: steps * (smoothness * SUM_RIGIDITY) ** 2,
  }
}

export function modelOf(values: Float64Array, steps: number, onPass?: OnPass): Model {
  const centre = mean(values)
  const centred = values.map((value) => value - centre)
  const total = centred.reduce((sum, value) => sum + (value * value || 0), 0)
  const leastSquares = Math.max(1e-14 * total, 1e-300)
  return { centred, mean: centre, observed: countPresent(values), steps, leastSquares, onPass }
}

/**
 * Trend plus seasonal at each phase, in the solver's unknowns. These are the trend and its forward
 * differences, then the period's seasonal in an orthonormal basis of its sum and Haar contrasts.
 * Every penalty then falls on a single unknown, and an observation touches only a few.
 */
export function observationRows(order: Order, steps: number): Combination[] {
  return Array.from({ length: steps }, (_, phase) => {
    const indices = [0, order]
    const weights = [1, 1 / Math.sqrt(steps)]
    let [start, count, contrast] = [0, steps, order + 1]
    while (count > 1) {
      const left = count >> 1
      const onLeft = phase < start + left
      const own = onLeft ? left : count - left
      indices.push(contrast)
      weights.push((onLeft ? 1 : -1) * Math.sqrt((count - own) / (own * count)))
      contrast += onLeft ? 1 : left
      if (!onLeft) start += left
      count = own
    }
    return { indices: Int32Array.from(indices), weights: Float64Array.from(weights) }
  })
}
