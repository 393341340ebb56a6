import { describe, expect, test } from 'vitest'
import { rejection } from '../../../support/messages'
import { lines, read } from './support'

// What is expected is what was written, or follows from the calendar.

const table = (times, name = 'time') =>
  `${name};x\n${times.map((time, i) => `${time};${i}`).join('\n')}`
const timesOf = ({ rows }) => rows.map((row) => row.split('=')[0])
const two = (number) => String(number).padStart(2, '0')

test.each([
  [['1990-1', '1990-2'], 'month', ['1990-01', '1990-02']],
  [['1990M01', '1990M02'], 'month', ['1990-01', '1990-02']],
  [['01/1990', '02/1990'], 'month', ['1990-01', '1990-02']],
  [['März 1990', 'Mai 1990'], 'month', ['1990-03', '1990-05']],
  [['1990 Jan', '1990 Feb'], 'month', ['1990-01', '1990-02']],
  [['11.1990', '12.1990', '01.1991'], 'month', ['1990-11', '1990-12', '1991-01']],
  [['1990.09', '1990.1', '1990.11'], 'month', ['1990-09', '1990-10', '1990-11']],
  [['15/01/1990', '15/02/1990'], 'month', ['1990-01', '1990-02']],
  [['1/31/1992', '2/29/1992'], 'month', ['1992-01', '1992-02']],
  [['1990-01-01T00:00+01:00', '1990-02-01T00:00+01:00'], 'month', ['1990-01', '1990-02']],
  [[1880.04, 1880.13, 1880.21], 'month', ['1880-01', '1880-02', '1880-03']],
  [[1958.2027, 1958.2877, 1958.3699], 'month', ['1958-03', '1958-04', '1958-05']],
  [[1990, 1990.083, 1990.167], 'month', ['1990-01', '1990-02', '1990-03']],
  [[1990.5, 1991.5], 'year', ['1990.5', '1991.5']],
  [[1990, 1990.25, 1990.5], 'year', ['1990', '1990.25', '1990.5']],
  [[1, 2, 3], 'number', ['1', '2', '3']],
  [['1990-01-01', '1990-01-02'], 'date', ['1990-01-01', '1990-01-02']],
  [['1990-01-03', '1990-02-20'], 'date', ['1990-01-03', '1990-02-20']],
  [[19900130, 19900131], 'date', ['1990-01-30', '1990-01-31']],
  [[1990013000, 1990013012], 'date', ['1990-01-30', '1990-01-30T12:00:00Z']],
  [
    ['03JAN1990', '10-Jan-1990', 'Sun, January 21st, 1990'],
    'date',
    ['1990-01-03', '1990-01-10', '1990-01-21'],
  ],
  [
    ['1/13/1990 12:30 AM', '1/13/1990 1:00 PM'],
    'date',
    ['1990-01-13T00:30:00Z', '1990-01-13T13:00:00Z'],
  ],
  [
    ['1990-01-01T00:00:00-05:30', '1990-01-01 07:00:00Z'],
    'date',
    ['1990-01-01T05:30:00Z', '1990-01-01T07:00:00Z'],
  ],
])('%j is on the %s axis', async (written, axis, expected) => {
  const reading = await read(table(written))
  expect([reading.axis, timesOf(reading)]).toEqual([axis, expected])
})

test.each([
  ['1990-01-05 06:00 1\n1990-01-05 18:00 2', '1990-01-05T06:00:00Z=1 1990-01-05T18:00:00Z=2'],
  ['YEAR,MO,DY,HR,T\n1990,1,5,6,1\n1990,1,5,18,2', '1990-01-05T06:00:00Z=1 1990-01-05T18:00:00Z=2'],
  ['day,month,year,T\n5,1,1990,1\n6,1,1990,2', '1990-01-05=1 1990-01-06=2'],
  ['YEAR,DOY,T\n1992,60,1\n1992,365,2', '1992-02-29=1 1992-12-30=2'],
  ['5 Jan 1990 1\n6 Jan 1990 2', '1990-01-05=1 1990-01-06=2'],
  ['year,month,T\n1,1,5\n1,2,6', '0001-01=5 0001-02=6'],
  ['year,storms\n1990,3\n1991,11\n1992,7', '1990=3 1991=11 1992=7'],
  ['depth (m),Age (ka BP),d18O\n1,0.1,5\n2,1.1,6', '1100=6 100=5'],
  ['age_calBP,average\n-40,5\n1990,6', '1990=6 -40=5'],
  ['Age (yr CE),x\n850,5\n1990,6', '850=5 1990=6'],
])('%j', async (text, expected) => {
  expect((await read(text)).text).toBe(expected)
})

