// One period for the trends of several records.
import { calendarMonthOf, type Month } from '../series/month'
import { isMonthly, observedMonths, onMonths, unionOf } from '../series/monthly'
import type { Period, Span } from '../series/selection'
import type { Series } from '../series/series'
import { countPresent } from '../statistics'
import { FEWEST_YEARS, LEAST_SHARE } from './enough-data'

/** A record's first and last observed months. */
export interface RecordSpan extends Span {
  /** 1 for each month of the span that is observed. Without it, all are taken to be. */
  months?: Uint8Array
}

export interface ServingPeriod extends Span {
  /** How many of the records have enough data in it. */
  served: number
}

const FEWEST_MONTHS = 12 * FEWEST_YEARS
/** Beyond so many records only whole years are tried, since the work grows as the cube. */
const MOST_WITH_OWN_ENDS = 40

/** The span of a record's levels together, with the months of the best observed. */
export function recordSpanOf(levels: Series[]): RecordSpan | null {
  const span = unionOf(levels.map(observedMonths))
  if (!span) return null
  const best = levels.reduce((one, other) =>
    countPresent(other.values) > countPresent(one.values) ? other : one,
  )
  if (!isMonthly(best)) return span
  const { values } = onMonths(best, span)
  return { ...span, months: Uint8Array.from(values, (value) => Number(!Number.isNaN(value))) }
}

/** The number of observed months from one month to another, both counted. */
type Counter = (from: Month, to: Month) => number

function counterOf({ from: first, to: last, months }: RecordSpan): Counter {
  const before = new Int32Array(last - first + 2)
  for (let i = 1; i < before.length; i++) before[i] = before[i - 1] + (months?.[i - 1] ?? 1)
  const upTo = (month: Month): number => before[Math.max(0, Math.min(month, last + 1) - first)]
  return (from, to) => upTo(to + 1) - upTo(from)
}

/** The rule "enough data", on counts. */
function suffices(observed: Counter, { from, to }: Span): boolean {
  const length = to - from + 1
  const tenth = Math.ceil(length / 10)
  return (
    length >= FEWEST_MONTHS &&
    observed(from, to) >= LEAST_SHARE * length &&
    observed(from, from + tenth - 1) > 0 &&
    observed(to - tenth + 1, to) > 0
  )
}

export function servesRecord(period: Span, record: RecordSpan): boolean {
  return suffices(counterOf(record), period)
}

/** Whole years and the records' own ends, within the months that any record has. */
function* candidatePeriods(records: Span[]): Generator<Span> {
  const all = unionOf(records)
  if (!all) return
  const months = Array.from({ length: all.to - all.from + 1 }, (_, i) => all.from + i)
  const own = records.length <= MOST_WITH_OWN_ENDS ? records : [all]
  const ends = (side: keyof Span, calendarMonth: number): Month[] =>
    months.filter(
      (month) => calendarMonthOf(month) === calendarMonth || own.some((one) => one[side] === month),
    )
  const lasts = ends('to', 11)
  for (const from of ends('from', 0)) {
    const shortest = from + FEWEST_MONTHS - 1
    if (shortest <= all.to) yield { from, to: shortest }
    for (const to of lasts) if (to > shortest) yield { from, to }
  }
}

/** Whether some part of the record has enough data for a trend. */
function canHaveTrend(record: RecordSpan): boolean {
  const observed = counterOf(record)
  if (suffices(observed, record)) return true
  for (const period of candidatePeriods([record])) if (suffices(observed, period)) return true
  return false
}

/**
 * The period in which the most records have enough data. Of equals it takes the one that least
 * outruns them, so that their trends are of the same years, and then the longest. Records that are
 * too short for a trend have no say. Null if all are.
 */
export function periodServingMost(records: RecordSpan[]): ServingPeriod | null {
  const able = records.filter(canHaveTrend)
  const counters = able.map(counterOf)
  let best: { period: Span; merits: number[] } | undefined
  for (const period of candidatePeriods(able)) {
    const { from, to } = period
    let [served, outrun] = [0, 0]
    able.forEach((record, i) => {
      if (!suffices(counters[i], period)) return
      served++
      outrun += Math.max(0, record.from - from) + Math.max(0, to - record.to)
    })
    const merits = [served, -outrun, to - from]
    const gain = merits.map((merit, i) => merit - (best?.merits[i] ?? 0)).find(Boolean) ?? 0
    if (served > 0 && gain > 0) best = { period, merits }
  }
  if (!best) return null
  const { period } = best
  return { ...period, served: countServed(period, records) }
}

function countServed(period: Span, records: RecordSpan[]): number {
  return records.filter((record) => servesRecord(period, record)).length
}

/** A period that serves more of the records than `period` does, if there is one. */
export function betterPeriod(period: Span, records: RecordSpan[]): ServingPeriod | null {
  const served = countServed(period, records)
  const best = served < records.length ? periodServingMost(records) : null
  return best && best.served > served ? best : null
}

/**
 * The period to use unasked: an open end is the median of those of the records that can have a trend.
 * The months that all records share are often none, and those that any has would leave most without
 * data at one end. Of two middle values, the inner is taken unless that leaves too short a period.
 */
export function commonPeriod(records: RecordSpan[], asked: Period = {}): Span | null {
  const within = records.flatMap((record) => partOf(record, asked) ?? [])
  const able = within.filter(canHaveTrend)
  const deciding = able.length > 0 ? able : within
  if (deciding.length === 0) return null
  const starts = deciding.map(({ from }) => asked.from ?? from).sort((one, other) => one - other)
  const ends = deciding.map(({ to }) => asked.to ?? to).sort((one, other) => other - one)
  const [inner, outer] = [Math.floor(deciding.length / 2), Math.ceil(deciding.length / 2) - 1]
  const rank = ends[inner] - starts[inner] + 1 >= FEWEST_MONTHS ? inner : outer
  return { from: starts[rank], to: ends[rank] }
}

/** From its first observed month in the period to its last. Null if it has none there. */
function partOf(
  record: RecordSpan,
  { from = -Infinity, to = Infinity }: Period,
): RecordSpan | null {
  const [first, last] = [Math.max(from, record.from), Math.min(to, record.to)]
  if (first > last) return null
  const months = record.months?.subarray(first - record.from, last - record.from + 1)
  if (!months) return { from: first, to: last }
  const [start, end] = [months.indexOf(1), months.lastIndexOf(1)]
  if (start < 0) return null
  return { from: first + start, to: first + end, months: months.subarray(start, end + 1) }
}
