import { describe, expect, test } from 'vitest'
import { chanceOfSoFewGaps, expectedGaps } from '@core/gaps/chance'
import { testSeason } from '@core/gaps/favoured-season'
import { adviseMethods } from '@core/gaps/suitable-methods'
import { surveyGaps } from '@core/gaps/survey'
import { countByCalendarMonth, countByLength, countReach } from '@core/gaps/tallies'
import { longestWellCovered } from '@core/gaps/well-covered'
import { seededRandom } from '@core/random'
import { parseMonth, toMonth } from '@core/series/month'
import { monthlySeries, trimToObserved } from '@core/series/series'
import { drawGaps } from '@core/simulation/gap-patterns'
import { favouredMonth, findingsOf } from '@shared/reports/gaps/verdict'
import { withFlags } from '@shared/reports/command'
import { readCsv } from '../../support/csv'
import { lacksSharedData, sharedData } from '../../support/shared-data'

const valuesOf = (mask) => Float64Array.from(mask, (missing) => (missing ? NaN : 1))
const maskOf = (rows, missing) => Array.from({ length: rows }, (_, row) => missing(row))
const runsOf = (mask) => mask.map(Number).join('').split('0').filter(Boolean)

function survey(mask, first = toMonth(1970, 1)) {
  const series = { ...monthlySeries(first, valuesOf(mask)), step: 1 }
  return surveyGaps(series, series)
}

describe('losses at random', () => {
  test.each([1, 5, 9])('match a count of all ways to lose %i of 12 rows', (missing) => {
    const ways = Array.from({ length: 2 ** 12 }, (_, bits) =>
      maskOf(12, (row) => (bits >> row) & 1),
    )
      .filter((mask) => mask.filter(Boolean).length === missing)
      .map(runsOf)
    const losses = { rows: 12, missing }
    for (let size = 1; size <= 10; size++) {
      const few = ways.filter((runs) => runs.length <= size).length
      const long = ways.flat().filter((run) => run.length >= size).length
      expect(chanceOfSoFewGaps(losses, size)).toBeCloseTo(few / ways.length, 12)
      expect(expectedGaps(losses, size)).toBeCloseTo(long / ways.length, 12)
    }
  })

  test.each([0.05, 0.2, 0.45])(
    'are seldom called blocks or seasonal, at a share of %f',
    (share) => {
      const surveys = Array.from({ length: 300 }, (_, run) =>
        survey(drawGaps({ kind: 'scattered', share }, 498, run, seededRandom(1, run))),
      )
      // At the nominal 1%, more than 9 of 300 has a binomial chance of 0.001.
      expect(surveys.filter(({ verdict }) => verdict !== 'scattered').length).toBeLessThanOrEqual(9)
      expect(surveys.filter(({ season }) => season.favoured).length).toBeLessThanOrEqual(9)
    },
  )
})

describe('the verdict', () => {
  test.each([
    ['complete', () => false],
    ['no data', () => true],
    ['scattered', (row) => row % 17 === 5],
    ['scattered', (row) => row === 50 || row === 51],
    ['in blocks', (row) => row % 17 === 5 || (row >= 100 && row < 112)],
    ['mostly missing', (row) => row % 5 !== 0],
  ])('is %s', (verdict, missing) => {
    const found = survey(maskOf(481, missing))
    expect(found.verdict).toBe(verdict)
    expect(JSON.stringify(findingsOf(found))).not.toMatch(/NaN|undefined/)
  })

  test('warns off loess-stl for a gap of a year, and all filling for an unseen month', () => {
    const suitable = (missing) => survey(maskOf(480, missing)).advice.suitable
    expect(suitable((row) => row % 37 === 30 && row > 60 && row < 420)).toContain('loess-stl')
    expect(suitable((row) => row >= 100 && row < 112)).not.toContain('loess-stl')
    expect(suitable((row) => row % 12 === 6)).toEqual(['auto', 'asdhr'])
  })
})

