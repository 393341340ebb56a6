import type { Series } from '../../series/series'
import type { Warning } from '../../warnings'

/** In periods. Across a longer gap the trend's own swings are lost, whatever fills it. */
export const LONG_GAP = 3

/** A way to stand in for missing values on a regular grid. `period` is counted in rows. */
export interface Filler {
  /** Set where the filler copes with a calendar month that is never observed. */
  spansUnseenPhases?: boolean
  /** Checks nothing, and leaves `values` as they are. */
  fill(values: Float64Array, period: number): Filling
  /** Why this filler is not to be trusted with these gaps, if it is not. */
  warnings?(series: Series, period: number): Warning[]
}

export interface Filling {
  /** The observations, with a stand-in for each missing one. */
  filled: Float64Array
  /**
   * For weights `w` on the filled column, new weights `v` on the values, zero where they are
   * missing, such that `w · filled = v · values`.
   */
  transpose(weights: Float64Array): Float64Array
}

/** The start of every transpose: an observed row is passed through, and keeps its own weight. */
export function weightsOnObserved(values: Float64Array, weights: Float64Array): Float64Array {
  return weights.map((weight, i) => (Number.isNaN(values[i]) ? 0 : weight))
}
