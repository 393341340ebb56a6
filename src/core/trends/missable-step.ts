// How large a step the search could have missed, so that finding none is not read as there being none.
import studentQuantile from '@stdlib/stats-base-dists-t-quantile'
import type { Level } from '../series/selection'
import { mean } from '../statistics'
import { bandsToSearch, type LevelSeries, type SuspectedBreak } from './breaks'
import { fitSlowNoise } from './low-frequency'
import { fitSteps, openRows, SHORTEST_SEGMENT } from './steps'

/** The size at which a step of the same size at all of `levels` is found four times in five. */
export interface MissableStep {
  levels: Level[]
  size: number
}

/** The normal quantile of four in five. */
const POWER_QUANTILE = 0.8416

/** For each band of levels, the narrowest first: of one more step, near the middle of the record. */
export function missableSteps(all: LevelSeries[], found: SuspectedBreak[]): MissableStep[] {
  const months = found.map(({ month }) => month)
  return bandsToSearch(all).bands.flatMap(({ levels, mean: band, threshold }) => {
    const { times } = band
    const open = openRows(times, months, SHORTEST_SEGMENT)
    const distance = (row: number): number =>
      open[row] ? Math.abs(2 * row - times.length) : Infinity
    const middle = [...times.keys()].reduce((a, b) => (distance(b) < distance(a) ? b : a), 0)
    if (!open[middle]) return []
    const { regression, weights } = fitSteps(
      band,
      [times[middle], ...months],
      found[0]?.bends ?? [],
    )
    if (!weights[0]) return []
    const { scale, degreesOfFreedom } = fitSlowNoise(band, regression).errorOf(weights[0])
    const needed = -studentQuantile(threshold / 2, degreesOfFreedom)
    // The measured noise varies too, and the more so the further out the test is.
    const scatter = Math.sqrt(1 + needed ** 2 / (2 * degreesOfFreedom))
    const size =
      (scale * (needed + POWER_QUANTILE * scatter)) / mean(levels.map(({ spread }) => 1 / spread))
    return Number.isFinite(size) ? { levels: levels.map(({ level }) => level), size } : []
  })
}
