import { DataError } from '../../errors'
import type { JsonObject } from '../../json'
import {
  joinMessages,
  mentionsOf,
  option,
  plainText,
  say,
  setting,
  type Message,
} from '../../message'
import { resolveOptions } from '../../options'
import type { PreparedSeries } from '../../series/prepare'
import { TIME_UNITS } from '../../series/time-axis'
import { countPresent } from '../../statistics'
import { fullText, type Warning } from '../../warnings'
import { asdhr } from '../asdhr/asdhr'
import { noSeason, unusedOption } from '../common-warnings'
import type { Fit, OnPass } from '../method'
import { resolveGridPeriod } from '../period'
import { stlOptions, type StlOptions } from '../stl/settings'

/** Why filling and STL do not suit a series. */
interface Obstacle {
  cause: Message
  /** Set where no season can be fitted either. */
  trendAlone?: boolean
}

/** Below this share of the rows, the grid is only the unit that the times were rounded to. */
const LEAST_SHARE = 0.1

export function findObstacle(series: PreparedSeries, given: number | undefined): Obstacle | null {
  const { axis, times, values, step } = series
  const period = given ?? TIME_UNITS[axis].year
  if (period === undefined) {
    return {
      cause: say`The times are plain numbers and no ${option('period')} is given`,
      trendAlone: true,
    }
  }
  const observedTimes = times.filter((_, i) => !Number.isNaN(values[i]))
  if (observedTimes[observedTimes.length - 1] - observedTimes[0] < period) {
    return { cause: 'The observations span less than one period', trendAlone: true }
  }
  if (step === null) return { cause: 'The times are uneven or repeat' }
  if (period < 1.5 * step) return { cause: 'The rows are too far apart to show a season' }
  if (!fitsGrid(series, period)) return { cause: 'The period is not a whole number of rows' }

  const count = countPresent(values)
  if (count < 2 * Math.round(period / step)) {
    return { cause: 'There are fewer observations than rows in two periods' }
  }
  return count < LEAST_SHARE * values.length ? { cause: 'Most rows are empty' } : null
}

export function handOver(
  series: PreparedSeries,
  options: StlOptions,
  { cause, trendAlone }: Obstacle,
  onPass?: OnPass,
): Fit {
  const { period } = options
  const fit = fitAsdhr(series, trendAlone ? { periods: [] } : { period }, onPass)
  const reason = say`${cause}, so asdhr fitted ${trendAlone ? 'a trend with no season' : 'the observations'} and nothing was filled.`
  const unused = (Object.keys(stlOptions) as (keyof StlOptions)[])
    .filter((key) => key !== 'period' && options[key] !== stlOptions[key].default)
    .map((key) =>
      unusedOption(say`${option(key)} has no effect, because auto used asdhr and not STL.`),
    )
  return {
    ...fit,
    parameters: { period },
    diagnostics: {
      filler: 'none',
      reason: plainText(reason),
      method: asdhr.name,
      asdhrParameters: fit.parameters,
      ...fit.diagnostics,
    },
    warnings: [...(trendAlone ? [noSeason(reason)] : []), ...unused, ...(fit.warnings ?? [])],
  }
}

function fitAsdhr(series: PreparedSeries, given: JsonObject, onPass?: OnPass): Fit {
  try {
    const fit = asdhr.fit(series, resolveOptions(asdhr.options, given, asdhr.name), onPass)
    return { ...fit, warnings: fit.warnings?.map(withMethodAdvice) }
  } catch (error) {
    if (!(error instanceof DataError)) throw error
    throw new DataError(joinMessages([error.explanation, methodAdvice(error.explanation)]))
  }
}

function withMethodAdvice(warning: Warning): Warning {
  const advice = methodAdvice(fullText(warning))
  return advice ? { ...warning, remedy: joinMessages([warning.remedy, advice]) } : warning
}

/** Of asdhr's options auto takes only the period, so advice on any other must name the method too. */
function methodAdvice(message: Message): Message | undefined {
  const keys = mentionsOf(message).flatMap((mention) =>
    'option' in mention ? [mention.option] : Object.keys(mention.settings),
  )
  if (keys.includes('method') || keys.every((key) => key === 'period')) return undefined
  return say`For that, add ${setting({ method: 'asdhr' })}.`
}

function fitsGrid(series: PreparedSeries, period: number): boolean {
  try {
    return resolveGridPeriod(series, period, 'auto').warnings.length === 0
  } catch (error) {
    if (error instanceof DataError) return false
    throw error
  }
}
