import { describe, expect, it } from 'vitest'
import { DataError, UsageError } from '@core/errors'
import { asdhr } from '@core/methods/asdhr/asdhr'
import { auto } from '@core/methods/auto/auto'
import { linearStl, loessStl } from '@core/methods/fill/fill-stl'
import { seededRandom } from '@core/random'
import { estimateTrend } from '@core/trends/estimate-trend'
import { readCsv, seriesOfRows } from '../../support/csv'
import { sentence } from '../../support/messages'
import { referenceSeries } from '../../support/reference'
import { lacksSharedData, sharedData } from '../../support/shared-data'
import { cycle, record, settings, START } from './records'

const estimate = (series, given = {}, method = auto, options = {}) =>
  estimateTrend(series, method, options, settings(given))
const halfWidthOf = ({ ciLow, ciHigh }) => (ciHigh - ciLow) / 2

/** Rises by 1 a decade. */
function warming(length, isMissing = () => false, extraAt = cycle) {
  const random = seededRandom(8)
  return record(length, (row) =>
    isMissing(row) ? NaN : 50 + row / 120 + extraAt(row) + 0.3 * random.normal(),
  )
}

function expectHeld({ ciLow, ciHigh }, slope, widest) {
  expect(ciLow).toBeLessThan(slope)
  expect(ciHigh).toBeGreaterThan(slope)
  expect(ciHigh - ciLow).toBeLessThan(widest)
}

describe('the interval', () => {
  it("is Santer's on request, at any confidence, as lm gives it in R", () => {
    const result = estimate(referenceSeries('gappy.csv'), { interval: 'santer', confidence: 0.9 })
    expect(halfWidthOf(result)).toBeCloseTo(0.239348648066, 8)
    expect(result.ciLow + halfWidthOf(result)).toBeCloseTo(result.slope, 12)
  })

  it("allows for a filler's bias", () => {
    const series = warming(240, (row) => row > 12 && row < 60)
    const linear = estimate(series, {}, linearStl)
    expect(Math.abs(linear.slope - 1)).toBeGreaterThan(1)
    expectHeld(linear, 1, 10)
    expectHeld(estimate(series), 1, 0.3)
  })

  it("reaches the regression's slope where a method has no weights", () => {
    const flat = {
      name: 'flat',
      options: {},
      fit: ({ times }) => ({
        trend: times.map(() => 50),
        seasonal: times.map(cycle),
        parameters: {},
      }),
    }
    expectHeld(estimate(warming(240), {}, flat), 1, 2.4)
  })

  it('warns of a curved record and holds its average slope', () => {
    const result = estimate(warming(480, undefined, (row) => ((row - 239.5) / 120) ** 2))
    expect(sentence(result.warnings[0])).toMatch(/curved/)
    expectHeld(result, 1, 2)
  })

  it('gives no p-value without noise', () => {
    for (const level of [0, 3.3, 273.15]) {
      const { slope, ciLow, ciHigh, pValue, warnings } = estimate(
        record(240, (row) => (row % 9 === 4 ? NaN : level)),
      )
      expect(ciLow * ciHigh).toBeLessThanOrEqual(0)
      expect(slope).toBeCloseTo(0, 9)
      expect([pValue, sentence(warnings[0])]).toEqual([null, expect.stringMatching(/no noise/)])
    }
  })

  it.each([1e-200, 1e200])('is refused for values of size %d', (size) => {
    expect(sentence(estimate(record(240, (row) => size * Math.sin(row * row))).reason)).toMatch(
      /Rescale/,
    )
  })

  it.skipIf(lacksSharedData)('gives the expected South Pole profile', () => {
    const series = seriesOfRows(readCsv(sharedData('series/amundsen-scott-00z-500hpa.csv')))
    const [expected] = readCsv(sharedData('igra2/amundsen-scott/profile.expected.csv'))
    const result = estimate(series, {}, loessStl)
    expect(result.slope).toBeCloseTo(Number(expected.trend_per_decade), 5)
    expect(result.smoothSe).toBeCloseTo(Number(expected.smooth_se), 5)
    expect(result.santerHalfWidth).toBeCloseTo(Number(expected.santer_half_width), 5)
    expect(halfWidthOf(result)).toBeGreaterThan(1.3 * result.santerHalfWidth)
  })
})

