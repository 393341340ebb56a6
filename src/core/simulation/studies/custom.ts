import { UsageError } from '../../errors'
import { option, say, setting } from '../../message'
import { prepareSeries } from '../../series/prepare'
import { countPresent, dot, mean } from '../../statistics'
import { judgeSufficiency } from '../../trends/enough-data'
import { trendOptions } from '../../trends/estimate-trend'
import { fullText } from '../../warnings'
import { coverageTrial, simulateRecord } from '../coverage-trial'
import { shareCovered } from '../outcomes'
import { defineStudy } from '../study'
import { chosenMethods, methodsOption, runsOption, seedOption } from '../study-options'
import { recordOptions, recordSettings } from './custom-record'

/** The chance of detection that counts as enough, by the usual convention for a test's power. */
export const ENOUGH_PERCENT = 80

/** The record as it was simulated. */
export type SimulatedRecord = Record<
  'months' | 'monthsMissing' | 'noise' | 'autoregression' | 'movingAverage',
  number
> & { gaps: string }

/** Could this record have detected this trend? */
export const customStudy = defineStudy({
  name: 'custom',
  label: 'Detecting a trend',
  summary:
    'Could a record have detected a trend? Plants one in noise, under chosen gaps or a station’s own.',
  options: {
    ...recordOptions,
    methods: methodsOption(['auto', 'loess-stl', 'linear-stl']),
    runs: runsOption(1000, 'Simulated series for each method.'),
    seed: seedOption,
    ...trendOptions,
  },
  needs: ['record'],
  measures: ['error', 'halfWidth', 'detected', 'threshold'],

  settings(options, { record }) {
    const { runs, seed, methods, trend, interval, confidence, allowSparse } = options
    if (trend === 0) {
      throw new UsageError('A trend of 0 cannot be detected. Give the trend to look for.')
    }
    const simulated = recordSettings(options, record)
    // A real record has the same gaps, and the advice on it names its own years.
    const judged = record ?? simulateRecord(simulated, seed, 0)
    const { objection } = judgeSufficiency(prepareSeries(judged))
    if (objection && !allowSparse) {
      const reason = record
        ? fullText(objection)
        : say`${objection.text} Give more ${option('months')} or a lower ${option('share')}, or use ${setting({ allowSparse: true })}.`
      throw new UsageError(say`Such a record gets no slope. ${reason}`)
    }
    return chosenMethods(methods).map((method) => ({
      labels: { method: method.name },
      runs,
      trial(run: number) {
        const design = {
          ...simulated,
          estimator: { method, methodOptions: {} },
          trendOptions: { interval, confidence, allowSparse },
        }
        const outcome = coverageTrial(design, seed, run)
        if (!outcome) return null
        // A steeper line moves the estimate and leaves its error, so each run has a least detected trend.
        const threshold = outcome.halfWidth - Math.sign(trend) * outcome.error
        return { ...outcome, threshold, detected: Number(Math.abs(trend) > threshold) }
      },
    }))
  },

  summarise({ error, halfWidth, detected, threshold }, runs) {
    const sorted = threshold.slice().sort()
    /** A failed run detects nothing, so a high chance may be out of reach. */
    const trendFor = (percent: number): number | null => {
      const least = sorted.at(Math.ceil((percent * runs) / 100) - 1)
      return least === undefined ? null : Math.max(0, least)
    }
    return {
      power: detected.filter(Boolean).length / runs,
      detectableTrend: trendFor(ENOUGH_PERCENT),
      /** The sizes of trend that are detected in 1%, 2% … 99% of the runs. */
      powerCurve: Array.from({ length: 99 }, (_, step) => trendFor(step + 1)),
      coverage: shareCovered(error, halfWidth),
      halfWidth: mean(halfWidth),
      bias: mean(error),
      rmsError: Math.sqrt(dot(error, error) / error.length),
    }
  },

  details(options, { record }): SimulatedRecord {
    const simulated = recordSettings(options, record)
    const { months, gaps, noise } = simulated
    return {
      months,
      monthsMissing: months - countPresent(simulateRecord(simulated, options.seed, 0).values),
      gaps: record ? 'its own' : gaps.kind,
      noise: noise.size,
      autoregression: noise.autoregression,
      movingAverage: noise.movingAverage ?? 0,
    }
  },
})
