import { loessStl } from '@core/methods/fill/fill-stl'
import { DEFAULT_METHOD } from '@core/methods/table'
import { chanceInterval, FEWEST_RUNS } from '@core/simulation/few-runs'
import type { coverageStudy, GapName, NoiseName } from '@core/simulation/studies/coverage'
import type { RowOf } from '@core/simulation/study'
import { extent } from '@core/statistics'
import { coverageDots } from '../../figures/studies/coverage-dots'
import type { Figure } from '../report'
import type { Table } from '../table'
import { count } from '../wording'
import {
  answered,
  column,
  NO_ANSWER,
  percent,
  tableOfRows,
  TALLY_COLUMNS,
  tooFewRuns,
  type Presentation,
} from './presentation'

type Row = RowOf<typeof coverageStudy>

export const NOISE_LABELS: Record<NoiseName, string> = {
  white: 'White',
  'ar-0.3': 'AR(0.3)',
  'ar-0.6': 'AR(0.6)',
  'arma-south-pole': 'ARMA(0.54, −0.4)',
  'arma-persistent': 'ARMA(0.9, −0.8)',
  oscillation: '28-month wave',
}

const GAP_LABELS: Record<GapName, string> = {
  none: 'No gaps',
  'scattered-10': '10% scattered',
  'scattered-40': '40% scattered',
  patterns: 'Long gaps',
}

const table = (rows: Row[]): Table =>
  tableOfRows<Row>(rows, [
    column('method', 'Method', (row) => row.method),
    column('season', 'Season', (row) => row.season),
    column('noise', 'Noise', (row) => row.noise),
    column('variance', 'Variance', (row) => row.variance),
    column('gaps', 'Gaps', (row) => row.gaps),
    ...TALLY_COLUMNS,
    column('coverage', 'Coverage', (row) => row.coverage, 3),
    column('santerCoverage', 'Santer', (row) => row.santerCoverage, 3),
    column('smoothCoverage', 'Kwok et al.', (row) => row.smoothCoverage, 3),
    column('halfWidth', 'Half-width (K/decade)', (row) => row.halfWidth, 3),
    column('widthOverSanter', 'Width over Santer’s', (row) => row.widthOverSanter, 2),
    column('bias', 'Bias (K/decade)', (row) => row.bias, 4),
  ])

const figure = (rows: Row[], caseOf: (row: Row) => string): Figure =>
  coverageDots(
    rows.map((row) => ({
      name: caseOf(row),
      panel: GAP_LABELS[row.gaps],
      shares: [row.coverage, row.santerCoverage, row.smoothCoverage],
    })),
  )

const ofDefault = (rows: Row[]): Row[] => rows.filter(({ method }) => method === DEFAULT_METHOD)

/** The cases that every method and season is tried on. */
const inCommon = (rows: Row[]): Row[] =>
  rows.filter(
    ({ noise, variance, gaps }) =>
      noise === 'ar-0.3' && variance === 'seasonal' && gaps !== 'scattered-10',
  )

const READING =
  'How often each interval held the true trend; the dashed line is the 95% that all of them claim.'

export const coveragePresentation: Presentation<Row> = {
  simulated: true,
  exhibits: [
    {
      name: 'coverage',
      title: 'By kind of noise',
      caption: `${READING} The method is ${DEFAULT_METHOD}. Seasonal noise is three times as large in July as in January.`,
      table: ({ rows }) => table(rows),
      figure: ({ rows }) =>
        figure(
          ofDefault(rows).length > 0 ? ofDefault(rows) : rows.filter(({ method }) => method),
          ({ method, noise, variance }) =>
            `${method === DEFAULT_METHOD ? '' : `${method}, `}${NOISE_LABELS[noise]}${variance === 'seasonal' ? ', seasonal' : ''}`,
        ),
    },
    {
      name: 'methods',
      title: 'By method and season',
      caption: `${READING} The noise is AR(0.3), and three times as large in July as in January.`,
      table: ({ rows }) => table(inCommon(rows)),
      figure: ({ rows }) => figure(inCommon(rows), ({ method, season }) => method ?? season),
    },
  ],

  finding({ rows }) {
    if (!rows.some(answered)) return NO_ANSWER
    const enough = rows.filter((row) => answered(row) >= FEWEST_RUNS)
    const range = (shareOf: (row: Row) => number | null | undefined): string | undefined => {
      const [low, high] = extent(enough.map((row) => shareOf(row) ?? NaN))
      return Number.isNaN(low) ? undefined : `${percent(low, 1)} to ${percent(high, 1)}`
    }
    const own = range((row) => row.coverage)
    if (!own) return tooFewRuns('how often an interval holds the true trend')
    const cases =
      enough.length === rows.length
        ? 'all cases'
        : `the ${count(enough.length, 'case')} with at least ${FEWEST_RUNS} runs`
    const [santer, smooth] = [
      range((row) => row.santerCoverage),
      range((row) => row.smoothCoverage),
    ]
    const others = [
      santer && `, Santer’s ${santer}`,
      smooth && `, and the bars of Kwok et al. ${smooth}`,
    ]
    const [lowest] = chanceInterval(0.95, Math.min(...enough.map(answered)))
    const doubt =
      lowest < 0.9 ? ' With so few runs, chance alone moves each share by several points.' : ''
    return `Over ${cases}, the default 95% interval holds the true trend ${own} of the time${others.join('')}.${doubt}`
  },

  methods: () =>
    'Monthly series were simulated from a trend of 0.2 K/decade, a yearly cycle and noise of 1 K, and months were removed. Coverage is the share of the series whose 95% interval held the true trend. Aloft’s interval was compared with that of Santer et al. (2008), and with two standard errors of a line through the smooth trend (Kwok et al. 2023).',
  citations: [
    loessStl.citations[0],
    'Santer, B. D. et al. (2008). Consistency of modelled and observed temperature trends in the tropical troposphere. International Journal of Climatology 28, 1703–1722.',
  ],
}
