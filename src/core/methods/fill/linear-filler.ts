import { say, setting } from '../../message'
import { findGaps, type Series } from '../../series/series'
import { dot } from '../../statistics'
import { warningKind, type Warning } from '../../warnings'
import { longGap, openEnds, unseenSeason, warnOf } from '../common-warnings'
import { describeLongGaps, describeOpenEnds, describeUnseen } from '../stl/coverage'
import { weightsOnObserved, type Filler, type Filling } from './filler'

/** The share of the season's size that may be lost without a warning. */
const MOST_FLATTENING = 0.05

const flattenedSeason = warningKind({
  code: 'flattened-season',
  severity: 'serious',
  scope: 'row',
  brief: 'flattened season',
})

/** Straight lines between neighbouring observations. The end values are held beyond the ends. */
export const linearFiller: Filler = { spansUnseenPhases: true, fill, warnings }

function fill(values: Float64Array): Filling {
  const filled = values.slice()
  forEachMissing(values, (row, before, after, share) => {
    filled[row] = values[before] + share * (values[after] - values[before])
  })

  function transpose(weights: Float64Array): Float64Array {
    const onValues = weightsOnObserved(values, weights)
    forEachMissing(values, (row, before, after, share) => {
      onValues[before] += (1 - share) * weights[row]
      onValues[after] += share * weights[row]
    })
    return onValues
  }
  return { filled, transpose }
}

/** `share` is how far the row lies from the observation before it to the one after. */
function forEachMissing(
  values: Float64Array,
  visit: (row: number, before: number, after: number, share: number) => void,
): void {
  for (const { start, length } of findGaps(values)) {
    const end = start + length
    const before = start > 0 ? start - 1 : end
    const after = end < values.length ? end : before
    for (let k = 0; k < length; k++) visit(start + k, before, after, (k + 1) / (length + 1))
  }
}

function warnings(series: Series, period: number): Warning[] {
  const remedy = say`Compare with ${setting({ method: 'auto' })} or bayes.`
  return [
    ...warnOf(
      longGap,
      describeLongGaps(series, Math.max(2, period / 2)),
      '. A straight line across it ignores the season, which then leaks into the trend.',
      remedy,
    ),
    ...warnOf(flattenedSeason, describeFlattening(series.values, period), '.', remedy),
    ...warnOf(
      unseenSeason,
      describeUnseen(series, period),
      ', so the season there is only a straight line, and the trend may be offset.',
      say`Compare with ${setting({ method: 'asdhr' })}.`,
    ),
    ...warnOf(
      openEnds,
      describeOpenEnds(series),
      ', so the nearest observation is repeated there.',
    ),
  ]
}

/** Fills a sine wave with the same gaps, at two phases, and measures how much of it is left. */
function describeFlattening(values: Float64Array, period: number): string | undefined {
  let kept = 0
  for (const shape of [Math.cos, Math.sin]) {
    const wave = values.map((_, i) => shape((2 * Math.PI * i) / period))
    const gappy = wave.map((height, i) => (Number.isNaN(values[i]) ? NaN : height))
    kept += dot(wave, fill(gappy).filled) / values.length
  }
  if (1 - kept <= MOST_FLATTENING) return undefined
  return `Straight lines across these gaps flatten the season by about ${Math.round(100 * (1 - kept))}%`
}
