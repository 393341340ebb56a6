import { expect, test } from 'vitest'
import { attempt, isRefused } from '@core/attempt'
import { STL_METHODS } from '@core/gaps/acceptance'
import { surveyGaps } from '@core/gaps/survey'
import { decompose } from '@core/methods/decompose'
import { findMethod } from '@core/methods/table'
import { prepareSeries } from '@core/series/prepare'
import { withFlags } from '@shared/reports/command'

/** An axis, the rows in a year, and the time of each row. */
const CLOCKS = {
  monthly: ['month', 12, (row) => 24_000 + row],
  quarterly: ['month', 4, (row) => 24_000 + 3 * row],
  'half-yearly': ['month', 2, (row) => 24_000 + 6 * row],
  yearly: ['month', 1, (row) => 24_000 + 12 * row],
  'five-monthly': ['month', 2.4, (row) => 24_000 + 5 * row],
  weekly: ['date', 52.18, (row) => 7 * row],
  fortnightly: ['date', 26.09, (row) => 14 * row],
  'every 30 days': ['date', 12.175, (row) => 30 * row],
  uneven: ['date', 12, (row) => 30.4 * row + 9 * Math.sin(row * row)],
  'decimal years': ['year', 12, (row) => 2000 + row / 12],
  'plain numbers': ['number', 12, (row) => row],
}

const LOSSES = {
  none: () => false,
  scattered: (row) => row % 7 === 3,
  'one season': (row, year) => row % Math.round(year) === 1,
  'the middle': (row, _, length) => row > 0.2 * length && row < 0.8 * length,
  'the ends': (row, _, length) => row < 0.4 * length || row > 0.8 * length,
  most: (row) => row % 11 > 0,
}

test.each(Object.keys(CLOCKS))('the advice on %s rows is what the methods do', (clock) => {
  const [axis, year, timeOf] = CLOCKS[clock]
  for (const years of [0.7, 1.6, 2.2, 12]) {
    for (const [loss, lost] of Object.entries(LOSSES)) {
      const length = Math.ceil(years * year)
      const rows = Float64Array.from({ length }, (_, row) => row)
      const values = rows.map((row) =>
        lost(row, year, length)
          ? NaN
          : 5 * Math.sin((2 * Math.PI * row) / year) + Math.sin(row * row),
      )
      if (values.every(Number.isNaN)) continue
      const series = prepareSeries({ axis, times: rows.map(timeOf), values })
      const fits = (name) => !isRefused(attempt(() => decompose(series, findMethod(name))))
      const { suitable, cautions } = surveyGaps(series, series).advice
      const [said, label] = [cautions.map(withFlags).join(' '), `${years} years, losing ${loss}`]

      expect(suitable.filter(fits), label).toEqual(suitable)
      const fitting = STL_METHODS.filter(fits)
      if (said.includes('rules out')) expect(fitting, label).toEqual([])
      if (said.includes('can be run')) expect(fitting, label).not.toEqual([])
      if (years === 12 && loss === 'scattered') expect(suitable, label).toContain('auto')
    }
  }
})

test('twenty years of weeks can be filled, though a year is no whole number of them', () => {
  const times = Float64Array.from({ length: 1040 }, (_, row) => 7 * row)
  const series = prepareSeries({
    axis: 'date',
    times,
    values: times.map((t) => (t % 91 === 7 ? NaN : Math.sin(t / 58))),
  })
  expect(withFlags(surveyGaps(series, series).advice.cautions[0])).toMatch(
    /not a whole number of rows, so filling and STL can be run/,
  )
})