describe('a favoured season', () => {
  test('has p = exp(−n) for n single gaps in one month, and 1 for whole years', () => {
    const julys = valuesOf(maskOf(120, (row) => row % 24 === 6))
    expect(testSeason(julys, 12).pValue).toBeCloseTo(Math.exp(-5), 12)
    expect(testSeason(julys, 12).centre).toBeCloseTo(6, 9)
    expect(testSeason(valuesOf(maskOf(120, (row) => row >= 7 && row < 43)), 12).pValue).toBe(1)
  })

  test('is named by the calendar, whatever month the record starts in', () => {
    const october = toMonth(1969, 10)
    const around = (month, reach) =>
      maskOf(240, (row) => (october + row - month + reach + 12) % 12 <= 2 * reach)
    expect(favouredMonth(survey(around(6, 1), october))).toBe('July')
    expect(favouredMonth(survey(around(0, 1), october))).toBe('January')
    expect(favouredMonth(survey(around(6, 4), october))).toBe('July')
  })
})

test('the well-covered period is the one that trying every stretch finds', () => {
  for (let run = 0; run < 60; run++) {
    const random = seededRandom(2, run)
    const mask = maskOf(70, () => random.uniform() < 0.05 + run / 250)
    let longest = 0
    for (let start = 0; start < 70; start++) {
      for (let end = start + longest + 1; end <= 70; end++) {
        if (isCovered(mask.slice(start, end))) longest = end - start
      }
    }
    const { start, end } = longestWellCovered(valuesOf(mask), 3)
    expect(end - start).toBe(longest)
    expect(isCovered(mask.slice(start, end))).toBe(true)
  }

  function isCovered(part) {
    const runs = runsOf(part)
    const whole = !part[0] && !part.at(-1) && runs.every(({ length }) => length < 3)
    return whole && 10 * runs.join('').length <= part.length
  }
})

test('gaps are counted by length and by calendar month', () => {
  // From 1969-10: 1970-01 alone, and 1971-01 to 1972-02.
  const mask = maskOf(60, (row) => row === 3 || (row >= 15 && row < 29))
  const found = survey(mask, toMonth(1969, 10))
  expect(countByLength(found).map(({ gaps }) => gaps)).toEqual([1, 0, 0, 0, 1])
  const months = countByCalendarMonth(found.series)
  expect(months[0]).toEqual({ years: 5, missing: 3, gaps: [{ start: 1970, length: 3 }] })
  expect(months[11]).toEqual({ years: 5, missing: 1, gaps: [{ start: 1971, length: 1 }] })
})

test('reach pools the months of a group, and leaves out those of none', () => {
  const launches = Uint16Array.of(10, 30, 20, 5)
  const soundings = Uint16Array.of(5, 30, 0, 5)
  expect(countReach({ first: 0, launches, soundings }, 2, (month) => [0, 0, 1, -1][month])).toEqual(
    [
      { launched: 40, reached: 35 },
      { launched: 20, reached: 0 },
    ],
  )
})

test.skipIf(lacksSharedData)('no real record with a gap of a year is called scattered', () => {
  const surveys = readCsv(sharedData('gaps/antarctic-soundings-per-month.csv')).map((row) => {
    const mask = row.soundings_per_month.split(' ').map((count) => Number(count) < 10)
    const { times, values } = trimToObserved(
      monthlySeries(parseMonth(row.first_month), valuesOf(mask)),
    )
    return survey([...values].map(Number.isNaN), times[0])
  })
  const long = surveys.filter(({ longest }) => longest >= 12)
  expect(surveys).toHaveLength(31)
  expect(long.length).toBeGreaterThan(20)
  for (const { verdict, advice } of long) {
    expect(verdict).toBe('in blocks')
    expect(advice.suitable).not.toContain('loess-stl')
  }
})

test('filling from a line is advised for a straight record, and not for a parabola', () => {
  const advise = (trend) => {
    const values = Array.from({ length: 240 }, (_, row) =>
      row % 7 === 3 ? NaN : trend(row / 240) + 0.1 * Math.sin(row * row),
    )
    return adviseMethods({ ...monthlySeries(0, values), step: 1 }, 12)
  }
  expect(advise((time) => time).suitable).toContain('regression-stl')
  const curved = advise((time) => 10 * time * time)
  expect(curved.suitable).not.toContain('regression-stl')
  expect(curved.cautions.map(withFlags).join()).toContain('The record is curved')
})
