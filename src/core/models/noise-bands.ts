// A regressor is disturbed by the noise at its own pace: the QBO by swings of two years, which say little
// of those of decades. So its noise is measured there, as a slope's is in the slowest swings.
import { dotEach } from '../numerics/columns'
import { dot } from '../statistics'
import { cosinesOver, swingMeter, type SlowNoise } from '../trends/low-frequency'
import type { Regression } from '../trends/regression'
import type { SlopeError } from '../trends/slope-error'

/** As a share of a slope's swings. */
const FIRST_BAND = 1 / 2
/** Beyond it come this many bands of an octave each, and then one of all the rest. */
const OCTAVES = 4
const SWINGS_PER_BAND = 24
/** A band with less of an estimate's variance is not worth measuring. */
const LEAST_SHARE = 0.01

interface Band {
  /** Relative to the noise model's. */
  power: number
  degreesOfFreedom: number
}

/**
 * Gives the error of `weights · values`. Its variance under the noise model is split over bands of
 * cosines, each scaled by the residuals' power there, with Satterthwaite's degrees of freedom.
 */
export function errorByBands(
  regression: Regression,
  noise: SlowNoise,
): (weights: Float64Array) => SlopeError {
  const { length } = regression.residuals
  const { covariance, power, degreesOfFreedom } = noise.slowest(FIRST_BAND)
  // Cosines are counted from the full wave. The last edge is where they end.
  const edges = [0]
  for (
    let edge = degreesOfFreedom;
    edges.length <= OCTAVES + 1 && 1.25 * edge < length - 2;
    edge *= 2
  ) {
    edges.push(edge)
  }
  const nextCosine = cosinesOver(length)
  const cosines = Array.from({ length: edges[edges.length - 1] }, () => nextCosine().slice())
  const cosineAt = (index: number): Float64Array => cosines[index] ?? waveOver(length, index + 2)
  const halfWave = waveOver(length, 1)
  edges.push(length - 2)

  const bands: Band[] = [{ power, degreesOfFreedom }]
  const measure = (band: number): Band => {
    const [from, width] = [edges[band], edges[band + 1] - edges[band]]
    const wanted = Math.min(width, SWINGS_PER_BAND)
    const { swings, add } = swingMeter(regression, covariance)
    for (let i = 0; i < wanted; i++) add(cosineAt(from + Math.floor(((i + 0.5) * width) / wanted)))
    return swings.length > 0
      ? { power: dot(swings, swings) / swings.length, degreesOfFreedom: swings.length }
      : bands[0]
  }

  return (weights) => {
    const noisy = covariance(weights)
    const whole = dot(weights, noisy)
    const [plain, carried] = [weights, noisy].map((own) => dotEach(own, [halfWave, ...cosines]))
    let [counted, kept, variance, doubt] = [0, 0, 0, 0]
    for (let band = 0, index = 0; band + 1 < edges.length; band++) {
      let share = band + 2 === edges.length ? 1 - counted : 0
      for (; band + 2 < edges.length && index <= edges[band + 1]; index++) {
        share += (2 * plain[index] * carried[index]) / (length * whole)
      }
      counted += share
      if (share < LEAST_SHARE) continue
      const own = (bands[band] ??= measure(band))
      kept += share
      variance += share * own.power
      doubt += (share * own.power) ** 2 / own.degreesOfFreedom
    }
    return {
      scale: Math.sqrt((whole * variance) / kept),
      degreesOfFreedom: Math.min(
        regression.degreesOfFreedom,
        variance ** 2 / doubt || degreesOfFreedom,
      ),
      bias: 0,
    }
  }
}

function waveOver(length: number, order: number): Float64Array {
  return new Float64Array(length).map((_, i) => Math.cos((Math.PI * order * (i + 0.5)) / length))
}
