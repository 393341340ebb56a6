import { auto } from '../../methods/auto/auto'
import type { Method } from '../../methods/method'
import { resolveOptions } from '../../options'
import { seededRandom } from '../../random'
import { countPresent, mean } from '../../statistics'
import { trendOptions } from '../../trends/estimate-trend'
import { SEASONS, type Season } from '../../series/season'
import { coverageTrial, type CoverageOutcome } from '../coverage-trial'
import { STUDY_MONTHS, type GapSettings } from '../gap-patterns'
import type { NoiseSettings } from '../noise'
import { shareCovered } from '../outcomes'
import { defineStudy, type Setting } from '../study'
import { chosenMethods, methodsOption, runsOption, seedOption } from '../study-options'

export const NOISES = {
  white: { autoregression: 0 },
  'ar-0.3': { autoregression: 0.3 },
  'ar-0.6': { autoregression: 0.6 },
  /** Fitted to 500 hPa temperatures at the South Pole. */
  'arma-south-pole': { autoregression: 0.54, movingAverage: -0.4 },
  /** Weak from month to month, but it lasts for years. */
  'arma-persistent': { autoregression: 0.9, movingAverage: -0.8 },
  /** Like the quasi-biennial oscillation. */
  oscillation: { autoregression: 0.3, oscillation: { months: 28, amplitude: 1 } },
} satisfies Record<string, Omit<NoiseSettings, 'size'>>

export type NoiseName = keyof typeof NOISES

const GAPS = ['none', 'scattered-10', 'scattered-40', 'patterns'] as const

export type GapName = (typeof GAPS)[number]

type Conditions = { noise: NoiseName; variance: 'constant' | 'seasonal'; gaps: GapName }
type Labels = Conditions & { method: string | null; season: Season | 'all' }

/** These search for their parameters in every run, so they get a fifth of the runs. */
const SLOW_METHODS = ['asdhr', 'bayes', 'eckner']

const TRUE_SLOPE = 0.2

/** The study behind the default interval. */
export const coverageStudy = defineStudy({
  name: 'coverage',
  label: 'Coverage of intervals',
  summary:
    'Does a 95% interval hold the true trend 95% of the time, whatever the noise, the gaps and the method?',
  options: {
    runs: runsOption(
      2000,
      `Simulated series for each case; ${SLOW_METHODS.join(', ')} get a fifth as many.`,
    ),
    seed: seedOption,
    methods: methodsOption(),
  },
  needs: ['patterns'],
  measures: ['error', 'halfWidth', 'santerHalfWidth', 'smoothHalfWidth'],

  settings({ runs, seed, methods }, { patterns }) {
    const gapsNamed: Record<GapName, GapSettings> = {
      none: { kind: 'none' },
      'scattered-10': { kind: 'scattered', share: 0.1 },
      'scattered-40': { kind: 'scattered', share: 0.4 },
      patterns: { kind: 'patterns', patterns },
    }
    const settingOf = (
      conditions: Conditions,
      by: Method | Season,
    ): Setting<Labels, keyof CoverageOutcome> => {
      const { noise, variance, gaps } = conditions
      const seasonal = typeof by === 'string'
      const seasonalRatio = variance === 'seasonal' ? 3 : 1
      const design = {
        months: STUDY_MONTHS,
        slope: TRUE_SLOPE,
        noise: { size: 1, seasonalRatio, ...NOISES[noise] },
        gaps: gapsNamed[gaps],
        estimator: seasonal ? { season: by } : { method: by, methodOptions: {} },
        trendOptions: resolveOptions(trendOptions, {}, 'a trend'),
      }
      // Conditions have series of their own, and all methods meet the same ones.
      const keys = [Object.keys(NOISES).indexOf(noise), seasonalRatio, GAPS.indexOf(gaps)]
      const ownSeed = seededRandom(seed, ...keys).below(2 ** 32)
      return {
        labels: { method: seasonal ? null : by.name, season: seasonal ? by : 'all', ...conditions },
        runs: !seasonal && SLOW_METHODS.includes(by.name) ? Math.ceil(runs / 5) : runs,
        trial: (run) => coverageTrial(design, ownSeed, run),
      }
    }

    const everything = [
      ...crossed(['white', 'ar-0.3', 'ar-0.6'], ['constant', 'seasonal'], GAPS),
      ...crossed(['arma-south-pole', 'arma-persistent', 'oscillation'], ['constant'], GAPS),
    ]
    const typical = crossed(['ar-0.3'], ['seasonal'], ['none', 'scattered-40', 'patterns'])
    return [
      ...chosenMethods(methods).flatMap((method) =>
        (method === auto ? everything : typical).map((conditions) => settingOf(conditions, method)),
      ),
      ...SEASONS.flatMap((season) => typical.map((conditions) => settingOf(conditions, season))),
    ]
  },

  summarise({ error, halfWidth, santerHalfWidth, smoothHalfWidth }) {
    const ifAny = (widths: Float64Array, value: number): number | null =>
      countPresent(widths) > 0 ? value : null
    return {
      coverage: shareCovered(error, halfWidth),
      santerCoverage: ifAny(santerHalfWidth, shareCovered(error, santerHalfWidth)),
      smoothCoverage: ifAny(smoothHalfWidth, shareCovered(error, smoothHalfWidth)),
      halfWidth: mean(halfWidth),
      widthOverSanter: ifAny(santerHalfWidth, mean(halfWidth) / mean(santerHalfWidth)),
      bias: mean(error),
    }
  },
})

function crossed(
  noises: NoiseName[],
  variances: Conditions['variance'][],
  allGaps: readonly GapName[],
): Conditions[] {
  return noises.flatMap((noise) =>
    variances.flatMap((variance) => allGaps.map((gaps) => ({ noise, variance, gaps }))),
  )
}
