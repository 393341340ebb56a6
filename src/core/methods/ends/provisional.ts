import { isRefused } from '../../attempt'
import { DataError } from '../../errors'
import type { JsonObject } from '../../json'
import { say, type Message } from '../../message'
import type { Series } from '../../series/series'
import { extent } from '../../statistics'
import type { Method } from '../method'
import { refitter, type Refitter } from './refit'

/** How many rows at each end of a trend would still move if the record went on. */
export interface ProvisionalEnds {
  start: number
  end: number
}

const CUTS = 16
/** The cuts take off between these shares of the observations. */
const SHALLOWEST_CUT = 0.05
const DEEPEST_CUT = 0.3
/** A row has settled once its revisions are below this share of the largest. */
const SETTLED = 0.2
const ROUNDING = 1e-9

/**
 * Cuts the record short at several places, refits, and measures how far from the cut the trend still
 * differs from that of the whole record. Each answer is at most half of the record.
 */
export function provisionalEnds(
  input: Series,
  method: Method,
  given: JsonObject = {},
): ProvisionalEnds {
  const fit = refitter(input, method, given)
  return { start: provisionalRows(fit, 'start'), end: provisionalRows(fit, 'end') }
}

function provisionalRows({ series, trend, trendOf }: Refitter, side: 'start' | 'end'): number {
  const { length } = trend
  const inward = Array.from(trend.keys()).filter((row) => !Number.isNaN(series.values[row]))
  if (side === 'end') inward.reverse()
  const squares = new Float64Array(length >> 1)
  let fits = 0
  let refusal: Message = ''
  for (let k = 0; k < CUTS; k++) {
    const share = SHALLOWEST_CUT + ((DEEPEST_CUT - SHALLOWEST_CUT) * k) / (CUTS - 1)
    const cut = inward[Math.ceil(share * (inward.length - 1))]
    const start = side === 'start' ? cut : 0
    const part = trendOf(start, side === 'start' ? length : cut + 1)
    if (isRefused(part)) {
      refusal ||= part.refusal
      continue
    }
    fits++
    for (let depth = 0; depth < Math.min(squares.length, part.length); depth++) {
      const row = side === 'start' ? cut + depth : cut - depth
      squares[depth] += (part[row - start] - trend[row]) ** 2
    }
  }
  if (fits === 0) {
    throw new DataError(
      say`The ends cannot be tested, since no shorter record can be fitted. ${refusal}`,
    )
  }
  const revisions = squares.map((sum) => Math.sqrt(sum / fits))
  const noticeable = Math.max(
    SETTLED * extent(revisions)[1],
    ROUNDING * extent(trend.map(Math.abs))[1],
  )
  const unsettled = revisions.findLastIndex((revision) => revision > noticeable) + 1
  const unobserved = side === 'start' ? inward[0] : length - 1 - inward[0]
  return Math.min(unobserved + unsettled, squares.length)
}