describe('the order of day and month', () => {
  const unclear = table(['01/02/1990', '03/04/1990'])

  test('is asked where nothing tells', async () => {
    expect(await rejection(read(unclear))).toMatch(
      'table.csv, line 2: "01/02/1990" may be 1990-02-01 or 1990-01-02. Give --date-order',
    )
    expect(timesOf(await read(unclear, { dateOrder: 'mdy' }))).toEqual(['1990-01-02', '1990-03-04'])
  })

  test.each([
    (month, year) => `01/${month}/${year}`,
    (month, year) => `${month}/01/${year}`,
    (month, year) => `01.${month}.${year % 100}`,
  ])('is the one that gives a run of months, with a warning', async (write) => {
    const reading = await read(
      table(lines(14, (i) => write(two((i % 12) + 1), 1990 + Math.floor(i / 12))).split('\n')),
    )
    expect([reading.rows[1], reading.rows[13]]).toEqual(['1990-02=1', '1991-02=13'])
    expect(reading.warned).toMatch(/--date-order/)
  })

  test('is doubted where only some dates were converted', async () => {
    expect((await read(table(['1990-12-01', '13/01/1990']))).warned).toMatch(/two ways/)
  })

  test('may not change within a file', async () => {
    await expect(read(table(['13/01/1990', '14/01/1990', '01/15/1990']))).rejects.toThrow(/line 4/)
  })
})

test('two-digit years run on across a century, with a warning', async () => {
  const text = table(['Dec-25', 'Dec-50', 'Dec-75', 'Dec-99', 'Jan-00', 'Jan-20'])
  expect(timesOf(await read(text, { firstYear: 1925 })).join()).toBe(
    '1925-12,1950-12,1975-12,1999-12,2000-01,2020-01',
  )
  expect((await read(table(['Dec-99', 'Jan-00']))).warned).toMatch(/read as 1999 to 2000/)
})

test('the kind of time can be corrected', async () => {
  expect((await read(table([30, 20, 10]))).warned).toMatch(/--time-kind age/)
  expect([...(await read(table([10, 20]), { timeKind: 'age' })).series.times]).toEqual([-20, -10])
  expect((await read(table(['1990-01-01', '1990-02-01']), { timeKind: 'date' })).axis).toBe('date')
  const daily = table(['1990-01-01', '1990-01-02', '1990-02-01'])
  expect((await read(daily, { timeKind: 'month', repeatedTimes: 'mean' })).text).toBe(
    '1990-01=0.5 1990-02=2',
  )
})

test("Excel's day numbers are asked about", async () => {
  // Day 36526 is 1 January 2000.
  const text = table([36526, 36527], 'Date')
  expect(await rejection(read(text))).toMatch(/--time-kind/)
  expect(timesOf(await read(text, { timeKind: 'date' }))).toEqual(['2000-01-01', '2000-01-02'])
})

test.each([
  [table(['1990-02-28', '1990-02-29']), /line 3/],
  [table(['28-Feb-00', '29-Feb-00', '30-Feb-00']), /line 4/],
  [table(lines(13, (i) => 199001 + i).split('\n')), /line 14: "199013"/],
  ['year,month,x\n1990,12,1\n1990,13,2', /line 3: "1990 13"/],
  [
    'year,quarter,x\n' + lines(8, (i) => `${1990 + (i >> 2)},${(i % 4) + 1},${i}.5`),
    /told apart by "quarter"/,
  ],
])('%j is refused', async (text, message) => {
  expect(await rejection(read(text))).toMatch(message)
})

describe('a repeated time', () => {
  const text = 'time,x\n1990-01,1\n1990-02,2\n1990-02,4'

  test('with different values is asked about', async () => {
    await expect(read(text)).rejects.toThrow('1990-02 is on lines 3 and 4, with different values')
  })

  test.each([
    ['mean', [1, 3]],
    ['first', [1, 2]],
    ['last', [1, 4]],
    ['keep', [1, 2, 4]],
  ])('%s', async (repeatedTimes, values) => {
    expect([...(await read(text, { repeatedTimes })).series.values]).toEqual(values)
  })

  test('with one value counts once, and two samples of one age are both kept', async () => {
    expect((await read('time,x\n1990-01,\n1990-01,2\n1990-01,2\n1990-02,3')).text).toBe(
      '1990-01=2 1990-02=3',
    )
    expect((await read('age,x\n5,1\n5,2\n9,3')).text).toBe('9=3 5=1 5=2')
  })
})

test('months after a point need no leading zero, as long as October keeps its own', async () => {
  const times = ['1995.9', '1995.10', '1995.11', '1995.12', '1996.1']
  expect((await read(table(times))).text).toBe('1995-09=0 1995-10=1 1995-11=2 1995-12=3 1996-01=4')
  await expect(read(table(times.map(Number)))).rejects.toThrow('October has lost its zero')
})

test.each([
  ['Years before present', 1],
  ['years_before_present', 1],
  ['YearsAgo', 1],
  ['year B.P.', 1],
  ['ybp', 1],
  ['gasage', 1],
  ['Age (1000 yr BP)', 1e3],
  ['Age (10³ yr)', 1e3],
  ['thousand years ago', 1e3],
  ['kya', 1e3],
  ['Millions of years before present', 1e6],
])('%s holds ages, in units of %i years', async (name, years) => {
  const { axis, series } = await read(`${name},value\n2,10\n5,11\n9,12`)
  expect(axis).toBe('age')
  expect(Array.from(series.times, (time) => -time / years).sort()).toEqual([2, 5, 9])
})
