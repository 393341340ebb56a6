import { describe, expect, test } from 'vitest'
import { rejection } from '../../../support/messages'
import { lines, read } from './support'

describe('lines between rows whose times follow on', () => {
  const part = (start, separator) => lines(6, (i) => `${start + i}${separator}${i}.5`)
  const table = (above, between, separator = ' ') =>
    `${above}\n${part(1960, separator)}\n${between}\n${part(1966, separator)}`

  test.each([
    ['year wind', '# year snow', ' ', '2-7, 9-14'],
    ['# year wind', '% Year snow', ' ', '2-7, 9-14'],
    ['year,wind', '# year snow', ',', '2-7, 9-14'],
    ['year,wind (m/s)', '#year,wind (knots)', ',', '2-7, 9-14'],
    ['Station Syowa\nyear wind', '# Station Halley\nyear wind', ' ', '3-8, 11-16'],
    ['# Level: 500\n# year wind', '# Level: 300\n# year wind', ' ', '3-8, 11-16'],
  ])('%j and then %j are two tables', async (above, between, separator, ranges) => {
    const text = table(above, between, separator)
    expect(await rejection(read(text))).toMatch(`--data-lines with one of: ${ranges}.`)
    const second = await read(text, { dataLines: ranges.split(', ')[1] })
    expect([second.rows.length, second.rows[0]]).toEqual([6, '1966=0.5'])
    expect((await read(text, { dataLines: '1-' })).warned).toMatch('may begin another table')
  })

  test.each([
    ['year wind', '# Halley\nyear wind'],
    ['year wind', '# Station: Halley'],
    ['# Winds', '# year snow'],
  ])('%j and then %j may be two', async (above, between) => {
    const { rows, warned } = await read(table(above, between))
    expect(rows).toHaveLength(12)
    expect(warned).toMatch(/On line 8, .* may begin another table.*--data-lines 2-7/)
  })

  test.each([
    ['year wind', '# a new mast from here on'],
    ['year wind', '# station moved'],
    ['year wind', '# year missing'],
    ['year wind', '# 1965 9.9'],
    ['year wind', '# year wind'],
    ['year wind (m/s)', '# year wind (m/s)'],
    ['year wind', '# ------\n# 1966 to 1971\nyear wind'],
    ['# Station Syowa, page 1\nyear wind', '# Station Syowa, page 2 (continued)\nyear wind'],
  ])('%j and then %j are one', async (above, between) => {
    const { rows, warned } = await read(table(above, between))
    expect([rows.length, warned]).toEqual([12, ''])
  })
})

describe('a value beside a count of 0', () => {
  const idle = (i) => i % 8 === 5
  const table = (names, row, filler = '0,0') =>
    `year,${names}\n${lines(24, (i) => `${1980 + i},${idle(i) ? filler : row(i)}`)}`
  const missing = ({ rows }) => rows.filter((row) => row.endsWith('NaN')).join(' ')
  const IDLE = '1985=NaN 1993=NaN 2001=NaN'
  const small = (i) => `${(i % 7) ** 2 + 0.5},${(i % 3) + 1}`

  test.each([
    ['anomaly,coverage (%)', (i) => `${i / 4},72.5`],
    ['rain,n_stations', small],
    ['x,nobs', small],
    ['tmax,n_tmax', small],
    ['x,count', (i) => `${i - 9.5},${(i % 3) + 1}`],
    ['x,N', (i) => `${50 + i},${(i % 3) + 1}`],
    ['rain,n', (i) => `${i},30`],
  ])('is missing: %s', async (names, row) => {
    expect(missing(await read(table(names, row)))).toBe(IDLE)
  })

  test('can be kept, while the codes stay missing', async () => {
    const text = `${table('x,nobs', small)}\n2004,-999,3`
    expect((await read(text)).warned).toMatch(
      'where "nobs" is 0. If it is a measurement, give --missing-codes none,-999.',
    )
    expect(missing(await read(text, { missingCodes: 'none,-999' }))).toBe('2004=NaN')
  })

  test('is missing if it is another filler, and kept if it varies', async () => {
    const text = table('x,nobs', small, '-5,0')
    expect(missing(await read(text))).toBe(IDLE)
    expect(missing(await read(text.replace('-5,', '4,').replace('-5,', '6,')))).toBe('')
  })

  test.each(['rain,rain days', 'rain,days', 'sun,cloud coverage', 'tmin,frost count', 'x,y,n_y'])(
    'is true: %s',
    async (names) => {
      const reading = await read(table(names, small))
      expect(reading.rows[5]).toBe('1985=0')
      expect(reading.warned).not.toMatch('is 0')
    },
  )

  test.each(['damage,count', 'rain,ndays', 'snow,coverage', 'forecast,obs'])(
    'is kept with a warning if it may be a total: %s',
    async (names) => {
      const { rows, warned } = await read(table(names, small))
      expect(rows[5]).toBe('1985=0')
      expect(warned).toMatch('0 (3 values) was read as a measurement')
    },
  )
})

test('whole degrees may reach -1 again and again, where a count may not', async () => {
  const text = (name) => `year,${name}\n${lines(24, (i) => `${1980 + i},${(i % 8) - 1}`)}`
  expect((await read(text('tmin'))).warned).toBe('')
  expect((await read(text('days'))).warned).toMatch('-1 (3 values) was read as a measurement')
})
