import { expect, test } from 'vitest'
import { seededRandom } from '@core/random'
import { onMonths } from '@core/series/monthly'
import { monthlySeries } from '@core/series/series'
import {
  betterPeriod,
  commonPeriod,
  periodServingMost,
  recordSpanOf,
  servesRecord,
} from '@core/trends/common-period'
import { judgeSufficiency } from '@core/trends/enough-data'

const spans = (...ends) => ends.map(([from, to]) => ({ from, to }))
const years = (first, last) => ({ from: 12 * first, to: 12 * last + 11 })

test('a period serves a record exactly where the rule "enough data" has no objection', () => {
  const random = seededRandom(5)
  const verdicts = Array.from({ length: 1500 }, () => {
    const [hole, width, share] = [random.below(200), random.below(60), random.below(60)]
    const values = Array.from({ length: 110 + random.below(200) }, (_, row) =>
      (row >= hole && row < hole + width) || random.below(100) < share ? NaN : 1,
    )
    const series = monthlySeries(24_000, values)
    const from = 23_975 + random.below(60)
    const period = { from, to: from + 112 + random.below(random.below(2) ? 16 : 200) }
    const { objection } = judgeSufficiency({ ...onMonths(series, period), step: 1 })
    expect(servesRecord(period, recordSpanOf([series]))).toBe(objection === null)
    return objection === null
  })
  expect(verdicts.filter(Boolean).length).toBeGreaterThan(200)
  expect(verdicts.filter((served) => !served).length).toBeGreaterThan(200)
})

test('the usual period is the median one, or all of two records that barely meet', () => {
  expect(commonPeriod(spans([0, 500], [100, 900], [400, 600]))).toEqual({ from: 100, to: 600 })
  expect(commonPeriod(spans([0, 500], [100, 900]))).toEqual({ from: 100, to: 500 })
  expect(commonPeriod(spans([0, 200], [300, 900]))).toEqual({ from: 0, to: 900 })
  expect(commonPeriod([])).toBeNull()
})

test('a record that can have no trend has no say', () => {
  const pole = years(1961, 2010)
  const fragments = { ...years(1995, 2016), months: new Uint8Array(264).fill(1).fill(0, 6, 258) }
  for (const short of [years(2016, 2016), fragments]) {
    expect(commonPeriod([pole, short, short])).toEqual(pole)
    expect(commonPeriod([pole, short], { from: 12 * 1980 })).toEqual(years(1980, 2010))
    expect(periodServingMost([pole, short])).toEqual({ ...pole, served: 1 })
    expect(betterPeriod(pole, [pole, short])).toBeNull()
  }
  // Nor has one that is too short within the end that was asked for.
  expect(commonPeriod([pole, years(1990, 2024)], { from: 12 * 2005 })).toEqual(years(2005, 2024))
  expect(periodServingMost([years(2016, 2016)])).toBeNull()
})

test('the period that serves most is the longest that they share', () => {
  const records = [years(1957, 1975), years(1961, 2010), years(1980, 2020), years(1985, 2024)]
  expect(periodServingMost(records)).toEqual({ ...years(1985, 2010), served: 3 })
  expect(betterPeriod(years(1957, 2024), records)).toMatchObject(years(1985, 2010))
  expect(betterPeriod(years(1990, 2005), records)).toBeNull()
  // Nine shared years are too few, but a tenth may be missing at either end.
  expect(periodServingMost([years(1970, 1998), years(1990, 2020)]).served).toBe(2)
})
