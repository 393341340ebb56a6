import { describe, expect, it } from 'vitest'
import { seededRandom } from '@core/random'
import { anomaliesOf, differenceOf } from '@core/trends/anomalies'

import { groupMean } from '@core/trends/group-mean'
import { layerMean, LAYERS } from '@core/trends/layers'
import { estimateSeasonTrend, yearlyMeans } from '@core/trends/season-trend'
import { estimateTrendWithSteps } from '@core/trends/stepped-trend'
import { expectClose } from '../../support/close'
import { codes, said, sentence, sentences } from '../../support/messages'
import { referenceSeries } from '../../support/reference'
import { cycle, record, settings, START } from './records'

const year = (row) => Math.floor(row / 12)

describe('anomalies', () => {
  it('are zero on average over the base period', () => {
    const { series, warnings } = anomaliesOf(
      record(120, (row) => cycle(row) + year(row)),
      { from: START, to: START + 59 },
    )
    expectClose(series.values, record(120, (row) => year(row) - 2).values, 1e-12)
    expect(warnings).toEqual([])
  })

  it('name what the base period lacks', () => {
    const series = record(120, (row) => (row === 2 ? NaN : 1))
    expect(sentence(anomaliesOf(series, { from: START, to: START + 11 }).warnings[0])).toMatch(
      /no anomalies for March/,
    )
    expect(sentence(anomaliesOf(series, { from: START - 24, to: START - 1 }).warnings[0])).toMatch(
      /no data/,
    )
    expect(said(anomaliesOf(series, { from: START - 240, to: START + 119 }).warnings)).toMatch(
      /Of the 30 years.*only 9 to 10 years, within 1970-01 to 1979-12/,
    )
  })

  it('need four fifths of a base period, and more than a few years', () => {
    const warned = (years, base) =>
      codes(
        anomaliesOf(record(12 * years, cycle), base && { from: START, to: START + 12 * base - 1 })
          .warnings,
      )
    expect(warned(24, 30)).toEqual([])
    expect(warned(23, 30)).toEqual(['thin-base-period'])
    expect(warned(4)).toEqual(['few-base-years'])
    expect(warned(30, 1)).toEqual(['few-base-years'])
  })

  it('are missing for a calendar month that is observed only once', () => {
    const { series, warnings } = anomaliesOf(record(14, (row) => row))
    expectClose(series.values, [-6, -6, ...Array(10).fill(NaN), 6, 6], 0)
    expect(said(warnings)).toContain('no anomalies for March, April')
  })
})

it('takes a difference over the shared months of one period', () => {
  const [noon, midnight] = [record(3, (row) => [5, NaN, 7][row]), record(3, () => 1)]
  expectClose(differenceOf(noon, midnight).values, [4, NaN, 6], 0)
  expect(() =>
    differenceOf(
      noon,
      record(4, () => 1),
    ),
  ).toThrow(/same period/)
})

it('weights a layer by log pressure, and leaves out months that lack too much of it', () => {
  const levels = [100, 70, 50].map((level) => ({
    level,
    series: record(24, (row) =>
      level === 70 && row === 5 ? NaN : level + (level === 50 ? 2 * year(row) : 0),
    ),
  }))
  const { values } = layerMean(levels, LAYERS[2]).series
  expect(values[12] - values[0]).toBeCloseTo(Math.log(70 / 50) / Math.log(100 / 50), 12)
  expect(values[5]).toBeNaN()
  expect(sentences(layerMean(levels, LAYERS[1]).warnings)).toContain('The layer lacks 300 hPa.')
})

