import { eckner } from '@core/methods/eckner/eckner'
import { FEWEST_RUNS } from '@core/simulation/few-runs'
import type { seasonalBiasStudy } from '@core/simulation/studies/seasonal-bias'
import type { RowOf } from '@core/simulation/study'
import { methodLines } from '../../figures/studies/method-lines'
import { formatNumber } from '../wording'
import {
  answered,
  column,
  largestBy,
  NO_ANSWER,
  percent,
  tableOfRows,
  TALLY_COLUMNS,
  tooFewRuns,
  type Presentation,
} from './presentation'

type Row = RowOf<typeof seasonalBiasStudy>

/** Table 1 of Eckner (2012), for 10% to 80% missing. */
const PUBLISHED: Record<string, number[] | undefined> = {
  'linear-stl': [2.4, 5.4, 10.0, 15.8, 23.6, 35.6, 50.1, 68.5],
  'eckner, reach 1': [2.5, 5.7, 8.4, 11.6, 16.1, 20.3, 18.4, 23.4],
}

const nameOf = ({ method, reach }: Row): string => (reach ? `${method}, reach ${reach}` : method)

const publishedFor = (row: Row): number | undefined =>
  PUBLISHED[nameOf(row)]?.find((_, step) => (step + 1) / 10 === row.missing)

export const seasonalBiasPresentation: Presentation<Row> = {
  simulated: false,
  exhibits: [
    {
      name: 'loss',
      title: 'Seasonal cycle lost',
      caption:
        'The mean loss of peak-to-trough size, against the same method on the whole record. Large rings are the figures of Eckner (2012) for linear filling and for his own method.',
      table: ({ rows }) =>
        tableOfRows<Row>(rows, [
          column('method', 'Method', (row) => row.method),
          column('reach', 'Reach (months)', (row) => row.reach),
          column('missing', 'Missing', (row) => row.missing, 2),
          ...TALLY_COLUMNS,
          column('lossPercent', 'Loss (%)', (row) => row.lossPercent, 1),
          column('lossSe', 'Its standard error', (row) => row.lossSe, 2),
          column('paperPercent', 'Eckner (%)', publishedFor, 1),
        ]),
      figure: ({ rows }) => {
        const plotted = (some: Row[], value: (row: Row) => number | undefined): number[][] =>
          some.map((row) => [100 * row.missing, value(row) ?? NaN])
        const lines = [...new Set(rows.map(nameOf))].map((name) => {
          const own = rows.filter((row) => nameOf(row) === name)
          const points = plotted(own, (row) => row.lossPercent)
          return { name, method: own[0].method, points, rings: plotted(own, publishedFor) }
        })
        return methodLines(lines, { x: 'Months removed (%)', y: 'Seasonal cycle lost (%)' })
      },
    },
  ],

  finding({ rows }) {
    const missing = Math.max(...rows.map((row) => row.missing))
    const sparsest = rows.filter((row) => row.missing === missing)
    const worst = largestBy(sparsest, (row) => row.lossPercent && Math.abs(row.lossPercent))
    if (!worst) return NO_ANSWER
    if (answered(worst.row) < FEWEST_RUNS) return tooFewRuns('how much of the cycle is lost')
    const sound = sparsest
      .filter((row) => answered(row) >= FEWEST_RUNS && Math.abs(row.lossPercent ?? NaN) < 3)
      .map(nameOf)
    const kept = sound.length > 0 ? ` Its size is kept to within 3% by ${sound.join(', ')}.` : ''
    const verb = Number(worst.row.lossPercent) < 0 ? 'enlarges' : 'shrinks'
    return `With ${percent(missing)} of the months removed, ${nameOf(worst.row)} ${verb} the seasonal cycle by ${formatNumber(worst.value, 1)}%.${sparsest.length > 1 ? kept : ''}`
  },

  methods: () =>
    'Following Table 1 of Eckner (2012), months were removed at random from the logarithm of monthly CO2 at Mauna Loa. The peak-to-trough size of each method’s mean seasonal cycle was compared with its size on the whole record.',
  citations: eckner.citations,
}
