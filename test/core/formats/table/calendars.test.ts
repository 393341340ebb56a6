import { describe, expect, test } from 'vitest'
import { rejection } from '../../../support/messages'
import { lines, read } from './support'

// Each value is made from its own date, so a value on the wrong day shows.

const valueOn = (year, month, day) => (year % 100) * 10 + month + day / 100
const exists = (year, month, day) => new Date(Date.UTC(year, month - 1, day)).getUTCDate() === day
const upTo = (count) => Array.from({ length: count }, (_, i) => i + 1)
const partsOf = (start, i, hours = 24) => {
  const date = new Date(Date.parse(start) + i * hours * 3_600_000)
  return [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate(), date.getUTCHours()]
}
const days = (start, count) =>
  upTo(count).map((i) => {
    const [year, month, day] = partsOf(start, i - 1)
    const date = new Date(Date.UTC(year, month - 1, day)).toISOString().slice(0, 10)
    return `${date}=${valueOn(year, month, day)}`
  })

describe('daily values in a grid', () => {
  const cell = (filler, ...date) => (exists(...date) ? valueOn(...date) : filler)
  const grid = (count, row) =>
    [1995, 1996].flatMap((year) => upTo(count).map((i) => row(year, i).join(','))).join('\n')
  const byMonth = (filler) =>
    grid(31, (year, day) => [year, day, ...upTo(12).map((month) => cell(filler, year, month, day))])
  const byDay = (filler, time = (year, month) => [year, month]) =>
    grid(12, (year, month) => [
      ...time(year, month),
      ...upTo(31).map((day) => cell(filler, year, month, day)),
    ])
  const blanks = (text) => text.replaceAll(',', ' ')
  const MONTHS = 'Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec'

  test.each([
    ['months across', blanks(byMonth(-999))],
    ['months across, filled with 0', byMonth(0)],
    ['named months', `Year,Day,${MONTHS}\n${byMonth('')}`],
    ['only the months named', blanks(`${MONTHS}\n${byMonth(-99.9)}`)],
    ['days across', blanks(byDay(-999))],
    ['days across, in rows as long as their months', blanks(byDay(''))],
    ['days across, after a station', byDay('NA', (year, month) => [89532, year, month])],
    [
      'days numbered 1.0, one of them mistyped',
      `year,month,l,${upTo(31)
        .slice(1)
        .map((i) => `${i}.0`)}\n${byDay('')}`,
    ],
    ['days after a month of another name', `year,month_no,${upTo(31)}\n${byDay('')}`],
    ['numbered days', `year,month,${upTo(31)}\n${byDay('')}`],
    [
      'named days',
      `id,year,month,${upTo(31).map((i) => `d${i}`)}\n${byDay(-9999, (y, m) => ['A', y, m])}`,
    ],
    ['days after a month', `month,${upTo(31)}\n${byDay('', (y, m) => [`${y}-${m}`])}`],
  ])('%s', async (_, text) => {
    expect((await read(text)).rows).toEqual(days('1995-01-01', 731))
  })

  test('the filler is missing on real days too, though it is like the values', async () => {
    const { rows } = await read(byMonth(999).replace('951.02', '999').replace('951.03', '1200'))
    expect(rows.slice(0, 3)).toEqual(['1995-01-01=951.01', '1995-01-02=NaN', '1995-01-03=1200'])
  })

  test('a value on 30 February is refused', async () => {
    const text = `Year,Day,${MONTHS}\n${byMonth('').replace('951.3,', '951.3,4.5').replace('951.29,', '951.29,4.1')}`
    expect(await rejection(read(text))).toMatch('stands on a day that its month does not have')
  })

  test('a slip among the fillers is refused with no header too', async () => {
    expect(await rejection(read(byMonth(-999).replace('-999', '-99')))).toMatch('line 29: "-99"')
  })

  test('of two elements in one grid, one is chosen', async () => {
    const element = (name) => byDay(-9999, (year, month) => [year, month, name])
    const text = `year,month,element,${upTo(31)}\n${element('TMAX')}\n${element('TMIN')}`
    expect(await rejection(read(text))).toMatch('element=TMAX, element=TMIN')
    expect((await read(text, { where: 'element=TMIN' })).rows).toEqual(days('1995-01-01', 731))
  })

  test('31 variables beside a year and a month are no days', async () => {
    const text = grid(12, (year, month) => [year, month, ...upTo(31).map((i) => i + month / 100)])
    const { axis, rows } = await read(text)
    expect([axis, rows[1]]).toEqual(['month', '1995-02=1.02'])
  })
})

