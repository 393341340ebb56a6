import { describe, expect, test } from 'vitest'
import { countPresent } from '@core/statistics'
import { codes, rejection } from '../../../support/messages'
import { fixture, lines, read } from './support'

// Every table is simulated, in the layout of a public file. What is expected is what was written.

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'
const ends = ({ rows, series }) => `${countPresent(series.values)}: ${rows[0]} ${rows.at(-1)}`
const pad = (value, width) => String(value).padStart(width)
const month = (i) => `${1990 + Math.floor(i / 12)}-${String((i % 12) + 1).padStart(2, '0')}`
const yymm = { timeColumn: '2', timeKind: 'month', firstYear: 1950 }

test.each([
  ['01-zero-coverage.dat', {}, '63: 2001-01=0.8 2006-03=0.806', {}],
  ['02-minus-one-daily.csv', {}, '48: 1901-12-01=120 1902-01-29=59', {}],
  [
    '03-commented-first-rows.txt',
    {},
    '30: 445.12=-385.1 38.25=-381.8',
    { axis: 'age', label: 'Isotope' },
  ],
  [
    '03-commented-first-rows.txt',
    { timeColumn: 'Age', valueColumn: 'Temperature' },
    '30: 445.12=1.26 38.25=1.17',
    {},
  ],
  ['04-units-row-shifted.tsv', {}, '36: 2001-01=6.8 2003-12=7', { label: 'tmax', unit: 'degC' }],
  [
    '04-units-row-shifted.tsv',
    { valueColumn: 'sun' },
    '36: 2001-01=138.2 2003-12=58.3',
    { unit: 'hours' },
  ],
  ['06-hash-in-day-header.dat', {}, '730: 2001-01-01=24.939 2002-12-31=24.889', { label: 'Vol' }],
  [
    '06-hash-in-day-header.dat',
    { timeColumn: '1,2' },
    '730: 2001-01-01=24.939 2002-12-31=24.889',
    {},
  ],
  ['07-two-line-header-repeated.txt', {}, '40: 1901=-17 1940=-3', { label: 'Glob' }],
  [
    '08-format-row.tsv',
    {},
    '30: 2001-03-01=867 2001-03-30=402',
    { label: 'flow', unit: undefined },
  ],
  ['09-running-seasons.txt', {}, '48: 2001-01=26.76 2004-12=26.91', {}],
  [
    '09-running-seasons.txt',
    { timeColumn: 'SEAS,YR', valueColumn: 'ANOM' },
    '48: 2001-01=-0.24 2004-12=-0.09',
    {},
  ],
  ['09-running-seasons.txt', { where: 'SEAS=NDJ' }, '4: 2001=26.73 2004=26.91', {}],
  ['10-yymm-with-flags.dat', {}, '48: 1998-01=0 2001-12=-127', {}],
  ['10-yymm-with-flags.dat', { valueColumn: '4' }, '48: 1998-01=126 2001-12=-135', {}],
  ['10-yymm-with-flags.dat', { valueColumn: '10hPaN' }, '42: 1998-01=NaN 2001-12=115', {}],
  ['10b-yymm-plain.txt', yymm, '48: 1998-01=0 2001-12=-127.8', {}],
  ['11-left-aligned-short-row.txt', {}, '28: 1962.184=-7.007 2000=-6.86', { label: 'd18O' }],
  [
    '12-hour-colon-minute.txt',
    {},
    '30: 2001-06-01T00:59:00Z=0 2001-06-02T05:59:00Z=0',
    { label: 'FG_LBERG' },
  ],
  [
    '13-trace.csv',
    {},
    '30: 2001-01-01=4.8 2001-01-30=2.6',
    { rows: expect.arrayContaining(['2001-01-05=0']) },
  ],
  ['13-trace.csv', { missingCodes: 'T' }, '26: 2001-01-01=4.8 2001-01-30=2.6', {}],
  ['14-two-tables.txt', { dataLines: '4-39' }, '36: 2001-01=0.77 2003-12=0.531', {}],
  [
    '14-two-tables.txt',
    { dataLines: '44-79' },
    '36: 2001-01=0.163 2003-12=0.282',
    { label: 'Anomaly' },
  ],
  [
    '15-names-above-units.csv',
    { valueColumn: 'Extent' },
    '30: 2001-01-01=11.78 2001-01-30=12.08',
    { label: 'Extent', unit: '10^6 sq km' },
  ],
  [
    '16-broken-first-row.csv',
    { dataLines: '2-' },
    '36: 2001-01=3.1 2003-12=2',
    { label: undefined },
  ],
  [
    '16-broken-first-row.csv',
    { valueColumn: '3' },
    '36: 2001-01=3.1 2003-12=2',
    { warned: expect.stringContaining('damaged row') },
  ],
  ['17-one-year-no-header.txt', {}, '90: 2001-01-01=-0.118 2001-03-31=-1.342', {}],
  ['19-hhmm-times.csv', {}, '240: 1990-01-01=-12 1990-03-01T18:00:00Z=-13', {}],
  [
    '19-hhmm-times.csv',
    { timeColumn: 'date,time' },
    '240: 1990-01-01=-12 1990-03-01T18:00:00Z=-13',
    {},
  ],
])('%s with %j', async (name, given, expected, more) => {
  const reading = await read(fixture(name), given)
  expect({ ...reading, ends: ends(reading) }).toMatchObject({ ends: expected, ...more })
})

