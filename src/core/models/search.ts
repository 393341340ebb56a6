// The hinge and the lags that leave the least squared residuals.
import { option, say } from '../message'
import type { Month } from '../series/month'
import { dot } from '../statistics'
import { gainsOfBends } from '../trends/bends'
import { regress } from '../trends/regression'
import { LEAST_OWN } from './checks'
import { hingeColumn, regressorColumns } from './columns'
import type { Frame } from './frame'
import { isSearched, type Regressor, type TrendModel } from './model'
import { ModelRefusal } from './refusal'

/** The searched terms as they were found, and their columns. */
export interface Choice {
  hinge?: Month
  /** Of every regressor. */
  lags: number[]
  columns: Float64Array[]
}

/** A searched hinge keeps this many years of values, and this share of them, from either end. */
export const SEARCH_MARGIN = { years: 5, share: 0.1 }
/** In months. A hinge is tried at each observation, and this far apart in a gap of over a year. */
const STRIDE_IN_GAP = 3
const MOST_ROUNDS = 6

export function lagsOf({ lags: [least, most] }: Regressor): number[] {
  return Array.from({ length: most - least + 1 }, (_, i) => least + i)
}

/** The months at which a hinge may lie, in order, and by how much each lowers the squared residuals. */
export function hingeCandidates(
  frame: Frame,
  others: Float64Array[],
): { months: Month[]; gains: number[] } {
  const { observations, yearly } = frame
  const { times } = observations
  const margin = Math.ceil(
    Math.max(SEARCH_MARGIN.years * (yearly ? 1 : 12), SEARCH_MARGIN.share * times.length),
  )
  if (times.length <= 2 * margin) {
    throw new ModelRefusal(
      'hinge-refused',
      say`A search for a hinge needs over ${2 * SEARCH_MARGIN.years} years of values. Give ${option('hinge')} a month, or choose a longer period.`,
    )
  }
  const regression = regress(observations, others)
  const atRows = gainsOfBends(observations, regression)
  const [months, gains] = [[] as Month[], [] as number[]]
  const last = times.length - 1 - margin
  for (let row = margin - 1; row <= last; row++) {
    months.push(times[row])
    gains.push(atRows[row] || 0)
    if (row === last || times[row + 1] - times[row] <= 12) continue
    for (let month = times[row] + STRIDE_IN_GAP; month < times[row + 1]; month += STRIDE_IN_GAP) {
      const own = regression.residualsOf(hingeColumn(frame, month))
      months.push(month)
      gains.push(dot(own, regression.residuals) ** 2 / dot(own, own) || 0)
    }
  }
  return { months, gains }
}

/**
 * Moves the lags and then the hinge to where they fit best beside each other, until neither moves.
 * Every lag has all of the months of `frame`, and `given` are the columns that need no search.
 */
export function search(frame: Frame, model: TrendModel, given: Float64Array[]): Choice {
  const searched = model.regressors.filter(isSearched)
  const candidates = searched.map((own) =>
    lagsOf(own).map((lag) => regressorColumns(frame, own, 0, lag).map(({ values }) => values)),
  )
  let places = searched.map(() => 0)
  let hinge: Month | undefined
  const lagged = (): Float64Array[] => places.flatMap((place, i) => candidates[i][place])
  const bent = (): Float64Array[] => (hinge === undefined ? [] : [hingeColumn(frame, hinge)])

  for (let round = 0; round < MOST_ROUNDS; round++) {
    if (searched.length > 0)
      places = bestLags(candidates, gainMeter(frame, [...given, ...bent()]), places)
    if (model.hinge !== 'best') break
    const { months, gains } = hingeCandidates(frame, [...given, ...lagged()])
    const best = months[gains.indexOf(Math.max(...gains))]
    if (best === hinge) break
    hinge = best
    if (searched.length === 0) break
  }
  return {
    hinge,
    lags: model.regressors.map((own) => own.lags[0] + (places[searched.indexOf(own)] ?? 0)),
    columns: [...lagged(), ...bent()],
  }
}

/** Each pair is tried at all its lags at once: two waves can make up for each other's wrong lag. */
function bestLags(
  candidates: Float64Array[][][],
  gainOf: (columns: Float64Array[]) => number,
  start: number[],
): number[] {
  const pairs = candidates.flatMap((_, i) =>
    candidates.length === 1 ? [[0, 0]] : candidates.slice(0, i).map((__, j) => [j, i]),
  )
  let [best, most] = [start, -Infinity]
  for (let moved = true; moved;) {
    const before = best
    for (const [one, other] of pairs) {
      const rest = best
      for (const first of candidates[one].keys()) {
        for (const second of one === other ? [first] : candidates[other].keys()) {
          const places = rest.with(one, first).with(other, second)
          const gain = gainOf(places.flatMap((place, i) => candidates[i][place]))
          if (gain > most) [best, most] = [places, gain]
        }
      }
    }
    moved = best !== before && pairs.length > 1
  }
  return best
}

/**
 * Gives what some columns together take off the squared residuals beside `others`, or NaN where one adds
 * nothing new. Their products are kept, so a further set of the same columns costs no pass over the rows.
 */
function gainMeter(
  { observations }: Frame,
  others: Float64Array[],
): (columns: Float64Array[]) => number {
  const [line, beside] = [regress(observations), regress(observations, others)]
  interface Known {
    own: Float64Array
    whole: number
    fit: number
    products: Map<Known, number>
  }
  const known = new Map<Float64Array, Known>()
  const learn = (column: Float64Array): Known => {
    const [own, straight] = [beside.residualsOf(column), line.residualsOf(column)]
    const entry = {
      own,
      whole: dot(straight, straight),
      fit: dot(own, beside.residuals),
      products: new Map(),
    }
    known.set(column, entry)
    return entry
  }
  const productOf = (one: Known, other: Known): number => {
    const product = one.products.get(other) ?? dot(one.own, other.own)
    one.products.set(other, product)
    return product
  }
  // Elimination, with the residuals as the last column.
  return (columns) => {
    const entries = columns.map((column) => known.get(column) ?? learn(column))
    const rows = entries.map((one, i) =>
      entries.slice(0, i + 1).map((other) => productOf(one, other)),
    )
    const fits = entries.map(({ fit }) => fit)
    let gain = 0
    for (const [i, { whole }] of entries.entries()) {
      const pivot = rows[i][i]
      if (!(pivot > LEAST_OWN * whole)) return NaN
      gain += fits[i] ** 2 / pivot
      for (let j = i + 1; j < rows.length; j++) {
        const share = rows[j][i] / pivot
        fits[j] -= share * fits[i]
        for (let k = i + 1; k <= j; k++) rows[j][k] -= share * rows[k][i]
      }
    }
    return gain
  }
}
