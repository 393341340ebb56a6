import { loessStl } from '@core/methods/fill/fill-stl'
import type { realGapsStudy } from '@core/simulation/studies/real-gaps'
import type { RowOf } from '@core/simulation/study'
import { methodBoxes } from '../../figures/studies/method-boxes'
import { count } from '../wording'
import {
  answered,
  column,
  largestBy,
  NO_ANSWER,
  rounded,
  tableOfRows,
  TALLY_COLUMNS,
  type Presentation,
  type StudyExhibit,
} from './presentation'

type Row = RowOf<typeof realGapsStudy>

const table: StudyExhibit<Row>['table'] = ({ rows }) =>
  tableOfRows<Row>(rows, [
    column('method', 'Method', (row) => row.method),
    ...TALLY_COLUMNS,
    column('trendErrorMean', 'Trend error, mean (K²)', (row) => row.trendError?.mean),
    column('trendErrorMedian', 'Median', (row) => row.trendError?.median),
    column('trendErrorMax', 'Worst', (row) => row.trendError?.max),
    column('decadalSlopeErrorMean', 'Slope error, mean (K/decade)', (row) => row.slopeError?.mean),
    column('decadalSlopeErrorMedian', 'Median', (row) => row.slopeError?.median),
    column('decadalSlopeErrorMax', 'Worst', (row) => row.slopeError?.max),
  ])

export const realGapsPresentation: Presentation<Row> = {
  simulated: false,
  exhibits: [
    {
      name: 'errors',
      title: 'Errors under long gaps',
      caption:
        'How far the gaps moved each trend from the STL trend of the complete months. Boxes span the middle half of the cases; squares are means, and rings the worst cases.',
      table,
      figure: ({ rows }) =>
        methodBoxes(
          rows.map(({ method }) => method),
          [
            { name: 'Mean squared trend error (K²)', spreads: rows.map((row) => row.trendError) },
            { name: 'Slope error (K/decade)', spreads: rows.map((row) => row.slopeError) },
          ],
        ),
    },
  ],

  finding({ rows }) {
    const best = largestBy(rows, ({ trendError }) => trendError && -trendError.mean)
    const worst = largestBy(rows, ({ slopeError }) => slopeError?.max)
    if (!best || !worst) return NO_ANSWER
    return `The smallest mean trend error is that of ${best.row.method}, ${rounded(-best.value)} K² over ${count(answered(best.row), 'case')}. The worst slope is one from ${worst.row.method}, off by ${rounded(worst.value)} K/decade.`
  },

  methods: () =>
    'Each gap pattern was laid over the start of each complete monthly series, and each method’s trend was compared with the STL trend of the same months with none removed.',
  citations: loessStl.citations,
}
