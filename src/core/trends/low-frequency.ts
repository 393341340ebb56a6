import { dotEach } from '../numerics/columns'
import { dot } from '../statistics'
import { fitNoise, type Covariance } from './noise-model'
import { type Observations, type Regression } from './regression'
import { chanceOfError, type SlopeError } from './slope-error'

/** A noise model whose size is measured in the record's slowest swings. */
export interface SlowNoise {
  /** Its shape. */
  covariance: Covariance
  /** Its size: the mean square of so many swings. */
  power: number
  degreesOfFreedom: number
  /** The error of `weights · values`. */
  errorOf(weights: Float64Array): SlopeError
  /** Whether one bend over the whole record stands far above the other swings. */
  isCurved(): boolean
  /** The same, measured in only this share of the swings. */
  slowest(share: number): SlowNoise
}

const FEWEST_SWINGS = 6
const MOST_SWINGS = 20
const CURVATURE_LEVEL = 0.002
/** A cosine with less than this share of variance of its own repeats the regressors or other cosines. */
const LEAST_NOVELTY = 1e-9

/**
 * A slope is disturbed by slow swings of the noise, so the noise is measured there and not from month
 * to month: in the residuals' projections on the slowest cosines (Müller 2007; Lazarus et al. 2018).
 * A seasonal AR(1) model supplies only the shape, that is, how those projections compare with any
 * other weighted sum of the observations. Under that model the ratio is a Student's t, whatever the
 * gaps; persistence beyond it enlarges the projections as it does the slope's error.
 *
 * `month` is the length of a month in the unit of the times, where they have one. `terms` is as for `fitNoise`.
 */
export function fitSlowNoise(
  observations: Observations,
  regression: Regression,
  month: number = observations.step,
  terms: number = 0,
): SlowNoise {
  const count = observations.times.length
  const months = (count * observations.step) / month
  const wanted = Math.max(FEWEST_SWINGS, Math.min(MOST_SWINGS, Math.round(months ** (2 / 3) / 4)))
  const covariance = fitNoise(observations, regression.residuals, terms)
  const swings = slowSwings(regression, covariance, Math.min(wanted, regression.degreesOfFreedom))
  return noiseOf(covariance, swings)
}

function noiseOf(covariance: Covariance, swings: number[]): SlowNoise {
  const power = dot(swings, swings) / swings.length
  return {
    ...{ covariance, power, degreesOfFreedom: swings.length },
    errorOf: (weights) => ({
      scale: Math.sqrt(power * dot(weights, covariance(weights))),
      degreesOfFreedom: swings.length,
      bias: 0,
    }),
    isCurved: () => standsOut(swings),
    slowest: (share) =>
      noiseOf(
        covariance,
        swings.slice(0, Math.max(FEWEST_SWINGS, Math.round(share * swings.length))),
      ),
  }
}

function slowSwings(regression: Regression, covariance: Covariance, wanted: number): number[] {
  const { length } = regression.residuals
  const nextCosine = cosinesOver(length)
  const { swings, add } = swingMeter(regression, covariance)
  for (let order = 2; order < length && swings.length < wanted; order++) add(nextCosine())
  return swings
}

/**
 * Collects the residuals' projections on cosines, made independent and of equal variance under the noise
 * model by the Cholesky factor of their covariance, which grows by a row with each.
 */
export function swingMeter(
  { residuals, residualsOf }: Regression,
  covariance: Covariance,
): { swings: number[]; add(cosine: Float64Array): void } {
  const contrasts: Float64Array[] = []
  const factor: number[][] = []
  const swings: number[] = []
  const add = (cosine: Float64Array): void => {
    const contrast = residualsOf(cosine)
    const row = dotEach(covariance(contrast), [...contrasts, contrast])
    let variance = row[swings.length]
    let swing = dot(contrast, residuals)
    for (let j = 0; j < swings.length; j++) {
      for (let k = 0; k < j; k++) row[j] -= row[k] * factor[j][k]
      row[j] /= factor[j][j]
      variance -= row[j] ** 2
      swing -= row[j] * swings[j]
    }
    if (!(variance > LEAST_NOVELTY * residuals.length)) return
    row[swings.length] = Math.sqrt(variance)
    contrasts.push(contrast)
    factor.push(row)
    swings.push(swing / Math.sqrt(variance))
  }
  return { swings, add }
}

/**
 * Gives ever faster cosines, in one reused column. They run over the observations' ranks, so that a long
 * gap cannot make two of them alike, and start from the full wave, as the half wave is nearly the line.
 */
export function cosinesOver(length: number): () => Float64Array {
  const halfWave = new Float64Array(length)
  for (let i = 0; i < length; i++) halfWave[i] = Math.cos((Math.PI * (i + 0.5)) / length)
  const previous = new Float64Array(length).fill(1)
  const cosine = halfWave.slice()
  return () => {
    for (let i = 0; i < length; i++) {
      const next = 2 * halfWave[i] * cosine[i] - previous[i]
      previous[i] = cosine[i]
      cosine[i] = next
    }
    return cosine
  }
}

function standsOut([bend, ...others]: number[]): boolean {
  const scale = Math.sqrt(dot(others, others) / others.length)
  return chanceOfError({ scale, degreesOfFreedom: others.length, bias: 0 }, bend) < CURVATURE_LEVEL
}
