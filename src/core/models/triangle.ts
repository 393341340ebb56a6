// The slope for every first and last year, so that no reader need trust one choice of them.
import { DataError } from '../errors'
import { toMonth, yearOf } from '../series/month'
import { observedMonths } from '../series/monthly'
import { restrictToPeriod } from '../series/restrict'
import type { Season } from '../series/season'
import type { Series } from '../series/series'
import { estimateIfEnough, type RegressionOptions } from '../trends/trend-estimate'
import { withReason, type Warning } from '../warnings'
import { slopeWeights } from './columns'
import { coveredBy, withinCover } from './coverage'
import { frameOf } from './frame'
import { stepsInOrder, UNMEASURED, type Measured, type TrendModel } from './model'
import { columnsOf, settle } from './settle'
import { solve } from './solve'

/** From the first year to the last. */
export const LEAST_YEARS_APART = 10

/** A slope per decade, from January of one year to December of another, as far as the period goes. */
export interface TriangleCell extends Measured {
  firstYear: number
  lastYear: number
  /** Of this cell's own fit, after the reason that it has no slope. */
  warnings: Warning[]
}

/**
 * Each cell is the model's regression on its own years, with the steps that fall in them. A searched lag is
 * the one that suits the whole period. A hinge has no part, since the triangle is there to show one.
 */
export function trendTriangle(
  series: Series,
  season: Season,
  model: Omit<TrendModel, 'hinge'>,
  options: RegressionOptions,
): TriangleCell[] {
  const straight = {
    steps: stepsInOrder(model),
    regressors: model.regressors,
  }
  const settled = settle(series, season, straight, options.robust)
  const covered = withinCover(series, settled.regressors)
  const usable = coveredBy(settled.regressors)
  const span = observedMonths(covered)
  const [first, last] = span ? [yearOf(span.from), yearOf(span.to)] : [0, 0]
  if (last - first < LEAST_YEARS_APART) {
    throw new DataError(
      `A trend triangle needs first and last years at least ${LEAST_YEARS_APART} apart.`,
    )
  }
  const cells: TriangleCell[] = []
  for (let firstYear = first; firstYear + LEAST_YEARS_APART <= last; firstYear++) {
    for (let lastYear = firstYear + LEAST_YEARS_APART; lastYear <= last; lastYear++) {
      const [from, to] = [toMonth(firstYear, 1), toMonth(lastYear, 12)]
      const frame = frameOf(restrictToPeriod(covered, { from, to }), season, usable, options.robust)
      let measured = UNMEASURED
      const estimate = estimateIfEnough(frame.series, options, () => {
        const steps = settled.steps.filter((step) => step > from && step <= to)
        const { columns, warnings } = columnsOf(frame, { ...settled, steps })
        const solution = solve(frame, columns, undefined, options)
        measured = solution.measure(slopeWeights(solution.weights, 'trend'), 'trend')
        return { warnings: [...warnings, ...solution.warnings] }
      })
      cells.push({ firstYear, lastYear, ...measured, warnings: withReason(estimate) })
    }
  }
  return cells
}
