import { expect, it } from 'vitest'
import { seededRandom } from '@core/random'
import { simulateNoise } from '@core/simulation/noise'
import { findBreaks } from '@core/trends/breaks'
import { missableSteps } from '@core/trends/missable-step'
import { estimateTrendWithSteps } from '@core/trends/stepped-trend'
import { referenceSeries } from '../../support/reference'
import { cycle, record, settings, START } from './records'

const LEVELS = [850, 700, 500, 300, 200, 100]

/** Persistent weather, half of it shared between the levels, with a tenth of the months missing. */
function station(seed, shiftAt = () => 0) {
  const random = seededRandom(seed)
  const weather = () =>
    simulateNoise({ size: 0.7, autoregression: 0.8, movingAverage: -0.5 }, 480, random)
  const shared = weather()
  return LEVELS.map((level) => {
    const own = weather()
    const valueAt = (row) => cycle(row) + row / 400 + shared[row] + own[row] + shiftAt(level, row)
    return { level, series: record(480, (row) => (random.uniform() < 0.1 ? NaN : valueAt(row))) }
  })
}

it('finds a step at the upper levels, with its month and size', () => {
  const breaks = findBreaks(station(1, (level, row) => (level <= 300 && row >= 200 ? -3 : 0)))
  expect(breaks).toHaveLength(1)
  expect(Math.abs(breaks[0].month - START - 200)).toBeLessThanOrEqual(2)
  expect(breaks[0].levels.map(({ level }) => level)).toEqual([300, 200, 100])
  for (const { size } of breaks[0].levels) expect(Math.abs(size + 3)).toBeLessThan(1)
})

it('finds two steps that hide each other', () => {
  const breaks = findBreaks(station(2, (_, row) => (row >= 160 && row < 320 ? 5 : 0)))
  expect(breaks.map(({ month }) => month - START)).toEqual([160, 320])
})

it('gives no stale answer after a value or an earlier answer is changed in place', () => {
  const levels = station(2, (_, row) => (row >= 160 && row < 320 ? 5 : 0))
  findBreaks(levels).pop()
  expect(findBreaks(levels)).toHaveLength(2)
  for (const { series } of levels) for (let row = 320; row < 480; row++) series.values[row] += 5
  expect(findBreaks(levels).map(({ month }) => month - START)).toEqual([160])
})

it('passes over a step at one level', () => {
  expect(findBreaks(station(3, (level, row) => (level === 500 && row >= 200 ? 5 : 0)))).toEqual([])
})

it('takes single outliers for missing months, and so for no step', () => {
  const found = (seed, size) =>
    findBreaks(station(seed, (_, row) => ([462, 479].includes(row) ? size : 0))).map(
      ({ month }) => month - START,
    )
  for (const seed of [5, 6, 7]) expect(found(seed, 30).filter((row) => row > 400)).toEqual([])
})

it('seldom raises a false alarm under persistence', () => {
  const alarms = Array.from(
    { length: 30 },
    (_, seed) => findBreaks(station(100 + seed).slice(0, 3)).length > 0,
  )
  // At a rate of 5%, more than 4 in 30 has a chance of 2%.
  expect(alarms.filter(Boolean).length).toBeLessThanOrEqual(4)
})

const bentAt = (middle) => (row) => (2 * Math.abs(row - middle)) / 120

it.each([
  ['a cooling that reverses', bentAt(240)],
  ['a late reversal', bentAt(340)],
  ['a parabola', (row) => ((row - 240) / 120) ** 2],
])('seldom takes %s for a step', (_, shape) => {
  const alarms = Array.from({ length: 15 }, (_, seed) =>
    findBreaks(station(200 + seed, (_, row) => shape(row)).slice(0, 3)),
  )
  // At a rate of 5%, more than 2 in 15 has a chance of 4%.
  expect(alarms.filter(({ length }) => length > 0).length).toBeLessThanOrEqual(2)
})

it('finds a step that a bend would hide, and gives its size', () => {
  const breaks = findBreaks(station(4, (_, row) => bentAt(240)(row) + (row >= 120 ? 3.5 : 0)))
  expect(breaks).toHaveLength(1)
  expect(Math.abs(breaks[0].month - START - 120)).toBeLessThanOrEqual(2)
  for (const { size } of breaks[0].levels) expect(Math.abs(size - 3.5)).toBeLessThan(1)
})

it('measures a step beside a bend, as numpy does in two regressions', () => {
  const gappy = referenceSeries('gappy.csv')
  const { slope } = estimateTrendWithSteps(gappy, [gappy.times[100]], settings(), [
    gappy.times[300],
  ])
  expect(slope).toBeCloseTo(0.02487473888, 9)
})

it('finds a step of the size that it says could be missed about four times in five', () => {
  const found = Array.from({ length: 50 }, (_, seed) => {
    const { size } = missableSteps(station(300 + seed).slice(0, 3), []).at(-1)
    return findBreaks(station(400 + seed, (_, row) => (row >= 240 ? size : 0)).slice(0, 3))
  })
  // Three standard errors about 40.
  expect(Math.abs(found.filter(({ length }) => length > 0).length - 40)).toBeLessThan(8.5)
})

it('finds nothing in noise-free, short or empty records', () => {
  for (const series of [
    record(480, cycle),
    record(480, () => 0),
    record(20, cycle),
    record(480, () => NaN),
  ]) {
    expect(findBreaks(LEVELS.map((level) => ({ level, series })))).toEqual([])
  }
})

it('gives the trend with and without a step as lm does in R', () => {
  const gappy = referenceSeries('gappy.csv')
  const slopeWith = (rows) =>
    estimateTrendWithSteps(
      gappy,
      rows.map((row) => gappy.times[0] + row),
      settings(),
    ).slope
  expect(slopeWith([])).toBeCloseTo(-0.713701341267, 9)
  expect(slopeWith([100])).toBeCloseTo(-0.390970176145, 9)
  expect(slopeWith([-5, 100, 100, 900])).toBeCloseTo(-0.390970176145, 9)
})

it('gives the intervals and Theil–Sen slope that dense matrices give in R', () => {
  const estimate = estimateTrendWithSteps(referenceSeries('gappy.csv'), [], settings())
  expect(estimate.ciHigh - estimate.slope).toBeCloseTo(0.562001298497, 8)
  expect(estimate.pValue).toBeCloseTo(0.0167440688394, 9)
  expect(estimate.santerHalfWidth).toBeCloseTo(0.286003031653, 8)
  expect(estimate.theilSen).toBeCloseTo(-0.713488757566, 9)
})
