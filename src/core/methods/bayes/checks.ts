import { DataError } from '../../errors'
import { say, setting } from '../../message'
import type { PreparedSeries } from '../../series/prepare'
import { formatTime } from '../../series/time-axis'
import { countPresent, extent } from '../../statistics'
import { resolveGridPeriod, type GridPeriod } from '../period'

/** Rows × steps², which a search goes through in about a minute. */
const MOST_WORK = 1e9
/** Powers of ten, either way, that the range of the values may reach. */
const MOST_DIGITS = 100
/** Observations beyond one for each phase: up to three for the trend, and some for the noise. */
const SPARE_OBSERVATIONS = 6

/** The season, once it is clear that the series can tell it from the trend. */
export function checkedPeriod(series: PreparedSeries, given: number | undefined): GridPeriod {
  const { axis, times, values } = series
  const season = resolveGridPeriod(series, given, 'bayes')
  const { steps } = season
  const observed = countPresent(values)
  if (values.length < 2 * steps || observed < steps + SPARE_OBSERVATIONS) {
    throw new DataError(
      say`The series is too short: it has ${observed} values in ${values.length} rows, and bayes needs ${steps + SPARE_OBSERVATIONS} values and two whole periods (${2 * steps} rows). Use ${setting({ method: 'eckner', trendOnly: true })} for a trend alone.`,
    )
  }

  const [low, high] = extent(values)
  if (high > low && Math.abs(Math.log10(high - low)) > MOST_DIGITS) {
    throw new DataError(
      say`The values range over ${(high - low).toPrecision(2)}, which bayes cannot square without losing precision. Rescale them, or use ${setting({ method: 'asdhr' })}.`,
    )
  }

  const seen = new Set<number>()
  values.forEach((value, i) => Number.isNaN(value) || seen.add(i % steps))
  const unseen = times.find((_, i) => !seen.has(i % steps))
  if (unseen !== undefined) {
    throw new DataError(
      say`There is no value at ${formatTime(axis, unseen)} or at that point of any other period, so bayes cannot tell the seasonal there from the level of the trend. Use ${setting({ method: 'asdhr' })} or eckner, which bridge the season.`,
    )
  }
  return season
}

export function checkWork(rows: number, steps: number): void {
  if (rows * steps ** 2 <= MOST_WORK) return
  throw new DataError(
    say`With ${steps} rows in a period and ${rows} in all, bayes would take many minutes. Average to weeks or months first, or use ${setting({ method: 'asdhr' })} or eckner.`,
  )
}
