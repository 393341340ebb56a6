import { BandedElimination } from '../../numerics/banded'
import type { BandedSubstitution, Combination } from '../../numerics/banded-substitution'
import { eliminateFolded, foldedSize, substituteFolded, type RowVisitor } from './folded'
import {
  observationRows,
  priorWeights,
  START_WEIGHT,
  type Model,
  type Order,
  type Prior,
} from './model'

const TREND: Combination = { indices: Int32Array.of(0), weights: Float64Array.of(1) }

interface Likelihood {
  /** Akaike's Bayesian information criterion: −2 log likelihood of the prior, up to a constant. */
  abic: number
  /** The same, with a value set aside for each starting unknown. */
  restrictedAbic: number
  noiseSd: number
}

export interface Posterior extends Likelihood {
  trend: Float64Array
  seasonal: Float64Array
  trendSe: Float64Array
  /** The share of each fitted value that comes from its own observation. */
  leverage: Float64Array
}

/** The start of the trend and the first period's season, on which the prior is silent. */
export function startingUnknowns({ steps }: Model, order: Order): number {
  return order + steps - 1
}

export function likelihoodOf(model: Model, prior: Prior, rows: Combination[]): Likelihood {
  const folded = foldedSize(model, prior)
  const system = new BandedElimination(folded ?? prior.order + model.steps)
  model.onPass?.()
  if (folded) eliminateFolded(system, model, prior)
  else eliminate(system, model, prior, rows)
  return finish(system, model, prior)
}

export function posteriorOf(model: Model, prior: Prior, trendLoads?: Float64Array): Posterior {
  const { steps, centred } = model
  const { order } = prior
  const { length } = centred
  const rows = observationRows(order, steps)
  const folded = foldedSize(model, prior)
  const system = new BandedElimination(folded ?? order + steps, 2 * (length + steps))
  model.onPass?.()
  if (folded) eliminateFolded(system, model, prior, trendLoads)
  else eliminate(system, model, prior, rows, trendLoads)
  const likelihood = finish(system, model, prior)

  const solved = system.substitute()
  const [trend, seasonal, trendSe, leverage] = [0, 0, 0, 0].map(() => new Float64Array(length))
  const visit: RowVisitor = (i, ofTrend, ofFit) => {
    const level = solved.value(ofTrend)
    trend[i] = model.mean + level
    seasonal[i] = solved.value(ofFit) - level
    trendSe[i] = likelihood.noiseSd * Math.sqrt(solved.variance(ofTrend))
    leverage[i] = solved.variance(ofFit)
  }
  if (folded) substituteFolded(solved, model, order, visit)
  else substitute(solved, model, order, rows, visit)
  return { trend, seasonal, trendSe, leverage, ...likelihood }
}

function substitute(
  solved: BandedSubstitution,
  { centred, steps }: Model,
  order: Order,
  rows: Combination[],
  visit: RowVisitor,
): void {
  for (let i = centred.length - 1; i >= 0; i--) {
    visit(i, TREND, rows[i % steps])
    if (i === 0) break
    if (i % steps === 0) for (let j = steps - 1; j >= 0; j--) solved.undoDrift(order + j)
    solved.undoDrift(order - 1)
    for (let j = order - 2; j >= 0; j--) solved.undoAccumulate(j)
  }
}

/** The normal matrix is symmetric, so the transpose is a fit with the weights as its right-hand side. */
export function transposeTrend(model: Model, prior: Prior, weights: Float64Array): Float64Array {
  const blank = { ...model, mean: 0, centred: model.centred.map((value) => 0 * value) }
  const { trend, seasonal } = posteriorOf(blank, prior, weights)
  const missing = (i: number): boolean => Number.isNaN(model.centred[i])
  const direct = trend.map((value, i) => (missing(i) ? 0 : value + seasonal[i]))
  const throughMean = weights.reduce((sum, weight, i) => sum + weight - direct[i], 0)
  return direct.map((value, i) => (missing(i) ? 0 : value + throughMean / model.observed))
}

function eliminate(
  system: BandedElimination,
  model: Model,
  prior: Prior,
  rows: Combination[],
  trendLoads?: Float64Array,
): void {
  const { centred, steps } = model
  const { order } = prior
  const weights = priorWeights(steps, prior)

  for (let j = 0; j < order + steps; j++) system.shrink(j, START_WEIGHT)
  for (let i = 0; i < centred.length; i++) {
    const phase = i % steps
    if (i > 0) {
      for (let j = 0; j < order - 1; j++) system.accumulate(j)
      system.drift(order - 1, weights.trend)
      if (phase === 0) for (let j = 0; j < steps; j++) system.drift(order + j, weights.seasonal)
    }
    if (phase === 0) system.shrink(order, weights.sum)
    if (!Number.isNaN(centred[i])) system.observe(rows[phase], centred[i])
    if (trendLoads) system.load(0, trendLoads[i])
  }
}

function finish(system: BandedElimination, model: Model, prior: Prior): Likelihood {
  const { centred, steps, observed, leastSquares } = model
  const unknowns = startingUnknowns(model, prior.order)
  const weights = priorWeights(steps, prior)
  const variance = Math.max(system.finish(), leastSquares) / observed
  const priorLogDeterminant =
    unknowns * Math.log(START_WEIGHT) +
    sumsLogDeterminant(Math.ceil(centred.length / steps), weights.seasonal, weights.sum)
  const abic = observed * Math.log(variance) + system.logDeterminant - priorLogDeterminant
  return {
    abic,
    restrictedAbic: abic - unknowns * Math.log(variance),
    noiseSd: Math.sqrt(variance),
  }
}

/** The periods' sums are the one part of the prior with more rows than unknowns. */
function sumsLogDeterminant(periods: number, seasonalWeight: number, sumWeight: number): number {
  let logDeterminant = 0
  let precision = START_WEIGHT + sumWeight
  for (let period = 1; period < periods; period++) {
    const growth = 1 + precision / seasonalWeight
    logDeterminant += Math.log(growth)
    precision = precision / growth + sumWeight
  }
  return logDeterminant + Math.log(precision)
}
