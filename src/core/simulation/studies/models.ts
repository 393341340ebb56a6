import { estimateModel } from '../../models/estimate-model'
import type { Measured, ModelFit, Regressor, TrendModel } from '../../models/model'
import { resolveOptions } from '../../options'
import { seededRandom, type Random } from '../../random'
import type { Month } from '../../series/month'
import type { Season } from '../../series/season'
import { monthlySeries, type Series } from '../../series/series'
import { slopeSpan } from '../../series/time-axis'
import { countPresent, mean } from '../../statistics'
import { trendOptions } from '../../trends/trend-estimate'
import { simulateRecord } from '../coverage-trial'
import { STUDY_MONTHS } from '../gap-patterns'
import { simulateNoise } from '../noise'
import { defineStudy } from '../study'
import { runsOption, seedOption } from '../study-options'
import { NOISES, type NoiseName } from './coverage'

/** Lag-one correlations, as indices have them. */
const PERSISTENCE = { white: 0, enso: 0.9, persistent: 0.99 }

const KINDS = ['white', 'enso', 'qbo', 'persistent', 'eruptions'] as const

/** Each is 1 where the interval held the truth. In the last three the truth is that there is no such term. */
export const MODEL_MEASURES = [
  'change',
  'before',
  'after',
  'step',
  ...KINDS,
  'searchedChange',
  'searchedMonth',
  'searchedLag',
  'noHinge',
  'noLag',
  'noWhiteLag',
] as const

export type ModelMeasure = (typeof MODEL_MEASURES)[number]

/** In K, per decade where they are slopes. */
const TRUTH = { before: -0.4, change: 0.6, step: 0.5, coefficient: 0.3, lag: 4 }
const LAGS: Regressor['lags'] = [0, 12]
const CASES: [NoiseName, Season][] = [
  ['white', 'all'],
  ['ar-0.6', 'all'],
  ['arma-south-pole', 'all'],
  ['arma-persistent', 'all'],
  ['oscillation', 'all'],
  ['ar-0.6', 'DJF'],
]

/** The study behind the intervals and tests of trend models. */
export const modelsStudy = defineStudy({
  name: 'models',
  label: 'Trend models',
  summary:
    'Do the intervals of hinges, steps and regressors hold the truth 95% of the time, and does a search find what is not there?',
  options: { runs: runsOption(2000, 'Simulated series for each kind of noise.'), seed: seedOption },
  needs: ['patterns'],
  measures: MODEL_MEASURES,

  settings: ({ runs, seed }, { patterns }) =>
    CASES.map(([noise, season], index) => {
      const ownSeed = seededRandom(seed, index).below(2 ** 32)
      const record = {
        ...{ months: STUDY_MONTHS, slope: TRUTH.before },
        noise: { size: 1, seasonalRatio: 2, ...NOISES[noise] },
        gaps: { kind: 'patterns', patterns } as const,
      }
      return {
        labels: { noise, season },
        runs,
        trial: (run) =>
          trial(simulateRecord(record, ownSeed, run), season, seededRandom(ownSeed, run, 1)),
      }
    }),

  summarise: (columns) =>
    Object.fromEntries(
      MODEL_MEASURES.map((name) => [
        name,
        countPresent(columns[name]) > 0 ? mean(columns[name]) : null,
      ]),
    ) as Record<ModelMeasure, number | null>,
})

/** `plain` has a line and noise. The same one is fitted as it is, and with terms planted in it. */
function trial(
  plain: Series,
  season: Season,
  random: Random,
): Record<ModelMeasure, number | null> | null {
  const options = resolveOptions(trendOptions, {}, 'a trend')
  const observed = plain.times.filter((_, row) => !Number.isNaN(plain.values[row]))
  const monthAmong = (from: number, to: number): Month =>
    observed[Math.floor(observed.length * (from + (to - from) * random.uniform()))]
  const [hinge, step] = [monthAmong(0.3, 0.7), monthAmong(0.15, 0.85)]
  const regressors = KINDS.map((name): Regressor => ({
    ...{ name, lags: [0, 0], seasonal: false },
    series: monthlySeries(
      plain.times[0] - LAGS[1],
      drawRegressor(name, plain.times.length + LAGS[1], random),
    ),
  }))
  const [white, enso] = regressors
  const effect = ({ series }: Regressor, month: Month): number =>
    TRUTH.coefficient * series.values[month - series.times[0]]
  const bend = (month: Month): number =>
    (TRUTH.change * Math.max(0, month - hinge)) / slopeSpan('month')
  const fit = (
    model: Partial<TrendModel>,
    planted: (month: Month) => number = () => 0,
  ): ModelFit => {
    const values = plain.values.map((value, row) => value + planted(plain.times[row]))
    return estimateModel(
      { ...plain, values },
      season,
      { steps: [], regressors: [], ...model },
      options,
    )
  }

  const bent = fit({ hinge }, bend)
  if (bent.slopes[0].slope === null) return null
  const regressed = fit({ regressors }, (month) =>
    regressors.reduce((sum, own) => sum + effect(own, month), 0),
  )
  const searched = fit({ hinge: 'best' }, bend)
  const { plausible } = searched.hinge ?? {}
  const stepped = fit({ steps: [step] }, (month) => (month >= step ? TRUTH.step : 0))
  const lagged = (own: Regressor, planted?: (month: Month) => number): Measured =>
    fit({ regressors: [{ ...own, lags: LAGS }] }, planted).coefficients[0]
  const coefficients = Object.fromEntries(
    KINDS.map((name, i) => [name, holds(regressed.coefficients[i], TRUTH.coefficient)]),
  ) as Record<(typeof KINDS)[number], number | null>
  return {
    change: holds(bent.slopes[2], TRUTH.change),
    before: holds(bent.slopes[0], TRUTH.before),
    after: holds(bent.slopes[1], TRUTH.before + TRUTH.change),
    step: holds(stepped.coefficients[0], TRUTH.step),
    ...coefficients,
    searchedChange: holds(searched.slopes[2], TRUTH.change),
    searchedMonth: plausible ? holds({ ciLow: plausible.from, ciHigh: plausible.to }, hinge) : null,
    searchedLag: holds(
      lagged(enso, (month) => effect(enso, month - TRUTH.lag)),
      TRUTH.coefficient,
    ),
    noHinge: holds(fit({ hinge: 'best' }).slopes[2], 0),
    noLag: holds(lagged(enso), 0),
    noWhiteLag: holds(lagged(white), 0),
  }
}

function holds(
  { ciLow, ciHigh }: Pick<Measured, 'ciLow' | 'ciHigh'>,
  truth: number,
): number | null {
  return ciLow === null || ciHigh === null ? null : Number(ciLow <= truth && truth <= ciHigh)
}

function drawRegressor(name: (typeof KINDS)[number], length: number, random: Random): Float64Array {
  if (name === 'qbo') {
    // Its cycles last 28 months, give or take 4, as the real ones do.
    let phase = random.uniform()
    return new Float64Array(length).map(() => {
      phase += (1 + 0.75 * random.normal()) / 28
      return Math.SQRT2 * Math.sin(2 * Math.PI * phase)
    })
  }
  if (name !== 'eruptions')
    return simulateNoise({ size: 1, autoregression: PERSISTENCE[name] }, length, random)
  // Two, each of which peaks after half a year and is gone after three.
  const starts = [random.below(length), random.below(length)]
  const veil = (age: number): number => (age > 0 ? 2 * age * Math.exp(-age / 6) : 0)
  return new Float64Array(length).map((_, row) => veil(row - starts[0]) + veil(row - starts[1]))
}
