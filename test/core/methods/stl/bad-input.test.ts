import { describe, expect, test } from 'vitest'
import { DataError } from '@core/errors'
import { decompose } from '@core/methods/decompose'
import { seededRandom } from '@core/random'
import { expectClose } from '../../../support/close'
import { refusal, said } from '../../../support/messages'
import { family, methodNamed, monthsOf, noisyMonths, season } from './family'

const stl = methodNamed('stl')

describe.each(family)('$name', (method) => {
  test('refuses a short series, and names a method that would work', () => {
    expect(() => decompose(noisyMonths(23), method)).toThrow(/23 months.*two whole periods.*asdhr/)
    const oneYear = noisyMonths(60, (i) => i >= 12)
    expect(() => decompose(oneYear, method)).toThrow(/observed twice.*asdhr/)
  })

  test.each([0, -12.5])('returns the constant %f as its own trend', (level) => {
    const series = monthsOf(100, (i) => (i % 7 === 2 ? NaN : level))
    const { trend, seasonal } = decompose(series, method, method.name === 'x11' ? {} : { outer: 3 })
    expectClose(trend, new Array(100).fill(level), 1e-10)
    expectClose(seasonal, new Array(100).fill(0), 1e-10)
  })

  test('sorts unsorted times, and refuses repeated or uneven ones', () => {
    const { axis, times, values } = noisyMonths(60)
    const backward = { axis, times: times.toReversed(), values: values.toReversed() }
    expect(decompose(backward, method)).toEqual(decompose({ axis, times, values }, method))
    const repeated = { axis, times: times.with(5, times[4]), values }
    expect(() => decompose(repeated, method)).toThrow(/1970-05 occurs more than once.*asdhr/)
    const uneven = { axis, times: times.map((time) => time + Math.sin(time) / 3), values }
    expect(() => decompose(uneven, method)).toThrow(/unevenly spaced.*asdhr/)
  })

  test('names the calendar months that are never observed', () => {
    const series = noisyMonths(120, (i) => i % 12 === 5 || i % 12 === 6)
    const cause = /June and July are never observed.*asdhr/
    if (method.name === 'linear-stl') {
      expect(said(decompose(series, method).warnings)).toMatch(cause)
    } else expect(() => decompose(series, method)).toThrow(cause)
  })

  test('answers or explains for the sparsest series and the tightest settings', () => {
    const random = seededRandom(3)
    const pick = (...choices) => choices[random.below(choices.length)]
    let answers = 0
    for (let run = 0; run < 150; run++) {
      const share = pick(0, 0.3, 0.6, 0.8)
      const series = noisyMonths(
        24 + random.below(60),
        (i) => i > 0 && random.uniform() < share,
        run,
      )
      const own =
        method.name === 'x11'
          ? { seasonalAverage: pick('3x3', '3x9'), filler: pick('loess', 'linear') }
          : {
              seasonalWindow: pick(3, 5, 999),
              trendWindow: pick(3, 5, 999),
              ends: pick('standard', 'shrink'),
              outer: pick(0, 3),
            }
      try {
        decompose(series, method, { ...own, period: pick(2, 3, 12) })
        answers++
      } catch (error) {
        expect(error).toBeInstanceOf(DataError)
        expect(error.message).toMatch(/never observed|observed twice|three whole periods/)
      }
    }
    expect(answers).toBeGreaterThan(90)
  })
})

test.each([
  [{ seasonalWindow: 8 }, /--seasonal-window must be an odd number/],
  [{ trendWindow: 1 }, /--trend-window must be an odd number from 3/],
  [{ seasonalDegree: 2 }, /--seasonal-degree must be one of 0, 1/],
  [{ inner: 0 }, /--inner must be a whole number from 1/],
  [{ kernel: 'box' }, /--kernel must be one of tricube, bisquare/],
])('stl refuses %o', (options, message) => {
  expect(refusal(() => decompose(noisyMonths(60), stl, options))).toMatch(message)
})

test('stl warns of long gaps, open ends, thin months and a short trend window', () => {
  const warningsOf = (isMissing, options = {}) =>
    said(decompose(noisyMonths(240, isMissing), stl, options).warnings)
  expect(warningsOf((i) => i % 7 === 3)).toBe('')
  expect(warningsOf((i) => i >= 24 && i < 48)).toMatch(/gap of 24 months from 1972-01/)
  expect(warningsOf((i) => i < 1 || i > 236)).toMatch(/first 1 month or the last 3 months/)
  expect(warningsOf((i) => i % 12 === 1 && i > 30)).toMatch(/February is observed in fewer than 4/)
  expect(warningsOf(undefined, { trendWindow: 11 })).toMatch(/no longer than the period/)
})

test('robust passes set a spike aside, and report its weight', () => {
  const series = noisyMonths(240, (i) => i === 7)
  series.values[100] += 50
  const [plain, robust] = [false, true].map((robust) => decompose(series, stl, { robust }))
  const error = ({ trend, seasonal }) => Math.abs(trend[100] + seasonal[100] - 1 - season(100))
  expect(error(plain)).toBeGreaterThan(5)
  expect(error(robust)).toBeLessThan(1.5)
  expect(robust.parameters).toMatchObject({ inner: 1, outer: 5 })
  expect([7, 100].map((row) => robust.columns.robustnessWeight[row])).toEqual([NaN, 0])
})
