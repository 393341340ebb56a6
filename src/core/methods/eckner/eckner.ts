import { UsageError } from '../../errors'
import { option, say } from '../../message'
import {
  choiceOption,
  flagOption,
  numberOption,
  withDefault,
  type OptionValues,
} from '../../options'
import type { PreparedSeries } from '../../series/prepare'
import { warningKind, type Warning } from '../../warnings'
import { narrowTrend, noSeason, openEnds, unusedOption, warnOf } from '../common-warnings'
import { defineMethod } from '../method'
import { periodOption, resolvePeriod } from '../period'
import { describeOpenEnds } from '../stl/coverage'
import { fitCausally } from './causal'
import { chooseWidth } from './choose-width'
import { fitJointly, type Settings } from './iterate'
import { checkSeason, samplingOf, seasonOf, warnOfGaps, type Sampling } from './sampling'
import type { SeasonSettings } from './seasonal'
import { TREND_ESTIMATORS } from './trend'

/** In periods. It is fixed, since cross-validation would let later values decide earlier estimates. */
const CAUSAL_WIDTH = 10

const options = {
  trendEstimator: withDefault(
    'local-linear',
    choiceOption({
      label: 'Trend',
      help: 'Local lines, a moving average of the interpolated series, or one polynomial.',
      choices: TREND_ESTIMATORS,
    }),
  ),
  trendWidth: numberOption({
    label: 'Trend width',
    help: "Full width of the trend's window in the series' time unit; cross-validated by default.",
    above: 0,
  }),
  polynomialDegree: withDefault(
    2,
    numberOption({
      label: 'Polynomial degree',
      help: 'Degree of the polynomial trend.',
      min: 0,
      max: 10,
      whole: true,
      advanced: true,
    }),
  ),
  seasonalWidth: numberOption({
    label: 'Seasonal width',
    help: "Lets the season change over a window this wide, in the series' time unit; fixed by default.",
    above: 0,
  }),
  reach: numberOption({
    label: 'Reach',
    help: 'How far from an observation an interpolated value counts for the seasonal; half a step by default.',
    min: 0,
    advanced: true,
  }),
  robust: flagOption({ label: 'Robust', help: 'Give outliers little or no weight.' }),
  causal: flagOption({
    label: 'Causal',
    help: 'Estimate each time from the values up to it alone.',
    advanced: true,
  }),
  trendOnly: flagOption({ label: 'Trend only', help: 'Fit no season.', advanced: true }),
  period: periodOption,
}
type Options = OptionValues<typeof options>

const causalStart = warningKind({
  code: 'causal-start',
  severity: 'caution',
  scope: 'row',
  brief: 'no season at the start',
})

/** Eckner's decomposition, which works on the observations' own times and fills nothing. */
export const eckner = defineMethod({
  name: 'eckner',
  label: 'Uneven time',
  summary:
    "Smooths on the observations' own times, so it suits uneven or very sparse records and keeps the size of their season.",
  citations: [
    'Eckner, A. (2012). A note on trend and seasonality estimation for unevenly-spaced time series. Working paper.',
  ],
  options,

  fit(series, given) {
    const { times, values } = series
    const { trendEstimator: estimator, polynomialDegree: degree, robust, causal } = given
    const sampling = samplingOf(series)
    const { season, warnings } = resolveSeason(series, sampling, given)
    const settings: Settings = { trend: { estimator, degree, width: Infinity }, season, robust }
    const width = resolveWidth(series, sampling, settings, given)
    settings.trend.width = width ?? Infinity

    const fit = (causal ? fitCausally : fitJointly)(times, values, settings)
    warnings.push(...warnOfGaps(series, sampling, settings.trend.width))
    warnings.push(
      ...warnOf(openEnds, describeOpenEnds(series), ', so the trend there is an extrapolation.'),
    )
    if (width === undefined && given.trendWidth !== undefined) {
      warnings.push(
        unusedOption(
          say`One polynomial spans the whole record, so ${option('trendWidth')} was not used.`,
        ),
      )
    }
    if (season && settings.trend.width < season.period) {
      warnings.push(
        narrowTrend(
          say`${option('trendWidth')} is less than a period, so the trend may take up part of the season.`,
        ),
      )
    }
    if (causal && season) {
      warnings.push(
        causalStart(
          'A causal fit knows no season in its first two periods, so the trend there includes it.',
        ),
      )
    }
    const robustnessWeight = fit.trust.map((trust) => trust || NaN)
    return {
      trend: fit.trend,
      seasonal: fit.seasonal,
      columns: robust ? { robustnessWeight } : undefined,
      parameters: {
        ...given,
        trendWidth: width,
        trendOnly: !season,
        period: season?.period,
        reach: season?.reach,
      },
      warnings,
      transposeTrend: fit.transposeTrend,
    }
  },
})

function resolveSeason(
  series: PreparedSeries,
  sampling: Sampling,
  given: Options,
): { season: SeasonSettings | null; warnings: Warning[] } {
  if (given.trendOnly) return { season: null, warnings: [] }
  const period = resolvePeriod(series, given.period)
  // Sparse uneven times can still show a period that the user knows of, but none is assumed.
  const spacing = series.step ?? (given.period === undefined ? sampling.spacing / 2 : 0)
  if (spacing > 0.501 * period) {
    const warning = noSeason(
      'The values are too far apart to show the season, so this is a trend alone.',
      say`Give ${option('period')} for a longer cycle.`,
    )
    return { season: null, warnings: [warning] }
  }
  const season = seasonOf(series, period, given)
  return { season, warnings: checkSeason(series, sampling, season) }
}

function resolveWidth(
  { times, values }: PreparedSeries,
  sampling: Sampling,
  settings: Settings,
  { trendWidth, trendEstimator, causal }: Options,
): number | undefined {
  if (!causal && trendEstimator === 'polynomial') return undefined
  if (trendWidth !== undefined) return trendWidth
  if (!causal) return chooseWidth(times, values, sampling, settings)
  if (settings.season) return CAUSAL_WIDTH * settings.season.period
  throw new UsageError(
    say`A causal trend cannot choose its width from the data. Give ${option('trendWidth')}, in the series' time unit.`,
  )
}