describe('records that cover different years', () => {
  const rising = (level, has) =>
    record(360, (row) => (has(row) ? level + cycle(row) + row / 120 : NaN))
  const line = record(360, (row) => (row - 179.5) / 120).values

  it.each([120, 12, 1])('keep a group’s trend with %i months in common', (shared) => {
    const { series, warnings } = groupMean([
      rising(-40, (row) => row < 120 + shared),
      rising(5, (row) => row >= 120),
      rising(0, () => false),
    ])
    expectClose(series.values, line, 1e-9)
    expect(sentences(warnings).at(-1)).toBe('There are no data at 1 of the 3 stations.')
    expect(codes(warnings)[0] === 'no-overlap').toBe(shared < 12)
  })

  it('keep the trend of one season in a group', () => {
    const cooling = (row) => (row % 12 === 9 ? -row / 120 : 0)
    const { series } = groupMean([
      record(360, (row) => (row < 240 ? cooling(row) : NaN)),
      record(360, (row) => (row >= 120 ? 7 + cooling(row) : NaN)),
    ])
    expect(estimateSeasonTrend(series, 'Oct', settings()).slope).toBeCloseTo(-1, 9)
    expect(estimateSeasonTrend(series, 'DJF', settings()).slope).toBeCloseTo(0, 9)
  })

  it.each([12, 60])('give a group an honest interval with %i months in common', (shared) => {
    const random = seededRandom(shared)
    const runs = 300
    let covered = 0
    for (let run = 0; run < runs; run++) {
      const { series, widening } = groupMean([
        record(600, (row) => (row < 300 + shared ? random.normal() : NaN)),
        record(600, (row) => (row >= 300 ? random.normal() : NaN)),
      ])
      const { ciLow, ciHigh } = estimateTrendWithSteps(series, [], { ...settings(), widening })
      if (ciLow < 0 && ciHigh > 0) covered++
    }
    // 95%, to three standard errors.
    expect(Math.abs(covered / runs - 0.95)).toBeLessThan(0.038)
  })

  it('draw a warning where one station only follows another', () => {
    const { warnings } = groupMean([rising(0, (row) => row < 180), rising(0, (row) => row >= 180)])
    expect(sentence(warnings[0])).toMatch(/1 of the stations hardly overlap/)
  })

  it('keep a layer’s trend where a level starts late, or lacks July at first', () => {
    const levels = [850, 700, 500, 400, 300].map((level) => ({
      level,
      series: rising(
        level,
        (row) => row >= 180 || !(level === 850 || (level === 300 && row % 12 === 6)),
      ),
    }))
    const { values } = layerMean(levels, LAYERS[0]).series
    const offsets = values.map((value, row) => value - line[row]).filter(Number.isFinite)
    expect(offsets.length).toBeGreaterThan(340)
    expectClose(
      offsets,
      offsets.map(() => offsets[0]),
      1e-9,
    )
  })

  it('keep a season’s trend where July is missing at first, and August later', () => {
    const series = rising(0, (row) => row % 12 !== (row < 180 ? 6 : 7))
    const { values } = yearlyMeans(series, 'JJA')
    // Twenty years apart, and June with July is half a month earlier than June with August.
    expect(values[25] - values[5]).toBeCloseTo(2 - 0.5 / 120, 9)
    const { warnings } = estimateSeasonTrend(series, 'JJA', settings())
    expect(said(warnings)).toMatch(/July .* first half.*August .* second half/)
  })
})

describe('seasons', () => {
  it('match lm on yearly means in R', () => {
    // The normals are the months' terms in lm(value ~ 0 + month + time), over the season's months.
    const gappy = referenceSeries('gappy.csv')
    const winter = estimateSeasonTrend(gappy, 'DJF', settings())
    expect(winter.slope).toBeCloseTo(-0.783275584446, 9)
    expect([winter.monthsObserved, winter.monthsMissing]).toEqual([90, 36])
    expect(estimateSeasonTrend(gappy, 'Jul', settings()).slope).toBeCloseTo(-0.366017781038, 9)
  })

  it('take the December before, and need two months', () => {
    const series = record(36, (row) => (row === 24 || row === 25 ? NaN : row === 11 ? 9 : 0))
    expectClose(yearlyMeans(series, 'DJF').values, [0, 2, NaN], 1e-12)
  })

  it('show a trend planted in winter in that season alone', () => {
    const random = seededRandom(4)
    const series = record(
      480,
      (row) => cycle(row) + random.normal() + ([5, 6, 7].includes(row % 12) ? row / 120 : 0),
    )
    const [winter, summer] = ['JJA', 'DJF'].map((season) =>
      estimateSeasonTrend(series, season, settings()),
    )
    expect(Math.abs(winter.slope - 1)).toBeLessThan(0.25)
    expect(winter.pValue).toBeLessThan(1e-6)
    expect(summer.ciLow * summer.ciHigh).toBeLessThan(0)
  })

  it('need ten years', () => {
    const random = seededRandom(5)
    expect(estimateSeasonTrend(record(120, random.normal), 'DJF', settings()).reason).toBeNull()
    expect(
      sentence(estimateSeasonTrend(record(108, random.normal), 'DJF', settings()).reason),
    ).toMatch(/shorter than 10 years/)
  })
})
