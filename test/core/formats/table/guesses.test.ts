import { describe, expect, test } from 'vitest'
import { rejection } from '../../../support/messages'
import { followAdvice } from './advice'
import { bytesOf, fixture, lines, read } from './support'

// What is expected is what was written, or follows from the calendar. Noon on 1 January 2000 is
// Julian day 2451545, and that day is modified Julian day 51544.

const month = (i) => `${1990 + Math.floor(i / 12)}-${String((i % 12) + 1).padStart(2, '0')}`
const noise = (i) => ((7 * i) % 11) + 0.5

describe('plain numbers as times', () => {
  test.each([
    ['a count of the rows', lines(9, (i) => `${i + 1} ${noise(i)} ${noise(i + 3)}`), '1=0.5'],
    [
      'under a name for time',
      `time,v\n${lines(9, (i) => `${100 + 3 * i},${noise(i)}`)}`,
      '100=0.5',
    ],
    ['under x', `x,y\n${lines(9, (i) => `${2.5 + i * i},${noise(i)}`)}`, '2.5=0.5'],
  ])('are read: %s', async (_, text, first) => {
    const { axis, rows } = await read(text)
    expect([axis, rows[0]]).toEqual(['number', first])
  })

  test.each([
    ['ages with no header', lines(9, (i) => `${137 + 30 * i * i} ${noise(i)}`), '--time-kind'],
    ['depths', `Depth,d18O\n${lines(9, (i) => `${i / 2},${noise(i)}`)}`, '--time-kind'],
    ['weeks of one year', lines(20, (i) => `1990 ${i + 1} ${noise(i)}`), '--time-kind'],
    [
      'a count beside years',
      lines(9, (i) => `${i + 1} ${1990 + i} ${noise(i)}`),
      '--time-column with one of: 1, 2.',
    ],
    [
      'a profile',
      `p,z,T\n${lines(9, (i) => `${900 - 50 * i},${500 * i},${noise(i)}`)}`,
      '--time-column with one of: p, z.',
    ],
  ])('are asked about, unless the column is given: %s', async (name, text, message) => {
    expect(await rejection(read(text))).toMatch(message)
    expect((await read(text, { timeColumn: name.startsWith('weeks') ? '2' : '1' })).axis).toBe(
      'number',
    )
  })

  test('one sounding with its date in parts is refused', async () => {
    const text = `year,month,day,p,T\n${lines(9, (i) => `2001,6,1,${900 - 50 * i},${noise(i)}`)}`
    await expect(read(text)).rejects.toThrow('The time never changes')
  })
})

test.each([
  ['2451544.5 1\n2451546 2', {}, '2000-01-01=1 2000-01-02T12:00:00Z=2'],
  ['2451559 1\n2451590 2', {}, '2000-01=1 2000-02=2'],
  ['2451559 1\n2451590 2', { timeKind: 'number' }, '2451559=1 2451590=2'],
  ['age,x\n2451559,1\n2451590,2', {}, '2451590=2 2451559=1'],
  ['MJD,x\n51544,1\n51545.25,2', {}, '2000-01-01=1 2000-01-02T06:00:00Z=2'],
  ['51544 1\n51545 2', { timeKind: 'mjd' }, '2000-01-01=1 2000-01-02=2'],
  ['date,x\n1992060,1\n1992365,2', {}, '1992-02-29=1 1992-12-30=2'],
  ['1992 60 1\n1992 365 2', { timeColumn: '1,2' }, '1992-02-29=1 1992-12-30=2'],
  ['yymmdd,x\n991231,1\n000101,2', {}, '1999-12-31=1 2000-01-01=2'],
  ['YYMM,x\n9912,1\n1,2', {}, '1999-12=1 2000-01=2'],
  ['2001 1\n2002 2\n2003 3', { timeKind: 'month' }, '2001-01=1 2002-01=2 2003-01=3'],
  [
    't,x\n20010601:0010,1\n20010601T0630,2\n2001-06-01T12,3',
    {},
    '2001-06-01T00:10:00Z=1 2001-06-01T06:30:00Z=2 2001-06-01T12:00:00Z=3',
  ],
  ['date,time,x\n20010601,0,1\n20010601,630,2', {}, '2001-06-01=1 2001-06-01T06:30:00Z=2'],
  ['date,time,x\n2001-06-01,0,1\n2001-06-01,12,2', {}, '2001-06-01=1 2001-06-01T12:00:00Z=2'],
  ['date,time,x\n2001-06-01,0700,1\n2001-06-02,0800,2', {}, '2001-06-01=1 2001-06-02=2'],
  ['YYYYMMDD,HH,T\n20010601,23,1\n20010601,24,2', {}, '2001-06-01T23:00:00Z=1 2001-06-02=2'],
  [
    'YY MM DD hh mm T\n2001 06 01 00 50 1\n2001 06 01 01 50 2',
    {},
    '2001-06-01T00:50:00Z=1 2001-06-01T01:50:00Z=2',
  ],
  [
    '2006 10 25  0.500\n2006 10 26-99.000\n2006 10 27  0.700',
    {},
    '2006-10-25=0.5 2006-10-26=NaN 2006-10-27=0.7',
  ],
])('%j with %j', async (text, given, expected) => {
  expect((await read(text, given)).text).toBe(expected)
})

