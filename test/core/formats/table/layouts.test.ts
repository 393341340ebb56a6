import { describe, expect, test } from 'vitest'
import { rejection } from '../../../support/messages'
import { lines, read } from './support'

// Every table is simulated: made-up numbers in a real layout. What is expected is what was written.

const THREE = '1990-11=1.5 1990-12=-2.25 1991-01=3'
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ')

describe('one series, however it is saved', () => {
  test.each(
    Object.entries({
      tidy: 'time,value\n1990-11,1.5\n1990-12,-2.25\n1991-01,3\n',
      'no header': '1990-11,1.5\n1990-12,-2.25\n1991-01,3',
      'newest first, old Mac line ends': 'time,value\r1991-01,3\r1990-12,-2.25\r1990-11,1.5',
      'value first': 'temp,date\n1.5,1990-11\n-2.25,1990-12\n3,1991-01',
      'tabs and decimal commas': 'Zeit\tWert\r\n1990-11\t1,5\r\n1990-12\t−2,25\r\n1991-01\t3\r\n',
      'blanks and decimal commas': '1990-11 1,5\n1990-12 -2,25\n1991-01 3',
      'quoted decimal commas': 'time,value\n1990-11,"1,5"\n1990-12,"-2,25"\n1991-01,3',
      'a Markdown table':
        '| time | value |\n|---|---|\n| 1990-11 | 1.5 |\n| 1990-12 | -2.25 |\n| 1991-01 | 3 |',
      'titles, comments, empty rows and a footer':
        'Record of 1990, hut 2,\n1990-1991,\n,\ntime,value\n# a note\n1990-11,1.5\n,\n1990-12,-2.25\n\n1991-01,3\nSource: us,',
      'a line break in the header':
        'time,"mean\ntemperature"\n1990-11,1.5\n1990-12,-2.25\n1991-01,3',
      'German Excel': 'sep=;\nMonat;Temperatur;\nNov 90;1,5;\nDez 90;-2,25;\nJan 91;3;',
      'French Excel': 'Mois;Température\nnov.-90;1,5\ndéc.-90;-2,25\njanv.-91;3',
      'Year and month columns': 'Jahr;Monat;T\n1990;11;1,5\n1990;12;-2,25\n1991;1;3',
      'month names before the year': 'November 1990 1.5\nDecember 1990 -2.25\nJanuary 1991 3',
      "R's write.csv":
        '"","time","x"\n"1","1990-11-01",1.5\n"2","1990-12-01",-2.25\n"3","1991-01-01",3',
      "R's write.csv2": '"";"time";"x"\n"1";1990,833;1,5\n"2";1990,917;-2,25\n"3";1991;3',
      "R's write.table": '"year" "month" "x"\n"1" 1990 11 1.5\n"2" 1990 12 -2.25\n"3" 1991 1 3',
      "R's write.table of some rows":
        '"t" "x"\n"11" 1990.833 1.5\n"12" 1990.917 -2.25\n"13" 1991 3',
      "R's write.zoo": '"Index" "x"\n1990-11-01 1.5\n1990-12-01 -2.25\n1991-01-01 3',
      'pandas with a counting index':
        ',when,x\n0,1990-11-30,1.5\n1,1990-12-31,-2.25\n2,1991-01-31,3.0',
      'pandas with a date index':
        ',0\n1990-11-16 00:00:00,1.5\n1990-12-16 12:00:00,-2.25\n1991-01-16 12:00:00,3',
      'pandas with numbered columns': ',0,1\n1990-11,1.5,7\n1990-12,-2.25,8\n1991-01,3,9',
      "numpy's savetxt":
        '# t y\n1.990875e+03 1.5e+00\n1.990958e+03 -2.25e+00\n1.991042e+03 3.0e+00',
      "Aloft's series": 'time,value,soundings\n1990-11,1.5,30\n1990-12,-2.25,28\n1991-01,3,31',
      "Aloft's decompose":
        'time,observed,filled,trend,seasonal,remainder,trend_se\n1990-11,1.5,1.5,1,0.5,0,\n1990-12,-2.25,-2.25,1,-3,-0.25,\n1991-01,3,3,1,2,0,',
      HadCRUT5:
        'Time,Anomaly (deg C),Lower confidence limit (2.5%),Upper confidence limit (97.5%)\n1990-11,1.5,1,2\n1990-12,-2.25,-3,-2\n1991-01,3,2,4',
      HadCRUT4:
        '1990/11   1.500   1.1   1.9\n1990/12  -2.250  -2.5  -2.1\n1991/01   3.000   2.1   3.9',
      'Berkeley Earth':
        '% Mean 1951-1980: 14.1 +/- 0.1\n%\n%          Monthly     Annual\n% Year, Month,  Anomaly, Unc.,   Anomaly, Unc.\n \n  1990  11   1.500  0.3   NaN  NaN\n  1990  12  -2.250  0.2   0.1  0.2\n  1991   1   3.000  0.4   0.2  0.1',
      "NOAA's CO₂ as CSV":
        '# notes\nyear,month,decimal date,average,ndays\n1990,11,1990.8750,1.5,-1\n1990,12,1990.9583,-2.25,20\n1991,1,1991.0417,3,21',
      'Climate at a Glance':
        'Global Anomalies\nUnits: Degrees Celsius\nBase Period: 1901-2000\nMissing: -999\nDate,Anomaly\n199011,1.5\n199012,-2.25\n199101,3',
      'a station export':
        '"STATION","NAME","LATITUDE","DATE","TAVG"\n"ZZ01","HUT, ZZ","45.1","1990-11","1.5"\n"ZZ01","HUT, ZZ","45.1","1990-12","-2.25"\n"ZZ01","HUT, ZZ","45.1","1991-01","3"',
      'the German weather service':
        'STATIONS_ID;MESS_DATUM_BEGINN;MESS_DATUM_ENDE;QN_4;MO_TT;eor\n 44;19901101;19901130; 5; 1.5;eor\n 44;19901201;19901231; 5; -2.25;eor\n 44;19910101;19910131; 9; 3;eor',
      'the Met Office':
        'Hut\nLocation 1200E 3400N, Lat 51.1\n yyyy  mm  tmax  rain\n           degC    mm\n 1990  11   1.5  20.1\n 1990  12 -2.25* 30.2\n 1991   1   3.0  11.0 Provisional',
      'numbers that touch': '1990 11   1.5-10.2\n1990 12 -2.25-11.0\n1991  1   3.0 -9.1',
    }),
  )('%s', async (_, text) => {
    expect((await read(text)).text).toBe(THREE)
  })

  const text = 'time;Température (°C)\n1990-11;1,5\n1990-12;-2,25\n1991-01;3'
  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE without a mark', Buffer.from(text, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(text, 'latin1')],
  ])('%s', async (_, bytes) => {
    expect(await read(bytes)).toMatchObject({
      text: THREE,
      label: 'Température',
      unit: '°C',
      warnings: [],
    })
  })

  test('units may have a row of their own', async () => {
    expect(await read('time,sst\nUTC,degC\n1990-11,1\n1990-12,2')).toMatchObject({
      label: 'sst',
      unit: 'degC',
    })
  })
})

