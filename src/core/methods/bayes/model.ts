import type { Combination } from '../../numerics/banded-substitution'
import { countPresent, mean } from '../../statistics'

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
}

export function modelOf(values: Float64Array, steps: number): Model {
  const centre = mean(values)
  const centred = values.map((value) => value - centre)
  const total = centred.reduce((sum, value) => sum + (value * value || 0), 0)
  const leastSquares = Math.max(1e-14 * total, 1e-300)
  return { centred, mean: centre, observed: countPresent(values), steps, leastSquares }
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
