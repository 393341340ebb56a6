// The error that adjustments leave in a series, and in any mean or difference of such series.
import { addMultiple } from '../numerics/columns'
import type { Month } from '../series/month'
import { monthAt } from '../series/monthly'
import type { Series } from '../series/series'
import { dot, extent } from '../statistics'
import { weightsOnRecords } from '../trends/join-weights'
import type { ErrorOfSum } from '../trends/trend-estimate'
import {
  ERROR_DRAWS,
  errorDrawsOf,
  type SeriesOfStation,
  type StationAdjustment,
} from './adjustment'

/**
 * How a series was made from adjusted ones. Plain data that refers to the stations' own draws, so
 * that nothing is drawn until the weights of a slope are known.
 */
export type AdjustmentErrors =
  | ({ kind: 'station'; adjustment: StationAdjustment } & Omit<SeriesOfStation, 'span'>)
  | { kind: 'difference'; of: (AdjustmentErrors | undefined)[] }
  | { kind: 'joined'; from: Month; of: JoinedPart[] }

interface JoinedPart {
  errors: AdjustmentErrors | undefined
  weight: number
  /** 1 in each month that it has a value. */
  present: Uint8Array
}

interface Part {
  series: Series
  errors?: AdjustmentErrors
}

/** Of the first less the second. Undefined where neither was adjusted. */
export function errorsOfDifference(parts: Part[]): AdjustmentErrors | undefined {
  const of = parts.map(({ errors }) => errors)
  return of.some(Boolean) ? { kind: 'difference', of } : undefined
}

/** Of what `joinRecords` makes of these series, which are on the same months. */
export function errorsOfJoined(parts: Part[], weights?: number[]): AdjustmentErrors | undefined {
  if (!parts.some(({ errors }) => errors)) return undefined
  const of = parts.map(({ series: { values }, errors }, i) => {
    const present = new Uint8Array(values.length)
    for (let row = 0; row < values.length; row++) present[row] = Number.isNaN(values[row]) ? 0 : 1
    return { errors, weight: weights?.[i] ?? 1, present }
  })
  return { kind: 'joined', from: parts[0].series.times[0], of }
}

/** `weights` has one for each month from `from` on. */
function drawsOf(
  errors: AdjustmentErrors | undefined,
  from: Month,
  weights: Float64Array,
): Float64Array {
  if (errors?.kind === 'station') {
    const span = { from, to: from + weights.length - 1 }
    return errorDrawsOf(errors.adjustment, { ...errors, span }, weights)
  }
  const draws = new Float64Array(ERROR_DRAWS)
  if (errors?.kind === 'difference') {
    errors.of.forEach((part, i) => addMultiple(draws, i ? -1 : 1, drawsOf(part, from, weights)))
  } else if (errors) {
    const onJoined = Float64Array.from(
      errors.of[0].present,
      (_, row) => weights[errors.from + row - from] ?? 0,
    )
    weightsOnRecords(errors.of, onJoined).forEach((own, i) =>
      addMultiple(draws, 1, drawsOf(errors.of[i].errors, errors.from, own)),
    )
  }
  return draws
}

/**
 * For `TrendOptions.adjustmentError`. It gives the standard error of any weighted sum of the series'
 * values, and so of any coefficient of a regression.
 */
export function adjustmentErrorOf(errors: AdjustmentErrors | undefined): ErrorOfSum | undefined {
  if (!errors) return undefined
  return ({ axis, times, values: weights }) => {
    const months = times.map((time) => monthAt(axis, time))
    const [from, to] = extent(months)
    const monthly = new Float64Array(to - from + 1)
    months.forEach((month, i) => (monthly[month - from] += weights[i]))
    const draws = drawsOf(errors, from, monthly)
    return Math.sqrt(dot(draws, draws) / ERROR_DRAWS)
  }
}
