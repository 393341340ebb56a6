import type { StationAdjustment } from '../../homogenise/adjustment'
import { homogenise } from '../../homogenise/homogenise'
import type { Network } from '../../homogenise/network'
import { planPatches } from '../../homogenise/patches'
import { simulateNetwork } from '../network'
import type { NetworkAssumptions } from '../network/assumptions'
import { assumptionsOf, NETWORK_LEVELS, networkOptions } from '../network/options'
import { scoreBreaks, scoreLevel, SCORES, sumScores } from '../network/scores'
import type { LevelScores, Scores } from '../network/scores'
import { shareOf, skillOver, type Skill } from '../network/skill'
import { defineStudy, unlessRefused } from '../study'
import { runsOption, seedOption } from '../study-options'

export type Subject = keyof LevelScores
export type Band = 'all' | 'below' | 'aloft'

/** In hPa: the lowest level that counts as aloft. */
export const ALOFT = 100
const BANDS: Record<Band, (level: number) => boolean> = {
  all: () => true,
  below: (level) => level > ALOFT,
  aloft: (level) => level <= ALOFT,
}
const SUBJECTS: Subject[] = ['stations', 'mean']
/** Each has some 400 measures, which are all held until the end. */
const MOST_NETWORKS = 5000

const measureOf = (subject: Subject, level: number, score: string): string =>
  `${subject} ${level} ${score}`

/** Patch by patch, as a library's stations are. */
function adjust(network: Network): StationAdjustment[] {
  const all = network.stations.map(({ id }) => id)
  return planPatches(network.stations, all).flatMap(({ targets, members }) => {
    const stations = network.stations.filter(({ id }) => members.includes(id))
    const found = homogenise({ ...network, stations }, []).stations
    return found.filter(({ station }) => targets.includes(station))
  })
}

function trial(
  assumptions: NetworkAssumptions,
  seed: number,
  run: number,
): Record<string, number> | null {
  const simulated = simulateNetwork(assumptions, seed, run)
  const adjustments = adjust(simulated.network)
  const levels = assumptions.levels.map((_, at) => scoreLevel(simulated, adjustments, at))
  if (levels.every(({ stations }) => stations.series === 0)) return null
  const measures = assumptions.levels.flatMap((level, at) =>
    SUBJECTS.flatMap((of) =>
      SCORES.map((score) => [measureOf(of, level, score), levels[at][of][score]]),
    ),
  )
  return { ...scoreBreaks(simulated, adjustments), ...Object.fromEntries(measures) }
}

/** For each band that has a level, and then for each level. */
function skillsOf(
  columns: Record<string, Float64Array>,
  subject: Subject,
): (Skill & { levels: Band | number })[] {
  const scoresAt = (level: number, run: number): Scores =>
    Object.fromEntries(
      SCORES.map((score) => [score, columns[measureOf(subject, level, score)][run]]),
    ) as Scores
  const over = (levels: number[]): Skill =>
    skillOver(
      Array.from(columns.breaks, (_, run) => sumScores(levels.map((one) => scoresAt(one, run)))),
    )
  const simulated = NETWORK_LEVELS.filter((level) => !Number.isNaN(scoresAt(level, 0).series))
  return [
    ...(Object.keys(BANDS) as Band[])
      .filter((band) => simulated.some(BANDS[band]))
      .map((band) => ({ levels: band, ...over(simulated.filter(BANDS[band])) })),
    ...simulated.map((level) => ({ levels: level, ...over([level]) })),
  ]
}

export const homogenisationStudy = defineStudy({
  name: 'homogenisation',
  label: 'Homogenisation',
  summary:
    'How much of the error from changes of instrument does homogenising remove, and do its intervals hold the true trend?',
  options: {
    runs: runsOption(30, 'Simulated networks.', MOST_NETWORKS),
    seed: seedOption,
    ...networkOptions,
  },
  needs: [],
  slow: true,
  measures: [
    ...['breaks', 'finds', 'matches'],
    ...SUBJECTS.flatMap((of) =>
      NETWORK_LEVELS.flatMap((level) => SCORES.map((score) => measureOf(of, level, score))),
    ),
  ],

  settings({ runs, seed, ...options }) {
    const assumptions = assumptionsOf(options)
    return [
      { labels: {}, runs, trial: (run) => unlessRefused(() => trial(assumptions, seed, run)) },
    ]
  },

  summarise(columns) {
    const [breaks, finds, matches] = [columns.breaks, columns.finds, columns.matches].map(
      (counts) => counts.reduce((sum, count) => sum + count, 0),
    )
    return {
      ...{
        breaks,
        finds,
        foundShare: shareOf(matches, breaks),
        realShare: shareOf(matches, finds),
      },
      stations: skillsOf(columns, 'stations'),
      mean: skillsOf(columns, 'mean'),
    }
  },
})
