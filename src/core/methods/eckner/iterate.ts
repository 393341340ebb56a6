import { DataError } from '../../errors'
import { option, say, setting } from '../../message'
import { extent, median } from '../../statistics'
import type { LinearMap } from './linear-map'
import { nodesOf, presenceOf } from './nodes'
import { seasonalSmoother, type SeasonSettings } from './seasonal'
import { trendSmoother, type TrendSettings } from './trend'

export interface Settings {
  trend: TrendSettings
  /** Null for a trend alone. */
  season: SeasonSettings | null
  robust: boolean
}

export interface JointFit {
  trend: Float64Array
  seasonal: Float64Array
  /** The robustness weight of each row, zero where it is missing. */
  trust: Float64Array
  transposeTrend: (weights: Float64Array) => Float64Array
}

export interface IteratedFit extends JointFit {
  converged: boolean
  transposeSeasonal: (weights: Float64Array) => Float64Array
}

/** As a share of the range of the values. */
const TOLERANCE = 1e-11
const MOST_ITERATIONS = 500
const ROBUST_PASSES = 5
const TRUST_AT_LIMIT = 1e-4
const LEAST_TRUST = 1e-12

/**
 * Cleveland's bisquare weight, with its limit at six times the median size of the residuals. Past
 * that it keeps a faint tail: a spike can push its whole phase over the limit, and the smaller
 * residuals must then win it back.
 */
export function trustIn(residual: number, typical: number): number {
  const ratio = residual === 0 ? 0 : (residual / (6 * typical)) ** 2
  if (ratio < 1) return Math.max(TRUST_AT_LIMIT, (1 - ratio) ** 2)
  return Math.max(LEAST_TRUST, TRUST_AT_LIMIT / ratio ** 2)
}

/** Trend and seasonal from the whole record. */
export function fitJointly(
  times: Float64Array,
  values: Float64Array,
  settings: Settings,
): JointFit {
  const [low, high] = extent(values)
  let fit = iterate(times, values, presenceOf(values), settings)
  for (let pass = 0; settings.robust && pass < ROBUST_PASSES; pass++) {
    const { trend, seasonal } = fit
    const sizes = values.map((value, i) => Math.abs(value - trend[i] - seasonal[i]))
    const typical = Math.max(median(sizes), 1e-6 * (high - low), Number.MIN_VALUE)
    const trust = sizes.map((size) => (Number.isNaN(size) ? 0 : trustIn(size, typical)))
    fit = iterate(times, values, trust, settings)
  }
  if (fit.converged) return fit
  throw new DataError(
    say`The trend and the season do not settle, because the values are too few, or the trend too flexible, to tell them apart. Give a larger ${option('trendWidth')}, add ${setting({ trendOnly: true })}, or use ${setting({ method: 'asdhr' })}.`,
  )
}

/** The paper's section 4: each of trend and seasonal in turn, from the values less the other. */
export function iterate(
  times: Float64Array,
  values: Float64Array,
  trust: Float64Array,
  settings: Settings,
): IteratedFit {
  const nodes = nodesOf(times, trust)
  const toTrend = trendSmoother(nodes, times, settings.trend)
  const toSeasonal = settings.season && seasonalSmoother(nodes, times, settings.season)
  // Every smoother keeps a constant, so taking one out changes nothing but the rounding.
  const [low, high] = extent(values)
  const centred = values.map((value) => value - low)
  const seasonal = new Float64Array(values.length)
  const rest = new Float64Array(values.length)
  const subtract = (from: Float64Array, part: Float64Array): Float64Array => {
    for (let i = 0; i < rest.length; i++) rest[i] = from[i] - part[i]
    return rest
  }

  let trend = toTrend.apply(centred)
  let converged = !toSeasonal
  const steps = [toTrend]
  while (toSeasonal && !converged && steps.length < 2 * MOST_ITERATIONS) {
    steps.push(toSeasonal, toTrend)
    const next = toSeasonal.apply(subtract(centred, trend))
    converged = subtract(next, seasonal).every(
      (change) => Math.abs(change) <= TOLERANCE * (high - low),
    )
    seasonal.set(next)
    trend = toTrend.apply(subtract(centred, seasonal))
  }
  return {
    trend: trend.map((value) => value + low),
    seasonal,
    trust,
    converged,
    transposeTrend: (weights) => transposeSteps(steps, weights),
    transposeSeasonal: (weights) => transposeSteps(steps.slice(0, -1), weights),
  }
}

/** The same steps in reverse, each passing weight to the values and its negative to the step before. */
function transposeSteps(steps: LinearMap[], weights: Float64Array): Float64Array {
  const total = new Float64Array(weights.length)
  const carried = weights.slice()
  for (let step = steps.length - 1; step >= 0; step--) {
    const passed = steps[step].transpose(carried)
    for (let i = 0; i < total.length; i++) {
      total[i] += passed[i]
      carried[i] = -passed[i]
    }
  }
  return total
}
