import { loessStl } from '@core/methods/fill/fill-stl'
import { FEWEST_RUNS } from '@core/simulation/few-runs'
import type { Spread } from '@core/simulation/outcomes'
import type { ExampleRun, loessStlStudy } from '@core/simulation/studies/loess-stl'
import type { RowOf } from '@core/simulation/study'
import type { StudyResult } from '../../api/studies'
import { boundsFigure, errorBoxes, exampleFigure } from '../../figures/studies/loess-stl'
import { tableOfColumns, type Table } from '../table'
import { count } from '../wording'
import {
  answered,
  column,
  largestBy,
  NO_ANSWER,
  percent,
  rounded,
  tableOfRows,
  TALLY_COLUMNS,
  tooFewRuns,
  type Presentation,
  type RowColumn,
} from './presentation'

type Row = RowOf<typeof loessStlStudy>

const SETTING = [
  column<Row>('configuration', 'Configuration', (row) => row.configuration),
  column<Row>('missing', 'Missing', (row) => row.missing, 2),
  ...TALLY_COLUMNS,
]

const STATISTICS: Record<keyof Spread, string> = {
  mean: 'mean',
  lowWhisker: 'low whisker',
  q25: '25%',
  median: 'median',
  q75: '75%',
  highWhisker: 'high whisker',
  q95: '95%',
  max: 'max',
}

function spreadColumns(of: 'trendError' | 'slopeError', keys: (keyof Spread)[]): RowColumn<Row>[] {
  const [noun, unit] = of === 'trendError' ? ['Trend', 'K²'] : ['Slope', 'K/month']
  return keys.map((key) =>
    column<Row>(
      of + key[0].toUpperCase() + key.slice(1),
      `${noun} error, ${STATISTICS[key]} (${unit})`,
      (row) => row[of]?.[key],
    ),
  )
}

const BOX: (keyof Spread)[] = ['lowWhisker', 'q25', 'median', 'q75', 'highWhisker']

const BOUNDS = [
  column<Row>('bound', 'Mean bound (K²)', (row) => row.bound),
  column<Row>('boundViolations', 'Violations', (row) => row.boundViolations),
  column<Row>('boundShareMax', 'Largest error over own bound', (row) => row.boundShareMax),
]

const BOXES =
  'Boxes span the middle half of the runs, and whiskers reach up to 1.5 boxes beyond. Squares are means. Outliers are not drawn: the table has the maxima.'

const exampleOf = ({ details }: StudyResult<Row>): ExampleRun =>
  (details.example as ExampleRun | null) ?? {
    configuration: 0,
    missing: 0,
    ...{ trueTrend: [], completeTrend: [], filledTrend: [], gaps: [] },
  }

function exampleTable({ gaps, trueTrend, completeTrend, filledTrend }: ExampleRun): Table {
  return tableOfColumns([
    { key: 'month', label: 'Month', cells: gaps.map((_, row) => row + 1) },
    { key: 'removed', label: 'Removed', cells: gaps.map(Boolean) },
    { key: 'trueTrend', label: 'True trend (K)', cells: trueTrend },
    { key: 'completeTrend', label: 'Complete trend (K)', cells: completeTrend },
    { key: 'filledTrend', label: 'Filled trend (K)', cells: filledTrend },
  ])
}

export const loessStlPresentation: Presentation<Row> = {
  simulated: true,
  exhibits: [
    {
      name: 'trend-error',
      title: 'Trend error',
      caption: `The mean squared difference between the trends of the filled and the complete series. ${BOXES}`,
      table: ({ rows }) =>
        tableOfRows(rows, [
          ...SETTING,
          ...spreadColumns('trendError', ['mean', 'q95', 'max']),
          ...spreadColumns('slopeError', ['mean', 'max']),
          ...BOUNDS,
          ...spreadColumns('trendError', BOX),
          column('completeFromTrueMean', 'Complete from true (K²)', (r) => r.completeFromTrueMean),
          column('filledFromTrueMean', 'Filled from true (K²)', (r) => r.filledFromTrueMean),
        ]),
      figure: ({ rows }) => errorBoxes(rows, 'trendError'),
    },
    {
      name: 'slope-error',
      title: 'Slope error',
      caption: `The absolute difference between the slopes of those two trends. ${BOXES}`,
      table: ({ rows }) =>
        tableOfRows(rows, [
          ...SETTING,
          ...spreadColumns('slopeError', ['mean', 'q95', 'max', ...BOX]),
        ]),
      figure: ({ rows }) => errorBoxes(rows, 'slopeError'),
    },
    {
      name: 'bounds',
      title: 'Maxima and bounds',
      caption:
        'A run’s bound is 16 times its mean squared filling error. A violation is a run whose trend error exceeds its own bound.',
      table: ({ rows }) =>
        tableOfRows(rows, [...SETTING, ...spreadColumns('trendError', ['max']), ...BOUNDS]),
      figure: ({ rows }) => boundsFigure(rows),
    },
    {
      name: 'example',
      title: 'One run',
      caption: 'The first run of configuration 2 with 40% missing. Ticks mark the months removed.',
      table: (result) => exampleTable(exampleOf(result)),
      figure: (result) => exampleFigure(exampleOf(result)),
    },
  ],

  finding({ rows }) {
    const trend = largestBy(rows, (row) => row.trendError?.mean)
    const slope = largestBy(rows, (row) => row.slopeError?.mean)
    if (!trend || !slope) return NO_ANSWER
    const violations = rows.reduce((sum, row) => sum + (row.boundViolations ?? 0), 0)
    const bounds =
      violations === 0
        ? 'No run exceeds its bound'
        : `The bound fails in ${count(violations, 'run')}`
    if (answered(trend.row) < FEWEST_RUNS)
      return `${tooFewRuns('how large the errors are')} ${bounds}.`
    return `The mean trend error reaches ${rounded(trend.value)} K², with ${percent(trend.row.missing)} of the months missing, and the mean slope error ${rounded(slope.value)} K a month. ${bounds}.`
  },

  methods: () =>
    'Following section 4 of Kwok et al. (2023), monthly series were built from a smoothed piecewise-linear trend and from a season and a remainder that were either modelled or taken from a complete series. Months were removed at random and filled by loess over the years, and the STL trend was compared with that of the complete series.',
  citations: loessStl.citations,
}
