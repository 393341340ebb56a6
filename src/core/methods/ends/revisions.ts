import { isRefused } from '../../attempt'
import { DataError } from '../../errors'
import type { JsonObject } from '../../json'
import { say } from '../../message'
import { observedSpan, type Series } from '../../series/series'
import { warningKind, type Warning } from '../../warnings'
import type { Method } from '../method'
import { refitter } from './refit'

export interface Revisions {
  times: Float64Array
  /** From the whole record. */
  trend: Float64Array
  /** Each trend starts at the first of `times`, and stops `withheld` rows before the last observation. */
  vintages: { withheld: number; trend: Float64Array }[]
  /** The root mean square of how far each vintage's last value has moved since. */
  typicalRevision: number
  warnings: Warning[]
}

const fewerVintages = warningKind({
  code: 'fewer-revisions',
  severity: 'caution',
  scope: 'row',
  brief: 'fewer revisions than asked for',
})

/**
 * The trend as it would have stood with the last 1 to `mostWithheld` rows not yet observed (Gray and
 * Thomson, 1990, figure 5). Parameters stay as fitted to the whole record, so only the data differ.
 */
export function trendRevisions(
  input: Series,
  method: Method,
  given: JsonObject = {},
  mostWithheld: number = 36,
): Revisions {
  const { series, trend, trendOf } = refitter(input, method, given)
  const { end } = observedSpan(series.values)
  const vintages: Revisions['vintages'] = []
  const warnings: Warning[] = []
  let squares = 0
  for (let withheld = 1; withheld <= mostWithheld && withheld < end; withheld++) {
    // A record that ends in a gap is the same as the shorter one that ends before it.
    if (Number.isNaN(series.values[end - withheld - 1])) continue
    const earlier = trendOf(0, end - withheld)
    if (isRefused(earlier)) {
      warnings.push(
        fewerVintages(
          say`There is no trend with ${withheld} or more rows withheld. ${earlier.refusal}`,
        ),
      )
      break
    }
    vintages.push({ withheld, trend: earlier })
    squares += (earlier[earlier.length - 1] - trend[earlier.length - 1]) ** 2
  }
  if (vintages.length === 0) {
    throw new DataError(
      warnings[0]?.text ??
        `Nothing is observed in the ${mostWithheld} rows before the last observation, so there is no earlier trend to revise. End the series before that gap.`,
    )
  }
  const typicalRevision = Math.sqrt(squares / vintages.length)
  return { times: series.times, trend, vintages, typicalRevision, warnings }
}
