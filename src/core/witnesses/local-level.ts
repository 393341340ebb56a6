// The slowly moving level of a noisy monthly column, also inside its gaps.

export interface LocalLevel {
  levels: Float64Array
  /** The standard error of taking the level for a further value in each month. */
  errors: Float64Array
}

/** The variance of the level's step in a month, as a share of the noise's: from steady to broken. */
const DRIFTS = [0.0003, 0.003, 0.02, 0.1]
/** As good as no knowledge of the first level. */
const VAGUE = 1e6

interface Filtered {
  drift: number
  levels: Float64Array
  variances: Float64Array
  noise: number
  deviance: number
}

function filter(values: Float64Array, drift: number, noises?: Float64Array): Filtered {
  const [levels, variances] = [values.slice(), values.slice()]
  let [level, variance, squares, logs, count] = [0, VAGUE, 0, 0, -1]
  for (let row = 0; row < values.length; row++) {
    variance += drift
    if (!Number.isNaN(values[row])) {
      const total = variance + (noises?.[row] ?? 1)
      const surprise = values[row] - level
      if (++count > 0) {
        squares += (surprise * surprise) / total
        logs += Math.log(total)
      }
      level += (variance / total) * surprise
      variance -= (variance * variance) / total
    }
    levels[row] = level
    variances[row] = variance
  }
  const noise = squares / count
  return { drift, levels, variances, noise, deviance: logs + count * Math.log(noise) }
}

/**
 * The Kalman smoother of a random walk plus noise, with the likeliest of a few drifts. `noises` are the
 * values' variances, where some are greater than 1.
 */
export function localLevel(values: Float64Array, noises?: Float64Array): LocalLevel {
  const { drift, levels, variances, noise } = DRIFTS.map((one) =>
    filter(values, one, noises),
  ).reduce((best, other) => (other.deviance < best.deviance ? other : best))
  for (let row = values.length - 2; row >= 0; row--) {
    const ahead = variances[row] + drift
    const gain = variances[row] / ahead
    levels[row] += gain * (levels[row + 1] - levels[row])
    variances[row] += gain * gain * (variances[row + 1] - ahead)
  }
  return { levels, errors: variances.map((variance) => Math.sqrt(noise * (1 + variance))) }
}
