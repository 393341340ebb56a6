// A model's terms as columns of its regression, and each column's weights on the values.
import { addMultiple } from '../numerics/columns'
import { formatMonth, type Month } from '../series/month'
import { isInSeason, SEASONS, type Season } from '../series/season'
import { dot } from '../statistics'
import type { Regression } from '../trends/regression'
import type { Frame } from './frame'
import type { Coefficient, Regressor } from './model'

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

export function regressorColumns(
  frame: Frame,
  own: Regressor,
  index: number,
  lag: number,
): Column[] {
  return seasonsOf(own, frame.yearly).map((inSeason) => ({
    ...{ term: own.name, regressor: index, lag, inSeason },
    values: frame.columnOf((month) =>
      inSeason === null || isInSeason(month, inSeason) ? valueOf(own, month - lag) : 0,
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
  return observations.times.map((time) => Math.max(0, time - hinge))
}

/** For each of `columns`, which are the regression's in its order: `coefficient = weights · values`. */
export function weightsOf({ directions }: Regression, columns: Float64Array[]): Float64Array[] {
  const weights = new Array<Float64Array>(columns.length)
  for (let i = columns.length - 1; i >= 0; i--) {
    const spread = dot(directions[i], directions[i])
    const alone = directions[i].map((value) => value / spread)
    weights[i] = alone.slice()
    for (let later = i + 1; later < columns.length; later++) {
      addMultiple(weights[i], -dot(alone, columns[later]), weights[later])
    }
  }
  return weights
}
