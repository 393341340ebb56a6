// The scores of many networks, summed up.
import { standardDeviation } from '../../statistics'
import { sumScores, type Score, type Scores } from './scores'

/**
 * Errors and moves are in K per decade, and widths are over those without breaks. Each is null where
 * there is nothing to divide by.
 */
export type Skill = { series: number } & Record<
  | `${'raw' | 'adjusted'}${'Error' | 'Coverage' | 'Width'}`
  | 'errorLeft'
  | 'coverageSe'
  | 'cleanCoverage'
  | 'cleanHalfWidth'
  | 'moved'
  | 'largestMove',
  number | null
>

export const shareOf = (part: number, whole: number): number | null =>
  whole > 0 ? part / whole : null

/** The series of one network share their weather, so only whole networks are independent. */
function coverageError(networks: Scores[], total: Scores): number | null {
  if (networks.length < 2 || total.series === 0) return null
  const coverage = total.adjustedHeld / total.series
  const surplus = networks.map(({ adjustedHeld, series }) => adjustedHeld - coverage * series)
  return (standardDeviation(surplus) * Math.sqrt(networks.length)) / total.series
}

export function skillOver(networks: Scores[]): Skill {
  const total = sumScores(networks)
  const share = (part: Score, whole: Score = 'series'): number | null =>
    shareOf(total[part], total[whole])
  const root = (square: number | null): number | null => square && Math.sqrt(square)
  return {
    series: total.series,
    rawError: root(share('rawSquares')),
    adjustedError: root(share('adjustedSquares')),
    errorLeft: root(share('adjustedSquares', 'rawSquares')),
    rawCoverage: share('rawHeld'),
    adjustedCoverage: share('adjustedHeld'),
    coverageSe: coverageError(networks, total),
    cleanCoverage: share('cleanHeld'),
    rawWidth: share('rawWidth', 'cleanWidth'),
    adjustedWidth: share('adjustedWidth', 'cleanWidth'),
    cleanHalfWidth: share('cleanWidth'),
    moved: root(share('movedSquares')),
    largestMove: total.series > 0 ? total.largestMove : null,
  }
}
