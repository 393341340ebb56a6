import { readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { countValues } from '@core/datasets/dataset'
import { lacksSharedData, sharedData } from '../../../../support/shared-data'
import { workbook } from '../support'
import { csv, long, month, read, refusal, tryDataset } from './support'

const wide = (names) => csv(`time,${names}|1990-01,11.5,1.5,-20.5|1990-02,12.5,2.5,-21.5`)

describe('a column for each level', () => {
  test.each([
    'surface,850,500',
    'surf,850hPa,500hPa',
    'Sfc,850 mb,500 mb',
    'Tsurf,T850,T500',
    'T_sfc,T_850,T_500',
    'surface,T850,T500',
    'SURF,85000,50000',
    'surf,85000Pa,50000Pa',
    'surface,X850,X500',
    'surface,p850,p500',
    'surface,850.0,500.0',
    'surface (°C),850 hPa (°C),500 hPa (°C)',
    'T (surface),T (850 hPa),T (500 hPa)',
    'temp_sfc_degC,temp_850hPa_degC,temp_500hPa_degC',
    'Temperature at surface,Temperature at 850 hPa,Temperature at 500 hPa',
  ])('may be named %s', async (names) => {
    const { series, quantity } = await read(wide(names))
    expect(series).toEqual({
      surface: '1990-01=11.5 1990-02=12.5',
      850: '1990-01=1.5 1990-02=2.5',
      500: '1990-01=-20.5 1990-02=-21.5',
    })
    expect(quantity).toMatchObject({ variable: 'temperature', unit: '°C' })
  })

  test.each([
    '1,2,3',
    'run10,run20,run30',
    'u10,u50,u100',
    'soil_10,soil_20,soil_50',
    'aod_440,aod_500,aod_675',
    'T2m,T10m,T50m',
    'p10,p50,p90',
    '1500,3000,5500',
    '100 m,500 m,1000 m',
    'T_100_m,T_500_m,T_1000_m',
    '400 K,500 K,850 K',
    'surface,land,ocean',
  ])('is not what %s are', async (names) => expect(await tryDataset(wide(names))).toBeNull())

  test.each([
    '"1,000",850,500',
    '1.000,850,500',
    '1.0E+03,850,500',
    '"100,000","85,000","50,000"',
    '1000.000,850.000,500.000',
  ])('has no level of 1 hPa in %s', async (names) =>
    expect((await read(wide(names))).levels).toEqual([1000, 850, 500]),
  )

  test('may be asked for, or declined', async () => {
    expect((await read(wide('12,35,64'), { columnsAre: 'levels' })).levels).toEqual([64, 35, 12])
    expect(await refusal(wide('a,b,c'), { columnsAre: 'levels' })).toContain(
      'No column is named as a level',
    )
    expect(await tryDataset(wide('1000,850,500'), { columnsAre: 'quantities' })).toBeNull()
    expect(await tryDataset(wide('1000,850,500'), { valueColumn: '850' })).toBeNull()
    expect((await read(wide('1000,850,500'), { valueColumn: '850,500' })).levels).toEqual([
      850, 500,
    ])
  })

  test('is read from a workbook, and between blanks with no name for the time', async () => {
    const book = workbook({
      Data: [['Zonal wind (m/s)'], ['year', 70, 50, 30], [1990, 1, 2, 3], [1991, 4, 5, 6]],
    })
    expect(await read(book)).toMatchObject({
      series: { 30: '1990=3 1991=6' },
      quantity: { variable: 'u-wind', unit: 'm/s' },
    })
    expect(
      (await read(csv('       850   500|1990   1.5  -2.5|1991   1.6  -2.6'))).series[500],
    ).toBe('1990=-2.5 1991=-2.6')
  })

  test('may have stations and hours', async () => {
    const text = long(
      'station,time,hour,850,500',
      2,
      ['A,0', 'A,12', 'B,0'],
      (i, label) => `${label.replace(',', `,${month(i)},`)},1,${i}`,
    )
    expect((await read(text)).keys).toEqual([
      'A 0Z 500',
      'A 0Z 850',
      'A 12Z 500',
      'A 12Z 850',
      'B 0Z 500',
      'B 0Z 850',
    ])
    expect((await read(text, { valueColumn: '500' })).keys).toEqual([
      'A 0Z 500',
      'A 12Z 500',
      'B 0Z 500',
    ])
    expect(await tryDataset(text, { valueColumn: '500', where: 'station=B' })).toBeNull()
  })

  test('may have several quantities, and counts', async () => {
    const text = long(
      'year,month,Z850,Z500,U850,U500,T850,T500,n850,n500',
      2,
      [0],
      (i) => `1990,${i + 1},1500,5500,5,9,1,-20,30,28`,
    )
    const { series, warned, records } = await read(text)
    expect(series[500]).toBe('1990-01=-20 1990-02=-20')
    expect([...(records[0].levels[1].soundings ?? [])]).toEqual([28, 28])
    expect(warned).toContain('and not from "Z850", "Z500", "U850" and 1 more')
    for (const given of [{ valueColumn: 'U' }, { quantity: 'u-wind' }]) {
      expect(await read(text, given)).toMatchObject({
        series: { 500: '1990-01=9 1990-02=9' },
        quantity: { variable: 'u-wind' },
      })
    }
  })

  test('may have its header on two rows, or its units between blanks', async () => {
    const rows = '1990-01,1,-20,5,9|1990-02,2,-21,6,8'
    for (const header of [
      ',T,T,U,U|,850,500,850,500',
      'Date,Temperature (°C),,U (m/s),|,850,500,850,500',
    ]) {
      const { series, quantity } = await read(csv(`${header}|${rows}`))
      expect([series[500], quantity.variable]).toEqual(['1990-01=-20 1990-02=-21', 'temperature'])
    }
    const spaced = await read(csv('Year Month 850 hPa 500 hPa|1990 1 0.1 0.2|1990 2 0.3 0.4'))
    expect(spaced).toMatchObject({
      series: { 500: '1990-01=0.2 1990-02=0.4' },
      quantity: { label: 'Value', unit: '' },
    })
  })

  test('may name its hour, or be the only one of several stations', async () => {
    const { series } = await read(wide('T850_00Z,T500_00Z,T500_12Z'))
    expect([series['0Z 500'], series['12Z 500']]).toEqual([
      '1990-01=1.5 1990-02=2.5',
      '1990-01=-20.5 1990-02=-21.5',
    ])
    const lone = long('time,station,T500', 2, ['A', 'B'], (i, name) => `${month(i)},${name},-20`)
    expect((await read(lone)).keys).toEqual(['A 500', 'B 500'])
  })

  test('has heights where its values rise as those do', async () => {
    const { quantity } = await read(csv('year,850,500|1990,1450,5500|1991,1460,5510'))
    expect(quantity).toMatchObject({ variable: 'height', unit: 'm' })
  })

  test('must have one unit, and each level once', async () => {
    expect(await refusal(wide('T1000 (K),T850 (°C),T500 (°C)'))).toContain(
      'several units: "K", "°C"',
    )
    expect(await refusal(wide('850,500,500'))).toContain('1990-01 (500 hPa) is in columns 3 and 4')
    expect(await refusal(wide('1000,850,500').replace('2.5,-', 'x,-'))).toContain(
      'line 3: "x" is not a number',
    )
  })

  test('of unnamed values is no known quantity until something says which', async () => {
    const text = csv('year,850,500,100|1990,0.1,0.2,-0.3|1991,0.2,0.3,-0.4')
    const anomalies = { variable: 'temperature', unit: 'K', changeUnit: 'K', anomalies: true }
    expect(await read(text)).toMatchObject({
      quantity: { variable: null, unit: '' },
      codes: ['unnamed-quantity'],
    })
    expect((await read(text, { quantity: 'temperature' })).quantity).toMatchObject(anomalies)
    expect((await read(`# Temperature anomalies\n${text}`)).quantity).toMatchObject(anomalies)
    expect((await read(`Dew point temperature\n${text}`)).quantity.variable).toBeNull()
    const named = await read(text, {}, 'ratpac-globe.csv')
    expect(named.quantity).toMatchObject(anomalies)
    expect(named.warned).toContain('taken to be temperature, from the file’s name')
    expect((await read(text, { quantity: 'other' }, 'ratpac.csv')).quantity.variable).toBeNull()
  })
})

describe('a column for each station', () => {
  test('is recognised by the stations’ IDs', async () => {
    expect((await read(wide('06447,10410,89002'))).series['10410 none']).toBe(
      '1990-01=1.5 1990-02=2.5',
    )
    expect((await read(wide('BEM00006447,GMM00010410,AYM00089002'))).sites).toHaveLength(3)
    const both = csv('time,06447_850,06447_500,10410_850,10410_500|1990-01,1,2,3,4|1990-02,5,6,7,8')
    expect((await read(both)).series['10410 850']).toBe('1990-01=3 1990-02=7')
  })

  test('is otherwise asked for, and may have levels in rows', async () => {
    const given = { columnsAre: 'stations' }
    expect(await tryDataset(wide('Uccle,Essen,Payerne'))).toBeNull()
    expect((await read(wide('Uccle,Essen,Payerne'), given)).keys).toEqual([
      'Essen none',
      'Payerne none',
      'Uccle none',
    ])
    const text = long(
      'time,p,Uccle (K),Essen (K)',
      2,
      [850, 500],
      (i, p) => `${month(i)},${p},250.15,251.15`,
    )
    expect((await read(text, given)).series['Essen 500']).toBe('1990-01=-22 1990-02=-22')
  })

  test('is numbered where there is no header, and tables that follow are not joined', async () => {
    const table = (shift) => long('', 12, [0], (i) => `${i + 1} ${i}.5 ${shift}.25`)
    const given = { columnsAre: 'stations', timeColumn: '1' }
    expect((await read(table(7), given)).series['2 none']).toMatch(/^1=7.25 2=7.25/)
    expect(await refusal(`${table(7)}\n${table(8)}`, given)).toContain('The file has 2 tables')
    const dated = await read(table(7), { ...given, timeKind: 'month', firstYear: 1901 })
    expect(dated.series['1 none']).toMatch(/^1901-01=0.5 1901-02=1.5/)
  })
})

describe.skipIf(lacksSharedData)('real files', () => {
  const bytes = (path) => readFileSync(sharedData(path))

  test('Uccle', async () => {
    const { series, levels } = await read(bytes('uccle/uccle.csv'))
    expect(levels).toEqual([500, 100])
    expect(series[100]).toMatch(/^1969-01=-60.201 1969-02=-54.67 /)
  })

  test('RATPAC’s globe', async () => {
    const { series, levels, quantity } = await read(
      bytes('ratpac/ratpac-a-globe.csv'),
      {},
      'ratpac-a-globe.csv',
    )
    expect([levels.length, quantity.unit, quantity.anomalies]).toEqual([13, 'K', true])
    expect(series[30]).toMatch(/^1958=0.79 1959=0.66 /)
  })

  test('a reference at the stations of a network', async () => {
    const reading = await tryDataset(gunzipSync(bytes('networks/polar-1/reference.csv.gz')))
    expect(countValues(reading?.records ?? [])).toBe(96_768)
  })

  test('a network of NOAA’s benchmark', async () => {
    const given = { columnsAre: 'stations', dataLines: '1201-2400' }
    const reading = await tryDataset(bytes('networks/pha-case7/case7.data.txt'), given)
    expect(reading?.records.map(({ times }) => times.length)).toEqual(Array(21).fill(1200))
  })
})
