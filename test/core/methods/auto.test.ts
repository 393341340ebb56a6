import { describe, expect, it } from 'vitest'
import { auto } from '@core/methods/auto/auto'
import { krige } from '@core/methods/auto/kriging'
import { decompose, decomposeWithFit } from '@core/methods/decompose'
import { loessStl, regressionStl } from '@core/methods/fill/fill-stl'
import { seededRandom } from '@core/random'
import { drawGaps } from '@core/simulation/gap-patterns'
import { simulateNoise } from '@core/simulation/noise'
import { sliceSeries } from '@core/series/series'
import { dot, mean } from '@core/statistics'
import { expectClose } from '../../support/close'
import { said, sentence } from '../../support/messages'
import { expectReference, referenceCases, referenceSeries } from '../../support/reference'
import { maunaLoa } from '../../support/real-series'
import { lacksSharedData } from '../../support/shared-data'
import { cycle, record } from '../trends/records'

const missing = (row) => row % 7 === 3 || (row > 150 && row < 210)
const reversal = (row) => Math.abs(row - 180) / 40

function noisy(trendAt, isMissing = missing) {
  const random = seededRandom(2)
  return record(360, (row) =>
    isMissing(row) ? NaN : trendAt(row) + cycle(row) + 0.5 * random.normal(),
  )
}

describe('kriging', () => {
  it.each([2, 7, 12, 52])('gives back a line and a season of %i rows', (period) => {
    const truth = record(
      360,
      (row) => 250 + row / 50 + Math.cos((2 * Math.PI * row) / period),
    ).values
    const gappy = truth.map((value, row) =>
      row % 11 === 0 || (row > 150 && row < 210) ? NaN : value,
    )
    const { filled, shape } = krige(gappy, period)
    expectClose(filled, truth, 1e-6)
    expect(shape).toBe('line')
  })

  it('follows a season that grows, and only then lets it drift', () => {
    const growth = (row) => (row / 60) * Math.cos((Math.PI * row) / 6)
    const { filled, seasonDrifts } = krige(noisy(growth).values, 12)
    const errors = filled.map((value, row) => (missing(row) ? value - growth(row) - cycle(row) : 0))
    // The noise is 0.5, and a fixed season is out by up to 3 at the ends.
    expectClose(errors, new Float64Array(360), 0.5)
    expect([seasonDrifts, krige(noisy(reversal).values, 12).seasonDrifts]).toEqual([true, false])
  })

  it('lets a short gap follow its neighbours', () => {
    const wave = (row) => Math.sin(row / 2.7)
    const { filled } = krige(record(360, (row) => (row === 106 ? NaN : wave(row))).values, 12)
    expect(Math.abs(filled[106] - wave(106))).toBeLessThan(0.1)
  })
})

