import { expect, test } from 'vitest'
import { scanPeriods } from '@core/methods/asdhr/period-scan'
import { searchSteps } from '@core/methods/asdhr/step-search'
import { dot } from '@core/statistics'
import { expectClose } from '../../../support/close'
import { said } from '../../../support/messages'
import { fit, gappyMonths, mapValues, months, uneven, wave } from './simulate'

const twoWaves = uneven(
  1,
  300,
  (time, { normal }) => 0.05 * time + 2 * wave(time, 17.3) + wave(time, 5.1) + 0.5 * normal(),
)

test('the scan ranks two waves by their share of the variance', () => {
  const [first, second] = fit(twoWaves, { periods: 'none', scanPeriods: true }).diagnostics
    .periodScan
  expectClose([first.period, second.period], [17.3, 5.1], 0.1)
  // The variances are 2, 0.5 and 0.25.
  expectClose([first.share, second.share], [2 / 2.75, 0.5 / 2.75], 0.05)
})

test('each point of the scan is equation 9 of a full fit with that period', () => {
  const { periods, shares } = scanPeriods(twoWaves, [10, 40])
  for (let i = 0; i < periods.length; i += 9) {
    const { seasonal, remainder } = fit(twoWaves, {
      periods: periods[i],
      trendCutoff: 80,
      harmonicNvr: 0,
    })
    const detrended = seasonal.map((value, row) => value + remainder[row])
    expect(shares[i]).toBeCloseTo(dot(seasonal, seasonal) / dot(detrended, detrended), 9)
  }
})

test('the scan takes a period of two steps, and finds nothing in a line', () => {
  expect(scanPeriods(months(100, (i) => i % 2)).shares[0]).toBeGreaterThan(0.99)
  expect(scanPeriods(months(100, (i) => i)).peaks).toEqual([])
})

test('each point of the sliding search is a stiff fit with an intervention there', () => {
  const { times, steps, stepSes, scores } = searchSteps(twoWaves, { periods: 17.3 })
  expect([...times]).toEqual([...new Set(twoWaves.times)].slice(1))
  for (const i of [0, 14, 15, 150, times.length - 1]) {
    const options = { periods: 17.3, trendNvr: 1e-8, harmonicNvr: 0, interventions: times[i] }
    const [{ step, stepSe }] = fit(twoWaves, options).diagnostics.interventions
    expectClose([steps[i], stepSes[i], scores[i]], [step, stepSe, (step / stepSe) ** 2], 1e-7)
  }
})

test('two steps are found, fitted and reported', () => {
  const series = mapValues(
    gappyMonths(1),
    (value, _, i) => value - wave(i, 170) + (i >= 60) * 4 - (i >= 190) * 3,
  )
  series.values[59] = 5 * wave(59, 12) + wave(59, 6)
  const { parameters, diagnostics, warnings } = fit(series, { findSteps: 2 })
  expect(parameters.interventions).toEqual(['1975-01', '1985-11'])
  expectClose(
    diagnostics.interventions.map(({ step }) => step),
    [4, -3],
    0.6,
  )
  expect(diagnostics.stepSearch).toHaveLength(2)
  expect(said(warnings)).toMatch(/whether or not there is one/)
})

test('a change of slope is quoted by the decade', () => {
  const series = months(120, (i) => 0.01 * Math.max(0, i - 60))
  const [change] = fit(series, { interventions: '1975-01', interventionKind: 'trend' }).diagnostics
    .interventions
  expectClose([change.step, change.slopeChange], [0, 1.2], 1e-8)
})

test('a step at a time between whole seconds is repeated from its written time', () => {
  const series = {
    ...uneven(2, 80, (time, { normal }) => (time > 30) * 9 + normal()),
    axis: 'date',
  }
  for (const shift of [0, 0.5 / 86_400]) {
    const shifted = { ...series, times: series.times.map((time) => time + shift) }
    const found = fit(shifted, { periods: 'none', findSteps: 1 })
    expect(fit(shifted, found.parameters).trend).toEqual(found.trend)
  }
})
