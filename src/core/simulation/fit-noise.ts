import { DataError } from '../errors'
import type { Series } from '../series/series'
import { dot, mean } from '../statistics'
import { monthlyObservations, regress } from '../trends/regression'
import type { NoiseSettings } from './noise'

const LAGS = 24
const FEWEST_MONTHS = 36
const MOST_MEMORY = 0.95

/**
 * ARMA(1,1) noise like a monthly record's residuals from a line and its calendar months. Such noise has
 * the correlations ρ·φ^(lag − 1): ρ is the record's at one month, and φ fits the next two years best.
 * AR(1) alone would miss the slow swings that hide a trend.
 */
export function fitNoise(
  record: Series,
): Required<Pick<NoiseSettings, 'size' | 'autoregression' | 'movingAverage'>> {
  const observations = monthlyObservations(record)
  if (observations.values.length < FEWEST_MONTHS) {
    throw new DataError(
      `The record has ${observations.values.length} observed months, and its noise cannot be judged from under ${FEWEST_MONTHS}. Choose a longer one.`,
    )
  }
  const { residuals, degreesOfFreedom } = regress(observations)
  const squares = dot(residuals, residuals)
  const onGrid = record.values.map(() => NaN)
  observations.times.forEach((time, i) => (onGrid[time - record.times[0]] = residuals[i]))
  const correlations = Array.from({ length: LAGS }, (_, before) => {
    const products = onGrid.subarray(before + 1).map((value, row) => value * onGrid[row])
    return mean(products) / (squares / residuals.length) || 0
  })

  const first = Math.min(MOST_MEMORY, Math.max(0, correlations[0]))
  const misfit = (decay: number): number =>
    correlations.reduce((sum, found, before) => sum + (found - first * decay ** before) ** 2, 0)
  let autoregression = first
  for (let decay = first; decay <= MOST_MEMORY; decay += 0.01) {
    if (misfit(decay) < misfit(autoregression)) autoregression = decay
  }
  return {
    size: Math.sqrt(squares / degreesOfFreedom),
    autoregression,
    movingAverage: movingAverageFor(first, autoregression),
  }
}

/** The invertible root θ of ρ = (φ + θ)(1 + φθ) / (1 + 2φθ + θ²). */
function movingAverageFor(first: number, autoregression: number): number {
  const outer = autoregression - first
  const middle = 1 + autoregression ** 2 - 2 * first * autoregression
  return outer === 0 ? 0 : (-2 * outer) / (middle + Math.sqrt(middle ** 2 - 4 * outer ** 2))
}
