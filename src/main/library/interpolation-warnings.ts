import { enclosingLevels, isInterpolated } from '@core/formats/igra/any-pressure'
import { formatMonth, type Month } from '@core/series/month'
import type { Span } from '@core/series/selection'
import { warningKind, type Warning } from '@core/warnings'
import type { HeldLevel } from './held-means'

const interpolatedLevel = warningKind({
  code: 'interpolated-level',
  severity: 'note',
  scope: 'level',
  brief: 'interpolated level',
})

const interpolationChanges = warningKind({
  code: 'interpolation-changes',
  severity: 'serious',
  scope: 'level',
  brief: 'vertical resolution changed',
})

/** Of the share of values from the standard levels alone, from one third of the record to another. */
const NOTABLE_CHANGE = 0.15

/** How a month's mean was made. */
interface Making {
  month: Month
  fromSoundings: boolean
  fromMeans: boolean
  /** The share of its values that rest on the standard levels alone, as NOAA's means always do. */
  coarseShare: number
}

/** How a level between the standard ones was made, over the months of a period that have a mean. */
export function interpolationWarnings(
  { level, means, hours }: HeldLevel,
  first: Month,
  { from, to }: Span,
): Warning[] {
  if (!isInterpolated(level)) return []
  const months: Making[] = []
  for (let row = Math.max(0, from - first); row <= Math.min(to - first, means.length - 1); row++) {
    if (Number.isNaN(means[row])) continue
    const used = hours.filter(({ counts }) => counts[row] > 0)
    months.push({
      month: first + row,
      fromSoundings: used.some(({ undated }) => undated[row] === 0),
      fromMeans: used.some(({ undated }) => undated[row] > 0),
      coarseShare:
        sum(used.map(({ coarse }) => coarse[row])) / sum(used.map(({ counts }) => counts[row])),
    })
  }
  return months.length > 0 ? [describeMaking(level, months), ...changeWarnings(level, months)] : []
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0)

function describeMaking(hPa: number, months: Making[]): Warning {
  const { under, over } = enclosingLevels(hPa)
  const sentences = ['This is not a standard level.']
  if (months.some(({ fromSoundings }) => fromSoundings)) {
    sentences.push(
      over === undefined
        ? 'Only values reported at that pressure were used.'
        : 'Where a sounding reports no value there, one was interpolated linearly in log pressure ' +
            'between its nearest levels, if those are no further apart than the enclosing standard ' +
            'levels, or the surface and the first of them.',
    )
  }
  if (months.some(({ fromMeans }) => fromMeans)) {
    sentences.push(
      `NOAA's monthly means were interpolated linearly in log pressure between ${under} and ${over} hPa.`,
    )
  }
  return interpolatedLevel(sentences.join(' '))
}

/**
 * A straight line between standard levels misses the profile's curve by much the same amount every
 * time, so a change in how often it is used shifts the series. Thirds show a change that is later
 * undone as well as one that stays.
 */
function changeWarnings(hPa: number, months: Making[]): Warning[] {
  const edge = (third: number): number => Math.round((third * months.length) / 3)
  const thirds = [0, 1, 2]
    .map((third) => months.slice(edge(third), edge(third + 1)))
    .filter(({ length }) => length > 0)
    .map((part) => ({
      from: part[0].month,
      to: part[part.length - 1].month,
      share: sum(part.map(({ coarseShare }) => coarseShare)) / part.length,
    }))
    .sort((one, other) => one.share - other.share)
  const [least, most] = [thirds[0], thirds[thirds.length - 1]]
  if (most.share - least.share < NOTABLE_CHANGE) return []
  const [earlier, later] = (least.from < most.from ? [least, most] : [most, least]).map(
    ({ from, to, share }) =>
      `${Math.round(100 * share)}% from ${formatMonth(from)} to ${formatMonth(to)}`,
  )
  const { under = 'the surface', over } = enclosingLevels(hPa)
  return [
    interpolationChanges(
      `At ${hPa} hPa, the share of values interpolated from the standard levels alone, with no ` +
        `level in between, was ${earlier} and ${later}. Such values miss the curvature of the ` +
        'profile, so the change can make a false trend.',
      `Compare with ${under} and ${over} hPa, or choose a period without the change.`,
    ),
  ]
}
