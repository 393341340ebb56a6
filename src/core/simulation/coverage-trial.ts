import type { JsonObject } from '../json'
import type { Method } from '../methods/method'
import { seededRandom } from '../random'
import { toMonth } from '../series/month'
import { monthlySeries, type Series } from '../series/series'
import { slopeSpan } from '../series/time-axis'
import { estimateTrend, type TrendOptions } from '../trends/estimate-trend'
import { type Season } from '../series/season'
import { estimateSeasonTrend } from '../trends/season-trend'
import { applyGaps, drawGaps, type GapSettings } from './gap-patterns'
import { simulateNoise, type NoiseSettings } from './noise'

/** A simulated monthly record: a line, a yearly cycle and noise, with gaps. */
export interface RecordSettings {
  months: number
  /** The calendar month of the first row; 0, January, by default. */
  start?: number
  /** Per decade. */
  slope: number
  /** The value of each calendar month, from January. */
  cycle?: Float64Array
  noise: NoiseSettings
  gaps: GapSettings
}

interface CoverageSettings extends RecordSettings {
  /** A method's slope for the whole year, or the slope of one season. */
  estimator: { method: Method; methodOptions: JsonObject } | { season: Season }
  trendOptions: TrendOptions
}

/** An interval held the true slope if the error is no larger than its half-width. */
export interface CoverageOutcome {
  /** The estimate less the true slope, per decade. */
  error: number
  halfWidth: number
  santerHalfWidth: number | null
  /** Two standard errors of the line through the smooth trend, the bars of Kwok et al. (2023). */
  smoothHalfWidth: number | null
}

/** Peak to trough it is 20 K, as in polar air. */
const POLAR_CYCLE = new Float64Array(12).map(
  (_, month) => 10 * Math.cos((2 * Math.PI * month) / 12),
)

export function simulateRecord(
  { months, start = 0, slope, cycle = POLAR_CYCLE, noise, gaps }: RecordSettings,
  seed: number,
  run: number,
): Series {
  const random = seededRandom(seed, run)
  const pattern = drawGaps(gaps, months, run, random)
  const values = simulateNoise(noise, start + pattern.length, random).map(
    (value, row) => value + (slope * row) / slopeSpan('month') + cycle[row % 12],
  )
  return monthlySeries(toMonth(1970, 1) + start, applyGaps(values.subarray(start), pattern))
}

/** One run, fixed by its seed and number. Null where the record got no slope or no interval. */
export function coverageTrial(
  settings: CoverageSettings,
  seed: number,
  run: number,
): CoverageOutcome | null {
  const { estimator, trendOptions } = settings
  const series = simulateRecord(settings, seed, run)
  const { slope, ciHigh, santerHalfWidth, smoothSe } =
    'season' in estimator
      ? estimateSeasonTrend(series, estimator.season, trendOptions)
      : estimateTrend(series, estimator.method, estimator.methodOptions, trendOptions)
  if (slope === null || ciHigh === null) return null
  return {
    error: slope - settings.slope,
    halfWidth: ciHigh - slope,
    santerHalfWidth,
    smoothHalfWidth: smoothSe && 2 * smoothSe,
  }
}
