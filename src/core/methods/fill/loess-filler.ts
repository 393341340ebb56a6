import { say, setting } from '../../message'
import type { Series } from '../../series/series'
import { formatTime } from '../../series/time-axis'
import { warningKind, type Warning } from '../../warnings'
import { longGap, openEnds, scarceSeason, warnOf } from '../common-warnings'
import { describeLongGaps, describeOpenEnds, describeScarce } from '../stl/coverage'
import { weighRow } from '../stl/loess/local-fit'
import { hasLongWindow, momentSmoother } from '../stl/loess/moment-smoother'
import { findNeighbourhoods, nearestTo, type Neighbourhoods } from '../stl/loess/neighbourhoods'
import { directSmoother } from '../stl/loess/smoother'
import { weightsOnObserved, type Filler, type Filling } from './filler'

const SPAN = 0.75
/** With fewer years, the span leaves under three points with weight: too few for a parabola. */
const LEAST_YEARS_FOR_PARABOLA = 6
const LEAST_RELIABLE_YEARS = 10
/** A stand-in is unreliable once it is this many times as noisy as an observation. */
const MOST_NOISE_GAIN = 1.5

const noisyFilling = warningKind({
  code: 'noisy-filling',
  severity: 'caution',
  scope: 'row',
  brief: 'noisy filled values',
})

/** Kwok, Qian and Kuleshov (2023): for each calendar month, quadratic loess over the years. */
export const loessFiller: Filler = { fill, warnings }

/** One filled value as a weighted sum of observations. All are rows of the series. */
interface FillWeights {
  row: number
  sources: number[]
  weights: Float64Array
}

/** The filler's actual weights, for each missing row in turn. */
export function loessFillWeights(values: Float64Array, period: number): FillWeights[] {
  const all = gappyMonths(values, period).flatMap(({ phase, around }) =>
    around.targets.map((target, i) => {
      const { first, count, weights } = weighRow(around, i)
      return {
        row: phase + target * period,
        sources: around.positions.slice(first, first + count).map((year) => phase + year * period),
        weights: weights.slice(0, count),
      }
    }),
  )
  return all.sort((a, b) => a.row - b.row)
}

function fill(values: Float64Array, period: number): Filling {
  const filled = values.slice()
  const observed = new Float64Array(Math.ceil(values.length / period))
  const missing = new Float64Array(observed.length)
  const months = gappyMonths(values, period).map(({ phase, around }) => {
    const { positions, targets } = around
    const smoother = hasLongWindow(around) ? momentSmoother(around) : directSmoother(around)
    for (let j = 0; j < positions.length; j++) observed[j] = values[phase + positions[j] * period]
    smoother.apply(observed, missing)
    for (let i = 0; i < targets.length; i++) filled[phase + targets[i] * period] = missing[i]
    return { phase, positions, targets, smoother }
  })

  function transpose(weights: Float64Array): Float64Array {
    const onValues = weightsOnObserved(values, weights)
    for (const { phase, positions, targets, smoother } of months) {
      targets.forEach((year, i) => (missing[i] = weights[phase + year * period]))
      smoother.addTranspose(missing, observed.fill(0))
      positions.forEach((year, j) => (onValues[phase + year * period] += observed[j]))
    }
    return onValues
  }
  return { filled, transpose }
}

/** The loess of each calendar month that has gaps, over its years. */
function gappyMonths(
  values: Float64Array,
  period: number,
): { phase: number; around: Neighbourhoods }[] {
  const months = []
  for (let phase = 0; phase < period; phase++) {
    const positions: number[] = []
    const targets: number[] = []
    let length = 0
    for (let row = phase; row < values.length; row += period, length++) {
      if (Number.isNaN(values[row])) targets.push(length)
      else positions.push(length)
    }
    if (targets.length === 0) continue
    const years = positions.length
    const few = years < LEAST_YEARS_FOR_PARABOLA
    // A window of two more than the years gives every one of them some weight.
    const window = few ? years + 2 : Math.floor(SPAN * years)
    const around = findNeighbourhoods(
      { length, positions, targets },
      { window, degree: few ? 1 : 2, kernel: 'tricube', ends: 'standard' },
    )
    months.push({ phase, around })
  }
  return months
}

function warnings(series: Series, period: number): Warning[] {
  const remedy = say`Compare with ${setting({ method: 'auto' })} or regression-stl.`
  return [
    ...warnOf(
      longGap,
      describeLongGaps(series, period),
      '. Quadratic loess can run away across a long gap.',
      remedy,
    ),
    ...warnOf(
      scarceSeason,
      describeScarce(series, period, LEAST_RELIABLE_YEARS),
      ', too few for loess to fill reliably.',
      remedy,
    ),
    ...warnOf(openEnds, describeOpenEnds(series), ', so the values there are extrapolated.'),
    ...warnOf(noisyFilling, describeNoisiest(series, period), '.', remedy),
  ]
}

/** Looks where loess reaches furthest: each month's first, last and most isolated missing year. */
function describeNoisiest({ axis, times, values }: Series, period: number): string | undefined {
  let worst = { gain: 0, row: 0 }
  for (const { phase, around } of gappyMonths(values, period)) {
    const { positions, targets } = around
    let [isolated, furthest] = [0, 0]
    for (let i = 0; i < targets.length; i++) {
      const distance = Math.abs(targets[i] - positions[nearestTo(around, i)])
      if (distance <= furthest) continue
      isolated = i
      furthest = distance
    }
    for (const i of [0, isolated, targets.length - 1]) {
      // With observed years on both sides, loess does not extrapolate.
      if (positions.includes(targets[i] - 1) && positions.includes(targets[i] + 1)) continue
      const { count, weights } = weighRow(around, i)
      let squares = 0
      for (let k = 0; k < count; k++) squares += weights[k] * weights[k]
      const gain = Math.sqrt(squares)
      if (gain > worst.gain) worst = { gain, row: phase + targets[i] * period }
    }
  }
  if (worst.gain <= MOST_NOISE_GAIN) return undefined
  return `Loess extrapolates to fill ${formatTime(axis, times[worst.row])}, which makes that value ${worst.gain.toFixed(1)} times as noisy as an observation`
}
