// One run of the hold-out test: hide some observations, refit, and see how well each method restores them.
import { attempt, isRefused, type Refused } from '../attempt'
import { DataError } from '../errors'
import { decompose } from '../methods/decompose'
import { findMethod } from '../methods/table'
import { observedRows, pick } from '../numerics/columns'
import { numberOption, withDefault } from '../options'
import { seededRandom, type Random } from '../random'
import type { PreparedSeries } from '../series/prepare'
import type { Series } from '../series/series'
import { countPresent, mean, median } from '../statistics'
import { borrowHidden, type Witnessed } from '../witnesses/witnessed'
import type { MethodChoice } from './method-fit'
import { atTimes, partsAt, type Parts } from './parts'

export const holdoutOptions = {
  runs: withDefault(
    40,
    numberOption({
      label: 'Runs',
      help: 'How many times values are hidden and every method is fitted again.',
      min: 5,
      max: 10_000,
      whole: true,
    }),
  ),
  seed: withDefault(
    1,
    numberOption({
      label: 'Seed',
      help: 'The same seed hides the same values.',
      min: 0,
      max: 2 ** 31 - 1,
      whole: true,
    }),
  ),
}

/** Shares of the observations: a run hides at least the first, and one gap at most the second. */
const HIDDEN_SHARE = 0.1
const LONGEST_SHARE = 0.25
const FEWEST_OBSERVATIONS = 20
/** Errors are summed over this many stretches of the record, which the ranking takes as independent. */
export const STRETCHES = 20

export interface HoldoutPlan {
  record: PreparedSeries
  seed: number
  /** Each with its trend on the whole record, or the reason why it has none. */
  candidates: { method: MethodChoice; trend: Float64Array | Refused; witnessed?: Witnessed }[]
}

export interface RunScore {
  /** The sum of squared errors in each stretch. */
  squares: Float64Array
  /** The mean square of the trend's change. */
  trendChange: number
}

export interface HoldoutRun {
  /** How many values were hidden in each stretch. */
  hidden: Float64Array
  /** In the order of the methods. */
  scores: (RunScore | Refused)[]
}

/** With `witnessed`, the first method is also tried last, after months are borrowed from those. */
export function planHoldout(
  record: PreparedSeries,
  methods: MethodChoice[],
  seed: number,
  witnessed?: Witnessed,
): HoldoutPlan {
  const observed = countPresent(record.values)
  if (observed < FEWEST_OBSERVATIONS) {
    throw new DataError(
      `The test needs ${FEWEST_OBSERVATIONS} observations, and the series has ${observed}. Choose a longer period.`,
    )
  }
  const candidates: HoldoutPlan['candidates'] = methods.map((method) => ({
    method,
    trend: attempt(() => refit(record, method).trend),
  }))
  if (witnessed) {
    const borrowed = borrowHidden(witnessed, new Set(), seededRandom(seed))
    const trend = attempt(() => refit(record, methods[0], borrowed).trend)
    candidates.push({ method: methods[0], trend, witnessed })
  }
  return { record, seed, candidates }
}

/** Depends on the plan and the run's number alone, so runs can be shared among any number of workers. */
export function runHoldout({ record, seed, candidates }: HoldoutPlan, run: number): HoldoutRun {
  const { values } = record
  const observed = observedRows(values)
  const random = seededRandom(seed, run)
  const rows = rowsToHide(record, random)
  const months = new Set([...rows].map((row) => record.times[row]))
  const thinned = { ...record, values: values.map((value, row) => (rows.has(row) ? NaN : value)) }
  const sumByStretch = (term: (row: number) => number): Float64Array => {
    const sums = new Float64Array(STRETCHES)
    observed.forEach((row, rank) => {
      if (rows.has(row)) sums[Math.floor((STRETCHES * rank) / observed.length)] += term(row)
    })
    return sums
  }
  // Each method gets the user's options and not the fitted ones, which have seen the hidden values.
  const scores = candidates.map(({ method, trend: whole, witnessed }) =>
    isRefused(whole)
      ? whole
      : attempt(() => {
          const borrowed = witnessed && borrowHidden(witnessed, months, random)
          const { standIns, trend } = refit(thinned, method, borrowed)
          return {
            squares: sumByStretch((row) => (standIns[row] - values[row]) ** 2),
            trendChange: mean(trend.map((value, row) => (value - whole[row]) ** 2)),
          }
        }),
  )
  return { hidden: sumByStretch(() => 1), scores }
}

function refit(record: PreparedSeries, { name, options }: MethodChoice, borrowed?: Series): Parts {
  if (!borrowed) return partsAt(decompose(record, findMethod(name), options), record.times)
  const lent = atTimes(borrowed.times, borrowed.values, record.times)
  const values = record.values.map((value, row) => (Number.isNaN(value) ? lent[row] : value))
  const fit = decompose({ ...record, values }, findMethod(name), options)
  return partsAt(
    { ...fit, observed: atTimes(record.times, record.values, fit.times) },
    record.times,
  )
}

/**
 * Lays copies of the record's own gaps at random over its observations. A record with no gap loses
 * single values. The first and the last observation stay, so that no method has to extrapolate.
 */
export function rowsToHide(record: PreparedSeries, random: Random): Set<number> {
  const observed = observedRows(record.values)
  const times = pick(record.times, observed)
  const spacings = times.subarray(1).map((time, i) => time - times[i])
  const step = record.step ?? median(spacings)
  // From the first missing time of a gap to its last, and half a step more against rounding.
  const reaches = spacings.map((spacing) => spacing - 1.5 * step).filter((reach) => reach > 0)
  const last = observed.length - 1

  const hidden = new Set<number>()
  while (hidden.size < HIDDEN_SHARE * observed.length) {
    const reach = reaches.length > 0 ? reaches[random.below(reaches.length)] : 0
    const start = 1 + random.below(last - 1)
    const end = Math.min(last, start + LONGEST_SHARE * observed.length)
    for (let i = start; i < end && times[i] <= times[start] + reach; i++) hidden.add(observed[i])
  }
  return hidden
}
