import { FEWEST_RUNS } from '@core/simulation/few-runs'
import {
  MODEL_MEASURES,
  type ModelMeasure,
  type modelsStudy,
} from '@core/simulation/studies/models'
import type { RowOf } from '@core/simulation/study'
import { extent } from '@core/statistics'
import { coverageDots } from '../../figures/studies/coverage-dots'
import { NOISE_LABELS } from './coverage'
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

type Row = RowOf<typeof modelsStudy>

const LABELS: Record<ModelMeasure, string> = {
  change: 'Change at a hinge',
  before: 'Slope before',
  after: 'Slope after',
  step: 'Step',
  white: 'White regressor',
  enso: 'Regressor like ENSO',
  qbo: 'Regressor like the QBO',
  persistent: 'Persistent regressor',
  eruptions: 'Two eruptions',
  searchedChange: 'Change, hinge searched',
  searchedMonth: 'Month of that hinge',
  searchedLag: 'Coefficient, lag searched',
  noHinge: 'Search, no hinge there',
  noLag: 'Search, no ENSO there',
  noWhiteLag: 'Search, no white term there',
}

const GIVEN = MODEL_MEASURES.slice(0, MODEL_MEASURES.indexOf('searchedChange'))
const ABSENT = MODEL_MEASURES.slice(MODEL_MEASURES.indexOf('noHinge'))

const caseOf = ({ noise, season }: Row): string =>
  NOISE_LABELS[noise] + (season === 'all' ? '' : `, ${season}`)

export const modelsPresentation: Presentation<Row> = {
  simulated: true,
  exhibits: [
    {
      name: 'coverage',
      title: 'By kind of noise',
      caption:
        'How often each interval held the truth; the dashed line is the 95% that it claims. Where a search had nothing to find, the truth is zero, and the rest were false alarms.',
      table: ({ rows }) =>
        tableOfRows<Row>(rows, [
          column('noise', 'Noise', (row) => row.noise),
          column('season', 'Season', (row) => row.season),
          ...TALLY_COLUMNS,
          ...MODEL_MEASURES.map((name) => column<Row>(name, LABELS[name], (row) => row[name], 3)),
        ]),
      figure: ({ rows }) =>
        coverageDots(
          rows.flatMap((row) =>
            MODEL_MEASURES.map((name) => ({
              name: LABELS[name],
              panel: caseOf(row),
              shares: [row[name]],
            })),
          ),
        ),
    },
  ],

  finding({ rows }) {
    if (!rows.some(answered)) return NO_ANSWER
    const enough = rows.filter((row) => answered(row) >= FEWEST_RUNS)
    if (enough.length === 0) return tooFewRuns('how often an interval holds the truth')
    const extentOf = (names: ModelMeasure[]): [number, number] =>
      extent(enough.flatMap((row) => names.map((name) => row[name] ?? NaN)))
    const [low, high] = extentOf(GIVEN)
    const [worst] = enough.flatMap((row) =>
      GIVEN.filter((name) => row[name] === low).map((name) => `${LABELS[name]}; ${caseOf(row)}`),
    )
    return `The 95% intervals of given terms hold the truth ${percent(low, 1)} to ${percent(high, 1)} of the time (lowest: ${worst}). A searched hinge or lag that is not there is called significant in at most ${percent(1 - extentOf(ABSENT)[0], 1)} of the series.`
  },

  methods: () =>
    'Monthly series were simulated from a trend of −0.4 K/decade, a yearly cycle and noise of 1 K, twice as large in July as in January, and months were removed. Each was fitted with a planted change of 0.6 K/decade, with a step of 0.5 K, and with five regressors of 0.3 K a unit: white noise, AR(0.9), an irregular 28-month wave, AR(0.99) and two eruptions. A hinge and a lag of up to 12 months were also searched for, both where they were planted and where they were not.',
  citations: [],
}
