import { option, say, setting } from '../../message'
import { observedRows, pick } from '../../numerics/columns'
import { observationsOf } from '../../trends/regression'
import { neighbourCorrelation } from '../../trends/santer'
import { warningKind, type Warning } from '../../warnings'
import { correlatedNoise } from '../common-warnings'
import type { Model, Prior } from './model'
import type { Posterior } from './posterior'

const NOTABLE_CORRELATION = 0.3
/** With fewer values for each starting value of trend and season, the noise is underrated. */
const VALUES_PER_UNKNOWN = 10
/** The mean leverage at which the fit is little more than a copy of the values. */
const COPYING_LEVERAGE = 0.9
const POLYNOMIALS = { 1: 'a constant', 2: 'a straight line', 3: 'a parabola' }

const underratedNoise = warningKind({
  code: 'underrated-noise',
  severity: 'caution',
  scope: 'row',
  brief: 'too few values for the band',
})
const overfitted = warningKind({
  code: 'overfitted',
  severity: 'caution',
  scope: 'row',
  brief: 'fit follows the noise',
})
const stiffTrend = warningKind({
  code: 'stiff-trend',
  severity: 'caution',
  scope: 'row',
  brief: 'band leaves out small swings',
})

/** Why `trendSe` is too small, if it is: it takes the noise as independent and its size as known. */
export function bandWarnings(
  { centred, mean, leastSquares, observed, steps }: Model,
  { order, smoothness }: Prior,
  { trend, seasonal, leverage, noiseSd }: Posterior,
  choiceTakenAsKnown: boolean,
): Warning[] {
  // An exact fit has no band to speak of, and its remainders are rounding error.
  if (observed * noiseSd ** 2 < 1e6 * leastSquares) return []
  const warnings: Warning[] = []
  const remainders = centred.map((value, i) => value + mean - trend[i] - seasonal[i])
  const grid = observationsOf({ times: centred.map((_, row) => row), values: centred }, 1)
  const rows = observedRows(centred)
  const correlation = neighbourCorrelation(grid, pick(remainders, rows))
  if (correlation > NOTABLE_CORRELATION) {
    warnings.push(
      correlatedNoise(
        `Successive remainders are correlated (${correlation.toFixed(2)}), so the band of bayes, which assumes independent noise, is too narrow.`,
      ),
    )
  }
  if (observed < VALUES_PER_UNKNOWN * (steps + order)) {
    warnings.push(
      underratedNoise(
        `With only ${observed} values, bayes underrates the noise, so its band may be too narrow.`,
        say`Compare with ${setting({ method: 'asdhr' })}.`,
      ),
    )
  }
  if (rows.reduce((sum, row) => sum + leverage[row], 0) > COPYING_LEVERAGE * observed) {
    warnings.push(
      overfitted(
        'The trend and season pass through nearly every value, so any noise has gone into them.',
        say`A larger ${option('seasonalRigidity')} or ${option('smoothness')} separates it.`,
      ),
    )
  }
  const shortestWave = 2 * Math.PI * smoothness ** (1 / order)
  if (choiceTakenAsKnown && shortestWave > centred.length) {
    warnings.push(
      stiffTrend(
        `ABIC found no clear swings, so the trend is nearly ${POLYNOMIALS[order]}, and its band leaves out swings too small to detect.`,
        say`A smaller ${option('smoothness')} allows for them.`,
      ),
    )
  }
  return warnings
}