describe('years by months', () => {
  const row = (year, count = 12) => [
    year,
    ...Array.from({ length: count }, (_, i) => `${year - 1990}.${i + 11}`),
  ]
  const expected = [1990, 1991]
    .flatMap((year) =>
      row(year)
        .slice(1)
        .map((value, i) => `${year}-${String(i + 1).padStart(2, '0')}=${Number(value)}`),
    )
    .slice(0, 15)
  const rest = (code) => Array(9).fill(code)
  const table = (rows, separator) => rows.map((cells) => cells.join(separator)).join('\n')
  const giss = [
    ['Land-Ocean: Global Means'],
    ['Year', ...MONTHS, 'J-D', 'DJF'],
    [...row(1990), '.45', '***'],
    [...row(1991, 3), ...rest('***'), '***', '.2'],
  ]

  test.each(
    Object.entries({
      'GISTEMP as CSV': table(giss, ','),
      'GISTEMP as text': table(
        [
          ['Index in 0.01 degrees'],
          giss[1],
          giss[2],
          [],
          giss[1],
          giss[3],
          giss[1],
          ['Divide by 100 for degrees.'],
        ],
        '  ',
      ),
      'NOAA PSL': table(
        [
          [1990, 1991],
          row(1990),
          [...row(1991, 3), ...rest('-9.90')],
          [-9.9],
          ['An index'],
          ['1981 2010 base'],
        ],
        '  ',
      ),
      'NOAA CPC, with an unfinished year': table([MONTHS, row(1990), row(1991, 3)], '  '),
      'numbered months, newest first': table(
        [['Year', ...MONTHS.map((_, i) => i + 1)], row(1991, 3), row(1990)],
        ';',
      ),
      'no header': table([row(1990), [...row(1991, 3), ...rest(-99.99)]], ' '),
    }),
  )('%s', async (_, text) => {
    expect((await read(text)).rows).toEqual(expected)
  })

  test('a late first year, numbers that touch their year, and a unit in the title', async () => {
    const text = `Index in 0.01 degrees Celsius\nYear ${MONTHS.join(' ')}\n1990${' '.repeat(66)} 12.25\n1991${'-999.9'.repeat(11)} 13.25\n1992${'-999.9'.repeat(12)}`
    const { rows, unit } = await read(text)
    expect([rows[0], rows.at(-1), unit]).toEqual([
      '1990-12=12.25',
      '1991-12=13.25',
      '0.01 degrees Celsius',
    ])
  })

  test('one named column is a yearly series', async () => {
    expect(await read(table(giss, ','), { valueColumn: 'DJF' })).toMatchObject({
      axis: 'year',
      text: '1990=NaN 1991=0.2',
    })
  })

  test("CRU's rows of coverage are not taken for values", async () => {
    const cover = (year) => [year, ...Array(12).fill(80)]
    const text = table([[...row(1990), 0.5], cover(1990), [...row(1991), 0.6], cover(1991)], ' ')
    const { rows, warned } = await read(text)
    expect(rows.slice(0, 15)).toEqual(expected)
    expect(warned).toMatch(/coverage/)
  })

  test('a year from July to June is refused', async () => {
    const text = table(
      [['Year', ...MONTHS.slice(6), ...MONTHS.slice(0, 6)], row(1990), row(1991)],
      ',',
    )
    await expect(read(text)).rejects.toThrow(/begin with "Jul"/)
  })

  test('a row of months with one left out is refused', async () => {
    const text = table([['Year', ...MONTHS], row(1990), row(1991, 11), row(1992)], ' ')
    await expect(read(text)).rejects.toThrow(/line 3: There are 12 cells/)
  })
})

