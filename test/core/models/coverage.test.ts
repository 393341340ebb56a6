// A small form of `aloft simulate models`. With 1,000 series, one standard error is 0.7 points.
import { describe, expect, test } from 'vitest'
import { seededRandom } from '@core/random'
import { monthlySeries } from '@core/series/series'
import { simulatedPatterns } from '@core/simulation/built-in'
import { simulateRecord } from '@core/simulation/coverage-trial'
import { realGapPatterns } from '@core/simulation/gap-patterns'
import { simulateNoise } from '@core/simulation/noise'
import { modelsStudy } from '@core/simulation/studies/models'
import { readCsv } from '../../support/csv'
import { lacksSharedData, sharedData } from '../../support/shared-data'
import { fit } from './support'

const RUNS = 1000

const patterns = lacksSharedData
  ? simulatedPatterns()
  : realGapPatterns(
      readCsv(sharedData('gaps/antarctic-soundings-per-month.csv')).map((row) =>
        row.soundings_per_month.split(' ').map(Number),
      ),
    )

/** How often each term is called significant. Least squares is linear, so a term of zero stands for any. */
function falseAlarms(seed, termsOf) {
  const noise = { size: 1, autoregression: 0.7, movingAverage: -0.4, seasonalRatio: 2 }
  const runs = Array.from({ length: RUNS }, (_, run) => {
    const settings = { months: 498, slope: 0.2, noise, gaps: { kind: 'patterns', patterns } }
    const series = simulateRecord(settings, seed, run)
    const random = seededRandom(seed, run, 1)
    const index = (autoregression, lags = [0, 0]) => ({
      ...{ name: 'index', lags, seasonal: false },
      series: monthlySeries(
        series.times[0] - 12,
        simulateNoise({ size: 1, autoregression }, 510, random),
      ),
    })
    const terms = termsOf(series, index)
    for (const { ciLow, ciHigh, pValue } of terms)
      expect(ciLow > 0 || ciHigh < 0).toBe(pValue < 0.05)
    return terms.map(({ pValue }) => pValue < 0.05)
  })
  return runs[0].map((_, term) => runs.filter((alarms) => alarms[term]).length / RUNS)
}

describe('under long gaps and persistent noise', () => {
  test('a change, and white and persistent regressors, cover 93% to 97%', () => {
    const shares = falseAlarms(1, (series, index) => {
      const observed = series.times.filter((_, row) => !Number.isNaN(series.values[row]))
      const hinge = observed[observed.length >> 1]
      const { slopes, coefficients } = fit(series, { hinge, regressors: [index(0), index(0.98)] })
      return [slopes[2], ...coefficients]
    })
    for (const share of shares) expect(Math.abs(share - 0.05)).toBeLessThanOrEqual(0.02)
  })

  test('a search finds a hinge or a lag in at most 7% of series with none', () => {
    const shares = falseAlarms(2, (series, index) => {
      const { slopes, coefficients } = fit(series, {
        hinge: 'best',
        regressors: [index(0.8, [0, 12])],
      })
      return [slopes[2], ...coefficients]
    })
    for (const share of shares) expect(Math.abs(share - 0.045)).toBeLessThanOrEqual(0.025)
  })
})

test('the study’s planted terms are mostly inside their intervals', () => {
  const [setting] = modelsStudy.settings(
    { runs: 20, seed: 1 },
    { patterns: simulatedPatterns(), pool: [] },
  )
  const runs = Array.from({ length: setting.runs }, (_, run) => setting.trial(run))
  for (const measure of modelsStudy.measures) {
    expect(runs.filter((run) => run[measure] === 1).length, measure).toBeGreaterThanOrEqual(15)
  }
})