describe('auto', () => {
  it.skipIf(lacksSharedData)('does not overshoot in a gap of 15 years at Mauna Loa', () => {
    const whole = sliceSeries(maunaLoa(), 10, 478)
    const values = whole.values.map((value, row) => (row >= 168 && row < 355 ? NaN : value))
    const [truth, trend] = [whole, { ...whole, values }].map((one) => decompose(one, auto).trend)
    expect(mean(trend.map((value, row) => (value - truth[row]) ** 2))).toBeLessThan(1)
  })

  it.each([
    [1, 'block'],
    [1, 'scattered'],
    [4, 'block'],
    [4, 'seasonal'],
  ])(
    'keeps up with the fixed fillers on a reversal of %d K, with 40%% missing: %s',
    (depth, kind) => {
      const totals = [0, 0, 0]
      for (let run = 0; run < 40; run++) {
        const random = seededRandom(4, run)
        const noise = simulateNoise({ size: 1, autoregression: 0.3 }, 498, random)
        const gaps = drawGaps({ kind, share: 0.4 }, 498, run, random)
        const valueAt = (row) => depth * Math.abs(row / 249 - 1) + cycle(row) + noise[row]
        const truth = decompose(record(498, valueAt), auto).trend
        const gappy = record(498, (row) => (gaps[row] ? NaN : valueAt(row)))
        for (const [i, method] of [auto, loessStl, regressionStl].entries()) {
          const { trend } = decompose(gappy, method)
          totals[i] += mean(trend.map((value, row) => (value - truth[row]) ** 2))
        }
      }
      expect(totals[0] / Math.min(totals[1], totals[2])).toBeLessThan(1.2)
    },
  )

  it('is plain STL on a complete series', () => {
    const result = decompose(referenceSeries('complete.csv'), auto)
    expectReference(
      referenceCases.find(({ name }) => name === 'stl-defaults'),
      (column) => result[column],
    )
    expect(result.diagnostics.filler).toBe('none')
  })

  it.each([
    ['line-kriging', (row) => row / 100, /no clear curvature/],
    ['curve-kriging', reversal, /probably curved/],
  ])('picks %s, says why, and repeats from its parameters', (filler, trendAt, reason) => {
    const series = noisy(trendAt)
    const { diagnostics, parameters, trend, warnings } = decompose(series, auto)
    expect(diagnostics).toMatchObject({ filler, reason: expect.stringMatching(reason) })
    expect(Math.abs(trend[165] - trendAt(165))).toBeLessThan(0.5)
    expect(sentence(warnings[0])).toMatch(/gap of 60 months/)
    expect(parameters.filler).toBe(filler)
    expectClose(decompose(series, auto, parameters).trend, trend, 0)
  })

  it.each(['line-kriging', 'curve-kriging'])(
    'has the transpose of its trend under %s',
    (filler) => {
      const drifting = (row) => reversal(row) + (row / 360) * cycle(row)
      const series = noisy(drifting, (row) => row < 3 || row > 355 || missing(row))
      const { fit } = decomposeWithFit(series, auto, { filler })
      const weights = Float64Array.from(series.times, seededRandom(3).normal)
      const onValues = fit.transposeTrend(weights)
      expect(
        dot(
          onValues,
          series.values.map((value) => value || 0),
        ),
      ).toBeCloseTo(dot(weights, fit.trend), 8)
      expect(
        onValues
          .filter((_, row) => Number.isNaN(series.values[row]))
          .every((weight) => weight === 0),
      ).toBe(true)
    },
  )

  it('bridges calendar months that are never observed, and warns', () => {
    const { seasonal, warnings } = decompose(
      noisy(
        () => 0,
        (row) => [5, 6].includes(row % 12),
      ),
      auto,
    )
    expect(Math.abs(seasonal[186] - cycle(186))).toBeLessThan(0.5)
    expect(sentence(warnings[0])).toMatch(/June and July are never observed/)
  })

  it.each([
    ['uneven', 'year', (i) => i / 12 + 0.02 * Math.sin(i * i), 200],
    ['repeat', 'year', (i) => Math.floor(i / 2) / 12, 200],
    ['not a whole number', 'date', (i) => 30 * i, 200],
    ['too far apart', 'year', (i) => i, 40],
    ['no period', 'number', (i) => i, 40],
    ['less than one period', 'month', (i) => i, 9],
    ['fewer observations', 'month', (i) => i, 20],
  ])('hands over to asdhr and says "%s"', (cause, axis, timeAt, length) => {
    const times = Float64Array.from({ length }, (_, i) => timeAt(i))
    const line = times.map((time) => time / times[length - 1])
    const random = seededRandom(5)
    const series = { axis, times, values: line.map((value) => value + 0.01 * random.normal()) }
    const { trend, diagnostics, parameters } = decompose(series, auto)
    expect(diagnostics).toMatchObject({ method: 'asdhr', reason: expect.stringContaining(cause) })
    expectClose(trend, line, 0.05)
    expectClose(decompose(series, auto, parameters).trend, trend, 0)
    expect(said(decompose(series, auto, { robust: true }).warnings)).toMatch(
      /--robust has no effect/,
    )
  })
})