test.each([
  ['05-one-sounding.csv', {}, 'The time never changes'],
  ['10b-yymm-plain.txt', {}, '--time-column with one of: 2, 3'],
  ['10b-yymm-plain.txt', { timeColumn: '2' }, 'look like YYMM. Give --time-kind'],
  ['14-two-tables.txt', {}, '--data-lines with one of: 4-39, 44-79.'],
  ['16-broken-first-row.csv', {}, /line 1: .* damaged row .* --data-lines 2-/],
  ['18-mistyped-year.csv', {}, 'line 22: 2991-09 is far from the other times'],
])('%s with %j is refused', async (name, given, message) => {
  expect(await rejection(read(fixture(name), given))).toMatch(message)
})

describe('values that are none', () => {
  const years = (cell) =>
    `Year ${MONTHS}\n${lines(4, (y) => `${1990 + y} ${lines(12, (m) => cell(12 * y + m)).replaceAll('\n', ' ')}`)}`
  const daily = (cell) => lines(28, (i) => `1990;1;${i + 1};${cell(i)}`)

  test('a month of no coverage is missing within the record too, but a covered zero is not', async () => {
    const { rows } = await read(`1990${' 0.000'.repeat(13)}\n1990 5 0${' 5'.repeat(10)}`)
    expect(rows.slice(0, 3)).toEqual(['1990-01=0', '1990-02=NaN', '1990-03=0'])
  })

  test('zeros that fill up the last year are doubted, unless zeros are common', async () => {
    expect((await read(years((i) => (i < 40 ? 1 + i / 8 : 0)))).warned).toMatch(
      /0 \(8 values\) .* fill up the end.* --missing-codes 0/,
    )
    expect((await read(years((i) => (i % 12 < 8 ? 1 + i / 8 : 0)))).warnings).toEqual([])
  })

  test('-1 is missing among counts that reach 0, where its error is -1 too', async () => {
    const text = daily((i) => (i % 7 === 3 ? '-1;-1.0' : `${5 * i};2.5`))
    expect(ends(await read(text))).toBe('24: 1990-01-01=0 1990-01-28=135')
  })

  test('-1 that fills up the last year is missing', async () => {
    expect(ends(await read(years((i) => (i < 44 ? 5 + i / 8 : -1))))).toBe(
      '44: 1990-01=5 1993-08=10.375',
    )
  })

  test('-1 stays among whole degrees, with a warning unless others are lower', async () => {
    const coldest = await read(daily((i) => (i % 9) - 1))
    expect([ends(coldest), codes(coldest.warnings)]).toEqual([
      '28: 1990-01-01=-1 1990-01-28=-1',
      ['code-read-as-value'],
    ])
    expect((await read(daily((i) => (i % 9) - 2))).warnings).toEqual([])
  })

  test('a spreadsheet’s error that opens a row is no comment', async () => {
    expect(await rejection(read('time,x\n1990-01,1\n#REF!,2\n1990-03,3'))).toMatch('line 3')
  })

  test('T is no trace among temperatures', async () => {
    await expect(read('date,tmax\n1990-01,5\n1990-02,T\n1990-03,7')).rejects.toThrow('line 3')
  })

  test('a first row of traces is a row of data', async () => {
    const text = `Year,Month,Day,Precip,Snow\n${lines(5, (i) => `1990,1,${i + 1},${i ? '0.5,0' : 'T,T'}`)}`
    expect(ends(await read(text))).toBe('5: 1990-01-01=0 1990-01-05=0.5')
  })
})

