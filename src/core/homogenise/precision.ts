// For one mode, the weight of each station's month against every other's: the inverse of their long-run covariance.
import { addOuter, inverseOf, product } from '../numerics/dense'
import { calendarMeans } from '../series/calendar-means'
import { median, NORMAL_MEDIAN, present } from '../statistics'
import { contrastsOf, longRunVariance, meanSquare, noisySpells } from './contrasts'
import { fitCovariance, meanOfSeries, withCommonVariance } from './covariance'

/** One mode at each station. */
export interface ModeSeries {
  /** With predictions for what is missing. */
  values: Float64Array[]
  /** How much of the mode each month's levels show, from 0 to 1. */
  information: Float64Array[]
}

/** A month's matrix is at `month * nodes²`. After the stations, a reference is a node that is in all of them. */
export interface Precision {
  nodes: number
  months: number
  byMonth: Float32Array
}

export interface NoiseSetting {
  distances: Float64Array | null
  firstMonth: number
  withReference: boolean
  anchored: boolean
  /** Whether breaks have been taken out of the series. */
  adjusted: boolean
}

/** Below this a month counts as missing, and above the other as whole. */
const [LEAST_INFORMATION, FULL_INFORMATION] = [0.05, 0.8]

function precisionOf(
  covariance: Float64Array,
  information: Float64Array[],
  scales: Float64Array,
  { firstMonth, withReference }: NoiseSetting,
  room?: Precision,
): Precision {
  const [size, months] = [information.length, information[0].length]
  const nodes = size + (withReference ? 1 : 0)
  const whole = inverseOf(covariance, size)
  const byMonth = room?.byMonth ?? new Float32Array(months * nodes * nodes)
  const [now, column] = [new Float64Array(size * size), new Float64Array(size)]
  for (let t = 0; t < months; t++) {
    now.set(whole)
    for (let s = 0; s < size; s++) {
      if (information[s][t] > LEAST_INFORMATION) continue
      column.set(now.subarray(s * size, (s + 1) * size))
      addOuter(now, -1 / column[s], column)
      for (let i = 0; i < size; i++) now[s * size + i] = now[i * size + s] = 0
    }
    for (let s = 0; s < size; s++) {
      const share = information[s][t]
      if (share <= LEAST_INFORMATION || share >= FULL_INFORMATION) continue
      column.set(now.subarray(s * size, (s + 1) * size))
      addOuter(now, -(1 - share) / column[s], column)
    }
    const [at, scale] = [t * nodes * nodes, 1 / scales[(t + firstMonth) % 12]]
    let total = 0
    for (let i = 0; i < size; i++) {
      let sum = 0
      const from = i * size
      const to = at + i * nodes
      for (let j = 0; j < size; j++) {
        const value = scale * now[from + j]
        byMonth[to + j] = value
        sum += value
      }
      if (withReference) byMonth[at + i * nodes + size] = byMonth[at + size * nodes + i] = sum
      total += sum
    }
    if (withReference) byMonth[at + size * nodes + size] = total
  }
  return { nodes, months, byMonth }
}

/** For each node and month, the precision times all nodes' values. */
export function scoresOf(
  { nodes, months, byMonth }: Precision,
  values: Float64Array[],
): Float64Array[] {
  const scores = Array.from({ length: nodes }, () => new Float64Array(months))
  const size = values.length
  const now = new Float64Array(size)
  for (let t = 0; t < months; t++) {
    for (let s = 0; s < now.length; s++) now[s] = values[s][t]
    for (let s = 0; s < nodes; s++) {
      const at = (t * nodes + s) * nodes
      if (byMonth[at + s] === 0) continue
      let sum = 0
      let odd = 0
      let j = 0
      for (; j + 1 < size; j += 2) {
        sum += byMonth[at + j] * now[j]
        odd += byMonth[at + j + 1] * now[j + 1]
      }
      sum += odd + (j < size ? byMonth[at + j] * now[j] : 0)
      scores[s][t] = sum
    }
  }
  return scores
}

