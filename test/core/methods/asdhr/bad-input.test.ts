import { expect, test } from 'vitest'
import { DataError, UsageError } from '@core/errors'
import { expectClose } from '../../../support/close'
import { refusal, said } from '../../../support/messages'
import { fit, gappyMonths, mapValues, months, wave } from './simulate'

const ordinary = gappyMonths(1)
const seasonal = (i) => 0.01 * i + 3 * wave(i, 12)
const yearly = {
  axis: 'year',
  times: Float64Array.from({ length: 40 }, (_, i) => 1970 + i),
  values: months(40, (i) => 2 * i).values,
}

test.each([
  ['two values', months(2, seasonal), {}, /too short/],
  ['less than a period', months(9, seasonal), {}, /too short.*--periods none/],
  [
    'fewer values than terms',
    months(20, (i) => (i % 5 ? NaN : i)),
    { periods: 12 },
    /has 4 values.*needs 5/,
  ],
  ['an infinite value', months(40, (i) => 1 / i), {}, /infinite/],
  ['a period that the spacing hides', yearly, { period: 1 }, /too far to show/],
  [
    'harmonics of unseen months',
    months(120, (i) => (i % 12 < 3 ? i : NaN)),
    { periods: '12,6' },
    /cannot tell/,
  ],
  ['nothing between interventions', ordinary, { interventions: '1979-01,1980-01' }, /cannot tell/],
  [
    'an intervention before the data',
    ordinary,
    { interventions: '1970-03' },
    /observations run from/,
  ],
  ['an NVR beyond precision', ordinary, { trendNvr: 1e300 }, /precision/],
  ['a step in a constant', months(60, () => 3), { findSteps: 1 }, /no step to find/],
  ['a step in a line', months(60, (i) => i / 7), { findSteps: 1 }, /no step to find/],
  ['a scan below the spacing', ordinary, { scanRange: '0.1,20' }, /too wide/],
])('%s is a data error', (_, series, options, message) => {
  expect(refusal(() => fit(series, options))).toMatch(message)
  expect(() => fit(series, options)).toThrow(DataError)
})

test.each([
  [{ trendNvr: 1, trendCutoff: 60 }, /same thing/],
  [{ harmonicNvr: '1,2' }, /one for each/],
  [{ periods: '12,12' }, /twice/],
  [{ interventions: 'June' }, /look like 1995-06/],
  [{ harmonicAlpha: 0.5 }, /--harmonic-order 1/],
  [{ trendOrder: 0, interventionKind: 'slope' }, /needs a trend with a slope/],
  [{ periods: 'none', interventionKind: 'amplitudes' }, /needs a period/],
  [{ stretches: '1975-01', stretchNoise: '1,2' }, /one factor for each/],
  [{ scanRange: '20,10' }, /shorter first/],
  [{ forecast: 5, forecastStep: 1e9 }, /9999/],
  [{ forecast: 5, forecastStep: 1e-20 }, /too short to tell/],
])('%j is a usage error', (options, message) => {
  expect(refusal(() => fit(ordinary, options))).toMatch(message)
  expect(() => fit(ordinary, options)).toThrow(UsageError)
})

test('plain numbers need a period', () => {
  expect(refusal(() => fit({ ...ordinary, axis: 'number' }))).toMatch(/--period.*--periods none/)
})

test('a constant is its own trend', () => {
  const { trend, seasonal, trendSe } = fit(mapValues(ordinary, (value) => 0 * value + 7.1))
  expectClose(trend, Array(240).fill(7.1), 0)
  expectClose([...seasonal, ...trendSe], Array(480).fill(0), 0)
})

test('unsorted times give the sorted answer', () => {
  const reversed = {
    ...ordinary,
    times: ordinary.times.toReversed(),
    values: ordinary.values.toReversed(),
  }
  expect(fit(reversed).trend).toEqual(fit(ordinary).trend)
})

test('every value given twice is one value of half the noise variance', () => {
  const twice = (column) => Float64Array.from([...column, ...column])
  const doubled = { axis: 'month', times: twice(ordinary.times), values: twice(ordinary.values) }
  const { trend } = fit(doubled, { periods: 12, trendNvr: 1e-5, harmonicNvr: 1e-3 })
  const single = fit(ordinary, { periods: 12, trendNvr: 2e-5, harmonicNvr: 2e-3 })
  expectClose(
    trend.filter((_, i) => i % 2),
    single.trend,
    1e-9,
  )
})

test.each([1, 5])('%i calendar months never observed are bridged, with a warning', (count) => {
  const { filled, warnings } = fit(months(120, (i) => (i % 12 < count ? NaN : seasonal(i))))
  expectClose(filled, months(120, seasonal).values, 1e-7)
  expect(said(warnings)).toMatch(/never observed/)
})

test('yearly values get a trend alone, with a warning', () => {
  const { trend, parameters, warnings } = fit(yearly)
  expectClose(trend, yearly.values, 1e-9)
  expect(parameters.periods).toEqual([])
  expect(said(warnings)).toMatch(/only a trend/)
})

test('under two periods, and correlated noise, are warned of', () => {
  expect(said(fit(months(18, seasonal)).warnings)).toMatch(/fewer than two periods/)
  expect(said(fit(months(240, (i) => wave(i, 20))).warnings)).toMatch(/correlated/)
  expect(fit(ordinary).warnings).toEqual([])
})
