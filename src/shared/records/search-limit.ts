// Finding no step is not there being none, so a search says what it could have missed.
import { observedMonths, onMonths, unionOf } from '@core/series/monthly'
import { slopeSpan } from '@core/series/time-axis'
import { extent } from '@core/statistics'
import { missableSteps } from '@core/trends/missable-step'
import { SHORTEST_SEGMENT } from '@core/trends/steps'
import { warningKind, type Warning } from '@core/warnings'
import { decimalsFor, formatNumber } from '@core/wording'
import { describeHours } from '../reports/wording'
import type { ClimateRecord } from './record'
import { levelsAloft } from './steps'

export const SEARCH_LIMIT = 'step-search-limit'

const limit = (brief: string, text: string): Warning =>
  warningKind({ code: SEARCH_LIMIT, severity: 'note', scope: 'record', brief })(text)

/** A step in the middle of a record tilts its line by this many times its size over the record's length. */
const TILT = 1.5

/** Over the period of `examined`, at all the levels of `whole`. */
export function limitOfSearch(examined: ClimateRecord, whole: ClimateRecord): Warning {
  const { id, period, hours, quantity } = examined
  const aloft = levelsAloft(whole).flatMap(({ level, series }) =>
    period ? { level, series: onMonths(series, period) } : [],
  )
  const own = examined.steps.filter(({ seenIn }) => seenIn.id === id)
  const bands = missableSteps(aloft, own)
  const span = unionOf(aloft.map(({ series }) => observedMonths(series)))
  const widest = bands.at(-1)
  if (!widest || !span) {
    return limit(
      'a step of any size could be missed',
      'A step of any size could have been missed: the search needs two pressure levels with five years of data in the period.',
    )
  }
  const written = (size: number): string => formatNumber(size, decimalsFor(size))
  const unit = quantity.changeUnit
  const tilt = (TILT * widest.size * slopeSpan('month')) / (span.to - span.from + 1)
  const pairs = bands.filter(({ levels }) => levels.length === bands[0].levels.length)
  const [least, greatest] = extent(pairs.map(({ size }) => size)).map(written)
  const atPairs =
    bands.length > 1
      ? ` At two neighbouring levels alone, it could be ${least === greatest ? least : `${least} to ${greatest}`} ${unit}.`
      : ''
  const when = hours.length > 0 ? ` (${describeHours(hours)})` : ''
  return limit(
    `a step under ${written(widest.size)} ${unit} could be missed`,
    `A ${own.length > 0 ? 'further ' : ''}step of up to ${written(widest.size)} ${unit} at all levels could have been missed${when}: in the middle of the period, one of that size is found four times in five, and changes a trend by ${written(tilt)} ${unit} per decade.${atPairs} None is sought within ${SHORTEST_SEGMENT} months of an end.`,
  )
}
