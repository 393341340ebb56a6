import { describe, expect, test } from 'vitest'
import { decompose } from '@core/methods/decompose'
import { findMethod, METHODS } from '@core/methods/table'
import { seededRandom } from '@core/random'
import { expectClose } from '../../support/close'
import { refusal, said } from '../../support/messages'
import { monthsOf, noisyMonths, season } from './stl/family'

const warningsOf = (name, series, options = {}) =>
  said(decompose(series, findMethod(name), options).warnings)
const changed = (series, change) => ({ ...series, values: series.values.map(change) })
const scattered = (i) => i % 7 === 3

describe.each(METHODS)('$name', (method) => {
  test('does not send one or two values on to another method', () => {
    for (const series of [noisyMonths(1), noisyMonths(60, (i) => i !== 5 && i !== 17)]) {
      expect(() => decompose(series, method)).toThrow(/fewer than three times.*longer record\.$/)
    }
  })

  test('marks an extrapolated trend by a band or a warning', () => {
    const { trendSe, warnings } = decompose(
      noisyMonths(240, (i) => i >= 200),
      method,
    )
    if (trendSe) expect(trendSe[239]).toBeGreaterThan(trendSe[199])
    else expect(said(warnings)).toMatch(/Nothing is observed in the last 40 months/)
  })
})

test.each(['bayes', 'eckner'])('%s refuses a short series, naming options that work', (name) => {
  const short = monthsOf(7, (i) => i + 1)
  expect(refusal(() => decompose(short, findMethod(name)))).toMatch(/too short.*--trend-only/)
  const { trend } = decompose(short, findMethod('eckner'), { trendOnly: true })
  expectClose(trend, short.values, 1e-12)
})

test('under --log, further columns say that they are on the log scale', () => {
  const series = monthsOf(120, (i) => Math.exp(i / 1200 + 0.2 * Math.cos((Math.PI * i) / 6)))
  const { columns, warnings } = decompose(series, findMethod('asdhr'), { periods: 12, log: true })
  expect(said(warnings)).toMatch(/natural logarithm/)
  expect(columns.slope[60]).toBeCloseTo(0.1, 8)
  expect(columns.amplitude1[60]).toBeCloseTo(0.2, 8)
  expect(warningsOf('bayes', series, { log: true })).not.toMatch(/logarithm/)
  expect(warningsOf('eckner', series, { log: true, robust: true })).toBe('')
})

test('regression-stl warns of a curved record and of a long gap', () => {
  const bent = (series) => changed(series, (value, i) => value + (i / 50 - 2.4) ** 2)
  expect(warningsOf('regression-stl', bent(noisyMonths(240, scattered)))).toMatch(/is curved/)
  expect(warningsOf('regression-stl', bent(noisyMonths(240)))).toBe('')
  expect(warningsOf('regression-stl', noisyMonths(240, scattered))).toBe('')
  const exact = monthsOf(240, (i) => (scattered(i) ? NaN : 250 + i / 7 + season(i)))
  expect(warningsOf('regression-stl', exact)).toBe('')
  const holed = noisyMonths(240, (i) => i >= 100 && i < 140)
  expect(warningsOf('regression-stl', holed)).toMatch(/gap of 40 months/)
})

test('bayes says when its band is too narrow', () => {
  const straight = noisyMonths(360, scattered)
  expect(warningsOf('bayes', straight, { band: 'fixed' })).toMatch(/nearly a straight line/)
  expect(warningsOf('bayes', straight)).toBe('')
  expect(warningsOf('bayes', straight, { smoothness: 100, seasonalRigidity: 0.001 })).toMatch(
    /nearly every value/,
  )
  expect(warningsOf('bayes', straight, { smoothness: 1e5 })).toBe('')
  expect(warningsOf('bayes', noisyMonths(100))).toMatch(/only 100 values/)
  const random = seededRandom(1)
  let weather = 0
  const persistent = monthsOf(360, () => (weather = 0.7 * weather + random.normal()))
  expect(warningsOf('bayes', persistent, { smoothness: 1000 })).toMatch(/correlated \(0\.[67]/)
})

test.each([1e-200, 1e200])('bayes refuses values of %d, whose squares it would lose', (size) => {
  const series = changed(noisyMonths(60), (value) => value * size)
  expect(() => warningsOf('bayes', series)).toThrow(/cannot square.*asdhr/)
})

test('auto names the method whose flags it passes on as advice', () => {
  const times = Float64Array.from({ length: 50 }, (_, i) => 1950 + i)
  const yearly = { axis: 'year', times, values: times.map((time) => Math.sin(time * time)) }
  expect(warningsOf('auto', yearly)).toMatch(/--periods.*--method asdhr/)
  expect(refusal(() => warningsOf('auto', noisyMonths(60), { period: 1 }))).toMatch(
    /--method asdhr/,
  )
  expect(() => warningsOf('stl', yearly)).toThrow(/1 year apart/)
})
