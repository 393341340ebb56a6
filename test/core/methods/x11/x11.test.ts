import { expect, test } from 'vitest'
import { decompose } from '@core/methods/decompose'
import { hendersonAverage, seasonalAverage, SEASONAL_AVERAGES } from '@core/methods/x11/end-weights'
import { x11 } from '@core/methods/x11/x11'
import { expectClose } from '../../../support/close'
import { refusal, said } from '../../../support/messages'
import { monthsOf, noisyMonths, season } from '../stl/family'

// Whole decompositions are compared with numpy in ../stl/peers.test.ts.

test("the 13-term weights are those of X-11's published table", () => {
  const average = hendersonAverage(13)
  expectClose(average[6].slice(0, 7), [-0.019, -0.028, 0, 0.066, 0.147, 0.214, 0.24], 0.0006)
  expectClose(average[0], [-0.092, -0.058, 0.012, 0.12, 0.244, 0.353, 0.421], 0.0006)
})

test.each([3, 5, 9])('the 3×%i average is a mean of 3 of a mean of that many', (years) => {
  const overlap = (k) => Math.min(k + 1, 3, years + 2 - k)
  const expected = Array.from({ length: years + 2 }, (_, k) => overlap(k) / (3 * years))
  expectClose(seasonalAverage(`3x${years}`).at(-1), expected, 1e-15)
})

test.each(SEASONAL_AVERAGES)('%s recovers a fixed season on a level, to the ends', (average) => {
  for (const length of [36, 77, 200]) {
    const series = monthsOf(length, (i) => 10 + season(i))
    const { trend } = decompose(series, x11, { seasonalAverage: average })
    expectClose(trend, new Array(length).fill(10), 1e-10)
  }
})

test('a line is recovered through gaps, away from the ends', () => {
  const line = (i) => i / 50
  const series = monthsOf(400, (i) => (i % 7 === 1 ? NaN : line(i) + season(i)))
  const { trend } = decompose(series, x11)
  expectClose(trend.slice(100, 300), trend.map((_, i) => line(i)).slice(100, 300), 1e-9)
})

test('it needs three periods, and warns of long periods and of what its filler fears', () => {
  expect(refusal(() => decompose(noisyMonths(35), x11))).toMatch(/needs 36.*--method stl/)
  expect(said(decompose(noisyMonths(200), x11, { period: 52 }).warnings)).toMatch(/monthly data/)
  const holed = noisyMonths(300, (i) => i >= 60 && i < 90)
  expect(said(decompose(holed, x11).warnings)).toMatch(/run away/)
  expect(decompose(holed, x11, { filler: 'regression' }).warnings).toEqual([])
})
