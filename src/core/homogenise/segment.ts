// The search for the dates of one node's breaks, given all the others.
import type { Dates } from './dates'
import {
  BREAK_MAGNITUDES,
  evidenceOf,
  logSum,
  SUNLIT_MAGNITUDES,
  type Magnitudes,
} from './bayes-factor'
import { aloneAt, fitTrack, newStepOf, overlapOf, type Track } from './track'

export interface NodeEvidence {
  dates: Dates
  /** For each mode, the bias at the node's mean sunlight, and the part that varies with the sun. */
  mean: Track[]
  sunlit: Track[]
}

/** For each of some rows, the log Bayes factors of a new step, and the log of its posterior odds. */
export interface Scan {
  rows: number[]
  mean: Float64Array
  sunlit: Float64Array
  odds: Float64Array
}

/** Observed months between two breaks, or a break and an end. */
const SHORTEST_SEGMENT = 3
/** A peak of the evidence reaches this many observed months to each side. */
export const PEAK = 15

/** Whether a step at this row may be judged by the station's level, which may be its own weather. */
export function levelCounts({ witnessed, recorded }: Dates, row: number): boolean {
  return witnessed[row] || recorded[row] > 0
}

export function freeRows({ observedBefore }: Dates, taken: number[]): number[] {
  const months = observedBefore.length - 1
  const bounds = [0, ...taken, months].map((row) => observedBefore[row])
  const rows: number[] = []
  for (let row = 1; row < months; row++) {
    if (bounds.every((bound) => Math.abs(observedBefore[row] - bound) >= SHORTEST_SEGMENT))
      rows.push(row)
  }
  return rows
}

function evidenceAtRows(
  tracks: Track[],
  taken: number[],
  rows: number[],
  magnitudes: Magnitudes,
): Float64Array {
  const fits = tracks.map((track) => fitTrack(track, taken))
  const room = new Float64Array(taken.length + 2)
  const evidence = new Float64Array(rows.length)
  rows.forEach((row, i) => {
    const modes = fits.map((fit) =>
      newStepOf(fit, overlapOf(fit, row, room), aloneAt(fit.track, row)),
    )
    evidence[i] = evidenceOf(modes, magnitudes)
  })
  return evidence
}

export function scanRows(evidence: NodeEvidence, taken: number[], rows: number[]): Scan {
  const mean = evidenceAtRows(evidence.mean, taken, rows, BREAK_MAGNITUDES)
  const sunlit = evidenceAtRows(evidence.sunlit, taken, rows, SUNLIT_MAGNITUDES)
  const { unrecorded, recorded, witnessed, contrasted } = evidence.dates
  const odds = Float64Array.from(rows, (row, i) => {
    if (witnessed[row]) return Math.log(unrecorded[row] + recorded[row]) + mean[i] + sunlit[i]
    // With no witness only the history, or the other hour, may point to a date.
    const unprompted = contrasted[row] ? Math.log(unrecorded[row]) : -Infinity
    return logSum([Math.log(recorded[row]) + mean[i], unprompted]) + sunlit[i]
  })
  return { rows, mean, sunlit, odds }
}

export interface Peak {
  row: number
  /** The log of the posterior odds of a break about then. */
  odds: number
  /** That, less the evidence at `row` itself. */
  priorOdds: number
  /** The rows between which it lies with a probability of 90%. */
  from: number
  to: number
}

function firstObserved({ observedBefore }: Dates, row: number): number {
  let first = row
  while (first + 2 < observedBefore.length && observedBefore[first + 1] === observedBefore[first])
    first++
  return first
}

/** The peak of a scan around a row. Its date is the median, unless it is to `stay`. */
export function peakAround(dates: Dates, scan: Scan, row: number, stay = false): Peak {
  const { observedBefore } = dates
  const near = scan.rows.flatMap((own, i) =>
    Math.abs(observedBefore[own] - observedBefore[row]) <= PEAK ? i : [],
  )
  const odds = logSum(near.map((i) => scan.odds[i]))
  if (odds === -Infinity) return { row, odds, priorOdds: odds, from: row, to: row }
  const quantile = (share: number): number => {
    let sum = 0
    return near.find((i) => (sum += Math.exp(scan.odds[i] - odds)) >= share) ?? near[0]
  }
  const at = stay ? scan.rows.indexOf(row) : quantile(0.5)
  const counted = scan.sunlit[at] + (levelCounts(dates, scan.rows[at]) ? scan.mean[at] : 0)
  const date = stay ? row : firstObserved(dates, scan.rows[at])
  const [from, to] = [0.05, 0.95].map((share) => scan.rows[quantile(share)])
  return {
    row: date,
    odds,
    priorOdds: odds - counted,
    from: Math.min(from, date),
    to: Math.max(to, date),
  }
}

/** The evidence for a step is broad, so a first look need not try every month. */
const STRIDE = 3

function likeliestRow({ rows, odds }: Scan): number {
  return rows[odds.reduce((top, own, i) => (own > odds[top] ? i : top), 0)]
}

export function rowsNear(
  { observedBefore }: Dates,
  rows: number[],
  row: number,
  reach: number,
): number[] {
  return rows.filter((own) => Math.abs(observedBefore[own] - observedBefore[row]) <= reach)
}

/** The likeliest place for one more break among `rows`. */
export function bestPeak(evidence: NodeEvidence, taken: number[], rows: number[]): Peak | null {
  if (rows.length === 0) return null
  const { dates } = evidence
  const some = rows.filter(
    (row, i) => i % STRIDE === 0 || dates.recorded[row] > 10 * dates.unrecorded[row],
  )
  const rough = likeliestRow(scanRows(evidence, taken, some))
  const scan = scanRows(evidence, taken, rowsNear(dates, rows, rough, PEAK))
  const peak = peakAround(dates, scan, likeliestRow(scan))
  return peak.odds === -Infinity ? null : peak
}

/** How far a break may move in one try, in observed months. */
const REACH = 30
const MOST_ADDED = 12

export interface Thresholds {
  /** The least log odds of a break that is kept, and of one that is only tried. */
  kept: number
  tried: number
  /** How many are tried though the odds are against them: the whole network may yet support them. */
  doubtful: number
}

/** Moves, drops and adds breaks, one at a time, while the odds improve. */
export function segment(evidence: NodeEvidence, start: number[], least: Thresholds): Peak[] {
  const { dates } = evidence
  const moved = (rows: number[], threshold: number): Peak[] => {
    const peaks: Peak[] = []
    rows.forEach((row, i) => {
      const others = [...peaks.map((peak) => peak.row), ...rows.slice(i + 1)]
      const near = rowsNear(dates, freeRows(dates, others), row, REACH)
      const peak = bestPeak(evidence, others, near)
      if (peak && peak.odds >= threshold) peaks.push(peak)
    })
    return peaks
  }
  const added = (peaks: Peak[], threshold: number, most: number): Peak[] => {
    const all = [...peaks]
    for (let count = 0; count < most; count++) {
      const taken = all.map(({ row }) => row)
      const peak = bestPeak(evidence, taken, freeRows(dates, taken))
      if (!peak || peak.odds < threshold) break
      all.push(peak)
    }
    return all
  }
  const before = moved(start, least.tried)
  const grown = added(before, least.kept, MOST_ADDED)
  const settled =
    grown.length > before.length
      ? moved(
          grown.map(({ row }) => row),
          least.tried,
        )
      : grown
  return added(settled, least.tried, least.doubtful).sort((one, other) => one.row - other.row)
}
