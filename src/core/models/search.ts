// The hinge and the lags that fit best, and how far their search roamed.
import { DataError } from '../errors'
import { option, say } from '../message'
import type { Month } from '../series/month'
import { dot } from '../statistics'
import { gainsOfBends } from '../trends/bends'
import type { Covariance } from '../trends/noise-model'
import { regress } from '../trends/regression'
import { LEAST_OWN } from './checks'
import { hingeColumn, regressorColumns, valueOf } from './columns'
import type { Frame } from './frame'
import { isSearched, type Regressor, type TrendModel } from './model'

/** A model with nothing left to search for. */
export interface Choice {
  hinge?: Month
  lags: number[]
}

/** A searched hinge keeps this many years of values, and this share of them, from either end. */
export const SEARCH_MARGIN = { years: 5, share: 0.1 }
const MOST_ROUNDS = 6
/** A hinge's column changes smoothly with its month, so this many stretches measure its path. */
const PATH_STRETCHES = 24

export function lagsOf({ lags: [least, most] }: Regressor): number[] {
  return Array.from({ length: most - least + 1 }, (_, i) => least + i)
}

/** The first and the last observation at which a searched hinge may lie. */
export function hingeRows({ observations, yearly }: Frame): [number, number] {
  const rows = observations.times.length
  const margin = Math.ceil(
    Math.max(SEARCH_MARGIN.years * (yearly ? 1 : 12), SEARCH_MARGIN.share * rows),
  )
  if (rows <= 2 * margin) {
    throw new DataError(
      say`A search for a hinge needs over ${2 * SEARCH_MARGIN.years} years of values. Give ${option('hinge')} a month, or choose a longer period.`,
    )
  }
  return [margin - 1, rows - 1 - margin]
}

/** For each observation, by how much a hinge there lowers the squared residuals. NaN where none may lie. */
export function hingeGains(frame: Frame, others: Float64Array[]): Float64Array {
  const [first, last] = hingeRows(frame)
  const gains = gainsOfBends(frame.observations, regress(frame.observations, others))
  return gains.map((gain, row) => (row < first || row > last ? NaN : gain || 0))
}

/** The first of equals. */
function placeOfLargest(values: ArrayLike<number>): number {
  let best = -1
  for (let i = 0; i < values.length; i++) if (values[i] > (values[best] ?? -Infinity)) best = i
  return Math.max(0, best)
}

/**
 * Moves one searched term at a time to where it fits best beside the others, until none moves.
 * `frame` has only the months that every lag has, and `given` are the columns that need no search.
 */
export function search(frame: Frame, model: TrendModel, given: Float64Array[]): Choice {
  const { observations } = frame
  const { regressors } = model
  const candidates = regressors.map((own, index) =>
    (isSearched(own) ? lagsOf(own) : []).map((lag) =>
      regressorColumns(frame, own, index, lag).map(({ values }) => values),
    ),
  )
  const chosen: (number | undefined)[] = regressors.map(() => undefined)
  let hinge: Month | undefined
  const lagged = (except?: number): Float64Array[] =>
    chosen.flatMap((place, i) => (place === undefined || i === except ? [] : candidates[i][place]))

  for (let round = 0, before = ''; round < MOST_ROUNDS; round++) {
    for (const [i, own] of candidates.entries()) {
      if (own.length === 0) continue
      const bend = hinge === undefined ? [] : [hingeColumn(frame, hinge)]
      chosen[i] = placeOfLargest(gainsOf(frame, own, [...given, ...bend, ...lagged(i)]))
    }
    if (model.hinge === 'best') {
      hinge = observations.times[placeOfLargest(hingeGains(frame, [...given, ...lagged()]))]
    }
    const now = String([hinge, ...chosen])
    if (now === before) break
    before = now
  }
  return {
    hinge: model.hinge === 'best' ? hinge : model.hinge,
    lags: regressors.map(({ lags }, i) => lags[0] + (chosen[i] ?? 0)),
  }
}

/** By how much each candidate's columns together lower the squared residuals. NaN where they add nothing new. */
export function gainsOf(
  frame: Frame,
  candidates: Float64Array[][],
  others: Float64Array[],
): number[] {
  const { observations } = frame
  const [line, beside] = [regress(observations), regress(observations, others)]
  return candidates.map((columns) => {
    const own = columns.map(beside.residualsOf)
    const directions = own.length > 1 ? regress(observations, own).directions : own
    return columns.reduce((gain, column, i) => {
      const [spread, whole] = [directions[i], line.residualsOf(column)].map((one) => dot(one, one))
      return (
        gain +
        (spread > LEAST_OWN * whole ? dot(directions[i], beside.residuals) ** 2 / spread : NaN)
      )
    }, 0)
  })
}

/** The columns that the search for a hinge passes through. */
export function hingePath(frame: Frame): Float64Array[] {
  const [first, last] = hingeRows(frame)
  const stretches = Math.max(1, Math.min(PATH_STRETCHES, last - first))
  return Array.from({ length: stretches + 1 }, (_, i) =>
    hingeColumn(
      frame,
      frame.observations.times[Math.round(first + (i * (last - first)) / stretches)],
    ),
  )
}

/** The same for a lag. A month that another lag lacks takes the chosen one's value. */
export function lagPath(frame: Frame, own: Regressor, chosen: number): Float64Array[] {
  return lagsOf(own).map((lag) =>
    frame.columnOf((month) => {
      const value = valueOf(own, month - lag)
      return Number.isNaN(value) ? valueOf(own, month - chosen) : value
    }),
  )
}

/** The angles between neighbouring candidates' estimates under the noise: arccos of their correlation. */
export function turnsOf(
  { observations }: Frame,
  path: Float64Array[],
  others: Float64Array[],
  covariance: Covariance,
): number[] {
  const own = path.map(regress(observations, others).residualsOf)
  const noisy = own.map(covariance)
  const sizes = own.map((weights, i) => Math.sqrt(dot(weights, noisy[i])))
  return own.slice(1).map((weights, i) => {
    const correlation = dot(weights, noisy[i]) / (sizes[i] * sizes[i + 1]) || 0
    return Math.acos(Math.min(1, Math.abs(correlation)))
  })
}
