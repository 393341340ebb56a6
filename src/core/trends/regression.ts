import { addMultiple, observedRows, pick } from '../numerics/columns'
import { calendarMonthOf } from '../series/month'
import { countPresent, dot, median } from '../statistics'

/** The observed rows of a series, in time order. */
export interface Observations {
  times: Float64Array
  values: Float64Array
  /** Each row's calendar month; all zero where the values have no season left in them. */
  seasons: Uint8Array
  /** The spacing at which two rows count as neighbours. */
  step: number
}

/** Least squares on time and season. */
export interface Regression {
  /** Per unit of time. */
  slope: number
  /** On the values: `slope = weights · values`. */
  weights: Float64Array
  residuals: Float64Array
  degreesOfFreedom: number
  /** The textbook standard error, true only for independent noise. */
  standardError: number
  /** The covariates and then time, each less the seasons and the directions before it. */
  directions: Float64Array[]
  /** What the same regressors leave of another column. */
  residualsOf(column: Float64Array): Float64Array
}

export const SEASON_COUNT = 12
/** Fewer neighbouring pairs than this say nothing about persistence. */
const FEWEST_PAIRS = 8

/** `seasonOf` gives a time's calendar month; `gridStep` is null where the times are uneven. */
export function observationsOf(
  { times: allTimes, values }: { times: Float64Array; values: Float64Array },
  gridStep: number | null,
  seasonOf: (time: number) => number = () => 0,
): Observations {
  const rows = observedRows(values)
  const times = pick(allTimes, rows)
  const seasons = new Uint8Array(rows.length)
  for (let i = 0; i < rows.length; i++) seasons[i] = seasonOf(times[i])
  const spacings = times.slice(1)
  addMultiple(spacings, -1, times)
  let neighbours = 0
  for (let i = 0; i < spacings.length; i++) if (spacings[i] < 1.5 * (gridStep ?? 0)) neighbours++
  const onGrid = gridStep !== null && neighbours >= FEWEST_PAIRS
  const step = onGrid ? gridStep : median(spacings.filter((gap) => gap > 0))
  return { times, values: pick(values, rows), seasons, step }
}

export function monthlyObservations(series: {
  times: Float64Array
  values: Float64Array
}): Observations {
  return observationsOf(series, 1, calendarMonthOf)
}

/** The mean of a column in each season, NaN for a season with no row. */
export function seasonMeans(column: Float64Array, seasons: Uint8Array): number[] {
  const sums = new Array<number>(SEASON_COUNT).fill(0)
  const counts = sums.slice()
  for (let i = 0; i < column.length; i++) {
    sums[seasons[i]] += column[i]
    counts[seasons[i]]++
  }
  for (let season = 0; season < SEASON_COUNT; season++) sums[season] /= counts[season]
  return sums
}

/** `covariates` are further regressors, such as steps, whose effect is kept out of the slope. */
export function regress(
  { times, values, seasons }: Omit<Observations, 'step'>,
  covariates: Float64Array[] = [],
): Regression {
  const directions: Float64Array[] = []
  const spreads: number[] = []
  const residualsOf = (column: Float64Array): Float64Array => {
    const means = seasonMeans(column, seasons)
    const left = new Float64Array(column.length)
    for (let i = 0; i < left.length; i++) left[i] = column[i] - means[seasons[i]]
    for (let i = 0; i < directions.length; i++) {
      addMultiple(left, -dot(left, directions[i]) / spreads[i], directions[i])
    }
    return left
  }
  for (const column of [...covariates, times]) {
    const direction = residualsOf(column)
    directions.push(direction)
    spreads.push(dot(direction, direction))
  }

  const [elapsed, spread] = [directions[covariates.length], spreads[covariates.length]]
  const weights = new Float64Array(elapsed.length)
  for (let i = 0; i < weights.length; i++) weights[i] = elapsed[i] / spread
  const residuals = residualsOf(values)
  const degreesOfFreedom =
    values.length - countPresent(seasonMeans(values, seasons)) - directions.length
  return {
    slope: dot(weights, values),
    weights,
    residuals,
    degreesOfFreedom,
    standardError: Math.sqrt(dot(residuals, residuals) / degreesOfFreedom / spread),
    directions,
    residualsOf,
  }
}

export function fitLine(times: Float64Array, values: Float64Array): Regression {
  return regress({ times, values, seasons: new Uint8Array(times.length) })
}
