import { expect, test } from 'vitest'
import { decompose } from '@core/methods/decompose'
import { linearStl, loessStl, regressionStl, runFilledStl } from '@core/methods/fill/fill-stl'
import { loessFiller, loessFillWeights } from '@core/methods/fill/loess-filler'
import { stlSettings } from '@core/methods/stl/settings'
import { seededRandom } from '@core/random'
import { dot } from '@core/statistics'
import { expectClose } from '../../../support/close'
import { said, sentences } from '../../../support/messages'
import { referenceSeries } from '../../../support/reference'
import { monthsOf, noisyMonths, season } from '../stl/family'

const warningsOf = (method, isMissing) =>
  sentences(decompose(noisyMonths(480, isMissing), method).warnings).join('\n')

test('the loess weights give the filled values, and pass a parabola', () => {
  const { values } = referenceSeries('gappy.csv')
  const { filled } = loessFiller.fill(values, 12)
  const all = loessFillWeights(values, 12)
  expect(all.map(({ row }) => row)).toEqual([...values.keys()].filter((i) => isNaN(values[i])))
  for (const { row, sources, weights } of all) {
    expect(
      dot(
        weights,
        sources.map((source) => values[source]),
      ),
    ).toBeCloseTo(filled[row], 10)
    const moments = [0, 1, 2].map((power) =>
      dot(
        weights,
        sources.map((at) => (at - row) ** power),
      ),
    )
    expectClose(moments, [1, 0, 0], 1e-8)
  }
})

test.each([2, 3, 4, 5, 6])('loess fills a line from a month seen in only %i years', (years) => {
  const truth = monthsOf(120, (i) => season(i) + i / 10).values
  const values = truth.map((value, i) =>
    i % 12 === 0 && (i === 12 || i > 12 * years) ? NaN : value,
  )
  expectClose(loessFiller.fill(values, 12).filled, truth, 1e-9)
})

test('the entry for simulations gives the numbers of the method', () => {
  const series = referenceSeries('gappy.csv')
  const { trend } = runFilledStl(series.values, loessFiller, stlSettings(series.values.length, 12))
  expect(trend).toEqual(decompose(series, loessStl).trend)
})

test.each([loessStl, linearStl, regressionStl])('$name is quiet about scattered gaps', (method) => {
  expect(warningsOf(method, (i) => i % 11 === 5)).toBe('')
})

test('loess-stl warns of long gaps, thin months and extrapolation', () => {
  expect(warningsOf(loessStl, (i) => i >= 120 && i < 132)).toMatch(
    /12 months from 1980-01.*run away/,
  )
  expect(warningsOf(loessStl, (i) => i % 12 === 2 && i % 60 !== 2)).toMatch(
    /March is observed in fewer than 10 years/,
  )
  expect(warningsOf(loessStl, (i) => i % 12 === 2 && i > 360)).toMatch(
    /extrapolates to fill 2009-03/,
  )
  expect(warningsOf(loessStl, (i) => i > 476)).toMatch(/last 3 months/)
})

test('linear-stl warns of half a year missing, and of an open end', () => {
  expect(warningsOf(linearStl, (i) => i >= 120 && i < 126)).toMatch(/6 months from 1980-01/)
  expect(warningsOf(linearStl, (i) => i < 2)).toMatch(/first 2 months.*repeated/)
})

test('linear-stl says how far it flattens the season', () => {
  const random = seededRandom(5)
  const wave = (i) => Math.cos((Math.PI * i) / 6)
  const series = monthsOf(2400, (i) => (random.uniform() < 0.5 ? NaN : wave(i)))
  const { seasonal, warnings } = decompose(series, linearStl)
  const loss =
    100 *
    (1 -
      dot(
        seasonal,
        seasonal.map((_, i) => wave(i)),
      ) /
        1200)
  const stated = Number(/flatten the season by about (\d+)%/.exec(said(warnings))[1])
  expect(Math.abs(stated - loss)).toBeLessThan(3)
})
