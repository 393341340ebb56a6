// The same posterior, for few periods of many rows, as in some years of daily values.
//
// In time order the front holds a whole period of the season, so each row costs the square of the
// period. Here the periods are laid side by side and solved phase by phase, so the front holds a few
// unknowns for each period instead. Lagrange multipliers join each period's trend to the next, and
// carry the penalty on each period's seasonal sum.
import type { BandedElimination } from '../../numerics/banded'
import type { BandedSubstitution, Combination } from '../../numerics/banded-substitution'
import { priorWeights, START_WEIGHT, type Model, type Order, type Prior } from './model'

/** Called for each row, with its trend and its trend plus seasonal in the solver's unknowns. */
export type RowVisitor = (row: number, trend: Combination, fitted: Combination) => void

/** The one seasonal value in the front. The multipliers follow it, and then the trends. */
const SEASON = 0

interface Layout {
  periods: number
  size: number
  /** Less the next, it is the multiplier of a period's sum. Sums are nearly equal, and so never subtracted. */
  sum(period: number): number
  /** Joins the end of a period's trend to the start of the next. */
  join(period: number): number
  trend(period: number): number
}

function layoutOf({ centred, steps }: Model, order: Order): Layout {
  const periods = Math.ceil(centred.length / steps)
  const firstTrend = 1 + periods + order * (periods - 1)
  return {
    periods,
    size: firstTrend + order * periods,
    sum: (period) => 1 + period,
    join: (period) => 1 + periods + order * period,
    trend: (period) => firstTrend + order * period,
  }
}

/**
 * The size of the folded front, where folding is much the quicker. Multipliers turn a large weight
 * into a small number beside larger ones, so extreme priors are left to the solver in time order.
 */
export function foldedSize(model: Model, prior: Prior): number | undefined {
  const { order, smoothness, seasonalRigidity } = prior
  const { length } = model.centred
  const { size } = layoutOf(model, order)
  const within = (value: number, most: number): boolean => value >= 0.05 && value <= most
  const usual =
    within(smoothness, 500 * model.steps ** order) &&
    within(smoothness * seasonalRigidity, 6 * length)
  return usual && 2 * size < model.steps ? size : undefined
}

function combinationsOf({ periods, trend }: Layout): Record<'trend' | 'fitted', Combination>[] {
  const sumOf = (...indices: number[]): Combination => ({
    indices: Int32Array.from(indices),
    weights: new Float64Array(indices.length).fill(1),
  })
  return Array.from({ length: periods }, (_, period) => ({
    trend: sumOf(trend(period)),
    fitted: sumOf(SEASON, trend(period)),
  }))
}

export function eliminateFolded(
  system: BandedElimination,
  model: Model,
  prior: Prior,
  trendLoads?: Float64Array,
): void {
  const { centred, steps } = model
  const { order } = prior
  const layout = layoutOf(model, order)
  const { periods, sum, join, trend } = layout
  const combinations = combinationsOf(layout)
  const weights = priorWeights(steps, prior)
  const share = 1 / Math.sqrt(steps)
  const joinTo = (period: number, own: number, sign: number): void => {
    for (let j = 0; j < order; j++) system.couple(trend(own) + j, join(period) + j, sign)
  }

  for (let j = 0; j < order; j++) system.shrink(trend(0) + j, START_WEIGHT)
  for (let period = 0; period < periods; period++) {
    system.penaliseThrough(sum(period), weights.sum, period < periods - 1)
    if (period > 0) joinTo(period - 1, period, 1)
  }
  for (let phase = 0; phase < steps; phase++) {
    if (phase > 0) system.release(SEASON)
    system.shrink(SEASON, START_WEIGHT)
    for (let period = 0, row = phase; period < periods; period++, row += steps) {
      if (period > 0) system.drift(SEASON, weights.seasonal)
      system.couple(sum(period), SEASON, share)
      if (period < periods - 1) system.couple(sum(period + 1), SEASON, -share)
      if (row < centred.length) {
        if (!Number.isNaN(centred[row])) system.observe(combinations[period].fitted, centred[row])
        if (trendLoads) system.load(trend(period), trendLoads[row])
      }
      // Also past the last row, where it changes nothing but keeps the last join's pivots sizeable.
      for (let j = 0; j < order - 1; j++) system.accumulate(trend(period) + j)
      system.drift(trend(period) + order - 1, weights.trend)
    }
  }
  for (let period = 0; period < periods - 1; period++) joinTo(period, period, -1)
}

export function substituteFolded(
  solved: BandedSubstitution,
  model: Model,
  order: Order,
  visit: RowVisitor,
): void {
  const { centred, steps } = model
  const layout = layoutOf(model, order)
  const combinations = combinationsOf(layout)
  for (let phase = steps - 1; phase >= 0; phase--) {
    for (let period = layout.periods - 1; period >= 0; period--) {
      const [row, trend] = [period * steps + phase, layout.trend(period)]
      solved.undoDrift(trend + order - 1)
      for (let j = order - 2; j >= 0; j--) solved.undoAccumulate(trend + j)
      if (row < centred.length) visit(row, combinations[period].trend, combinations[period].fitted)
      if (period > 0 || phase > 0) solved.undoDrift(SEASON)
    }
  }
}
