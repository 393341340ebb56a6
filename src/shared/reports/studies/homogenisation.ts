import { FEWEST_RUNS } from '@core/simulation/few-runs'
import { networkOptions } from '@core/simulation/network/options'
import { ALOFT } from '@core/simulation/studies/homogenisation'
import type { Band, homogenisationStudy, Subject } from '@core/simulation/studies/homogenisation'
import type { RowOf, Tally } from '@core/simulation/study'
import type { OptionValues } from '@core/options'
import { skillProfiles } from '../../figures/studies/skill-profiles'
import { count, formatNumber, listOf } from '../wording'
import { describeChanges } from './description'
import {
  answered,
  column,
  NO_ANSWER,
  percent,
  tableOfRows,
  TALLY_COLUMNS,
  tooFewRuns,
  type Presentation,
  type RowColumn,
  type StudyExhibit,
} from './presentation'

type Row = RowOf<typeof homogenisationStudy>
type SkillRow = NonNullable<Row['stations']>[number]

const BAND_NAMES: Record<Band, string> = {
  all: 'all',
  below: `below ${ALOFT} hPa`,
  aloft: `${ALOFT} hPa and above`,
}

const SKILL_COLUMNS = [
  column<SkillRow & Tally>('levels', 'Levels', ({ levels }) =>
    typeof levels === 'number' ? `${levels} hPa` : BAND_NAMES[levels],
  ),
  ...TALLY_COLUMNS,
  column<SkillRow>('series', 'Series', (row) => row.series),
  column<SkillRow>('errorLeft', 'Error left', (row) => row.errorLeft, 2),
  column<SkillRow>('coverage', 'Coverage', (row) => row.adjustedCoverage, 3),
  column<SkillRow>('coverageSe', 'Its standard error', (row) => row.coverageSe, 3),
  column<SkillRow>('widthRatio', 'Width ratio', (row) => row.adjustedWidth, 2),
  column<SkillRow>('slopeError', 'Slope error (K/decade)', (row) => row.adjustedError, 3),
  column<SkillRow>('rawSlopeError', 'Raw slope error (K/decade)', (row) => row.rawError, 3),
  column<SkillRow>('rawCoverage', 'Raw coverage', (row) => row.rawCoverage, 3),
  column<SkillRow>('rawWidthRatio', 'Raw width ratio', (row) => row.rawWidth, 2),
  column<SkillRow>('breakFreeCoverage', 'Break-free coverage', (row) => row.cleanCoverage, 3),
  column<SkillRow>(
    'breakFreeHalfWidth',
    'Break-free half-width (K/decade)',
    (row) => row.cleanHalfWidth,
    3,
  ),
  column<SkillRow>('movedRms', 'Slopes moved (K/decade)', (row) => row.moved, 3),
  column<SkillRow>('movedMax', 'At most (K/decade)', (row) => row.largestMove, 3),
]

/** A break belongs to no one level, so these stand in the row of all levels. */
function breakColumns(row: Row): RowColumn<SkillRow>[] {
  const ofAll = (
    key: 'breaks' | 'finds' | 'foundShare' | 'realShare',
    label: string,
    digits?: number,
  ): RowColumn<SkillRow> =>
    column(key, label, ({ levels }) => (levels === 'all' ? row[key] : null), digits)
  return [
    ofAll('breaks', 'True breaks'),
    ofAll('finds', 'Finds'),
    ofAll('foundShare', 'Share of breaks found', 3),
    ofAll('realShare', 'Share of finds that are real', 3),
  ]
}

function skillExhibit(name: Subject, title: string, whose: string): StudyExhibit<Row> {
  return {
    name,
    title,
    caption: `Trends of ${whose}. Errors (root mean square) and widths are against the same weather without breaks. Coverage is how often a 95% interval held the true trend.`,
    table: ({ rows: [row] }) =>
      tableOfRows<SkillRow & Tally>(
        (row[name] ?? []).map((skill) => ({ ...skill, runs: row.runs, failed: row.failed })),
        [...SKILL_COLUMNS, ...(name === 'stations' ? breakColumns(row) : [])],
      ),
    figure: ({ rows: [row] }) =>
      skillProfiles(
        (row[name] ?? []).flatMap(({ levels, ...skill }) =>
          typeof levels === 'number' ? { ...skill, level: levels } : [],
        ),
      ),
  }
}

