// How near the trends and breaks of a homogenised network come to the truth.
import { adjustmentsOf, type StationAdjustment } from '../../homogenise/adjustment'
import { adjustmentErrorOf, errorsOfJoined, type AdjustmentErrors } from '../../homogenise/errors'
import type { Network } from '../../homogenise/network'
import { auto } from '../../methods/auto/auto'
import { resolveOptions } from '../../options'
import type { Month } from '../../series/month'
import { monthlySeries, type Series } from '../../series/series'
import { mean } from '../../statistics'
import { estimateTrend, trendOptions } from '../../trends/estimate-trend'
import { groupMean } from '../../trends/group-mean'
import type { SimulatedNetwork } from '../network'

/** Each is a sum over series, except `largestMove`. Slopes are in K per decade. */
export const SCORES = [
  'series',
  // Of the slope less that of the same weather without breaks.
  'rawSquares',
  'adjustedSquares',
  // The intervals that hold the true trend.
  'rawHeld',
  'adjustedHeld',
  'cleanHeld',
  // The intervals' half-widths.
  'rawWidth',
  'adjustedWidth',
  'cleanWidth',
  // Of the adjusted slope less the raw one.
  'movedSquares',
  'largestMove',
] as const

export type Score = (typeof SCORES)[number]
export type Scores = Record<Score, number>

/** For the stations' own series, and for the network's mean. */
export type LevelScores = Record<'stations' | 'mean', Scores>

interface Version {
  series: Series
  errors?: AdjustmentErrors
  widening?: number
}

/** One series as it was observed, as it was adjusted, and as it would have been without breaks. */
interface Versions {
  raw: Version
  adjusted: Version
  clean: Version
  truth: number
}

/** In months. */
const NEAR = 12
const DEFAULTS = resolveOptions(trendOptions, {}, 'a trend')

export function sumScores(all: Scores[]): Scores {
  const total = (score: Score): number =>
    all.reduce(
      (sum, own) => (score === 'largestMove' ? Math.max(sum, own[score]) : sum + own[score]),
      0,
    )
  return Object.fromEntries(SCORES.map((score) => [score, total(score)])) as Scores
}

/** As a profile gives it by default. Null where it gives none. */
function trendOf({ series, errors, widening }: Version): { slope: number; reach: number } | null {
  const options = { ...DEFAULTS, widening, adjustmentError: adjustmentErrorOf(errors) }
  const { slope, ciHigh } = estimateTrend(series, auto, {}, options)
  return slope === null || ciHigh === null ? null : { slope, reach: ciHigh - slope }
}

/** Empty unless all three versions have a trend, so that they are judged on the same series. */
function scoreSeries(versions: Versions): Scores[] {
  const [raw, adjusted, clean] = [versions.raw, versions.adjusted, versions.clean].map(trendOf)
  if (!raw || !adjusted || !clean) return []
  const [rawHeld, adjustedHeld, cleanHeld] = [raw, adjusted, clean].map(({ slope, reach }) =>
    Number(Math.abs(slope - versions.truth) <= reach),
  )
  return [
    {
      series: 1,
      rawSquares: (raw.slope - clean.slope) ** 2,
      adjustedSquares: (adjusted.slope - clean.slope) ** 2,
      ...{ rawHeld, adjustedHeld, cleanHeld },
      ...{ rawWidth: raw.reach, adjustedWidth: adjusted.reach, cleanWidth: clean.reach },
      movedSquares: (adjusted.slope - raw.slope) ** 2,
      largestMove: Math.abs(adjusted.slope - raw.slope),
    },
  ]
}

function meanOf(members: Versions[]): Versions {
  const [raw, adjusted, clean] = (['raw', 'adjusted', 'clean'] as const).map((name) => {
    const parts = members.map((member) => member[name])
    return { ...groupMean(parts.map(({ series }) => series)), errors: errorsOfJoined(parts) }
  })
  return { raw, adjusted, clean, truth: mean(members.map(({ truth }) => truth)) }
}

/** At the network's level number `at`. The mean takes each station's first launch hour. */
export function scoreLevel(
  { network, withoutBreaks, trends }: SimulatedNetwork,
  adjustments: StationAdjustment[],
  at: number,
): LevelScores {
  const { span } = network
  const level = network.levels[at]
  const stations = network.stations.map(({ id, hours }, index) =>
    hours.map(({ hour }, which): Versions => {
      const seriesIn = ({ stations }: Network): Series =>
        monthlySeries(span.from, stations[index].hours[which].levels[at] ?? [])
      const [raw, clean] = [network, withoutBreaks].map((own) => ({ series: seriesIn(own) }))
      const truth = trends[index][at]
      const adjustment = adjustments.find(({ station }) => station === id)
      const steps = adjustment && adjustmentsOf(adjustment, { level, hours: [hour], span })
      if (!steps) return { raw, adjusted: raw, clean, truth }
      const values = raw.series.values.map((value, row) => value + steps[row])
      const errors = { kind: 'station' as const, adjustment, level, hours: [hour] }
      return { raw, adjusted: { series: { ...raw.series, values }, errors }, clean, truth }
    }),
  )
  return {
    stations: sumScores(stations.flat().flatMap(scoreSeries)),
    mean: sumScores(scoreSeries(meanOf(stations.map(([first]) => first)))),
  }
}

/** The most pairs within a year of each other, with each date in one pair at most. Both are in order. */
export function countMatches(truth: Month[], finds: Month[]): number {
  let [matches, next] = [0, 0]
  for (const month of truth) {
    while (finds[next] < month - NEAR) next++
    if (finds[next] <= month + NEAR) [matches, next] = [matches + 1, next + 1]
  }
  return matches
}

export function scoreBreaks(
  { network, breaks }: SimulatedNetwork,
  adjustments: StationAdjustment[],
): Record<'breaks' | 'finds' | 'matches', number> {
  const counts = { breaks: 0, finds: 0, matches: 0 }
  network.stations.forEach(({ id }, index) => {
    const found = adjustments.find(({ station }) => station === id)?.breaks ?? []
    const [truth, finds] = [breaks[index], found].map((own) => own.map(({ month }) => month))
    counts.breaks += truth.length
    counts.finds += finds.length
    counts.matches += countMatches(truth, finds)
  })
  return counts
}
