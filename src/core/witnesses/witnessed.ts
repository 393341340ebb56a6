// A whole record beside its witnesses, and the same with some months hidden for a test.
import type { Random } from '../random'
import type { Month } from '../series/month'
import { findGaps, observedSpan, type Series } from '../series/series'
import { mean } from '../statistics'
import { borrowMonths } from './borrow'

export interface Witnessed {
  /** With a row for each month. */
  series: Series
  /** On the same months. */
  witnesses: { kind: 'hour' | 'neighbour' | 'dataset'; values: Float64Array }[]
}

/** The chance that a gap takes a witness with it, beyond the months that the witness loses anyway. */
export function chanceOfSharedGap(own: Float64Array, witness: Float64Array): number | null {
  const [one, other] = [own, witness].map(observedSpan)
  const lost = { inGaps: [] as number[], elsewhere: [] as number[] }
  for (let row = Math.max(one.start, other.start); row < Math.min(one.end, other.end); row++) {
    lost[Number.isNaN(own[row]) ? 'inGaps' : 'elsewhere'].push(Number(Number.isNaN(witness[row])))
  }
  if (lost.inGaps.length === 0) return null
  const anyway = mean(lost.elsewhere)
  return Math.max(0, (mean(lost.inGaps) - anyway) / (1 - anyway)) || 0
}

/**
 * Borrowed values, all learnt anew without the `hidden` months. A witness at the same place loses a
 * hidden stretch as often as it shares real gaps. Where there are none to tell, another hour always does.
 */
export function borrowHidden(
  { series, witnesses }: Witnessed,
  hidden: Set<Month>,
  random: Random,
): Series {
  const without = series.values.map((value, row) => (hidden.has(series.times[row]) ? NaN : value))
  const stretches = findGaps(without)
  const draws = stretches.map(() => random.uniform())
  const thinned = witnesses.map(({ kind, values }) => {
    if (kind === 'neighbour') return values
    const chance = chanceOfSharedGap(series.values, values) ?? Number(kind === 'hour')
    const left = values.slice()
    stretches.forEach(({ start, length }, i) => {
      for (let row = start; draws[i] < chance && row < start + length; row++) {
        if (hidden.has(series.times[row])) left[row] = NaN
      }
    })
    return left
  })
  return { ...series, values: borrowMonths(without, thinned).values }
}
