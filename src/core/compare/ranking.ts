import studentQuantile from '@stdlib/stats-base-dists-t-quantile'
import { isRefused } from '../attempt'
import { DataError } from '../errors'
import { say, type Message } from '../message'
import { addMultiple } from '../numerics/columns'
import { mean } from '../statistics'
import { STRETCHES, type HoldoutRun, type RunScore } from './holdout'

interface Standing {
  rank: number
  /** On the hidden values. */
  rmse: number
  /** The 95% interval of the excess over the best method, laid off from the best method's error. */
  rmseLow: number
  rmseHigh: number
  tiedWithBest: boolean
  /** With the method ranked just above. */
  tiedWithPrevious: boolean
  /** The root mean square of the trend's change: stability, not accuracy. */
  trendChange: number
}

export interface Ranking {
  /** The runs in which every ranked method answered. Only these are scored. */
  runsScored: number
  valuesHidden: number
  /** In the order of the methods. One that failed in most runs has no standing. */
  methods: { standing: Standing | null; runsFailed: number; failure: Message | null }[]
}

/** Errors that differ by less than this share are the same but for rounding. */
const ROUNDING = 1e-9

export function rankMethods(runs: HoldoutRun[]): Ranking {
  const failures = runs[0].scores.map((_, index) =>
    runs.map(({ scores }) => scores[index]).filter(isRefused),
  )
  const able = [...failures.keys()].filter((index) => failures[index].length <= runs.length / 2)
  const scored = runs.filter(({ scores }) => able.every((i) => !isRefused(scores[i])))
  if (able.length === 0 || scored.length === 0) {
    throw new DataError(
      say`The methods cannot be ranked, since too many refits failed. ${failures.flat()[0].refusal}`,
    )
  }

  const hidden = sumOfColumns(scored.map((run) => run.hidden))
  const ranked = able
    .map((index) => {
      const scores = scored.map((run) => run.scores[index] as RunScore)
      const squares = sumOfColumns(scores.map((score) => score.squares))
      const trendChange = Math.sqrt(mean(scores.map((score) => score.trendChange)))
      return { index, squares, trendChange, error: total(squares) / total(hidden) }
    })
    .sort((a, b) => a.error - b.error)

  const standings = ranked.map(({ squares, error, trendChange }, place): Standing => {
    const marginOver = (other: (typeof ranked)[number]): number =>
      marginOfMean(
        squares.map((sum, stretch) => sum - other.squares[stretch]),
        hidden,
      )
    const tiedWith = (other: (typeof ranked)[number]): boolean =>
      error - other.error <= marginOver(other) + ROUNDING * error
    const margin = marginOver(ranked[0])
    return {
      rank: place + 1,
      rmse: Math.sqrt(error),
      rmseLow: Math.sqrt(Math.max(0, error - margin)),
      rmseHigh: Math.sqrt(error + margin),
      tiedWithBest: tiedWith(ranked[0]),
      tiedWithPrevious: place > 0 && tiedWith(ranked[place - 1]),
      trendChange,
    }
  })
  return {
    runsScored: scored.length,
    valuesHidden: total(hidden),
    methods: failures.map((refusals, index) => ({
      standing: standings[ranked.findIndex((entry) => entry.index === index)] ?? null,
      runsFailed: refusals.length,
      failure: refusals[0]?.refusal ?? null,
    })),
  }
}

/**
 * Half the 95% interval of a mean, from its sums over stretches of the record (a cluster-robust error).
 * Runs hide the same observations again and again, so their own spread would shrink without limit
 * and call any difference real.
 */
function marginOfMean(sums: Float64Array, counts: Float64Array): number {
  const stretches = counts.filter((count) => count > 0).length
  if (stretches < 2) return Infinity
  const average = total(sums) / total(counts)
  const scatter = total(sums.map((sum, i) => (sum - average * counts[i]) ** 2))
  const error = Math.sqrt((scatter * stretches) / (stretches - 1)) / total(counts)
  return studentQuantile(0.975, stretches - 1) * error
}

function sumOfColumns(columns: Float64Array[]): Float64Array {
  const sums = new Float64Array(STRETCHES)
  for (const column of columns) addMultiple(sums, 1, column)
  return sums
}

function total(column: Float64Array): number {
  return column.reduce((sum, value) => sum + value, 0)
}
