import { addMultiple, observedRows } from '../numerics/columns'
import type { Month } from '../series/month'
import { slopeSpan } from '../series/time-axis'
import { dot, mean } from '../statistics'
import { sharedTrendAnomalies } from '../trends/join-records'
import { slopeWeights, type Column } from './columns'
import type { Frame } from './frame'
import type { Contributions } from './model'
import type { Solution } from './solve'

export function contributionsOf(
  frame: Frame,
  columns: Column[],
  hinge: Month | undefined,
  solution: Solution,
): Contributions {
  const { series, observations } = frame
  const { times } = observations
  const rows = observedRows(series.values)
  const onAllRows = (own: Float64Array): Float64Array => {
    const all = series.values.map(() => NaN)
    rows.forEach((row, i) => (all[row] = own[i]))
    return all
  }

  const slopeOf = (term: 'before' | 'change'): number =>
    dot(slopeWeights(solution.weights, term), solution.values) / slopeSpan('month')
  const [slope, change] = [slopeOf('before'), hinge === undefined ? 0 : slopeOf('change')]
  const rise = (time: Month): number =>
    slope * (time - times[0]) + change * Math.max(0, time - (hinge ?? 0))
  const level = mean(times.map(rise))

  const terms: Contributions['terms'] = []
  for (const [i, { term, regressor, lag, values }] of columns.entries()) {
    if (regressor !== columns[i - 1]?.regressor) {
      const name = regressor === null ? 'steps' : term
      terms.push({ name, regressor, lag, values: new Float64Array(times.length) })
    }
    // A regressor's own season belongs to the normals. A step has none.
    const anomalies =
      regressor === null ? values.slice() : sharedTrendAnomalies({ axis: 'month', times, values })
    const centre = mean(anomalies)
    for (let row = 0; row < times.length; row++) anomalies[row] -= centre
    addMultiple(
      terms[terms.length - 1].values,
      dot(solution.weights[i], solution.values),
      anomalies,
    )
  }

  // Under `robust` the fit is to values drawn in, and the residuals are still those of the real ones.
  const residuals = solution.regression.residuals.map(
    (residual, i) => residual + (observations.values[i] - solution.values[i]),
  )
  const anomalies = residuals.map((residual, i) =>
    terms.reduce((sum, { values }) => sum + values[i], residual + rise(times[i]) - level),
  )
  return {
    anomalies: { ...series, values: onAllRows(anomalies) },
    line: series.times.map((time) =>
      time >= times[0] && time <= times[times.length - 1] ? rise(time) - level : NaN,
    ),
    terms: terms.map((own) => ({ ...own, values: onAllRows(own.values) })),
    residuals: onAllRows(residuals),
  }
}
