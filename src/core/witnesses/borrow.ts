// Fills the gaps inside a monthly series from witnesses. Columns are as for `predictFromWitnesses`.
import { calendarMeans } from '../series/calendar-means'
import { observedSpan } from '../series/series'
import { countPresent, extent, medianInPlace, NORMAL_MEDIAN } from '../statistics'
import { localLevel, type LocalLevel } from './local-level'
import { FEWEST_IN_COMMON, predictFromWitnesses, type Blend, type Prediction } from './predict'

export interface Borrowed {
  /** NaN in the months that were observed, and in those that no witness could fill well. */
  values: Float64Array
  errors: Float64Array
  /** For each month that was filled, by its row: each witness's part. */
  shares: Map<number, number[]>
}

/** A borrowed value's error must be under this share of that of the series' own season and level. */
const USEFUL = 0.85
/** A month serves to match the level while it lacks no more than this share of the witnesses' weight. */
const MOST_ABSENT = 0.35
/** The absent share that doubles the noise of such a month. */
const DOUBLING_ABSENT = 0.25
const FEWEST_IN_CALENDAR_MONTH = 3
/** In robust standard deviations of the calendar month. */
const GROSS = 8

/**
 * The witnesses give only a month's weather. Its level is the series' own around the gap, so that
 * neither their breaks and trends nor its own breaks elsewhere leak in.
 */
export function borrowMonths(values: Float64Array, witnesses: Float64Array[]): Borrowed {
  const borrowed: Borrowed = {
    values: values.map(() => NaN),
    errors: values.map(() => NaN),
    shares: new Map(),
  }
  const { start, end } = observedSpan(values)
  const isGap = (row: number): boolean => row > start && row < end && Number.isNaN(values[row])
  const gaps = [...values.keys()].filter(isGap)
  if (gaps.length === 0) return borrowed

  // One that is absent from every gap must not take the place of one that could serve.
  const able = witnesses.map((witness) =>
    gaps.some((row) => !Number.isNaN(witness[row])) ? withoutGross(witness) : values.map(() => NaN),
  )
  const own = withoutGross(values)
  const prediction = predictFromWitnesses(own, able)
  const completed = prediction.witnesses.map((one) => one && complete(one, prediction.predicted))
  const alone = slowPart(own)
  // Such as a wind speed, whose logarithm may be taken.
  const positive = extent(values)[0] > 0
  for (const blend of prediction.blends) {
    const rows = blend.rows.filter(isGap)
    if (rows.length === 0) continue
    const { weather, noises } = blended(blend, prediction, completed)
    const rest = own.map((value, row) => value - weather[row])
    if (countPresent(rest) < FEWEST_IN_COMMON) continue
    const { levels, errors } = slowPart(rest, noises)
    for (const row of rows) {
      const value = weather[row] + levels[row]
      if (Number.isNaN(value) || (positive && value <= 0)) continue
      if (!(errors[row] < USEFUL * alone.errors[row])) continue
      borrowed.values[row] = value
      borrowed.errors[row] = errors[row]
      borrowed.shares.set(row, blend.shares)
    }
  }
  return borrowed
}

/** A slip of the pen must neither be borrowed nor spoil the weights. */
function withoutGross(values: Float64Array): Float64Array {
  const held = new Float64Array(values.length)
  const medianOf = (column: Float64Array, first: number, step: number): number => {
    let count = 0
    for (let row = first; row < column.length; row += step) {
      if (!Number.isNaN(column[row])) held[count++] = column[row]
    }
    return count > 0 ? medianInPlace(held, count) : NaN
  }
  const byMonth = (column: Float64Array): number[] =>
    Array.from({ length: 12 }, (_, month) => medianOf(column, month, 12))
  const middles = byMonth(values)
  const distances = values.map((value, row) => Math.abs(value - middles[row % 12]))
  const usual = medianOf(distances, 0, 1)
  const limits = byMonth(distances).map((own) => (GROSS * Math.max(own, usual)) / NORMAL_MEDIAN)
  return usual > 0
    ? values.map((value, row) => (distances[row] > limits[row % 12] ? NaN : value))
    : values
}

/** A witness with its own gaps bridged by the others, at its own local level. */
function complete(witness: Float64Array, predicted: Float64Array): Float64Array {
  const { levels } = localLevel(witness.map((value, row) => value - predicted[row]))
  return witness.map((value, row) => (Number.isNaN(value) ? predicted[row] + levels[row] : value))
}

/** One set of weights in all months, since a level that is matched with others would jump. */
function blended(
  { weights, shares }: Blend,
  { witnesses, anomalies }: Prediction,
  completed: (Float64Array | null)[],
): { weather: Float64Array; noises: Float64Array } {
  const [weather, absent] = [0, 1].map(() => new Float64Array(anomalies.length))
  completed.forEach((column, i) => {
    const witness = witnesses[i]
    if (!column || !witness || weights[i] === 0) return
    for (let row = 0; row < column.length; row++) {
      weather[row] += weights[i] * column[row]
      if (Number.isNaN(witness[row])) absent[row] += shares[i]
    }
  })
  return {
    weather: weather.map((value, row) => (absent[row] > MOST_ABSENT ? NaN : value)),
    noises: absent.map((share) => 1 + (share / DOUBLING_ABSENT) ** 2),
  }
}

/** The season and the local level together. Each is fitted without the other, in turn. */
function slowPart(values: Float64Array, noises?: Float64Array): LocalLevel {
  let level: LocalLevel = { levels: new Float64Array(values.length), errors: values }
  let season: Float64Array = new Float64Array(12)
  for (let pass = 0; pass < 2; pass++) {
    const { levels } = level
    const normals = calendarMeans(
      values.map((value, row) => value - levels[row]),
      0,
      FEWEST_IN_CALENDAR_MONTH,
    )
    level = localLevel(
      values.map((value, row) => value - normals[row % 12]),
      noises,
    )
    season = normals
  }
  // The season was fitted to these very months, and does worse on others.
  const count = countPresent(values)
  const learning = Math.sqrt((count + 12) / (count - 12))
  return {
    levels: level.levels.map((value, row) => value + season[row % 12]),
    errors: level.errors.map((error) => error * learning),
  }
}
