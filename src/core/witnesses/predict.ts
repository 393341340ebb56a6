// Predicts a monthly series from others that share its weather. Every column here has a row for each
// of the same consecutive months, with NaN where it has no value.
import { fitRidge } from '../numerics/ridge'
import { lessNormals } from '../series/calendar-means'
import { dot, mean } from '../statistics'
import { covarianceOf, patternsOf, type Matrix } from './covariance'

/** The months in which the same witnesses are present, and how those are combined. */
export interface Blend {
  rows: number[]
  /** For each witness: the factor of its anomaly, and 0 where it is absent or unused. */
  weights: number[]
  /** Each witness's part in the prediction. They add up to 1. */
  shares: number[]
  /** Of the error, as a share of the series' own variance from month to month. */
  unexplained: number
}

export interface Prediction {
  /** The series less its mean for each calendar month. */
  anomalies: Float64Array
  /** Those anomalies as the witnesses have them. NaN where none is present. */
  predicted: Float64Array
  /** The standard error of each. Breaks and drifts are not in it: they are left in the difference. */
  errors: Float64Array
  /** Each witness's part over all months. They add up to 1, and one that is too weak or short has 0. */
  shares: number[]
  blends: Blend[]
  /** The anomalies that the weights apply to. Null for a witness that is not used. */
  witnesses: (Float64Array | null)[]
}

/** Month-to-month changes that a witness must have in common with the series. */
export const FEWEST_IN_COMMON = 30
const LEAST_CORRELATION = 0.3
/** In standard errors, so that of many useless witnesses none gets in by chance. */
const LEAST_SIGNIFICANCE = 4.5
const MOST_WITNESSES = 12
/** Keeps the equations solvable where one witness is a copy of another. */
const LEAST_NOISE = 1e-6
/** In months: long enough for weather to be forgotten, and short enough to span few breaks. */
const ERROR_LAG = 6

const changesOf = (values: Float64Array, lag: number = 1): Float64Array =>
  values.map((value, row) => (row < lag ? NaN : value - values[row - lag]))

const rootMeanSquare = (values: Float64Array): number =>
  Math.sqrt(mean(values.map((value) => value * value)))

interface Candidate {
  index: number
  correlation: number
  inCommon: number
  anomalies: Float64Array
}

/** Null for one that is too short or too weak. */
function candidateOf(own: Float64Array, values: Float64Array, index: number): Candidate | null {
  // Both lose the normals of the months that they share, or other years' weather would come between.
  const [one, other] = [
    own.map((value, row) => value + 0 * values[row]),
    values.map((value, row) => value + 0 * own[row]),
  ].map((shared) => changesOf(lessNormals(shared)))
  let [inCommon, product, ownSquares, squares] = [0, 0, 0, 0]
  for (let row = 0; row < one.length; row++) {
    if (Number.isNaN(one[row])) continue
    inCommon++
    product += one[row] * other[row]
    ownSquares += one[row] ** 2
    squares += other[row] ** 2
  }
  const correlation = Math.min(1, product / Math.sqrt(ownSquares * squares))
  // The normals take twelve degrees of freedom, and successive changes share a month.
  const significance = Math.atanh(correlation) * Math.sqrt((inCommon - 12) / 1.5)
  if (inCommon < FEWEST_IN_COMMON) return null
  if (!(correlation >= LEAST_CORRELATION && significance >= LEAST_SIGNIFICANCE)) return null
  const apart = values.map((value, row) => value - (product / ownSquares) * own[row])
  return { index, correlation, inCommon, anomalies: lessNormals(values, apart) }
}

/** Of the standardised changes, with the series itself last. */
function learnCovariance(changes: Float64Array[], used: Candidate[]): Matrix {
  const loadings = [...used.map(({ correlation }) => correlation * (1 - LEAST_NOISE)), 1]
  const start = loadings.map((one, i) => loadings.map((other, j) => (i === j ? 1 : one * other)))
  const noises = used.map(({ correlation }) => 1 - correlation ** 2)
  const ridge = [...noises, 0].map(
    (noise) => (noise * used.length) / 4 + LEAST_NOISE * changes[0].length,
  )
  return covarianceOf(changes, start, ridge)
}

/**
 * Kriging, month by month with whoever is present. The covariances are learnt from month-to-month
 * changes, in which breaks and trends hardly show, so no positions are needed. The series and the
 * witnesses may be values or anomalies, in any units. A month's own value has no part in its
 * prediction, but through the normals and the covariances.
 */
export function predictFromWitnesses(values: Float64Array, witnesses: Float64Array[]): Prediction {
  const anomalies = lessNormals(values)
  const used = witnesses
    .flatMap((witness, index) => candidateOf(anomalies, witness, index) ?? [])
    .sort((one, other) => other.correlation - one.correlation)
    .slice(0, MOST_WITNESSES)
  const blends = used.length > 0 ? blendsOf(anomalies, used, witnesses.length) : []

  const [predicted, errors] = [values.map(() => NaN), values.map(() => NaN)]
  const shares = witnesses.map(() => 0)
  const months = blends.reduce((sum, { rows }) => sum + rows.length, 0)
  for (const blend of blends) {
    const serving = used.filter(({ index }) => blend.weights[index] !== 0)
    for (const row of blend.rows) {
      predicted[row] = 0
      for (const one of serving) predicted[row] += blend.weights[one.index] * one.anomalies[row]
      errors[row] = Math.sqrt(blend.unexplained)
    }
    blend.shares.forEach((share, i) => (shares[i] += (share * blend.rows.length) / months))
  }
  const standardised = anomalies.map((value, row) => (value - predicted[row]) / errors[row])
  const scale =
    rootMeanSquare(changesOf(standardised, ERROR_LAG)) / Math.SQRT2 || rootMeanSquare(standardised)
  return {
    ...{ anomalies, predicted, shares, blends },
    errors: errors.map((error) => error * scale),
    witnesses: witnesses.map((_, i) => used.find(({ index }) => index === i)?.anomalies ?? null),
  }
}

function blendsOf(anomalies: Float64Array, used: Candidate[], count: number): Blend[] {
  const columns = used.map((one) => one.anomalies)
  const changes = [...columns, anomalies].map((column) => changesOf(column))
  const sizes = changes.map(rootMeanSquare)
  const covariance = learnCovariance(
    changes.map((column, i) => column.map((change) => change / sizes[i])),
    used,
  )
  const own = used.length
  return patternsOf(columns)
    .filter(({ present }) => present.length > 0)
    .map(({ present, rows }) => {
      const gram = present.map((i) => present.map((j) => covariance[i][j]))
      const moments = present.map((i) => covariance[own][i])
      const squares = covariance[own][own]
      const { coefficients } = fitRidge(
        { gram, moments, squares },
        present.map(() => 0),
      )
      const total = coefficients.reduce((sum, value) => sum + Math.abs(value), 0)
      const [weights, shares] = [0, 1].map(() => new Array<number>(count).fill(0))
      present.forEach((i, at) => {
        weights[used[i].index] = (coefficients[at] * sizes[own]) / sizes[i]
        shares[used[i].index] = Math.abs(coefficients[at]) / total
      })
      // Weights that were learnt from few months do worse on others.
      const learning = present.reduce((sum, i) => sum + 3 / used[i].inCommon, 1)
      const unexplained = learning * (1 - dot(coefficients, moments) / squares)
      return { rows, weights, shares, unexplained }
    })
}
