import { DataError } from '../../errors'
import { option, say, setting } from '../../message'
import type { PreparedSeries } from '../../series/prepare'
import { formatTime } from '../../series/time-axis'
import { median } from '../../statistics'
import type { Warning } from '../../warnings'
import { longGap, scarceSeason, unseenSeason } from '../common-warnings'
import { nodesOf, presenceOf } from './nodes'
import type { SeasonSettings } from './seasonal'

/** When a series was observed. */
export interface Sampling {
  /** Distinct, and in order. */
  times: Float64Array
  span: number
  /** The median. */
  spacing: number
}

/** Uneven times have no step of their own, so they count as this many to a period. */
const UNEVEN_STEPS = 48
const MOST_PHASES = 2000
const MOST_PERIODS = 1e9
/** A stretch of the season longer than this share of a period needs an observation. */
const WIDEST_UNSEEN = 1 / 8

const THIN_SEASON = scarceSeason(
  'Most points of the season are observed only once, so the seasonal takes up the noise.',
  say`Use ${setting({ method: 'asdhr' })}, which fits a smooth season.`,
)

export function samplingOf(series: PreparedSeries): Sampling {
  const { times } = nodesOf(series.times, presenceOf(series.values))
  const spacing = median(times.subarray(1).map((time, i) => time - times[i]))
  return { times, span: times[times.length - 1] - times[0], spacing }
}

/** Where a period is a whole number of steps, the phases are the rows' own and nothing is interpolated. */
export function seasonOf(
  { times, step }: PreparedSeries,
  period: number,
  given: { reach: number | undefined; seasonalWidth: number | undefined },
): SeasonSettings {
  const steps = step === null ? UNEVEN_STEPS : period / step
  const whole = Math.abs(steps - Math.round(steps)) < 1e-4 * steps
  return {
    period,
    phases: Math.min(MOST_PHASES, Math.round(whole ? steps : Math.max(UNEVEN_STEPS, steps))),
    origin: times[0],
    reach: given.reach ?? period / steps / 2,
    width: given.seasonalWidth,
  }
}

/** Throws unless the season is seen to repeat. Warns where it is seen too little. */
export function checkSeason(
  { axis, step }: PreparedSeries,
  { times, span, spacing }: Sampling,
  { period, phases }: SeasonSettings,
): Warning[] {
  if (span > MOST_PERIODS * period) {
    throw new DataError(
      say`The record spans over a billion periods of ${period}, and no times are exact enough to place a value within one. Give a longer ${option('period')}.`,
    )
  }
  const phaseOf = (time: number): number => (time - times[0]) % period
  const seen = new Set(times.map((time) => Math.round((phaseOf(time) / period) * phases) % phases))
  if (span + 1.01 * spacing < 2 * period || times.length < Math.min(seen.size, 12) + 2) {
    throw new DataError(
      say`The series is too short to tell a season from a trend: it has ${times.length} values over ${((span + spacing) / period).toFixed(1)} periods, and eckner needs two whole periods with values that recur in them. Add ${setting({ trendOnly: true })} for a trend alone.`,
    )
  }

  const byPhase = times.slice().sort((a, b) => phaseOf(a) - phaseOf(b))
  const longest = Math.max(WIDEST_UNSEEN * period, 1.5 * (step ?? 0))
  const before = byPhase.find(
    (time, i) =>
      (i + 1 < byPhase.length ? phaseOf(byPhase[i + 1]) : period) - phaseOf(time) > longest,
  )
  const warnings = times.length < 2 * seen.size ? [THIN_SEASON] : []
  if (before === undefined) return warnings
  return [
    ...warnings,
    unseenSeason(
      `Part of the season is never observed, starting after the point of the period that holds ${formatTime(axis, before)}. The seasonal is drawn straight across it, so the level of the trend is uncertain.`,
    ),
  ]
}

export function warnOfGaps(
  { axis }: PreparedSeries,
  { times }: Sampling,
  width: number,
): Warning[] {
  const starts = times.filter((time, i) => times[i + 1] - time > width)
  if (starts.length === 0) return []
  const gaps = starts.length === 1 ? 'The gap' : `Each of ${starts.length} gaps, the first`
  return [
    longGap(
      `${gaps} after ${formatTime(axis, starts[0])}${starts.length === 1 ? '' : ','} is longer than the trend's width. The trend there is not estimated, only carried across.`,
    ),
  ]
}