test('a Julian day beside the date is not the value', async () => {
  const { rows } = await read(lines(20, (i) => `2000 1 ${i + 1} ${51544 + i} ${noise(i)}`))
  expect(rows[0]).toBe('2000-01-01=0.5')
})

test('a year and a day of the year need no header', async () => {
  expect((await read(lines(90, (i) => `1992 ${i + 1} ${noise(i)}`))).rows[59]).toBe(
    '1992-02-29=6.5',
  )
})

describe('a mistyped year', () => {
  const mistyped = (row, time) =>
    `date,v\n${lines(48, (i) => `${i === row ? time : month(i)},${noise(i)}`)}`

  test('in the last row draws a warning, since the record may have a gap', async () => {
    expect((await read(mistyped(47, '2093-12'))).warned).toMatch('On line 49, 2093-12 is far')
  })

  test('close to the record draws a warning', async () => {
    expect((await read(mistyped(5, '1994-06'))).warned).toMatch(
      'On line 7, 1994-06 stands between 1990-05 and 1990-07',
    )
  })

  test('is not suspected in a record of two parts', async () => {
    const text = `date,v\n${lines(48, (i) => `${month(i < 12 ? i : i + 600)},${noise(i)}`)}`
    expect((await read(text)).warnings).toEqual([])
  })
})

// `read` tries the advice for every table. These pin what is advised, so that it has some to try.
test.each([
  [
    't;x\n1;5\n2;Ice\n3;Eqp\n4;lost\n5;6\n6;7\n7;8',
    { missingCodes: 'lost' },
    [{ missingCodes: 'lost,Ice,Eqp' }],
  ],
  [
    't,x\n1,5\n2,-999\n3,-99.9\n4,6',
    {},
    [{ missingCodes: 'none,-99.9' }, { missingCodes: 'none,-999' }],
  ],
  [
    `t,x\n0,lost\n${lines(40, (i) => `${i + 1},${i || -7777}`)}`,
    { missingCodes: 'lost' },
    [{ missingCodes: 'lost,-7777' }],
  ],
  ['t,x\n1990.01,1\n1990.02,2\n1990.03,3', {}, [{ timeKind: 'year' }]],
  ['t,x\n3,1\n2,2\n1,3', {}, [{ timeKind: 'age' }]],
  ['t,x\n51544,1\n51545,2', {}, [{ timeKind: 'age' }, { timeKind: 'date' }, { timeKind: 'mjd' }]],
  ['t,x\n1,1\n2,2', { timeKind: 'julian' }, [{ timeKind: 'number' }]],
  [fixture('13-trace.csv').toString(), {}, [{ missingCodes: 'T' }]],
  [
    `${'Year,J,F,M,A,M,J,J,A,S,O,N,D,'.repeat(2)}\n${lines(2, (i) => `${1990 + i}${',1.5'.repeat(12)},`.repeat(2))}`,
    {},
    [{ timeColumn: '14' }],
  ],
])('advice %#', async (text, given, advice) => {
  expect(await followAdvice(bytesOf(text), given)).toEqual(advice)
})
