import { expect, test } from 'vitest'
import { prepareSeries } from '@core/series/prepare'
import { formatTime, parseTime } from '@core/series/time-axis'
import { refusal } from '../../support/messages'

const prepare = (axis, times, values = times.map((_, i) => i)) =>
  prepareSeries({ axis, times: Float64Array.from(times), values: Float64Array.from(values) })

test('a regular series is sorted and gets a row for each missing step', () => {
  const series = prepare('date', [21, 0, 7], [3, 1, 2])
  expect(series.step).toBe(7)
  expect([...series.times]).toEqual([0, 7, 14, 21])
  expect([...series.values]).toEqual([1, 2, NaN, 3])
})

test('months two and three apart are monthly, and months three apart are quarterly', () => {
  expect(prepare('month', [0, 2, 5]).step).toBe(1)
  expect(prepare('month', [0, 3, 9]).step).toBe(3)
})

test('times rounded in print still form a grid', () => {
  const times = Array.from({ length: 60 }, (_, i) => Number((1990 + i / 12).toFixed(3)))
  expect(prepare('year', times).step).toBeCloseTo(1 / 12, 4)
})

test('uneven and repeated times have no step', () => {
  expect(prepare('number', [0, 1, 2.4, 3.1]).step).toBeNull()
  expect(prepare('month', [0, 1, 1, 2]).step).toBeNull()
  expect(prepare('age', [-9000, -4001, -4000, -137]).step).toBeNull()
})

test('an infinite value is refused with its time', () => {
  expect(() => prepare('month', [24000, 24001], [1, Infinity])).toThrow(/2000-02 is infinite/)
})

test.each([
  ['month', '2000-02', 24001],
  ['month', '2000-02-01', 24000.5],
  ['date', '1970-01-11', 10],
  ['date', '1969-12-31T12:00:00Z', -0.5],
  ['age', '137', -137],
])('on a %s axis, %s is %d', (axis, text, time) => {
  expect(parseTime(axis, text, 'at')).toBe(time)
  expect(formatTime(axis, time)).toBe(text)
})

test('an impossible date is refused', () => {
  expect(refusal(() => parseTime('date', '2001-02-29', 'at'))).toMatch(/--at has "2001-02-29"/)
})
