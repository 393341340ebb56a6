import { describe, expect, test } from 'vitest'
import { abicGrid } from '@core/methods/bayes/abic-grid'
import { bayes } from '@core/methods/bayes/bayes'
import { decompose } from '@core/methods/decompose'
import { seededRandom } from '@core/random'
import { monthlySeries } from '@core/series/series'
import { mean } from '@core/statistics'
import { expectClose } from '../../../support/close'
import { refusal } from '../../../support/messages'
import { expectReference, referenceCases, referenceSeries } from '../../../support/reference'

const holed = referenceSeries('holed.csv')

/** Simulated from the prior of order 2 with unit noise and d·f = 9; then a fifth and a block hidden. */
function drawFromModel(random, smoothness = 30, length = 240) {
  const trend = new Float64Array(length)
  const values = new Float64Array(length)
  let season = Array.from({ length: 12 }, (_, i) => 5 * Math.sin((Math.PI * i) / 6))
  for (let i = 0; i < length; i++) {
    if (i % 12 === 0) {
      const moved = season.map((value) => value + random.normal() / 9)
      season = moved.map((value) => value - mean(moved))
    }
    if (i > 1) trend[i] = 2 * trend[i - 1] - trend[i - 2] + random.normal() / smoothness
    const hidden = random.uniform() < 0.2 || (i >= 100 && i < 130)
    values[i] = hidden ? NaN : trend[i] + season[i % 12] + random.normal()
  }
  return { trend, series: monthlySeries(24_000, values) }
}

test.each(referenceCases.filter(({ name }) => name.startsWith('bayes')))('$name', (reference) => {
  const flag = (name) => new RegExp(`--${name} (\\S+)`).exec(reference.args)?.[1]
  const options = {
    order: flag('order'),
    smoothness: flag('smoothness'),
    seasonalRigidity: flag('seasonal-rigidity'),
  }
  const result = decompose(referenceSeries(reference.input), bayes, options)
  expectReference(reference, (column) => result[column === 'trend_se' ? 'trendSe' : column])
  expect(result.diagnostics.abic).toBeCloseTo(reference.abic, 3)
  expect(result.parameters.smoothness / (reference.smoothness ?? options.smoothness)).toBeCloseTo(
    1,
    2,
  )
})

test.each([
  ['the true prior', 30, { smoothness: 30, seasonalRigidity: 0.3 }],
  ['ABIC', 30, {}],
  ['ABIC, when the trend barely bends', 1000, {}],
])('95%% bands cover series drawn from the model, under %s', (_, smoothness, options) => {
  const shares = Array.from({ length: 100 }, (_, run) => {
    const { trend, series } = drawFromModel(seededRandom(7, run), smoothness)
    const fit = decompose(series, bayes, options)
    return mean(trend.map((value, i) => +(Math.abs(value - fit.trend[i]) <= 1.96 * fit.trendSe[i])))
  })
  expect(mean(shares)).toBeGreaterThan(0.92)
  expect(mean(shares)).toBeLessThan(0.98)
})

test('a huge smoothness of order 3 gives the least-squares parabola on 50,000 points', () => {
  // The Thue–Morse signs over 16 rows are orthogonal to every parabola and to a season of two.
  const signs = [1, -1, -1, 1, -1, 1, 1, -1, -1, 1, 1, -1, 1, -1, -1, 1]
  const parabola = Float64Array.from({ length: 50_000 }, (_, i) => 3 + (i / 1e4 - 2) ** 2)
  const values = parabola.map((value, i) => value + (i % 2 ? 2 : -2) + signs[i % 16])
  const options = { order: 3, smoothness: 1e18, seasonalRigidity: 1, period: 2 }
  const { trend, trendSe } = decompose(monthlySeries(0, values), bayes, options)
  expectClose(trend, parabola, 1e-8)
  // A parabola through n even points has a standard error of 3σ/√n at either end.
  expectClose([trendSe[0], trendSe[49_999]], [3 / 50_000 ** 0.5, 3 / 50_000 ** 0.5], 1e-6)
})

describe('the search', () => {
  const { series } = drawFromModel(seededRandom(3))
  const chosen = decompose(series, bayes, { order: 'auto' })

  test('finds the order of the model, and a prior no worse than any on the grid', () => {
    expect(chosen.parameters.order).toBe(2)
    const least = Math.min(...abicGrid(series, chosen.parameters).flatMap(({ abic }) => [...abic]))
    expect(least - chosen.diagnostics.abic).toBeGreaterThan(-0.01)
    expect(least - chosen.diagnostics.abic).toBeLessThan(1)
  })

  test('chooses the rigidity alone when the smoothness is given', () => {
    const abicAt = (seasonalRigidity) =>
      decompose(series, bayes, { smoothness: 30, seasonalRigidity }).diagnostics.abic
    expect(abicAt(undefined)).toBeLessThanOrEqual(
      Math.min(...[0.03, 0.1, 0.3, 1, 3].map(abicAt)) + 0.01,
    )
  })
})

test('forecasts carry on the last slope and season, with widening bands', () => {
  const { times, trend, seasonal, trendSe, observed } = decompose(holed, bayes, { forecast: 30 })
  const last = holed.times.length - 1
  expect([times.length, times.at(-1), observed.at(-1)]).toEqual([last + 31, times[last] + 30, NaN])
  expect(trend.at(-1)).toBeCloseTo(trend[last] + 30 * (trend[last] - trend[last - 1]), 8)
  expect(seasonal.at(-1)).toBeCloseTo(seasonal.at(-13), 4)
  expect(trendSe.slice(last + 1).every((error, i) => error > trendSe[last + i])).toBe(true)
})

test('flags spikes but not their neighbours, and refits as if they were missing', () => {
  const { series } = drawFromModel(seededRandom(5))
  const withAt = (first, second) =>
    monthlySeries(24_000, series.values.with(40, first).with(170, second))
  const spiked = withAt(500, decompose(series, bayes).filled[170] - 9)
  const refit = decompose(spiked, bayes, { dropOutliers: true })
  expect([...refit.times.keys()].filter((i) => refit.columns.outlier[i] === 1)).toEqual([40, 170])
  expectClose(refit.trend, decompose(withAt(NaN, NaN), bayes).trend, 1e-9)
  expect(refit.observed[40]).toBe(500)
})

test('names the cause and another method where it cannot answer', () => {
  const noMarch = {
    ...holed,
    values: holed.values.map((value, i) => (holed.times[i] % 12 === 2 ? NaN : value)),
  }
  expect(() => decompose(noMarch, bayes)).toThrow(/no value at 1970-03.*asdhr or eckner/)
  expect(() => decompose(referenceSeries('irregular.csv'), bayes, { period: 12 })).toThrow(/eckner/)
  const long = monthlySeries(0, new Float64Array(10_000))
  expect(() => decompose(long, bayes, { period: 365 })).toThrow(/many minutes/)
  expect(refusal(() => decompose(holed, bayes, { smoothness: 0 }))).toMatch(/--smoothness must be/)
})