describe('columns and rows', () => {
  const stacked =
    'site,level,time,value\n' +
    lines(8, (i) => `${'AB'[i >> 2]},${[850, 500][(i >> 1) % 2]},1990-0${1 + (i % 2)},${i}`)

  test('stacked series are asked about, one column at a time', async () => {
    expect(await rejection(read(stacked))).toMatch('--where with one of: site=A, site=B')
    await expect(read(stacked, { where: 'site=B' })).rejects.toThrow('"site=B;level=850"')
    expect((await read(stacked, { where: 'site=b;level=500' })).text).toBe('1990-01=6 1990-02=7')
    await expect(read(stacked, { where: 'site=C' })).rejects.toThrow('which has "A", "B"')
  })

  test('a choice among columns is reported, and can be made by name or number', async () => {
    const text = 'time,low (K),high (K)\n1,2,3\n2,4,5'
    expect((await read(text)).warned).toMatch(/from "low \(K\)".*"high \(K\)"/)
    expect(await read(text, { valueColumn: 'HIGH' })).toMatchObject({
      text: '1=3 2=5',
      warnings: [],
    })
    expect((await read(text, { valueColumn: '3' })).text).toBe('1=3 2=5')
    await expect(read(text, { valueColumn: 'mid' })).rejects.toMatchObject({ name: 'UsageError' })
  })

  test('a hole in aligned text stays in its column', async () => {
    const text = 'time       a     b\n1990-01  1.0  10.0\n1990-02       20.0\n1990-03  3.0  30.0'
    expect((await read(text)).text).toBe('1990-01=1 1990-02=NaN 1990-03=3')
  })

  test('the value may stand first and be missing', async () => {
    expect((await read('value,time\n1,1990-01\n,1990-02\n3,1990-03')).text).toBe(
      '1990-01=1 1990-02=NaN 1990-03=3',
    )
    expect((await read('value,time\n5,1\n,2\n3,3')).text).toBe('1=5 2=NaN 3=3')
  })

  test('a total below the table is reported', async () => {
    expect((await read('year,x\n1990,1\n1991,2\nMean,1.5')).warned).toMatch(/line 4, "Mean 1.5"/)
  })

  test.each([',1.5', 'Jna 1990,1'])('a first row %j is not lost in silence', async (first) => {
    expect((await read(`when,x\n${first}\nFeb 1990,2\nMar 1990,3`)).warned).toMatch(
      /above the table, from line 2/,
    )
  })

  test('a month under an unknown name is reported', async () => {
    const { rows, warned } = await read(`rok,mesic,x\n${lines(6, (i) => `1990,${i + 1},${i}.5`)}`)
    expect([rows[5], warned]).toEqual([
      '1990-06=5.5',
      expect.stringMatching(/"mesic" was read as the month/),
    ])
  })

  test('part of a file can be read', async () => {
    expect((await read('time,x\n1,1\n2,2\nsecond run\n1,5\n2,6', { dataLines: '5-' })).text).toBe(
      '1=5 2=6',
    )
  })

  test.each([
    ['time,value\n1990-01,abc\n1990-02,2\n1990-03,3', 'line 2: "abc" is not a number'],
    ['time,value\n199O-01,1\n1990-02,2\n1990-03,3', 'line 2: "199O-01" is not a date'],
    ['time,value\n1990-01,1\n1990-02,2\n1990-13,3', 'line 4: "1990-13" is not a date'],
    ['time,value\n1990-01,1\nlost\n1990-03,3', 'line 3: "lost" is not a row of data'],
    ['time,value\n1990-01,1\n,2\n1990-03,3', 'line 3'],
    ['time,value\n1990-01,1\n1990-02,2,5\n1990-03,3', 'line 3: There are 3 cells where 2'],
    ['time,value\n1990-01,1,5\n1990-02,2,5', 'line 2: There are 3 cells where 2'],
    ['time,value\n1,1,5\n2,2,5', 'line 2: There are 3 cells where 2'],
    ['time a b\n1 1.0 10.0\n2 20.0\n3 3.0 30.0', 'line 3: There are 2 cells'],
    ['time,a,b\n1,1.5 K,7\n2,2.5 K,8', 'line 2: "1.5 K" is not a number'],
    ['time,value\n1,1\n2,Inf\n3,1e999', 'line 3: "Inf" is not a number'],
    ['time,value\n1,1\n2,0x10\n3,3', 'line 3: "0x10" is not a number'],
    ['time,value\n1990-01,NA\n1990-02,', 'Every value is missing'],
    ['a,b\n3,1\n1,5\n2,2', '--time-column with one of: a, b'],
    ['value\n1.5\n2.5', 'needs a column of each'],
    ['time,value\n', 'No rows'],
    ['', 'empty'],
    ['<!DOCTYPE html><table>', 'web page'],
  ])('%j is refused', async (text, message) => {
    expect(await rejection(read(text))).toMatch(message)
  })
})
