import { expect, test } from 'vitest'
import { toMonth } from '@core/series/month'
import { sliceSeries } from '@core/series/series'
import { cases, complete, fast, fit, FULL, gappy, regressor, said, slow } from './support'

const shaped = (valueAt) =>
  regressor(
    'x',
    cases.slow.map((_, row) => valueAt(row)),
  )
const wiggle = (row) => Math.sin(row ** 2)
const until = (row) => shaped((own) => (own < cases.lead + row ? cases.slow[own] : NaN))
const yearly = (count) => Array.from({ length: count }, (_, i) => toMonth(1971 + 2 * i, 1))

test('a model that suits its data has nothing against it', () => {
  expect(said(fit(gappy, FULL))).toEqual({})
})

test.each([
  [{ hinge: toMonth(1998, 1) }, 'The hinge of 1998-01 has only 1 year of values after it'],
  [{ hinge: toMonth(1960, 1) }, 'has no values before it'],
  [{ regressors: [shaped(() => 4.1)] }, '"x" is constant'],
  [{ regressors: [shaped(() => 0)] }, '"x" is constant'],
  [{ regressors: [{ ...shaped(() => 4.1), lags: [0, 6] }] }, '"x" is constant'],
  [{ regressors: [shaped((row) => row % 12)] }, '"x" is the same in every year'],
  [{ regressors: [shaped((row) => 5 - row / 7)] }, '"x" is a line'],
  [{ regressors: [shaped((row) => 1e200 * wiggle(row))] }, 'cannot be squared'],
  [{ regressors: [fast, shaped((row) => 3 - 2 * cases.fast[row])] }, '"fast" and "x" are the same'],
  [
    { regressors: [fast, slow, shaped((row) => cases.fast[row] + 0.5 * cases.slow[row - 5])] },
    '"x" is a sum of the others',
  ],
  [
    {
      steps: [cases.step],
      regressors: [shaped((row) => Number(cases.start - cases.lead + row >= cases.step))],
    },
    '"x" and the step of 1979-01 are the same',
  ],
  [
    { regressors: [until(0)] },
    '"x" runs from 1969-01 to 1969-12, and has nothing for 1970-01 to 1999-12',
  ],
  [{ regressors: [shaped(() => NaN)] }, '"x" has no values'],
  [{ steps: yearly(12) }, '13 terms for 30 yearly values, which is more than they bear', 'Jul'],
])('refusal %#: %j', (model, cause, season = 'all') => {
  const result = fit(complete, model, { season })
  expect(Object.values(said(result))[0]).toContain(cause)
  expect(result.slopes[0].reason.severity).toBe('refusal')
  const numbers = [
    ...result.slopes.map(({ slope }) => slope),
    ...result.coefficients.map(({ value }) => value),
  ]
  expect(numbers).toEqual(numbers.map(() => null))
  expect(result.contributions()).toBeNull()
})

test.each([
  [{ hinge: toMonth(1994, 1) }, 'hinge-near-end', 'only 5 years of values after'],
  [
    { regressors: [shaped((row) => row + 30 * wiggle(row))] },
    'regressor-nearly-line',
    '"x" is nearly a line',
  ],
  [
    { regressors: [fast, shaped((row) => cases.fast[row] + 0.3 * wiggle(row))] },
    'regressors-alike',
    '"fast" and "x" are nearly the same',
  ],
  [
    {
      regressors: [
        fast,
        slow,
        shaped((row) => cases.fast[row] + 0.5 * (cases.slow[row - 5] ?? 0) + 0.3 * wiggle(row)),
      ],
    },
    'regressors-alike',
    '"x" is nearly a sum of the others',
  ],
  [{ regressors: [until(355)] }, 'regressor-lacks-months', 'lacks 5 observed months'],
  [{ regressors: [until(240)] }, 'regressor-too-short', 'the result is of 1970-01 to 1989-12 only'],
  [{ steps: [toMonth(2005, 1)] }, 'step-not-fitted', 'No step is fitted at 2005-01'],
  [{ steps: [toMonth(1999, 3)] }, 'short-level', 'at 1999-03'],
  [{ steps: yearly(6) }, 'many-terms', '7 terms for 30 yearly values', 'Jul'],
  [{ ...FULL, regressors: [{ ...slow, lags: [0, 4] }, fast] }, 'lag-at-limit', '4 months'],
])('warning %#', (model, code, text, season = 'all') => {
  const result = fit(complete, model, { season })
  expect(said(result)[code]).toContain(text)
  expect(result.slopes[0].slope).toBeTypeOf('number')
})

