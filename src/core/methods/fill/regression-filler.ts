import { say, setting } from '../../message'
import type { Series } from '../../series/series'
import { dot } from '../../statistics'
import { warningKind, type Warning } from '../../warnings'
import { longGap, openEnds, warnOf } from '../common-warnings'
import { countByPhase, describeLongGaps, describeOpenEnds } from '../stl/coverage'
import { LONG_GAP, weightsOnObserved, type Filler, type Filling } from './filler'

/** The share of the regression's misfit that a parabola may explain without a warning. */
const MOST_CURVATURE = 0.2

type Rows = 'observed' | 'missing'
/** Fits the regression to a column's rows of one kind, and adds the fit to the result's rows of another. */
type Projector = (column: Float64Array, from: Rows, to: Rows, result: Float64Array) => Float64Array

const straightFilling = warningKind({
  code: 'straight-filling',
  severity: 'serious',
  scope: 'row',
  brief: 'curved record filled from a line',
})

/** Calendar-month means plus one straight line, fitted to the observed rows by least squares. */
export const regressionFiller: Filler = { fill, warnings }

function fill(values: Float64Array, period: number): Filling {
  const project = projector(values, period)
  return {
    filled: project(values, 'observed', 'missing', weightsOnObserved(values, values)),
    transpose: (weights) =>
      project(weights, 'missing', 'observed', weightsOnObserved(values, weights)),
  }
}

/** The regression's hat matrix is symmetric, so one routine serves for the fill and its transpose. */
function projector(values: Float64Array, period: number): Projector {
  const counts = countByPhase(values, period)
  const meanRows = new Float64Array(period)
  values.forEach((value, i) => {
    if (!Number.isNaN(value)) meanRows[i % period] += i / counts[i % period]
  })
  // Time from the mean of its own calendar month is orthogonal to every month's indicator.
  const offsets = values.map((_, i) => i - meanRows[i % period])
  const spread = offsets.reduce((sum, x, i) => (Number.isNaN(values[i]) ? sum : sum + x * x), 0)

  return (column, from, to, result) => {
    const [fromMissing, toMissing] = [from === 'missing', to === 'missing']
    const sums = new Float64Array(period)
    let moment = 0
    for (let i = 0; i < values.length; i++) {
      if (Number.isNaN(values[i]) !== fromMissing) continue
      sums[i % period] += column[i]
      moment += offsets[i] * column[i]
    }
    const slope = spread > 0 ? moment / spread : 0
    for (let i = 0; i < values.length; i++) {
      if (Number.isNaN(values[i]) !== toMissing) continue
      result[i] += sums[i % period] / counts[i % period] + slope * offsets[i]
    }
    return result
  }
}

function warnings(series: Series, period: number): Warning[] {
  const remedy = say`Compare with ${setting({ method: 'auto' })} or bayes.`
  return [
    ...warnOf(
      straightFilling,
      describeCurvature(series.values, period),
      ', so filling from a straight line pulls the trend toward that line at every gap.',
      remedy,
    ),
    ...warnOf(
      longGap,
      describeLongGaps(series, LONG_GAP * period),
      '. The trend there is only the straight line through the whole record.',
    ),
    ...warnOf(
      openEnds,
      describeOpenEnds(series),
      ', so the values there are extrapolated along a line.',
    ),
  ]
}

export function describeCurvature(values: Float64Array, period: number): string | undefined {
  if (!values.includes(NaN)) return undefined
  const project = projector(values, period)
  const [residuals, parabola] = [values, values.map((_, i) => i * i)].map((column) => {
    const negated = weightsOnObserved(values, column).map((value) => -value)
    return project(column, 'observed', 'observed', negated)
  })
  const observed = weightsOnObserved(values, values)
  // The floor keeps rounding error from passing for a curve.
  const misfit = dot(residuals, residuals) + 1e-20 * dot(observed, observed)
  const share = dot(residuals, parabola) ** 2 / (misfit * dot(parabola, parabola))
  if (!(share > MOST_CURVATURE)) return undefined
  return `The record is curved (a parabola explains ${Math.round(100 * share)}% of what the line and season leave)`
}
