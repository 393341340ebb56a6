// What a simulated station, and a reference dataset, make of the true climate.
import type { Random } from '../../random'
import type { Month } from '../../series/month'
import type { Span } from '../../series/selection'
import type { Position } from '../../sphere'
import type { NetworkAssumptions } from './assumptions'
import { aloftness, fieldInHeight } from './fields'
import { polarity, winterness } from './geography'
import { biasOf, drawSizes } from './instruments'

/** In log pressure. */
const NOISE_DEPTH = 0.8
/** A reference's breaks, as a share of the stations'. */
const REFERENCE_BREAK = 0.4
const DARK = new Array<number>(12).fill(0)

/** Adds an error that is independent from month to month, alike at nearby levels and larger aloft. */
function withNoise(
  truth: Float64Array[],
  levels: number[],
  size: number,
  random: Random,
): Float64Array[] {
  const field = fieldInHeight(levels, NOISE_DEPTH)
  const sizes = levels.map((level) => size * (1 + 0.5 * aloftness(level)))
  const noisy = truth.map((values) => values.slice())
  for (let row = 0; row < truth[0].length; row++) {
    const draw = field(random)
    for (let at = 0; at < levels.length; at++) noisy[at][row] += sizes[at] * draw[at]
  }
  return noisy
}

/** By launch hour and level, with gaps and without breaks. */
export function observe(
  assumptions: NetworkAssumptions,
  position: Position,
  truth: Float64Array[],
  hours: number[],
  random: Random,
): Float64Array[][] {
  const { levels, samplingNoise, missingMonths, closures, winterLoss } = assumptions
  const months = truth[0].length
  const closure = Math.min(12 + random.below(49), Math.floor(months / 4))
  const closes = random.uniform() < closures ? random.below(months - closure) : months
  return hours.map(() => {
    const observed = withNoise(truth, levels, samplingNoise, random)
    for (let row = 0; row < months; row++) {
      const absent = random.uniform() < missingMonths || (row >= closes && row < closes + closure)
      const cold = polarity(position) * winterness(position, row % 12)
      const burst = random.uniform() < winterLoss * cold ? 30 + 70 * random.uniform() : 0
      levels.forEach((level, at) => {
        if (absent || level < burst) observed[at][row] = NaN
      })
    }
    return observed
  })
}

/** By station and level. Its breaks are the same at all stations, and half its drift's variance is. */
export function simulateReference(
  assumptions: NetworkAssumptions,
  truth: Float64Array[][],
  span: Span,
  random: Random,
): { values: Float64Array[][]; breaks: Month[] } {
  const { levels, referenceNoise, referenceDrift, referenceBreaks, breakSize } = assumptions
  const breaks = Array.from({ length: referenceBreaks }, () => ({
    month: span.from + 1 + random.below(span.to - span.from),
    ...drawSizes({ ...assumptions, breakSize: REFERENCE_BREAK * breakSize }, random),
  }))
  const biases = levels.map((_, at) => biasOf(breaks, at, DARK, span))
  const drifts = fieldInHeight(levels, 2 * NOISE_DEPTH)
  const common = drifts(random).slice()
  const values = truth.map((station) => {
    const drift = drifts(random).map(
      (own, at) => referenceDrift * Math.SQRT1_2 * (own + common[at]),
    )
    return withNoise(station, levels, referenceNoise, random).map((series, at) =>
      series.map((value, row) => value + biases[at][row] + (drift[at] * row) / 120),
    )
  })
  return { values, breaks: breaks.map(({ month }) => month).sort((one, other) => one - other) }
}
