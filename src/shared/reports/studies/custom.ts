import { chanceInterval, FEWEST_RUNS } from '@core/simulation/few-runs'
import {
  ENOUGH_PERCENT,
  type customStudy,
  type SimulatedRecord,
} from '@core/simulation/studies/custom'
import type { RowOf } from '@core/simulation/study'
import type { StudyResult } from '../../api/studies'
import { methodLines } from '../../figures/studies/method-lines'
import { count, formatNumber } from '../wording'
import {
  column,
  NO_ANSWER,
  percent,
  rounded,
  tableOfRows,
  TALLY_COLUMNS,
  tooFewRuns,
  type Presentation,
} from './presentation'

type Row = RowOf<typeof customStudy>
type Result = StudyResult<Row>

const unitOf = ({ inputs }: Result): string => inputs[0]?.unit ?? 'K'
const perDecade = (result: Result): string => `${unitOf(result) || 'units'}/decade`
const recordOf = ({ details }: Result): SimulatedRecord => details as SimulatedRecord

function describeRecord(result: Result): string {
  const { months, monthsMissing, gaps, noise, autoregression, movingAverage } = recordOf(result)
  const [first, second] = [autoregression, movingAverage].map((term) => formatNumber(term, 2))
  const model = movingAverage === 0 ? `AR(${first})` : `ARMA(${first}, ${second})`
  const size = `${rounded(noise)} ${unitOf(result)}`.trim()
  return `${count(months, 'month')}, ${monthsMissing} of them missing (${gaps} gaps), and ${model} noise of ${size}`
}

export const customPresentation: Presentation<Row> = {
  simulated: true,
  exhibits: [
    {
      name: 'detection',
      title: 'Chance of detection',
      caption: `A trend is detected when its interval lies wholly on the right side of zero. Dashed lines mark the trend asked about and a chance of ${ENOUGH_PERCENT}%.`,
      table(result) {
        const unit = perDecade(result)
        const { noise, autoregression, movingAverage } = recordOf(result)
        return tableOfRows<Row>(result.rows, [
          column('method', 'Method', (row) => row.method),
          ...TALLY_COLUMNS,
          column('power', 'Chance of detection', (row) => row.power, 3),
          column('detectableTrend', `Detectable (${unit})`, (row) => row.detectableTrend),
          column('coverage', 'Coverage', (row) => row.coverage, 3),
          column('halfWidth', `Half-width (${unit})`, (row) => row.halfWidth),
          column('bias', `Bias (${unit})`, (row) => row.bias),
          column('rmsError', `RMS error (${unit})`, (row) => row.rmsError),
          column('noise', 'Noise', () => noise),
          column('autoregression', 'Autoregression', () => autoregression),
          column('movingAverage', 'Moving average', () => movingAverage),
        ])
      },
      figure: (result) =>
        methodLines(
          result.rows.map(({ method, powerCurve = [] }) => ({
            name: method,
            method,
            points: powerCurve
              .map((trend, step) => [trend ?? NaN, step + 1])
              // Of the chances reached with no trend at all, only the highest is a point of the curve.
              .filter((_, step) => powerCurve[step + 1] !== 0),
          })),
          { x: `Size of the true trend (${perDecade(result)})`, y: 'Chance of detection (%)' },
          { x: Math.abs(Number(result.options.trend)), y: ENOUGH_PERCENT },
        ),
    },
  ],

  finding(result) {
    const { method, power, detectableTrend, runs } = result.rows[0]
    if (power === undefined) return NO_ANSWER
    const unit = perDecade(result)
    const detects = `${describeRecord(result)}, ${method} detects a trend of ${formatNumber(Number(result.options.trend))} ${unit}`
    if (runs < FEWEST_RUNS) {
      return `${tooFewRuns('whether the trend can be detected')} With ${detects} in ${Math.round(power * runs)} of ${count(runs, 'run')}.`
    }
    const verdictOn = (share: number): string =>
      100 * share >= ENOUGH_PERCENT ? 'Yes' : share >= 0.5 ? 'Not reliably' : 'No'
    const [low, high] = chanceInterval(power, runs)
    const doubt =
      verdictOn(low) === verdictOn(high)
        ? ''
        : ` With ${count(runs, 'run')} the true chance may be ${percent(low)} to ${percent(high)}, so more could change the answer.`
    const least =
      typeof detectableTrend === 'number'
        ? `The smallest trend that it detects ${ENOUGH_PERCENT}% of the time is ${rounded(detectableTrend)} ${unit}.`
        : `Too many runs fail for any trend to be detected ${ENOUGH_PERCENT}% of the time.`
    // Rounded down, so that the figure never seems to contradict the verdict.
    const chance = percent(Math.floor(100 * power + 1e-9) / 100)
    return `${verdictOn(power)}: with ${detects} in ${chance} of the runs.${doubt} ${least}`
  },

  methods: (result) =>
    `Monthly series were simulated from a trend of ${result.options.trend} ${perDecade(result)} and a yearly cycle, with ${describeRecord(result)}. The trend counted as detected when its ${formatNumber(100 * Number(result.options.confidence))}% interval (${result.options.interval}) excluded zero on the right side.`,
  citations: [],
}
