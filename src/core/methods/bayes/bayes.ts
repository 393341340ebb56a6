import { choiceOption, flagOption, numberOption, withDefault } from '../../options'
import type { Series } from '../../series/series'
import { defineMethod, type OnPass } from '../method'
import { periodOption } from '../period'
import { averagedTrendSe } from './averaged-band'
import { bandWarnings } from './band-warnings'
import { checkedPeriod, checkWork } from './checks'
import { modelOf, ORDERS, type Model, type Prior } from './model'
import { withoutOutliers } from './outliers'
import { posteriorOf, transposeTrend, type Posterior } from './posterior'
import { choosePrior, type PriorRequest } from './search'

const MOST_REFITS = 4

/** Akaike and Ishiguro's smoothness priors, solved for the whole record at once. */
export const bayes = defineMethod({
  name: 'bayes',
  label: 'Bayesian',
  summary:
    'Lets the data choose how smooth the trend and the season are, fills nothing, and gives bands that widen in the gaps.',
  citations: ['Akaike, H. and Ishiguro, M. (1980). Trend estimation with missing observations.'],
  options: {
    order: withDefault(
      2,
      choiceOption({
        label: 'Order',
        help: 'What the trend keeps steady: 1 its level, 2 its slope, 3 its curvature; auto picks by ABIC.',
        choices: [...ORDERS, 'auto'],
      }),
    ),
    smoothness: numberOption({
      label: 'Smoothness',
      help: 'Larger gives a stiffer trend; chosen by ABIC by default.',
      min: 0.001,
      max: 1e20,
    }),
    seasonalRigidity: numberOption({
      label: 'Seasonal rigidity',
      help: 'How firmly the season repeats, relative to the smoothness; chosen by ABIC by default.',
      above: 0,
      max: 1e20,
    }),
    band: choiceOption({
      label: 'Band',
      help: 'Take the smoothness as fixed, or average over those that the data allow; fixed by default where the smoothness is given.',
      choices: ['fixed', 'averaged'],
      advanced: true,
    }),
    forecast: withDefault(
      0,
      numberOption({
        label: 'Forecast',
        help: 'Steps to forecast past the last row.',
        min: 0,
        max: 100_000,
        whole: true,
      }),
    ),
    outlierThreshold: withDefault(
      4,
      numberOption({
        label: 'Outlier threshold',
        help: 'Flag a value whose remainder exceeds this many standard deviations.',
        min: 2,
        advanced: true,
      }),
    ),
    dropOutliers: flagOption({
      label: 'Drop outliers',
      help: 'Fit again with the flagged values treated as missing.',
    }),
    period: periodOption,
  },

  fit(input, options, onPass) {
    const { forecast, outlierThreshold, dropOutliers } = options
    const { period, steps, warnings } = checkedPeriod(input, options.period)
    checkWork(input.values.length + forecast, steps)
    const series = withForecastRows(input, forecast)
    const { values } = series
    const { model, prior, posterior, kept } = fitAndScreen(values, steps, options, onPass)
    const { order, smoothness, seasonalRigidity } = prior
    const chosen = options.smoothness === undefined
    const band = options.band ?? (chosen ? 'averaged' : 'fixed')
    const outlier = values.map((value, i) => (Number.isNaN(value) ? NaN : +Number.isNaN(kept[i])))
    return {
      series,
      trend: posterior.trend,
      seasonal: posterior.seasonal,
      trendSe: band === 'fixed' ? posterior.trendSe : averagedTrendSe(model, prior, posterior),
      columns: { outlier },
      parameters: {
        ...{ order, smoothness, seasonalRigidity, band },
        ...{ forecast, outlierThreshold, dropOutliers, period },
      },
      diagnostics: {
        abic: posterior.abic,
        noiseSd: posterior.noiseSd,
        outliers: outlier.filter((flag) => flag === 1).length,
      },
      warnings: [...warnings, ...bandWarnings(model, prior, posterior, chosen && band === 'fixed')],
      transposeTrend: (weights) => transposeTrend(model, prior, weights),
    }
  },
})

function withForecastRows({ axis, times, values }: Series, count: number): Series {
  const last = times.length - 1
  const step = (times[last] - times[0]) / last
  const length = times.length + count
  const later = (i: number): number => Number((times[last] + (i - last) * step).toPrecision(14))
  return {
    axis,
    times: new Float64Array(length).map((_, i) => (i <= last ? times[i] : later(i))),
    values: new Float64Array(length).map((_, i) => (i <= last ? values[i] : NaN)),
  }
}

/** The outliers are always those found under the final prior, so that the prior alone repeats the fit. */
function fitAndScreen(
  values: Float64Array,
  steps: number,
  options: PriorRequest & { outlierThreshold: number; dropOutliers: boolean },
  onPass?: OnPass,
): { model: Model; prior: Prior; posterior: Posterior; kept: Float64Array } {
  const whole = modelOf(values, steps, onPass)
  let searched = whole
  for (let refit = 0; ; refit++) {
    const prior = choosePrior(searched, options)
    const posterior = posteriorOf(whole, prior)
    const kept = withoutOutliers(values, steps, prior, posterior, options.outlierThreshold)
    if (!options.dropOutliers) return { model: whole, prior, posterior, kept }

    const model = modelOf(kept, steps, onPass)
    if (model.observed === searched.observed || refit === MOST_REFITS) {
      return { model, prior, posterior: posteriorOf(model, prior), kept }
    }
    searched = model
  }
}
