import { describe, expect, it } from 'vitest'
import { mentionsOf } from '@core/message'
import { findMethod } from '@core/methods/table'
import { seededRandom } from '@core/random'
import { simulateNoise } from '@core/simulation/noise'
import { estimateTrend } from '@core/trends/estimate-trend'
import { findOutliers } from '@core/trends/outliers'
import { estimateSeasonTrend } from '@core/trends/season-trend'
import { estimateTrendWithSteps } from '@core/trends/stepped-trend'
import { codes, said } from '../../support/messages'
import { referenceSeries } from '../../support/reference'
import { cycle, record, settings, START } from './records'

/** The weather of a polar stratosphere, by calendar month. */
const POLAR = [1, 0.7, 0.7, 1, 1.5, 2, 2, 2.5, 4, 5, 5, 2]

function polar(seed, faults = {}, length = 480) {
  const noise = { size: 1, autoregression: 0.8, movingAverage: -0.5 }
  const weather = simulateNoise(noise, length, seededRandom(seed))
  return record(
    length,
    (row) => cycle(row) + row / 600 + POLAR[row % 12] * weather[row] + (faults[row] ?? 0),
  )
}

const rowsOf = (series) => findOutliers(series).map(({ time }) => time - START)

describe('gross outliers', () => {
  it('are judged by their own time of year', () => {
    expect(rowsOf(polar(1, { 121: 8, 250: 8 }))).toEqual([121])
  })

  it('are found beside a far larger one, the worst first', () => {
    expect(rowsOf(polar(2, { 6: 30, 18: -9999, 474: 1e20 }))).toEqual([474, 18, 6])
  })

  it.each([
    [240, 12],
    [444, 36],
  ])('are found where from row %i, %i months are in another unit', (first, length) => {
    const rows = Array.from({ length }, (_, month) => first + month)
    const faults = Object.fromEntries(rows.map((row) => [row, 273.15]))
    expect(rowsOf(polar(3, faults)).sort()).toEqual(rows)
  })

  it('are found in yearly, daily and noise-free series', () => {
    const random = seededRandom(4)
    const series = (axis, length, first, wrong) => ({
      axis,
      times: Float64Array.from({ length }, (_, row) => first + row),
      values: Float64Array.from({ length }, (_, row) => random.normal() + (row === wrong ? 15 : 0)),
    })
    expect(findOutliers(series('year', 40, 1980, 39))).toMatchObject([{ time: 2019 }])
    expect(findOutliers(series('date', 4000, 0, 900))).toMatchObject([{ time: 900 }])
    expect(rowsOf(record(240, (row) => cycle(row) + row / 100 + (row === 7 ? 1 : 0)))).toEqual([7])
  })

  it('are not seen in weather, a curve or a constant', () => {
    const alarms = Array.from({ length: 200 }, (_, seed) => rowsOf(polar(100 + seed)))
    // At a rate of 1 in 1,000, more than 2 in 200 has a chance of 0.1%.
    expect(alarms.filter(({ length }) => length > 0).length).toBeLessThanOrEqual(2)
    const random = seededRandom(5)
    for (const shape of [(row) => Math.exp(row / 100), (row) => Math.max(0, row - 420) / 2]) {
      expect(rowsOf(record(480, (row) => shape(row) + random.normal()))).toEqual([])
    }
    expect(rowsOf(record(480, cycle))).toEqual([])
    expect(rowsOf(record(480, () => 0))).toEqual([])
  })

  it('are not seen in the tail of a skewed quantity under log', () => {
    const random = seededRandom(6)
    const series = record(480, () => Math.exp(1.5 * random.normal()))
    const warned = (log) =>
      said(estimateTrend(series, findMethod('stl'), { log }, settings()).warnings)
    expect(warned(false)).toContain('gross outlier')
    expect(warned(true)).not.toContain('gross outlier')
  })
})

it.each([
  ['auto', 'month'],
  ['auto', 'year'],
  ['bayes', 'month'],
  ['asdhr', 'month'],
  ['x11', 'month'],
])('advises what works against an outlier in %s by %s', (name, axis) => {
  const random = seededRandom(7)
  const length = axis === 'year' ? 40 : 240
  const series = {
    ...record(length, (row) => 0.3 * random.normal() + (row === length - 9 ? 60 : 0)),
    axis,
  }
  const plain = estimateTrend(series, findMethod(name), {}, settings())
  const { remedy } = plain.warnings.find(({ code }) => code === 'outliers-move-trend')
  const [
    {
      settings: { method = name, ...options },
    },
  ] = mentionsOf(remedy)
  const advised = estimateTrend(series, findMethod(method), options, settings())
  expect(Math.abs(advised.slope)).toBeLessThan(Math.abs(plain.slope) / 4)
})

describe('a July that is 30 K too warm', () => {
  const gappy = referenceSeries('gappy.csv')
  const faulty = { ...gappy, values: gappy.values.map((value, row) => value + (row === 489) * 30) }
  const robust = { ...settings(), robust: true }

  // The slopes are numpy's polyfit, and statsmodels' RLM with TukeyBiweight.
  it('stays in the trend, and is named with the trend without it', () => {
    const { slope, warnings } = estimateSeasonTrend(faulty, 'Jul', settings())
    expect(slope).toBeCloseTo(1.1404798085656, 9)
    expect(codes(warnings)).toContain('outliers-move-trend')
    expect(said(warnings)).toMatch(
      /2010-07 \(−18\.67\).*Without it the trend is −0\.4 ±.*\+1\.1 with it/,
    )
  })

  it('is no concern of another season', () => {
    expect(said(estimateSeasonTrend(faulty, 'DJF', settings()).warnings)).not.toContain('outlier')
  })

  it('is resisted by the robust fit of a season, and of a trend with steps', () => {
    expect(estimateSeasonTrend(faulty, 'Jul', robust).slope).toBeCloseTo(-0.388721188911, 7)
    const { slope } = estimateTrendWithSteps(faulty, [gappy.times[100]], robust)
    expect(slope).toBeCloseTo(-0.390237042914, 7)
  })
})

it('keeps an outlier out of the normals of a robust season', () => {
  // Junes are missing in the first half, so a wrong June normal would make a step.
  const series = record(360, (row) =>
    row % 12 === 5 && row < 180 ? NaN : cycle(row) + row / 600 + (row === 341 ? 900 : 0),
  )
  const { slope } = estimateSeasonTrend(series, 'JJA', { ...settings(), robust: true })
  expect(slope).toBeCloseTo(0.2, 2)
})

it('gives robust intervals that cover, with an outlier in each series', () => {
  const runs = 400
  const covered = Array.from({ length: runs }, (_, seed) => {
    const series = polar(1000 + seed, { 294: 30 }, 300)
    const { ciLow, ciHigh } = estimateSeasonTrend(series, 'JJA', { ...settings(), robust: true })
    return ciLow < 0.2 && ciHigh > 0.2
  })
  // Three standard errors about 95%.
  expect(Math.abs(covered.filter(Boolean).length / runs - 0.95)).toBeLessThan(0.033)
})