describe('the slope', () => {
  it('rests on the observed span alone', () => {
    const series = warming(240, (row) => row < 10 || row >= 235)
    const result = estimate(series)
    expect(result).toMatchObject({
      monthsObserved: 225,
      monthsMissing: 15,
      span: { from: START + 10, to: START + 234 },
    })
    expect(result.decomposition.times).toHaveLength(225)
    const [plain, forecast] = [{}, { forecast: 60 }].map((options) =>
      estimate(series, {}, asdhr, options),
    )
    expect(forecast.slope).toBeCloseTo(plain.slope, 8)
    expect(forecast.ciHigh).toBeCloseTo(plain.ciHigh, 8)
  })

  it("keeps the values' unit under log", () => {
    const series = warming(
      240,
      (row) => row % 5 === 2,
      () => 0,
    )
    const logged = estimate(series, {}, auto, { log: true })
    expectHeld(logged, 1, 0.3)
    expect(halfWidthOf(logged) / halfWidthOf(estimate(series))).toBeCloseTo(1, 1)
  })

  it.each([
    ['weekly', 'date', (i) => 7 * i, 3652.425],
    ['uneven', 'year', (i) => 1990 + i / 40 + 0.01 * Math.sin(i * i), 10],
    ['aged', 'age', (i) => 500 * i + 200 * Math.sin(i * i) - 4e5, 10],
    ['numbered', 'number', (i) => i, 1],
  ])('of a %s series is per decade or per unit', (_, axis, timeAt, span) => {
    const random = seededRandom(6)
    const times = Float64Array.from({ length: 700 }, (_, i) => timeAt(i))
    const season = (time) =>
      span === 1 || axis === 'age' ? 0 : 3 * Math.sin((20 * Math.PI * time) / span)
    const result = estimate({
      axis,
      times,
      values: times.map((time) => (2 * time) / span + season(time) + 0.3 * random.normal()),
    })
    expectHeld(result, 2, 0.25)
    expect(result.theilSen).toBeCloseTo(2, 1)
  })
})

describe('enough data', () => {
  it.each([
    [119, () => false, /shorter than 10 years\. No part/],
    [240, () => true, /no data in this period/],
    [300, (row) => row < 30, /first tenth.*1972-07 to 1994-12 would work/],
    [300, (row) => row >= 270, /last tenth.*1970-01 to 1992-06 would work/],
    [480, (row) => row > 0 && row < 280, /Only 41% of the months.*1993-05 to 2009-12 would work/],
  ])('gives the reason in place of a number (%#)', (length, isMissing, reason) => {
    const result = estimate(warming(length, isMissing))
    const code = result.monthsObserved === 0 ? 'no-data' : 'too-few-data'
    expect(result).toMatchObject({
      slope: null,
      decomposition: null,
      reason: { code, severity: 'refusal' },
    })
    expect(sentence(result.reason)).toMatch(reason)
  })

  it('passes at the limits, and warns below 70%', () => {
    expect(estimate(warming(120))).toMatchObject({ reason: null, warnings: [] })
    expect(estimate(warming(300, (row) => row < 29)).reason).toBeNull()
    const half = estimate(warming(240, (row) => row >= 60 && row < 180))
    expect([half.reason, sentence(half.warnings[0])]).toEqual([
      null,
      'Only 50% of the months are observed.',
    ])
  })

  it('can be overridden, with a warning, while an interval is possible', () => {
    const short = estimate(warming(60), { allowSparse: true })
    expectHeld(short, 1, 3)
    expect(sentence(short.warnings[0])).toMatch(/--allow-sparse/)
    expect(estimate(warming(2), { allowSparse: true })).toMatchObject({
      slope: null,
      reason: { code: 'refused', text: expect.any(String) },
    })
  })

  it("turns a method's refusal into the reason, but not a wrong option", () => {
    const refusing = {
      name: 'refusing',
      options: {},
      fit: () => {
        throw new DataError('It cannot.')
      },
    }
    expect(sentence(estimate(warming(240), {}, refusing).reason)).toBe('It cannot.')
    expect(() => estimate(warming(24), {}, auto, { trendWindow: 4 })).toThrow(UsageError)
  })
})