const fixed = (value: number | null, digits: number): string => formatNumber(value ?? NaN, digits)

function describeCoverage({ adjustedCoverage, coverageSe }: SkillRow): string {
  return `${fixed(adjustedCoverage && 100 * adjustedCoverage, 1)} ± ${percent(coverageSe ?? NaN, 1)}`
}

function describeIntervals(row: Row, all: SkillRow): string {
  const [below, aloft] = ['below', 'aloft'].map((band) =>
    row.stations?.find(({ levels, series }) => levels === band && series > 0),
  )
  const bands =
    below && aloft
      ? `: ${describeCoverage(below)} ${BAND_NAMES.below}, and ${describeCoverage(aloft)} from there up`
      : ''
  const mean = row.mean?.find(({ series }) => series > 0)
  return [
    `Adjusted intervals hold the true trend ${describeCoverage(all)} of the time${bands}.`,
    `Raw ones hold it ${percent(all.rawCoverage ?? NaN)} of the time, and those without breaks ${percent(all.cleanCoverage ?? NaN, 1)}.`,
    `The adjusted are ${fixed(all.adjustedWidth, 2)} times as wide as without breaks.`,
    ...(mean ? [`For a network’s mean they hold it ${describeCoverage(mean)} of the time.`] : []),
    'Each ± is one standard error.',
  ].join(' ')
}

function describeSlopes(row: Row, all: SkillRow): string {
  const { foundShare, realShare, finds = 0 } = row
  if (all.errorLeft === null) {
    return `With no breaks to remove, homogenising made ${count(finds, 'find')} and moved slopes by ${fixed(all.moved, 3)} K/decade (root mean square), at most by ${fixed(all.largestMove, 3)}.`
  }
  const real =
    typeof realShare === 'number' ? `, and ${percent(realShare)} of its finds are real` : ''
  return `Homogenising leaves ${fixed(all.errorLeft, 2)} of the raw slopes’ error of ${fixed(all.rawError, 2)} K/decade. It finds ${percent(foundShare ?? 0)} of the breaks${real}.`
}

export const homogenisationPresentation: Presentation<Row> = {
  simulated: true,
  exhibits: [
    skillExhibit('stations', 'Stations', 'each station and launch hour'),
    skillExhibit('mean', 'Network mean', 'each network’s mean'),
  ],

  finding({ rows: [row] }) {
    const all = row.stations?.[0]
    if (!all) return NO_ANSWER
    if (answered(row) < FEWEST_RUNS) return tooFewRuns('how well homogenising works')
    return `${describeSlopes(row, all)} ${describeIntervals(row, all)}`
  },

  conditions({ options }) {
    const changed = describeChanges(networkOptions, options)
    return changed ? `assumptions changed: ${changed}` : 'default assumptions'
  },

  methods({ options }) {
    const given = options as OptionValues<typeof networkOptions>
    const breaks =
      given.breakYears === 0
        ? 'The instruments never changed.'
        : `Instruments changed every ${formatNumber(given.breakYears)} years on average, with a standard deviation at 100 hPa of ${formatNumber(given.breakSize)} K in the dark and ${formatNumber(given.sunlitSize)} K for the part in sunlight; ${percent(given.national)} of the changes were national, and ${percent(given.documented)} were in the stations’ history.`
    const extras = [
      given.eruptions && 'two eruptions',
      given.reversal && 'a reversal of the stratosphere’s trend',
      given.withReference && 'a reference dataset with errors of its own',
    ].filter((extra) => extra !== false)
    return [
      `Networks of ${count(given.stations, 'station')}, about ${formatNumber(given.spacing)} km apart, were simulated for ${given.years} years at ${count(new Set(given.levels).size, 'level')}, with known trends, gaps, and weather correlated in space, height and time.`,
      ...(extras.length > 0 ? [`They had ${listOf(extras)}.`] : []),
      breaks,
      'These are assumptions, not measurements of real stations. Each network was homogenised with the defaults. The error left is the root mean square of the adjusted slopes less those of the same weather without breaks, as a share of the same for the raw slopes. Coverage is the share of the 95% intervals that held the true trend, and its standard error is taken over whole networks. A find counted as real within a year of a true break, with one find to a break.',
    ].join(' ')
  },
  citations: [],
}
