import { UsageError } from '@core/errors'

import { UNKNOWN_HOUR } from '@core/formats/igra/launch'
import { LEVELS } from '@core/formats/igra/standard-values'
import { removeDayExcesses } from '@core/series/daily-normals'
import type { Month } from '@core/series/month'
import { emptyTally, monthlyMeans } from '@core/series/monthly-means'
import {
  combineHours,
  HOUR_GROUPS,
  shifted,
  type CombinedHours,
} from '@core/series/monthly-means-all-hours'
import { describeLevel, HIGHEST_PRESSURE, type Level } from '@core/series/selection'
import { definitionOf } from '@core/series/variables'
import type { MeansQuery } from '@shared/holdings'
import type { Library } from './library'
import { Tallies, type HourTally } from './tallies'

export interface HeldLevel extends CombinedHours {
  level: Level
  means: Float64Array
  /** The tallies of the separate hours. */
  hours: HourTally[]
}

interface HeldMeans {
  first: Month
  levels: HeldLevel[]
  tallies: Tallies
}

/**
 * Means over the whole of what is held, with a month to spare on each side for launches that count
 * across midnight. So a month's value never depends on the period that is asked for.
 */
export function heldMeans(
  library: Library,
  station: number,
  held: { from: Month; to: Month },
  query: Omit<MeansQuery, 'station'>,
): HeldMeans {
  const { variable, hour, minSoundings, exclude } = query
  const [first, months] = [held.from - 1, held.to - held.from + 3]
  const wanted = query.levels ?? LEVELS
  wanted.forEach(checkLevel)
  const request = { station, variable, hour, levels: [...new Set(wanted)], first, months, exclude }
  const tallies = new Tallies(library, request)
  const { scale } = definitionOf(variable)
  const span = { from: first, to: first + months - 1 }
  const withShifts = (level: Level): HourTally[] =>
    (tallies.levels.get(level) ?? []).flatMap((own, group) => {
      const launch = HOUR_GROUPS[group] === UNKNOWN_HOUR ? null : HOUR_GROUPS[group]
      return shifted(own, query.shifts?.(level, launch, span), scale)
    })
  const levels = wanted.map((level) => {
    const hours = tallies.levels.get(level)?.filter(Boolean) ?? []
    if (query.dailyAnomalies) for (const own of hours) removeDayExcesses(own, first, minSoundings)
    const { tally, unlinkedShare } =
      hour === 'all'
        ? combineHours(withShifts(level), months)
        : { tally: hours[0] ?? emptyTally(months), unlinkedShare: 0 }
    const means = monthlyMeans(tally, first, minSoundings, scale)
    return { level, tally, unlinkedShare, means, hours }
  })
  return { first, levels, tallies }
}

function checkLevel(level: Level): void {
  if (typeof level === 'number' ? level > 0 && level <= HIGHEST_PRESSURE : level === 'surface')
    return
  throw new UsageError(
    `There is no level ${describeLevel(level)}. Give the surface, or a pressure above 0 and up to ${HIGHEST_PRESSURE} hPa.`,
  )
}
