import { medianInPlace } from '../../statistics'
import { kernelWeight } from './loess/kernels'

/** Remainders below this share of the values' size are rounding error, and never outliers. */
const ROUNDING = 1e-12

/** Cleveland's bisquare of the remainder over six times its median size. Zero where missing. */
export function robustnessWeights(
  values: Float64Array,
  trend: Float64Array,
  seasonal: Float64Array,
): Float64Array {
  const weights = new Float64Array(values.length)
  let [count, largest] = [0, 0]
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue
    weights[count++] = Math.abs(values[i] - trend[i] - seasonal[i])
    if (Math.abs(values[i]) > largest) largest = Math.abs(values[i])
  }
  const limit = Math.max(6 * medianInPlace(weights, count), ROUNDING * largest, Number.MIN_VALUE)
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i] - trend[i] - seasonal[i]) / limit
    weights[i] = size <= 0.001 ? 1 : size <= 0.999 ? kernelWeight('bisquare', size) : 0
  }
  return weights
}
