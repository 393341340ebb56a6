import { expect, test } from 'vitest'
import { decompose } from '@core/methods/decompose'
import { eckner } from '@core/methods/eckner/eckner'
import { seededRandom } from '@core/random'
import { monthlySeries, sliceSeries } from '@core/series/series'
import { expectClose } from '../../../support/close'
import { refusal, sentence, sentences } from '../../../support/messages'
import { referenceSeries } from '../../../support/reference'

const holed = referenceSeries('holed.csv')
const wave = (time) => Math.sin((Math.PI * time) / 6)
const seriesAt = (times, valueAt) => ({ axis: 'month', times, values: times.map(valueAt) })
const months = (length) => Float64Array.from({ length }, (_, i) => i)
const random = seededRandom(2)
const uneven = months(400)
  .map(() => 240 * random.uniform())
  .sort()

test('recovers a line and a season at uneven times', () => {
  const { trend, seasonal } = decompose(
    seriesAt(uneven, (time) => 0.1 * time + wave(time)),
    eckner,
  )
  // Straight lines between samples h apart miss a sine by up to (2πh / period)² / 8: 0.03 for a month.
  expectClose(
    trend,
    uneven.map((time) => 0.1 * time),
    0.03,
  )
  expectClose(seasonal, uneven.map(wave), 0.03)
})

test('takes the mean of values that share a time, in any order', () => {
  const single = seriesAt(uneven, (time) => wave(time) + random.normal())
  const twice = {
    axis: 'month',
    times: Float64Array.of(...uneven, ...uneven),
    values: Float64Array.of(
      ...single.values.map((value) => value + 1),
      ...single.values.map((value) => value - 1),
    ),
  }
  const { trend, parameters } = decompose(single, eckner)
  expectClose(
    decompose(twice, eckner, parameters).trend.filter((_, i) => i % 2),
    trend,
    1e-9,
  )
})

test('follows a season that grows', () => {
  const growing = (time) => (1 + time / 200) * wave(time)
  const { seasonal } = decompose(seriesAt(months(480), growing), eckner, { seasonalWidth: 120 })
  expectClose(seasonal.slice(72, 408), months(480).map(growing).slice(72, 408), 0.01)
})

test.each([
  [{ trendWidth: 60 }],
  [{ trendWidth: 60, trendEstimator: 'moving-average' }],
  [{ trendEstimator: 'polynomial' }],
  [{ causal: true }],
])('robustness takes the weight off a spike with %j', (options) => {
  const noise = seededRandom(4)
  const clean = seriesAt(months(240), (time) => wave(time) + 0.1 * noise.normal())
  const spiked = { ...clean, values: clean.values.with(150, 50) }
  const [expected, fit] = [clean, spiked].map((series) =>
    decompose(series, eckner, { ...options, robust: true }),
  )
  expectClose(fit.trend, expected.trend, 0.1)
  expectClose(fit.seasonal, expected.seasonal, 0.1)
  expect(fit.columns.robustnessWeight[150]).toBeLessThan(1e-5)
})

test.each([
  {},
  { robust: true, seasonalWidth: 48 },
  { trendEstimator: 'moving-average', trendWidth: 24, reach: 3 },
  { trendEstimator: 'polynomial' },
  { trendOnly: true, trendWidth: 30 },
])('a later value never changes an earlier causal estimate with %j', (options) => {
  for (const series of [
    holed,
    seriesAt(uneven.slice(0, 200), (time) => wave(time) + random.normal()),
  ]) {
    const whole = decompose(series, eckner, { ...options, causal: true })
    for (const end of [55, 73, 110]) {
      const early = decompose(sliceSeries(series, 0, end), eckner, { ...options, causal: true })
      expect(early.trend).toEqual(whole.trend.slice(0, end))
      expect(early.seasonal).toEqual(whole.seasonal.slice(0, end))
    }
  }
})

test('a causal fit has a line and a season exactly from its third period', () => {
  const { trend } = decompose(
    seriesAt(months(100), (time) => time + wave(time)),
    eckner,
    { causal: true },
  )
  expectClose(trend.slice(24), months(100).slice(24), 1e-6)
})

test('bridges a month that is never observed, and says so', () => {
  const { seasonal, warnings } = decompose(
    seriesAt(months(120), (time) => (time % 12 === 3 ? NaN : wave(time))),
    eckner,
  )
  expect(seasonal[3]).toBeCloseTo((seasonal[2] + seasonal[4]) / 2, 12)
  expect(sentences(warnings)).toEqual([expect.stringMatching(/never observed/)])
})

test('warns when the season rests on single values', () => {
  const few = seriesAt(
    uneven.filter((_, i) => i % 8 === 0),
    wave,
  )
  expect(sentences(decompose(few, eckner).warnings)).toContainEqual(
    expect.stringMatching(/only once/),
  )
})

test('fits a trend alone where the values are years apart, and says so', () => {
  const ages = { axis: 'age', times: uneven.map((time) => 100 * time), values: uneven }
  const { trend, parameters, warnings } = decompose(ages, eckner)
  expectClose(trend, uneven, 1e-9)
  expect(parameters.trendOnly).toBe(true)
  expect(sentence(warnings[0])).toMatch(/trend alone/)
})

test('warns of a gap wider than the trend, and refuses what it cannot answer', () => {
  const gapped = seriesAt(months(200), (time) => (time > 50 && time < 120 ? NaN : wave(time)))
  expect(sentences(decompose(gapped, eckner, { trendWidth: 36 }).warnings)).toEqual([
    expect.stringMatching(/gap after 0004-03/),
  ])
  expect(
    refusal(() => decompose(holed, eckner, { trendEstimator: 'moving-average', trendWidth: 0.01 })),
  ).toMatch(/larger --trend-width/)
  expect(refusal(() => decompose(holed, eckner, { causal: true, trendOnly: true }))).toMatch(
    /Give --trend-width/,
  )
  expect(() => decompose(monthlySeries(0, [1]), eckner)).toThrow(/fewer than three times/)
})