describe('dates in columns with no header', () => {
  const daily = (start, count, order) =>
    lines(count, (i) => {
      const [year, month, day] = partsOf(start, i)
      return `${order(year, month, day).join(' ')} ${valueOn(year, month, day)}`
    })

  test.each([
    ['month, day, year', 70, (y, m, d) => [m, d, y]],
    ['day, month, year', 70, (y, m, d) => [d, m, y]],
    ['month, day, year of one month', 31, (y, m, d) => [m, d, y]],
    ['day, month, year of one month', 31, (y, m, d) => [d, m, y]],
  ])('%s', async (_, count, order) => {
    expect((await read(daily('1995-01-01', count, order))).rows).toEqual(days('1995-01-01', count))
  })

  test.each([
    ['1,2,3', (y, m, d) => [y % 100, m, d]],
    ['3,1,2', (y, m, d) => [m, d, y % 100]],
    ['3,2,1', (y, m, d) => [d, m, y % 100]],
  ])('with a year of two digits, %s is advised', async (timeColumn, order) => {
    const text = daily('1999-11-01', 120, order)
    expect(await rejection(read(text))).toMatch(`Give --time-column ${timeColumn}.`)
    expect((await read(text, { timeColumn })).rows).toEqual(days('1999-11-01', 120))
  })

  test('a year of two digits and a month', async () => {
    const text = lines(30, (i) => `${83 + Math.floor(i / 12)} ${(i % 12) + 1} ${i}.5`)
    expect(await rejection(read(text))).toMatch('like year, month. Give --time-column 1,2.')
    expect((await read(text, { timeColumn: '1,2' })).rows[13]).toBe('1984-02=13.5')
  })

  test.each([
    [20, {}],
    [20, { timeColumn: '1,2,3' }],
    [90, {}],
  ])('a year, %i days of the year and their hours, with %j', async (count, given) => {
    const text = lines(4 * count, (i) => `1996 ${Math.floor(i / 4) + 1} ${6 * (i % 4)} ${i}.5`)
    const { rows } = await read(text, given)
    expect([rows.length, rows[79]]).toEqual([4 * count, '1996-01-20T18:00:00Z=79.5'])
  })

  test('ten days of the year with hours are asked about, as they could be months', async () => {
    const text = lines(240, (i) => `1996 ${Math.floor(i / 24) + 1} ${i % 24} ${i}.5`)
    expect(await rejection(read(text))).toMatch('day of the year, hour. Give --time-column 1,2,3.')
    expect((await read(text, { timeColumn: '1,2,3' })).rows[25]).toBe('1996-01-02T01:00:00Z=25.5')
  })

  test('the mean of a year’s pentads is not that of their numbers', async () => {
    const text = lines(146, (i) => `${1995 + Math.floor(i / 73)} ${(i % 73) + 1} ${i / 2}`)
    expect((await read(text, { repeatedTimes: 'mean' })).text).toBe('1995=18 1996=54.5')
  })
})

describe('times of day', () => {
  test.each([
    'date,launch,x\n2001-06-01,00Z,1\n2001-06-01,12Z,2',
    'year month day hour x\n2001 6 1 00z 1\n2001 6 1 12z 2',
    'date,time,x\n20010601,0000Z,1\n20010601,1200Z,2',
    'date,hour,x\n2001-06-01,00 UTC,1\n2001-06-01,12 UTC,2',
  ])('launch hours in %j', async (text) => {
    expect((await read(text)).text).toBe('2001-06-01=1 2001-06-01T12:00:00Z=2')
  })

  test('beside months, launch hours are two series', async () => {
    const text = 'month,hour,x\n2001-06,00Z,1\n2001-06,12Z,2\n2001-07,00Z,3\n2001-07,12Z,4'
    expect(await rejection(read(text))).toMatch('hour=00Z, hour=12Z')
  })

  test('a column of zones tells apart the hour that comes twice in autumn', async () => {
    const text = 'datetime\ttz_cd\tq\n2001-10-28 01:30\tEDT\t1\n2001-10-28 01:30\tEST\t2'
    expect((await read(text)).text).toBe('2001-10-28T05:30:00Z=1 2001-10-28T06:30:00Z=2')
  })

  test.each([
    ['time,timezone', ' 06:00,+05:30', '2001-06-01T00:30:00Z=1', 'converted to UTC'],
    [
      'time,timezone',
      ' 06:00,CST',
      '2001-06-01T06:00:00Z=1',
      'read as UTC, though "timezone" has "CST"',
    ],
    ['time,tz_cd', 'T06:00Z,EST', '2001-06-01T06:00:00Z=1', ''],
    ['date,tz_cd', ',EST', '2001-06-01=1', ''],
  ])('%s with %s', async (names, time, first, warning) => {
    const { rows, warned } = await read(`${names},value\n2001-06-01${time},1\n2001-06-02${time},2`)
    expect(rows[0]).toBe(first)
    expect(warned).toMatch(warning || /^$/)
  })
})