test('a regressor that ends early gives the fit of the years that it has', () => {
  const short = fit(complete, { regressors: [until(240)] })
  const cut = fit(sliceSeries(complete, 0, 240), { regressors: [until(240)] })
  expect(short.coefficients).toEqual(cut.coefficients)
  expect(short.slopes[0]).toMatchObject({
    slope: cut.slopes[0].slope,
    monthsObserved: 240,
    monthsMissing: 120,
  })
  expect([short.cutTo, cut.cutTo]).toEqual([
    { from: toMonth(1970, 1), to: toMonth(1989, 12) },
    null,
  ])
})

test('of two steps in one gap, the first takes both and the second says so', () => {
  const steps = [toMonth(1976, 3), toMonth(1977, 3)]
  const both = fit(gappy, { steps })
  expect(both.coefficients.map(({ value }) => value)).toEqual([
    fit(gappy, { steps: [steps[0]] }).coefficients[0].value,
    null,
  ])
  expect(said(both)['step-not-fitted']).toContain(
    '1977-03, for want of values since the step before',
  )
})

test('a search needs room, and says when its best could be chance', () => {
  expect(said(fit(sliceSeries(complete, 0, 120), { hinge: 'best' }))['hinge-refused']).toContain(
    'over 10 years',
  )
  const noise = { ...complete, values: complete.values.map((_, row) => wiggle(row)) }
  expect(said(fit(noise, { hinge: 'best' }))).toHaveProperty('hinge-by-chance')
})

test('one dated value a year is said to be taken as the year’s, and an absent year counts as missing', () => {
  const isOctober = (_, row) => row % 12 === 9 && row !== 129
  const octobers = {
    axis: 'month',
    times: complete.times.filter(isOctober),
    values: complete.values.filter(isOctober),
  }
  const result = fit(octobers, { regressors: [slow] })
  expect(said(result)).toHaveProperty('rows-taken-as-years')
  expect(result.slopes[0]).toMatchObject({ monthsObserved: 29, monthsMissing: 1 })
})

test('a refusal names its cause under a figure, and no other', () => {
  const result = fit(complete, { regressors: [shaped((row) => (row < 200 ? 1 : NaN))] })
  expect(result.slopes[0].reason.brief).toContain('constant')
  expect([result.slopes[0].warnings, result.cutTo]).toEqual([[], null])
})

test('a short period, Santer’s interval and a late change are each held against a search', () => {
  expect(said(fit(sliceSeries(complete, 0, 239), { regressors: [fast] }))).toHaveProperty(
    'short-for-model',
  )
  expect(said(fit(sliceSeries(complete, 0, 240), { regressors: [fast] }))).not.toHaveProperty(
    'short-for-model',
  )
  expect(said(fit(complete, { hinge: 'best' }, { interval: 'santer' }))).toHaveProperty(
    'santer-after-search',
  )
  const late = {
    ...complete,
    values: complete.values.map((_, row) => wiggle(row) + Math.max(0, row - 324) / 6),
  }
  expect(said(fit(late, { hinge: 'best' }))['hinge-at-limit']).toContain('1994-12')
})

test('a year that a regressor lacks one month of is said to be lost whole', () => {
  const times = Float64Array.from({ length: 30 }, (_, year) => 1970 + year)
  const holed = shaped((row) => (row === 100 ? NaN : cases.slow[row]))
  const result = fit({ axis: 'year', times, values: times.map(wiggle) }, { regressors: [holed] })
  expect(said(result)['regressor-lacks-months']).toContain('That costs 1 whole year.')
})
