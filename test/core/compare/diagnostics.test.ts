import { describe, expect, test } from 'vitest'
import { atTimes, partsAt, observedPartOf } from '@core/compare/parts'
import { diagnose } from '@core/diagnostics/diagnose'
import { meanByPhase } from '@core/diagnostics/phases'
import { remainderAutocorrelation, remainderDistribution } from '@core/diagnostics/remainder'
import { formatTime } from '@core/series/time-axis'
import { withFlags } from '@shared/reports/command'
import { expectClose } from '../../support/close'
import { refusal, sentence } from '../../support/messages'
import { fitOf, plain, simulated, without } from './support'

const examine = (series, name, method, options = {}) =>
  diagnose(observedPartOf(series), plain(method, options), name)

describe('one method’s fit', () => {
  test.each([false, true])('recovers slope, season and noise, with log %s', (log) => {
    const { numbers, decomposition } = fitOf(simulated(), 'bayes', { log, forecast: 5 })
    expectClose(
      [numbers.slope, numbers.seasonalSd, numbers.remainderSd],
      [1.2, 5 / Math.SQRT2, 0.3],
      0.07,
    )
    const { observed, trend, seasonal, remainder } = partsAt(decomposition, simulated().times)
    expectClose(
      trend.map((value, i) => value + seasonal[i] + remainder[i]),
      observed,
      1e-9,
    )
  })

  test('is drawn though the record is too short for a slope', () => {
    const fit = fitOf(
      without(simulated(), (row) => row > 80),
      'auto',
    )
    expect(fit.decomposition.trend).toHaveLength(81)
    expect(fit).toMatchObject({ numbers: { slope: null }, reason: { code: 'too-few-data' } })
    expect(withFlags(fit.reason.remedy)).toContain('--allow-sparse')
  })

  test('gives its reason in place of an error', () => {
    const fit = fitOf(simulated(), 'asdhr', { interventions: ['soon'] })
    expect(fit).toMatchObject({ decomposition: null, reason: { severity: 'refusal' } })
    expect(sentence(fit.reason)).toContain('--interventions has "soon"')
  })

  test('is matched to other rows by time, repeated times included', () => {
    const [own, column, wanted] = [
      [1, 2, 2, 2.5, 3],
      [10, 20, 21, 25, 30],
      [0, 2, 2, 3, 4],
    ].map((list) => Float64Array.from(list))
    expectClose(atTimes(own, column, wanted), [NaN, 20, 21, 30, NaN], 0)
  })
})

describe('the remainder', () => {
  const x = Float64Array.of(
    0.3,
    -1.2,
    NaN,
    0.8,
    1.5,
    0.4,
    NaN,
    NaN,
    -0.7,
    -1.1,
    0.2,
    0.9,
    2.1,
    NaN,
    -0.4,
    -1.6,
  )

  test('has the autocorrelation of R’s acf(x, na.action = na.pass)', () => {
    const expected = [0.425271098538425, -0.269448373408769, -0.743422913719944, -0.354892632120355]
    expectClose(remainderAutocorrelation({ step: 1 }, x, 4).correlations, expected, 1e-12)
  })

  test('has the quantiles of R’s mean(x) + sd(x) * qqnorm(x)$x', () => {
    const { normal } = remainderDistribution(x)
    expectClose(
      [normal[0], normal[3], normal[11]],
      [-1.86332451706689, -0.52190297853918, 2.0633245170669],
      1e-12,
    )
  })
})

describe('diagnostics find what was planted', () => {
  test('phases are calendar months, whichever month comes first', () => {
    const { finding, parts } = examine(simulated(), 'cycle-subseries', 'stl')
    const wave = finding.names.map((_, month) => 5 * Math.cos((2 * Math.PI * month) / 12))
    expect(finding.names[0]).toBe('Jan')
    expectClose(meanByPhase(finding, parts.seasonal), wave, 0.25)
  })

  test.each([false, true])('a weak cycle beside the season, with log %s', (log) => {
    const series = simulated({ extra: (row) => 0.4 * Math.sin((2 * Math.PI * row) / 28) })
    const { whole, left } = examine(series, 'period-scan', 'asdhr', { log }).finding
    expectClose([whole.peaks[0].period, left.peaks[0].period], [12, 28], 0.5)
  })

  test('a step', () => {
    const { finding } = examine(
      simulated({ extra: (row) => (row >= 120 ? 2 : 0) }),
      'interventions',
      'asdhr',
    )
    expect(formatTime('month', finding.times[finding.best])).toBe('2000-03')
  })

  test('the ABIC curve passes through a fit that dropped an outlier', () => {
    const series = simulated({ extra: (row) => (row === 50 ? 9 : 0) + Math.sin(row / 15) })
    const { fit, finding } = examine(series, 'abic', 'bayes', { dropOutliers: true })
    expect(fit.columns.outlier[50]).toBe(1)
    expect(Math.abs(Math.min(...finding[1].abic) - fit.diagnostics.abic)).toBeLessThan(1)
  })

  test('one that does not apply says why', () => {
    expect(refusal(() => examine(simulated(), 'abic', 'stl'))).toMatch(
      /needs one of these as --method: bayes/,
    )
    expect(() => examine(simulated(), 'amplitudes', 'asdhr', { periods: [] })).toThrow(
      /trend alone/,
    )
    expect(() => examine(simulated(), 'end-smoothness', 'auto', { period: 12.5 })).toThrow(
      /STL was not run/,
    )
  })
})
