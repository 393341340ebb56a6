// The fits that a search passed through. Any estimate that changes along them could have come out otherwise.
import type { Month } from '../series/month'
import { dot, extent } from '../statistics'
import type { Covariance } from '../trends/noise-model'
import { regress } from '../trends/regression'
import { hingeColumn, regressorColumns, valueOf, weightsOf, type Column } from './columns'
import type { Frame } from './frame'
import type { Measured, Regressor } from './model'
import { lagsOf } from './search'

/** For each candidate in order: the weights of every column, as a `Solution` has them, and how well it fits. */
export type Path = { weights: Float64Array[]; gain: number }[]

/** Picks an estimate's weights from those of the columns. */
export type Estimand = (weights: Float64Array[]) => Float64Array

/** A hinge's column changes smoothly with its month, so this many stretches measure its path. */
const STRETCHES = 24

function fitOf({ observations }: Frame, covariates: Float64Array[]): Path[number] {
  const regression = regress(observations, covariates)
  return {
    weights: weightsOf(regression, [...covariates, observations.times]),
    gain: -dot(regression.residuals, regression.residuals),
  }
}

export function hingePath(frame: Frame, columns: Column[], months: Month[]): Path {
  const others = columns.map(({ values }) => values)
  const stretches = Math.max(1, Math.min(STRETCHES, months.length - 1))
  return Array.from({ length: stretches + 1 }, (_, i) =>
    fitOf(frame, [
      ...others,
      hingeColumn(frame, months[Math.round((i * (months.length - 1)) / stretches)]),
    ]),
  )
}

/** Of the regressor at `index`. A month that another lag lacks takes the chosen one's value. */
export function lagPath(
  frame: Frame,
  columns: Column[],
  hinge: Month | undefined,
  own: Regressor,
  index: number,
): Path {
  const first = columns.findIndex(({ regressor }) => regressor === index)
  const chosen = columns[first].lag ?? 0
  const covariates = columns.map(({ values }) => values)
  if (hinge !== undefined) covariates.push(hingeColumn(frame, hinge))
  return lagsOf(own).map((lag) => {
    const lagged = regressorColumns(frame, own, index, lag, (month) => valueOf(own, month - chosen))
    return fitOf(
      frame,
      covariates.toSpliced(first, lagged.length, ...lagged.map(({ values }) => values)),
    )
  })
}

/** The angles between neighbouring candidates' estimates: arccos of their correlation under the noise. */
export function turnsOf(path: Path, estimand: Estimand, covariance: Covariance): number[] {
  const own = path.map(({ weights }) => estimand(weights))
  const noisy = own.map(covariance)
  const sizes = own.map((weights, i) => Math.sqrt(dot(weights, noisy[i])))
  return own.slice(1).map((weights, i) => {
    const correlation = dot(weights, noisy[i]) / (sizes[i] * sizes[i + 1]) || 0
    return Math.acos(Math.min(1, Math.abs(correlation)))
  })
}

/**
 * The first and last candidate that a likelihood-ratio test does not set below the best. The weights and
 * the interval of the searched term give the noise and the level.
 */
export function plausibleAmong(
  gains: number[],
  weights: Float64Array,
  { ciLow, ciHigh }: Measured,
): [number, number] {
  const reach = ciLow === null || ciHigh === null ? Infinity : (ciHigh - ciLow) / 2
  const least = extent(gains)[1] - reach ** 2 / dot(weights, weights)
  const plausible = gains.map((gain) => gain >= least)
  return [plausible.indexOf(true), plausible.lastIndexOf(true)]
}