test('years with their thousands set off are not taken for something else', async () => {
  const text = (year) => lines(20, (i) => `${year};1;${i + 1};${year},0${i + 10};${i},5`)
  expect((await read(text('1 990'))).rows[19]).toBe('1990-01-20=19.5')
  expect(await rejection(read(text('1.990')))).toMatch('line 1: "1.990 1 1" is not a date')
})

describe('headers', () => {
  const rows = (write) => lines(14, (i) => `${month(i)},${write(i)}`)

  test('numbers above every column but the time name them', async () => {
    const text = `Chlorine\n          1.0    2.0    3.0\n${lines(5, (i) => `  1950.${i}  10.${i}1  20.${i}2  30.${i}3`)}`
    expect(await read(text, { valueColumn: '3.0' })).toMatchObject({
      text: '1950=30.03 1950.1=30.13 1950.2=30.23 1950.3=30.33 1950.4=30.43',
      warnings: [],
    })
    expect((await read(text, { valueColumn: '3' })).warned).toMatch(
      /which is "2.0".*--value-column 3.0/,
    )
  })

  test('levels are names, but a row like those below it is asked about', async () => {
    expect((await read(`,500,850\n${rows((i) => `-3${i}.5,-${i}.5`)}`)).label).toBe('500')
    for (const first of ['NA,21.5', '19x0-01,21.5']) {
      expect(await rejection(read(`${first}\n${rows((i) => 15.5 + i)}`))).toMatch('--data-lines 2-')
    }
    expect(await rejection(read(`x 1 3.5\n${lines(9, (i) => `1990 ${i + 2} ${i}.5`)}`))).toMatch(
      '--data-lines 2-',
    )
  })

  test('an aligned row that has lost its time is asked about', async () => {
    const text = `      3.5  24.5\n${lines(9, (i) => `${1990 + i}  ${i}.5  2${i}.5`)}`
    expect(await rejection(read(text))).toMatch('--data-lines 2-')
  })

  test('rows that are left out do not stand in for the header', async () => {
    const reading = await read(`time,rain (mm)\n${rows((i) => i)}`, { dataLines: '9-' })
    expect([reading.label, reading.unit, reading.rows[0]]).toEqual(['rain', 'mm', '1990-08=7'])
  })

  test('units between blanks go to the columns that are not times', async () => {
    const text =
      ' yyyy  mm  tmax  rain\n           degC    mm\n 1990  11   1.5  20.1\n 1990  12   2.5*\n 1991   1   3.5  30.2'
    expect(await read(text, { valueColumn: 'rain' })).toMatchObject({
      text: '1990-11=20.1 1990-12=NaN 1991-01=30.2',
      unit: 'mm',
    })
  })

  test('a scale in the title is the unit of a named column', async () => {
    const text = 'Index in .01 degrees Celsius\n\nYear Glob NHem\n1990 45 50\n1991 41 39'
    expect((await read(text)).unit).toBe('.01 degrees Celsius')
  })

  test('a list in the last column is no decimal comma', async () => {
    const text = "Year,Month,Day,Extent,Files\n1990,10,26,10.5,['a']\n1990,10,28,10.7,['a', 'b']"
    expect((await read(text)).text).toBe('1990-10-26=10.5 1990-10-28=10.7')
  })

  test('a column for each running season is a monthly series', async () => {
    const text =
      'Year DJF JFM FMA MAM AMJ MJJ JJA JAS ASO SON OND NDJ\n1990 1 2 3 4 5 6 7 8 9 10 11 12\n1991 13'
    expect(ends(await read(text))).toBe('13: 1990-01=1 1991-01=13')
  })
})

describe('several tables in a file', () => {
  const table = (title, value) =>
    `${title}\nYEAR ${MONTHS}\n${lines(3, (i) => `${1990 + i}${pad(value, 5).repeat(12)}`)}\n`

  test('under titles of their own', async () => {
    const text = table('ANOMALY', 1.5) + table('STANDARDIZED', 2.5)
    expect(await rejection(read(text))).toMatch('--data-lines with one of: 3-5, 8-10.')
    expect(ends(await read(text, { dataLines: '8-10' }))).toBe('36: 1990-01=2.5 1992-12=2.5')
  })

  test('with nothing between them', async () => {
    const text = lines(48, (i) => `${month(i % 24)},${i}`)
    expect(await rejection(read(text))).toMatch('--data-lines with one of: 1-24, 25-48.')
  })

  test('are blended only on request, and with a warning', async () => {
    const { warnings } = await read(fixture('14-two-tables.txt'), { repeatedTimes: 'mean' })
    expect(codes(warnings)).toContain('joined-tables')
  })
})
