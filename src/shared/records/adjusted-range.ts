// Steps are added, so they can carry a bounded quantity out of its range. Clipping would bias trends.
import { definitionOf } from '@core/series/variables'
import { extent } from '@core/statistics'
import { warningKind, type Warning } from '@core/warnings'
import { count, formatNumber } from '@core/wording'
import { wordsOfQuantity, type RecordLabel, type RecordLevel } from './record'

const outOfRange = warningKind({
  code: 'adjusted-out-of-range',
  severity: 'caution',
  scope: 'level',
  brief: 'adjusted values outside the physical range',
})

const NEVER_NEGATIVE =
  /humidity|speed|pressure|precipita|rainfall|mixing.ratio|depression|ozone|(inversion|layer|level|condensation|convection|buoyancy).*height/i

/** A table's own quantity is known by its name, unless its raw values show that it is of changes. */
function rangeOf(record: RecordLabel, raw: Float64Array): [number, number] | null {
  const { variable, quantity } = record
  const label = wordsOfQuantity(record)
  const known = variable && definitionOf(variable)
  const possible = known?.unit === quantity.unit && known.possible
  // One reading may be supersaturated, but no month's mean is.
  const most = quantity.unit === '%' && /humidity|\brh\b/i.test(label) ? 100 : Infinity
  if (possible) return [possible[0], Math.min(possible[1], most)]
  const bounded = most < Infinity || NEVER_NEGATIVE.test(label)
  return bounded && !raw.some((value) => value < 0) ? [0, most] : null
}

/** Of the values that the adjustments took out of the range, or further out of it. */
export function warnOfRange(
  record: RecordLabel,
  { series: { values: raw } }: RecordLevel,
  adjusted: Float64Array,
): Warning[] {
  const range = record.change === null && rangeOf(record, raw)
  if (!range) return []
  const [least, most] = range
  const amount = (value: number): string => `${formatNumber(value)} ${record.quantity.unit}`.trim()
  const sides = [
    ['below', least, adjusted.filter((value, row) => value < Math.min(least, raw[row]))],
    ['above', most, adjusted.filter((value, row) => value > Math.max(most, raw[row]))],
  ] as const
  return sides
    .filter(([, , values]) => values.length > 0)
    .map(([side, limit, values]) =>
      outOfRange(
        `Adjusting leaves ${count(values.length, 'value')} ${side} the physical limit of ${amount(limit)}, as far as ${amount(extent(values)[side === 'below' ? 0 : 1])}. They were not clipped. A step of one size may not suit values near the limit.`,
      ),
    )
}
