import { expect, test } from 'vitest'
import { decomposeWithFit } from '@core/methods/decompose'
import { findMethod } from '@core/methods/table'
import { seededRandom } from '@core/random'
import { formatMonth } from '@core/series/month'
import { monthlySeries } from '@core/series/series'
import { dot, mean } from '@core/statistics'
import { workplace } from '../../cli/library/support'
import { fitOf, simulated, without } from './support'

/** The record starts in March 1990, so that this is row 120 of 240. */
const STEP = { interventions: '2000-03' }
const stepped = simulated({ extra: (row) => (row >= 120 ? 3 : 0) })

test('with a straight trend, the two slopes are those of least squares', () => {
  const random = seededRandom(3)
  const values = Array.from(
    { length: 240 },
    (_, row) => 0.01 * row + 3 * (row >= 120) + random.normal(),
  )
  const slopeWithin = (...parts) => {
    const centred = parts.flatMap(([from, to]) => {
      const own = values.slice(from, to)
      return own.map((value, i) => [i - (own.length - 1) / 2, value])
    })
    return (120 * mean(centred.map(([x, y]) => x * y))) / mean(centred.map(([x]) => x * x))
  }
  const options = { ...STEP, periods: 'none', trendNvr: 0 }
  const { numbers } = fitOf(monthlySeries(1990 * 12 + 2, values), 'asdhr', options)
  expect(numbers.slope).toBeCloseTo(slopeWithin([0, 240]), 8)
  expect(numbers.withoutSteps.slope).toBeCloseTo(slopeWithin([0, 120], [120, 240]), 8)
})

test.each([
  STEP,
  { ...STEP, interventionKind: 'all', trendCutoff: 60 },
  { interventions: '1994-01,2000-03', trendAlpha: 0.9 },
])('the weights on the values give the trend without its steps: %j', (options) => {
  const series = without(stepped, (row) => row % 7 === 1)
  const { steps } = decomposeWithFit(series, findMethod('asdhr'), options).fit
  const weights = series.times.map((_, row) => row - 119.5)
  const values = series.values.map((value) => value || 0)
  expect(
    dot(steps.transposeWithout(weights), values) / dot(weights, steps.trendWithout),
  ).toBeCloseTo(1, 6)
})

test.each([{ trendCutoff: 120 }, { trendCutoff: 120, log: true }])(
  'its interval holds the true slope about 95 times in 100: %j',
  (options) => {
    const held = Array.from({ length: 100 }, (_, run) => {
      const random = seededRandom(11, run)
      const values = Array.from(
        { length: 240 },
        (_, row) => 200 + 0.01 * row + 3 * (row >= 120) + random.normal(),
      )
      const given = { ...STEP, periods: 'none', ...options }
      const { ciLow, ciHigh } = fitOf(monthlySeries(1990 * 12 + 2, values), 'asdhr', given).numbers
        .withoutSteps
      return Number(ciLow < 1.2 && 1.2 < ciHigh)
    })
    // Three standard errors below 0.95.
    expect(mean(held)).toBeGreaterThan(0.88)
  },
)

test('a fit with no step in its level has one slope', () => {
  for (const options of [{}, { ...STEP, interventionKind: 'slope' }])
    expect(fitOf(stepped, 'asdhr', options).numbers.withoutSteps).toBeNull()
})

test('the tables give both, after the columns that they always have', async () => {
  const { aloft, write } = workplace()
  const lines = Array.from(
    stepped.values,
    (value, row) => `${formatMonth(stepped.times[row])},${value}\n`,
  )
  const file = write('stepped.csv', `time,value\n${lines.join('')}`)
  const { rows, stdout } = await aloft('compare', file, '--method', 'stl,asdhr:find-steps=1')
  expect(stdout).toMatch(
    /^method,trend_per_decade,.*,warning,trend_without_steps_per_decade,ci_low_without_steps,ci_high_without_steps,p_value_without_steps\r?\n/,
  )
  // A step of 3 half-way through 20 years adds 1.5 × 3 / 2 to a slope of 1.2.
  expect(Number(rows[1].trend_per_decade)).toBeCloseTo(3.45, 0)
  expect(Number(rows[1].trend_without_steps_per_decade)).toBeCloseTo(1.2, 0)
  expect(rows[1].warning).toContain('includes the step fitted at 2000-03')
  expect(rows[0].trend_without_steps_per_decade).toBe('')

  const parts = (await aloft('decompose', file, '--method', 'asdhr', '--interventions', '2000-03'))
    .rows
  expect(Object.keys(parts[0]).at(-1)).toBe('trend_without_steps')
  const removed = (row) => parts[row].trend - parts[row].trend_without_steps
  expect(removed(119)).toBe(0)
  expect(removed(120)).toBeCloseTo(3, 0)
})
