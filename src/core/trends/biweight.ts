// Regression that resists outliers, by Tukey's biweight.
import { extent, mean, medianInPlace, NORMAL_MEDIAN } from '../statistics'
import { regress, type Observations } from './regression'

/** In standard deviations. It keeps 95% of least squares' efficiency on normal noise. */
const CUTOFF = 4.685
const MOST_ROUNDS = 500
const TOLERANCE = 1e-10

/**
 * The robust fit plus each residual's influence on it (Huber's pseudo-observations). Least squares
 * on these gives the robust slope, and its error under any noise model that least squares has.
 */
export function pseudoObservations(
  observations: Observations,
  covariates: Float64Array[] = [],
): Observations {
  const { values } = observations
  const regression = regress(observations, covariates)
  let { residuals } = regression
  let cutoff = 0
  const influenceOf = (residual: number): number =>
    Math.abs(residual) < cutoff ? residual * (1 - (residual / cutoff) ** 2) ** 2 : 0
  for (let round = 0; round < MOST_ROUNDS; round++) {
    cutoff = (CUTOFF * medianInPlace(residuals.map(Math.abs))) / NORMAL_MEDIAN
    const influences = residuals.map(influenceOf)
    const unexplained = regression.residualsOf(influences)
    const moves = influences.map((influence, i) => influence - unexplained[i])
    residuals = residuals.map((residual, i) => residual - moves[i])
    if (!(extent(moves.map(Math.abs))[1] > TOLERANCE * cutoff)) break
  }
  const gains = residuals.map((residual) => {
    const share = Math.min(1, (residual / cutoff) ** 2)
    return (1 - share) * (1 - 5 * share)
  })
  // On a dozen values the weights also trim the noise. Simulation gave this allowance for that.
  const allowance = 1 + 4 * (1 - regression.degreesOfFreedom / values.length) ** 2
  const gain = (mean(gains) || 1) / allowance
  return {
    ...observations,
    values: values.map((value, i) => value - residuals[i] + influenceOf(residuals[i]) / gain),
  }
}