/** A node's own weight in each month. */
export function weightsOf({ nodes, months, byMonth }: Precision, node: number): Float64Array {
  const weights = new Float64Array(months)
  for (let t = 0; t < months; t++) weights[t] = byMonth[(t * nodes + node) * nodes + node]
  return weights
}

/** What all stations share is climate, with eruptions and decades of its own, so it says little of a break. */
function commonVariance(mean: Float64Array, { anchored, adjusted }: NoiseSetting): number {
  const short = longRunVariance([mean], adjusted).value
  if (anchored) return short
  const long = median(present(contrastsOf(mean, 36)).map(Math.abs)) / NORMAL_MEDIAN
  return 2 * Math.max(short, long ** 2 || 0)
}

/** Of each calendar month against the year's. */
export function seasonalVariances(residuals: Float64Array[], firstMonth: number): Float64Array {
  const squares = meanOfSeries(
    residuals.map((own) => contrastsOf(own, 1).map((change) => change ** 2)),
  )
  const all = meanSquare(squares.map(Math.sqrt)).value
  const own = calendarMeans(squares, firstMonth, 5).map((value) => value / all || 1)
  // A change belongs to its month and to the one before.
  return own.map((value, month) => 0.1 + 0.45 * (value + own[(month + 1) % 12]))
}

/** Months' worth of the network's noise that a station's own is weighed against. */
const POOLED_MONTHS = 120

export function fitPrecision(
  { values, information }: ModeSeries,
  setting: NoiseSetting,
): Precision {
  const size = values.length
  const observed = values.map((own, s) =>
    own.map((value, t) => (information[s][t] > LEAST_INFORMATION ? value : NaN)),
  )
  const width = setting.adjusted ? 4 : 2
  const shape = fitCovariance(
    values.map((own, s) => contrastsOf(own, width, observed[s])),
    setting.distances,
  )
  const common = commonVariance(meanOfSeries(observed), setting) || 1
  const even = new Float64Array(12).fill(1)
  const first = precisionOf(withCommonVariance(shape, size, common), information, even, setting)

  // The covariance's shape comes from short spans, and its size from what kriging with it leaves.
  const scores = scoresOf(first, values)
  const weights = values.map((_, s) => weightsOf(first, s))
  const residuals = weights.map((own, s) =>
    own.map((weight, t) => (weight > 0 ? scores[s][t] / Math.sqrt(weight) : NaN)),
  )
  const seasons = seasonalVariances(residuals, setting.firstMonth)
  const bySeason = residuals.map((own) =>
    own.map((value, t) => value / Math.sqrt(seasons[(t + setting.firstMonth) % 12])),
  )
  const spells = bySeason.map(noisySpells)
  const evened = bySeason.map((own, s) => own.map((value, t) => value / Math.sqrt(spells[s][t])))
  const each = evened.map((own) => longRunVariance([own], setting.adjusted))
  const pooled = longRunVariance(evened, setting.adjusted).value || 1
  const ratios = each.map(({ value, count }) =>
    count > 0 ? (count * value + POOLED_MONTHS * pooled) / (count + POOLED_MONTHS) : pooled,
  )
  const scale = Math.min(pooled, [...ratios].sort((a, b) => a - b)[Math.floor(size / 3)])
  const covariance = shape.map((value) => scale * value)
  weights.forEach((own, s) => {
    const weight = product(own, 0, own, 0, own.length) / own.reduce((sum, one) => sum + one, 0)
    if (weight > 0) covariance[s * size + s] += Math.max(0, ratios[s] - scale) / weight
  })
  const worth = information.map((own, s) =>
    own.map((share, t) =>
      share > LEAST_INFORMATION ? Math.max(1.01 * LEAST_INFORMATION, share / spells[s][t]) : 0,
    ),
  )
  return precisionOf(withCommonVariance(covariance, size, common), worth, seasons, setting, first)
}
