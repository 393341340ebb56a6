import { expect, test } from 'vitest'
import { decompose } from '@core/methods/decompose'
import { provisionalEnds } from '@core/methods/ends/provisional'
import { trendRevisions } from '@core/methods/ends/revisions'
import { defineMethod } from '@core/methods/method'
import { stl } from '@core/methods/stl/stl'
import { x11 } from '@core/methods/x11/x11'
import { sliceSeries } from '@core/series/series'
import { mean } from '@core/statistics'
import { said } from '../../../support/messages'
import { monthsOf, noisyMonths, season } from '../stl/family'

/** A mean over five rows either way, so exactly five rows at each end are provisional. */
const runningMean = defineMethod({
  name: 'running-mean',
  label: 'Running mean',
  summary: '',
  citations: [],
  options: {},
  fit: ({ values }) => ({
    trend: values.map((_, i) => mean(values.subarray(Math.max(0, i - 5), i + 6))),
    seasonal: values.map(() => 0),
    parameters: {},
  }),
})

test('a vintage is the fit to the shorter record, with the parameters of the whole', () => {
  const series = noisyMonths(180)
  const { vintages } = trendRevisions(series, stl)
  expect(vintages.map(({ withheld }) => withheld)).toEqual(
    Array.from({ length: 36 }, (_, i) => i + 1),
  )
  const shorter = decompose(sliceSeries(series, 0, 144), stl, { seasonalWindow: 9 })
  expect(vintages[35].trend).toEqual(shorter.trend)
})

test('a running mean of a line is revised by half of its reach', () => {
  const { vintages } = trendRevisions(
    monthsOf(100, (i) => i),
    runningMean,
  )
  expect(vintages[9].trend.at(-1)).toBe(89 - 2.5)
  // With k rows withheld, the later mean has gained min(k, 5) rows and moved by half as many.
  const expected = Math.sqrt((0.25 + 1 + 2.25 + 4 + 32 * 6.25) / 36)
  expect(
    trendRevisions(
      monthsOf(100, (i) => i),
      runningMean,
    ).typicalRevision,
  ).toBeCloseTo(expected, 12)
})

test('vintages skip missing months, and stop with a reason when the record is too short', () => {
  const { vintages, warnings } = trendRevisions(
    noisyMonths(41, (i) => i === 38),
    x11,
  )
  expect(vintages.map(({ withheld }) => withheld)).toEqual([1, 3, 4, 5])
  expect(said(warnings)).toMatch(/6 or more rows withheld.*three whole periods/)
  expect(() => trendRevisions(noisyMonths(24), stl)).toThrow(/two whole periods/)
})

test('standard STL misses a late turning point that shrinking ends and X-11 see', () => {
  const series = monthsOf(240, (i) => season(i) - Math.abs(i - 233) / 10)
  const lastStep = (method, options) => {
    const { trend } = decompose(series, method, options)
    return trend[239] - trend[238]
  }
  expect(lastStep(stl, {})).toBeGreaterThan(0)
  expect(lastStep(stl, { ends: 'shrink' })).toBeLessThan(0)
  expect(lastStep(x11, { henderson: 13 })).toBeLessThan(0)
})

test('the provisional stretch is the reach of the filter, plus any unobserved end', () => {
  const zigzag = (i) => (i % 2 ? 1 : -1)
  expect(provisionalEnds(monthsOf(300, zigzag), runningMean)).toEqual({ start: 5, end: 5 })
  const open = monthsOf(300, (i) => (i < 297 ? zigzag(i) : NaN))
  expect(provisionalEnds(open, runningMean)).toEqual({ start: 5, end: 8 })
})

test('it grows with the trend window, and is nothing for an exact line', () => {
  const series = noisyMonths(600)
  const [short, long] = [21, 121].map((trendWindow) =>
    provisionalEnds(series, stl, { trendWindow }),
  )
  expect(long.end).toBeGreaterThan(3 * short.end)
  expect(
    provisionalEnds(
      monthsOf(240, (i) => i + season(i)),
      stl,
    ),
  ).toEqual({ start: 0, end: 0 })
  expect(() => provisionalEnds(noisyMonths(24), stl)).toThrow(/no shorter record can be fitted/)
})
