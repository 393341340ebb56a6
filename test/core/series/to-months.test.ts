// Expected values follow from algebra: a line stays a line, and a year keeps its mean.
import { expect, test } from 'vitest'
import { spanOf } from '@core/series/monthly'
import { toMonths } from '@core/series/to-months'
import { range } from '../../library/igra-text'
import { expectClose } from '../../support/close'

function converted(axis, times, values) {
  const given = { axis, times: Float64Array.from(times), values: Float64Array.from(values) }
  const { series, by } = toMonths(given, spanOf(given))
  return { by, first: series.times[0], values: [...series.values] }
}

test.each([0, 0.5])('years stamped at %s keep their means, and a missing one stays so', (stamp) => {
  const means = [1, 5, -2, 0, NaN, 3, NaN, 4, 8]
  const years = means.map((_, i) => 2000 + i + stamp)
  const { by, first, values } = converted('year', years, means)
  expect([by, first, values.length]).toEqual(['spread', 12 * 2000, 108])
  const own = means.map((_, i) => values.slice(12 * i, 12 * i + 12).reduce((a, b) => a + b) / 12)
  expectClose(own, means, 1e-12)
  expect(values.filter(Number.isNaN)).toHaveLength(24)
})

test('a yearly line becomes the monthly line', () => {
  const { values } = converted('year', range(2000, 2004), range(0, 4))
  const line = range(0, 59).map((month) => (month - 5.5) / 12)
  expectClose(values, line, 1e-12)
})

test('tenths of a year are interpolated, but not across a gap or past the ends', () => {
  const times = [...range(0, 10), ...range(20, 30)].map((tenth) => 2000.01 + tenth / 10)
  const { by, values } = converted('year', times, times)
  const line = range(0, 36).map((month) =>
    month > 12 && month < 24 ? NaN : 2000 + (month + 0.5) / 12,
  )
  expect(by).toBe('interpolated')
  expectClose(values, line, 1e-9)
})

test('days are averaged, and one date in each month is taken as it is', () => {
  const days = range(0, 58)
  expect(converted('date', days, days)).toMatchObject({ by: 'averaged', values: [15, 44.5] })
  expect(converted('date', [14, 45, 73], [1, 2, 3])).toMatchObject({ by: null, values: [1, 2, 3] })
})
