// At one level, each station's month as the others predict it.
import { observedRows } from '../numerics/columns'
import { choleskyInPlace, inverseOf, product, solveLower, solveUpper } from '../numerics/dense'
import { contrastsOf, meanSquare } from './contrasts'
import { fitCovariance, meanOfSeries, withCommonVariance } from './covariance'

export interface KrigedLevel {
  /** For each station, with the prediction in place of each missing month. */
  completed: Float64Array[]
  /** Observed less predicted. NaN where a month is missing. */
  residuals: Float64Array[]
  /** What the model expects of each residual's square, which depends on who is present. */
  variances: Float64Array[]
  /** The same for each station with no other present. */
  alone: number[]
}

/** The inverse of the covariance of month-to-month changes. */
export function levelPrecision(
  series: Float64Array[],
  distances: Float64Array | null,
): Float64Array {
  const changes = series.map((values) => contrastsOf(values, 1))
  const covariance = fitCovariance(changes, distances)
  const common = meanSquare(meanOfSeries(changes)).value || 1
  return inverseOf(withCommonVariance(covariance, series.length, common), series.length)
}

export function krigeLevel(series: Float64Array[], precision: Float64Array): KrigedLevel {
  const size = series.length
  const completed = series.map((values) => values.slice())
  const [residuals, variances] = [0, 1].map(() => series.map((values) => values.slice().fill(NaN)))
  const [now, solved] = [new Float64Array(size), new Float64Array(size)]
  const factor = new Float64Array(size * size)
  const absent = new Int32Array(size)
  for (let t = 0; t < series[0].length; t++) {
    let count = 0
    for (let s = 0; s < size; s++) {
      const missing = Number.isNaN(series[s][t])
      now[s] = missing ? 0 : series[s][t]
      if (missing) absent[count++] = s
    }
    for (let i = 0; i < count; i++) {
      for (let j = 0; j <= i; j++) factor[i * count + j] = precision[absent[i] * size + absent[j]]
      solved[i] = -product(precision, absent[i] * size, now, 0, size)
    }
    choleskyInPlace(factor, count)
    solveLower(factor, count, solved)
    solveUpper(factor, count, solved)
    for (let i = 0; i < count; i++) completed[absent[i]][t] = now[absent[i]] = solved[i]
    for (let s = 0; s < size; s++) {
      if (Number.isNaN(series[s][t])) continue
      for (let i = 0; i < count; i++) solved[i] = precision[s * size + absent[i]]
      solveLower(factor, count, solved)
      const variance = 1 / (precision[s * size + s] - product(solved, 0, solved, 0, count))
      residuals[s][t] = variance * product(precision, s * size, now, 0, size)
      variances[s][t] = variance
    }
  }
  const covariance = inverseOf(precision, size)
  return {
    completed,
    residuals,
    variances,
    alone: series.map((_, s) => covariance[s * (size + 1)]),
  }
}

/** In standard deviations of its season. A month that far out is miscoded, or too rare to learn from. */
const SPIKE = 4.5

/** The rows of single months that stand out from those on both sides, and could pass for two breaks. */
export function spikesOf(residuals: Float64Array): number[] {
  const rows = observedRows(residuals)
  const [sums, counts] = [new Float64Array(12), new Float64Array(12)]
  for (let i = 1; i < rows.length; i++) {
    for (let near = 11; near <= 12; near++) {
      sums[(rows[i] + near) % 12] += Math.abs(residuals[rows[i]] - residuals[rows[i - 1]])
      counts[(rows[i] + near) % 12]++
    }
  }
  // The mean size of a change is 1.13 standard deviations, and one spike hardly moves it.
  const limits = sums.map((sum, month) =>
    counts[month] >= 10 ? (SPIKE * sum) / counts[month] / 1.13 : Infinity,
  )
  return rows.filter((row, i) => {
    const before = residuals[row] - residuals[rows[i > 0 ? i - 1 : i + 2]]
    const after = residuals[row] - residuals[rows[i + 1 < rows.length ? i + 1 : i - 2]]
    return before * after > 0 && Math.min(Math.abs(before), Math.abs(after)) > limits[row % 12]
  })
}
