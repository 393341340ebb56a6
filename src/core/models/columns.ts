// A model's terms as columns of its regression, and each column's weights on the values.
import { addMultiple } from '../numerics/columns'
import { formatMonth, type Month } from '../series/month'
import { isInSeason, SEASONS, type Season } from '../series/season'
import { slopeSpan } from '../series/time-axis'
import { dot } from '../statistics'
import type { Regression } from '../trends/regression'
import type { Frame } from './frame'
import type { Coefficient, Regressor, SlopeTerm } from './model'

export interface Column extends Pick<Coefficient, 'term' | 'regressor' | 'lag' | 'inSeason'> {
  values: Float64Array
}

/** NaN where it has none. */
export function valueOf({ series }: Regressor, month: Month): number {
  return series.values[month - series.times[0]] ?? NaN
}

/** Yearly means have only one season to have a coefficient in. */
export function seasonsOf({ seasonal }: Regressor, yearly: boolean): readonly (Season | null)[] {
  return seasonal && !yearly ? SEASONS : [null]
}

/** `otherwise` stands in for a month that it lacks. */
export function regressorColumns(
  frame: Frame,
  own: Regressor,
  index: number,
  lag: number,
  otherwise?: (month: Month) => number,
): Column[] {
  const valueAt = (month: Month): number => {
    const value = valueOf(own, month - lag)
    return otherwise && Number.isNaN(value) ? otherwise(month) : value
  }
  return seasonsOf(own, frame.yearly).map((inSeason) => ({
    ...{ term: own.name, regressor: index, lag, inSeason },
    values: frame.columnOf((month) =>
      inSeason === null || isInSeason(month, inSeason) ? valueAt(month) : 0,
    ),
  }))
}

export function stepColumn(frame: Frame, step: Month): Column {
  return {
    ...{ term: formatMonth(step), regressor: null, lag: null, inSeason: null },
    values: frame.columnOf((month) => Number(month >= step)),
  }
}

export function hingeColumn({ observations }: Frame, hinge: Month): Float64Array {
  const column = observations.times.slice()
  for (let row = 0; row < column.length; row++) column[row] = Math.max(0, column[row] - hinge)
  return column
}

/** For each of `columns`, which are the regression's in its order: `coefficient = weights · values`. */
export function weightsOf({ directions }: Regression, columns: Float64Array[]): Float64Array[] {
  const weights = new Array<Float64Array>(columns.length)
  for (let i = columns.length - 1; i >= 0; i--) {
    const spread = dot(directions[i], directions[i])
    const alone = new Float64Array(directions[i].length)
    addMultiple(alone, 1 / spread, directions[i])
    weights[i] = alone.slice()
    for (let later = i + 1; later < columns.length; later++) {
      addMultiple(weights[i], -dot(alone, columns[later]), weights[later])
    }
  }
  return weights
}

/** Per decade. `weights` end with any hinge's, and then time's. */
export function slopeWeights(weights: Float64Array[], term: SlopeTerm): Float64Array {
  const last = weights.length - 1
  const sum = new Float64Array(weights[last].length)
  if (term !== 'change') addMultiple(sum, slopeSpan('month'), weights[last])
  if (term === 'change' || term === 'after') addMultiple(sum, slopeSpan('month'), weights[last - 1])
  return sum
}
