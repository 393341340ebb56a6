import { describe, expect, test } from 'vitest'
import { readTable } from '@core/formats/table/read-table'
import { bytesOf, fixture, lines, workbook } from '../support'
import { csv, long, month, preview, read, refusal, tryDataset } from './support'

const TWO_LEVELS = { 850: '1990-01=1.5 1990-02=2.5', 500: '1990-01=-20.5 1990-02=-21.5' }
const twoLevels = (header, [low, high] = ['850', '500']) =>
  csv(`${header}|1990-01,${low},1.5|1990-01,${high},-20.5|1990-02,${low},2.5|1990-02,${high},-21.5`)

describe('levels', () => {
  test.each([
    'pressure',
    'pressure_hpa',
    'Pressure (hPa)',
    'p',
    'PRES',
    'level',
    'plev',
    'hPa',
    'pressure_hPa',
    'Druck [mb]',
    'Schicht',
  ])('are found under %s', async (name) => {
    const { series, quantity } = await read(twoLevels(`date,${name},temperature`))
    expect(series).toEqual(TWO_LEVELS)
    expect(quantity).toMatchObject({ variable: 'temperature', unit: '°C', anomalies: false })
  })

  test.each([
    ['plev', '85000', '50000'],
    ['level', '85000.0', '5e4'],
    ['p (kPa)', '85', '50'],
    ['pressure_pa', '85000', '50000'],
    ['p (0.1 hPa)', '8500', '5000'],
    ['level', '850hPa', '500 mb'],
  ])('under %s may be %s and %s', async (name, ...levels) => {
    expect((await read(twoLevels(`time,${name},t`, levels))).series).toEqual(TWO_LEVELS)
  })

  test.each([
    ['no header', '1990 1 850 1.5|1990 1 500 -20.5|1990 2 850 2.5|1990 2 500 -21.5'],
    [
      'one level after another',
      'p,year,month,T|500,1990,2,-21.5|500,1990,1,-20.5|850,1990,2,2.5|850,1990,1,1.5',
    ],
    [
      'decimal commas and units',
      'Title|Datum;Druck;Temperatur|;hPa;°C|15.01.1990;850;1,5|15.01.1990;500;-20,5|15.02.1990;850;2,5|15.02.1990;500;-21,5',
    ],
    [
      'row numbers',
      ',time,level,ta|0,199001,850,1.5|1,199001,500,-20.5|2,199002,850,2.5|3,199002,500,-21.5',
    ],
    [
      'kelvins',
      'time,p,temp_K|1990-01,850,274.65|1990-01,500,252.65|1990-02,850,275.65|1990-02,500,251.65',
    ],
    [
      'Julian days',
      'jd,p,temp|2447907.0,850,1.5|2447907.0,500,-20.5|2447938.0,850,2.5|2447938.0,500,-21.5',
    ],
  ])('are read with %s', async (_, text) => {
    expect((await read(csv(text))).series).toEqual(TWO_LEVELS)
  })

  test('are read from a workbook', async () => {
    const rows = [
      ['time', 'pressure', 'temperature'],
      [{ day: 32874 }, 850, 1.5],
      [{ day: 32874 }, 500, -20.5],
      [{ day: 32905 }, 850, 2.5],
      [{ day: 32905 }, 500, -21.5],
    ]
    const book = workbook({ Notes: [['None']], Data: rows })
    expect((await read(book)).series).toEqual(TWO_LEVELS)
    expect(await preview(book)).toMatchObject({
      sheets: ['Notes', 'Data'],
      parameters: { sheet: 'Data' },
    })
  })

  test('may be the surface, even in the first column', async () => {
    const text = long(
      'level,year,value',
      6,
      ['surface', 850, 500],
      (i, p) => `${p},${1990 + i},0.${i}`,
    )
    const { levels, axis, series } = await read(text)
    expect([levels, axis]).toEqual([['surface', 850, 500], 'year'])
    expect(series.surface).toBe('1990=0 1991=0.1 1992=0.2 1993=0.3 1994=0.4 1995=0.5')
    const igra = await read(twoLevels('time,level,t', ['9999', '500']))
    expect(igra.levels).toEqual(['surface', 500])
    expect(igra.warned).toContain('9999 was read as the surface')
  })

  test('that are doubtful are said to be assumed, and can be corrected', async () => {
    const text = twoLevels('time,pressure,t', ['85', '50'])
    expect((await read(text)).codes).toContain('assumed-pressure-unit')
    expect((await read(text, { pressureUnit: 'kPa' })).series).toEqual(TWO_LEVELS)
    expect(await refusal(twoLevels('time,pressure,t', ['8500', '5000']))).toContain(
      'tenths of a hPa',
    )
  })

  test('that do not recur are left out, and so are rows with none', async () => {
    const text = long(
      'time,pressure,temp',
      30,
      ['a', 850, 'b', 600, 500, 'trop'],
      (i, p) => `1990-01-${i + 1},${{ a: 1013 - i, b: 651 + i }[p] ?? p},-5`,
    )
    const { levels, warned } = await read(text)
    expect(levels).toEqual([1000, 850, 600, 500])
    expect(warned).toContain('Left out 59 rows at 59 pressures')
    expect(warned).toContain('Left out 30 rows with no pressure, such as "trop" on line 7')
    const none = long(
      'time,pressure,temp',
      20,
      [951, 651],
      (i, p) => `1990-01-${i + 1},${p + i},-5`,
    )
    expect(await refusal(none)).toContain('Interpolate the soundings')
  })

  test('that begin late are kept', async () => {
    const text = long('time,p,u', 60, [30, 12], (i, p) =>
      p === 12 && i < 45 ? '' : `${month(i)},${p},${i}`,
    )
    expect((await read(text)).levels).toEqual([30, 12])
  })

  test.each([
    ['height', '1500', '5500', 'are heights'],
    ['altitude (km)', '1.5', '5.5', 'are heights'],
    ['level (m)', '500', '1000', 'are heights'],
    ['level', '1500', '5500', 'are heights'],
    ['level', '1500 m', '5500 m', 'are heights'],
    ['model_level', '137', '96', 'are model levels'],
    ['level', '1', '2', 'are model levels'],
    ['lev', '0.995', '0.5', 'are model levels'],
    ['level', '850', '85O', 'line 3: "85O" is not a level'],
    ['level', '850-300', '500', 'line 2: "850-300" is not a level'],
    ['pressure_hpa', '850', '5000', 'line 3: The level "5000" would be 5000 hPa'],
    ['pressure (psi)', '12', '7', '"psi" in "pressure (psi)" is no unit of pressure'],
  ])('under %s, as %s and %s, are refused', async (name, low, high, cause) => {
    expect(await refusal(twoLevels(`time,${name},temp`, [low, high]))).toContain(cause)
  })

  test('of one sounding are refused as such', async () => {
    expect(await refusal(fixture('05-one-sounding.csv'))).toContain('as in one sounding')
    expect(await refusal(csv('pressure,temp|1000,15|850,7|500,-20'))).toContain(
      'as one sounding has',
    )
  })
})

describe('times', () => {
  test('of launches take their hour from its column', async () => {
    for (const [header, write] of [
      ['date,hour', (day, hour) => `1990-01-0${day},${hour}`],
      ['year,month,day,hour', (day, hour) => `1990,1,${day},${hour}`],
      ['date,launch', (day, hour) => `1990010${day},${hour}Z`],
      ['date,nominal_hour', (day, hour) => `1990-01-0${day},${hour}`],
      ['time', (day, hour) => `1990010${day}${hour}`],
    ] as const) {
      const text = long(
        `${header},p,temp`,
        4,
        [850, 500],
        (i, p) => `${write(1 + (i >> 1), ['00', '12'][i % 2])},${p},${i}`,
      )
      expect((await read(text)).series[500], header).toBe(
        '1990-01-01=0 1990-01-01T12:00:00Z=1 1990-01-02=2 1990-01-02T12:00:00Z=3',
      )
    }
  })

  test.each([
    ['time,hour', (i, hour) => `${month(i)},${hour}`],
    ['time,hour', (i, hour) => `${month(i)}-01,${hour}`],
    ['time,launch', (i, hour) => `${month(i)},${hour}Z`],
    ['year,month,hour', (i, hour) => `1990,${i + 1},${hour}`],
    ['time', (i, hour) => `${month(i)}-01 ${hour}:00`],
  ])('of monthly means are kept apart by hour (%s)', async (header, write) => {
    const labels = [
      ['00', 850],
      ['00', 500],
      ['12', 850],
      ['12', 500],
    ]
    const { keys, series } = await read(
      long(
        `${header},p,temp`,
        8,
        labels,
        (i, [hour, p]) => `${write(i, hour)},${p},${i + Number(hour)}`,
      ),
    )
    expect(keys).toEqual(['0Z 500', '0Z 850', '12Z 500', '12Z 850'])
    expect(series['12Z 500']).toMatch(/^1990-01=12 1990-02=13 /)
  })

  test('with any one date in each month are months, and with one in each year are years', async () => {
    const text = long('date,p,temp', 12, [850, 500], (i, p) => `${month(i)}-${10 + i},${p},1`)
    expect(await read(text)).toMatchObject({
      axis: 'month',
      codes: expect.arrayContaining(['dates-read-as-periods']),
    })
    expect((await read(text, { timeKind: 'date' })).axis).toBe('date')
    const years = long('date,p,temp', 3, [850, 500], (i, p) => `${1990 + i}-12-31,${p},${i}`)
    expect((await read(years)).series[850]).toBe('1990=0 1991=1 1992=2')
    expect((await read(years, { timeKind: 'year' })).series[850]).toBe('1990=0 1991=1 1992=2')
  })

  test('may have a column for each month', async () => {
    const names = 'Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec'
    const text = long(
      `station,year,level,${names},Annual`,
      2,
      ['A,850', 'A,500', 'B,500'],
      (i, label) =>
        `${label.replace(',', `,${1990 + i},`)},${lines(13, (m) => `${12 * i + m}`).replaceAll('\n', ',')}`,
    )
    const { keys, series } = await read(text)
    expect(keys).toEqual(['A 500', 'A 850', 'B 500'])
    expect(series['B 500']).toBe(lines(24, (i) => `${month(i)}=${i}`).replaceAll('\n', ' '))
  })

  test('with no header may have hours, or twelve months in a row', async () => {
    const hourly = long(
      '',
      6,
      ['0 850', '0 500', '12 850', '12 500'],
      (i, at) => `10410 1990 ${i + 1} ${at} -${i}.5`,
    )
    expect((await read(hourly)).keys).toEqual(
      ['0Z 500', '0Z 850', '12Z 500', '12Z 850'].map((key) => `10410 ${key}`),
    )
    const months = lines(12, (m) => `${m}.5`).replaceAll('\n', ' ')
    const { series, codes } = await read(
      long('', 2, [850, 500], (i, p) => `${1990 + i} ${p} ${months}`),
    )
    expect(series[500]).toContain('1990-12=11.5 1991-01=0.5')
    expect(codes).toContain('assumed-months')
  })

  test('that stand in columns, or are absent, are refused', async () => {
    expect(await refusal(csv('level,1990,1991,1992|850,1,2,3|500,4,5,6'))).toContain(
      'Swap its rows and columns',
    )
    const normals = long(
      'station,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec',
      1,
      ['A', 'B'],
      (_, name) => name + ',1.5'.repeat(12),
    )
    expect(await refusal(csv('hour,p,trend|0,850,1|0,500,2|12,850,3|12,500,4'))).toContain(
      'no column of years',
    )
    expect(await refusal(normals)).toContain('as a table of normals')
  })

  test('that repeat with different values are asked about', async () => {
    const text = `${twoLevels('time,p,temp')}\n1990-02,500,-22.5`
    expect(await refusal(text)).toContain(
      '1990-02 (500 hPa) is on lines 5 and 6, with different values',
    )
    for (const [repeatedTimes, value] of Object.entries({ mean: -22, first: -21.5, last: -22.5 })) {
      const { series, warned } = await read(text, { repeatedTimes })
      expect(series[500]).toBe(`1990-01=-20.5 1990-02=${value}`)
      expect(warned).toContain(`The ${repeatedTimes} was taken`)
    }
    expect((await read(`${twoLevels('time,p,temp')}\n1990-02,500,-21.5`)).warned).toContain(
      'The values agree',
    )
  })

  test.each(['source', 'variable'])(
    'that a column of %s tells apart are asked about by it',
    async (name) => {
      const text = long(
        `time,p,${name},value`,
        3,
        ['850,a,1', '850,b,2', '500,a,3', '500,b,4'],
        (i, rest) => `${month(i)},${rest}`,
      )
      expect(await refusal(text)).toContain(`told apart by "${name}"`)
      expect((await read(text, { where: `${name}=b` })).series[500]).toContain('1990-01=4')
    },
  )

  test('of two series that hardly meet are not joined in silence', async () => {
    const halves = (name, shift) =>
      long(
        `time,p,${name},value`,
        40,
        [850, 500],
        (i, p) => `${month(i < 20 ? i : i - shift)},${p},${i < 20 ? 'a' : 'b'},${i}`,
      )
    expect(await refusal(halves('file', 1))).toContain('told apart by "file"')
    expect((await read(halves('source', 0))).codes).toContain('joined-rows')
  })

  test('that are faulty name their line', async () => {
    expect(await refusal(`${twoLevels('time,p,temp')}\n1990-13,500,1`)).toMatch(
      /^table.csv, line 6: "1990-13" is not a date/,
    )
  })
})

describe('stations', () => {
  test('need no levels, and have their names and positions', async () => {
    const text = long(
      'wmo,name,lat,lon,elevation,time,pressure,temp',
      3,
      ['06447,Uccle,50.8,4.35,100', '89002,Neumayer,70.7S,351.75,-999'],
      (i, site) => `${site},${month(i)},${990 + i},${i}`,
    )
    const { sites, series, warned } = await read(text)
    expect(sites).toEqual([
      { id: '06447', name: 'Uccle', latitude: 50.8, longitude: 4.35, elevation: 100 },
      { id: '89002', name: 'Neumayer', latitude: -70.7, longitude: -8.25, elevation: null },
    ])
    expect(series['89002 none']).toBe('1990-01=0 1990-02=1 1990-03=2')
    expect(warned).toContain('"-999" on line 3 is no elevation')
  })

  test('may have only positions, or no header', async () => {
    const text = long(
      'time,latitude,longitude,t',
      3,
      ['50,4', '50,5'],
      (i, at) => `${month(i)},${at},${i}`,
    )
    expect((await read(text)).keys).toEqual(['50 4 none', '50 5 none'])
    const bare = long('', 3, ['Uccle', 'Essen'], (i, name) => `${name} ${month(i)} ${i}.5`)
    expect((await read(bare)).keys).toEqual(['Essen none', 'Uccle none'])
  })

  test('may be IGRA’s, under a header in capitals', async () => {
    const text = long(
      'ID,YEAR,MONTH,LEVEL,VALUE,NUM',
      2,
      [850, 500],
      (i, p) => `ZZM00000001,1990,${i + 1},${p},-205,30`,
    )
    expect((await read(text)).keys).toEqual(['ZZM00000001 500', 'ZZM00000001 850'])
  })

  test('are not the numbers of rows or soundings', async () => {
    const text = long(
      'id,date,p,temp',
      4,
      [850, 500],
      (i, p) => `${7 + i},1990-01-0${i + 1},${p},1`,
    )
    expect((await read(text)).keys).toEqual(['500', '850'])
  })

  test('that move, differ in case, lack a name or have no values are reported', async () => {
    const rows =
      'station,lat,time,value|A,50,1990-01,1|a,52,1990-02,2|A,52,1990-03,3|B,10,1990-01,4|C,0,1990-01,'
    const { sites, series, warned } = await read(csv(rows))
    expect(series['A none']).toBe('1990-01=1 1990-02=2 1990-03=3')
    expect(sites.map(({ latitude }) => latitude)).toEqual([52, 10])
    expect(warned).toContain('read as one station: "a" as "A"')
    expect(warned).toContain('The latitude varies at 1 station ("A"), by up to 2°')
    expect(warned).toContain('Left out for having no values: "C"')
    expect(await refusal(csv(`${rows}|,10,1990-02,5`))).toContain('line 7: There is no station')
  })

  test('may be in any column that is named', async () => {
    const text = long(
      'time,country,value',
      2,
      ['BE', 'DE'],
      (i, name) => `${month(i)},${name},${i}`,
    )
    expect(await tryDataset(text)).toBeNull()
    expect((await read(text, { stationColumn: 'country' })).keys).toEqual(['BE none', 'DE none'])
    expect(await refusal(text, { stationColumn: 'land' })).toContain('but the columns are')
  })
})

describe('values', () => {
  const several = long(
    'time,pressure,height,dewpoint,temperature,u',
    2,
    [850, 500],
    (i, p) => `${month(i)},${p},1500,-30,-20,7`,
  )

  test('are temperatures among several, unless another is asked for', async () => {
    const { series, warned } = await read(several)
    expect(series[500]).toContain('=-20')
    expect(warned).toContain('The values are from "temperature"')
    expect((await read(several, { quantity: 'u-wind' })).series[500]).toContain('=7')
    expect((await read(several, { valueColumn: 'height' })).quantity.variable).toBe('height')
    expect(
      (await read(several.replace('temperature', 'ozone').replace('dewpoint', 'flag'))).quantity
        .label,
    ).toBe('ozone')
    expect((await read(several, { valueColumn: 'u', quantity: 'v-wind' })).codes).toContain(
      'renamed-quantity',
    )
  })

  test('have their codes judged over the whole column, and at their level', async () => {
    const text = long(
      'time,p,height (m)',
      40,
      [850, 100],
      (i, p) =>
        `${month(i)},${p},${{ 3: -9999, 5: p === 850 ? 9999 : 16000 }[i] ?? (p === 850 ? 1450 : 16000) + i}`,
    )
    const { series, warned } = await read(text)
    expect(series[100]).toContain('1990-04=NaN')
    expect(warned).toContain('-9999 (2 values) was read as missing')
    expect(warned).toContain('at their level: 1 value, such as 9999 on line 12 (850 hPa)')
  })

  test('that cannot be, as tenths or kelvins called degrees, are warned of', async () => {
    const text = long('time,p,temp (°C)', 2, [850, 500], (i, p) => `${month(i)},${p},-205`)
    expect((await read(text)).codes).toContain('impossible-table-values')
    expect((await read(text, { valueUnit: '0.1 degC' })).series[500]).toContain('=-20.5')
  })

  test('that are anomalies stay in K, and geopotential is told by its size', async () => {
    for (const name of ['T anomaly (K)', 'temperature (K)', 'temp']) {
      const { quantity, series } = await read(
        long(`time,p,${name}`, 2, [850, 500], (i, p) => `${month(i)},${p},0.5`),
      )
      expect(quantity, name).toMatchObject({ variable: 'temperature', unit: 'K', anomalies: true })
      expect(series[500]).toContain('=0.5')
    }
    const { series } = await read(
      long('time,p,z', 2, [850, 500], (i, p) => `${month(i)},${p},49033.25`),
    )
    expect(series[500]).toBe('1990-01=5000 1990-02=5000')
  })

  test('of an export come back with their quantity, counts, hour and mark', async () => {
    const text = long(
      'time,pressure_hpa,value,soundings,variable,unit,station,hour,simulated',
      3,
      ['surface', 500],
      (i, p) => `${month(i)},${p},${i === 1 ? ',3' : `${i}.5,2${i}`},u-wind,m/s,ZZX1,00,true`,
    )
    const { records, quantity, simulated, warnings, series } = await read(text)
    expect(series['ZZX1 0Z surface']).toBe('1990-01=0.5 1990-02=NaN 1990-03=2.5')
    expect([...(records[0].levels[1].soundings ?? [])]).toEqual([20, 3, 22])
    expect([quantity.variable, simulated, records[0].tallied, warnings]).toEqual([
      'u-wind',
      true,
      undefined,
      [],
    ])
    for (const hour of ['all', '00-12', ''])
      expect((await read(text.replaceAll(',00,', `,${hour},`))).records[0].hour).toBeNull()
    const uncounted = await read(text.replace(',20,', ',,'))
    expect([uncounted.codes, uncounted.records[0].levels[0].soundings]).toEqual([
      ['counts-left-out'],
      undefined,
    ])
  })
})

describe('one series', () => {
  const both = long(
    'station,time,pressure,temp',
    3,
    ['A,850', 'A,500', 'B,850', 'B,500'],
    (i, label) => `${label.replace(',', `,${month(i)},`)},${i}`,
  )

  test.each([
    ['a plain table', 'time,value|1990-01,1|1990-02,2', {}],
    ['a barometer', 'date,pressure,temp|1990-01-01,1000,1|1990-01-02,1013,2|1990-01-03,987,2', {}],
    ['a tropopause', 'time,pressure,height|1990-01,228,11|1990-02,298,9|1990-03,249,10', {}],
    ['a lake', 'time,level|1990-01,1|1990-02,2|1990-03,3', {}],
    ['one level of one station', 'station,time,p,value|A,1990-01,500,1|A,1990-02,500,2', {}],
    ['a station that was renamed', 'station,time,value|A,1990-01,1|A,1990-02,2|B,1990-03,2', {}],
    ['rows that are chosen', both, { where: 'station=A;pressure=500' }],
    ['stations that are averaged', both, { where: 'pressure=500', repeatedTimes: 'mean' }],
    [
      'columns that are no labels',
      both,
      { where: 'station=A', levelColumn: 'none', repeatedTimes: 'first' },
    ],
  ])('is left to the reader of series: %s', async (_, text, given) => {
    expect(await tryDataset(csv(text), given)).toBeNull()
    expect(await preview(csv(text), given)).toBeNull()
  })

  test('is not what is left when only one label is chosen', async () => {
    expect((await read(both, { where: 'station=B' })).keys).toEqual(['B 500', 'B 850'])
    expect((await read(both, { where: 'pressure=500' })).keys).toEqual(['A 500', 'B 500'])
    const high = both.replace('pressure', 'level').replaceAll(',500,', ',30,')
    expect((await read(high, { where: 'level=30' })).keys).toEqual(['A 30', 'B 30'])
  })

  test('keeps measured heights as its values, but not the heights of soundings', async () => {
    const given = { repeatedTimes: 'mean' }
    const chosen = async (text) =>
      (await readTable(bytesOf(text), 'table.csv', given)).parameters.valueColumn
    const waves = long(
      'date,height,period',
      28,
      [0, 1, 2, 3],
      (i, k) => `1990-01-${i + 1},${((i * 7 + k * k * 5) % 13) / 2},8.${k}`,
    )
    expect([await chosen(waves), await tryDataset(waves, given)]).toEqual(['height', null])
    const soundings = long(
      'date,height,temp',
      28,
      [0, 1, 2, 3],
      (i, k) => `1990-01-${i + 1},${3000 * k + i},8.${k}`,
    )
    expect(await chosen(soundings)).toBe('temp')
    await expect(tryDataset(soundings)).rejects.toThrow('are heights')
  })

  test('is not judged from the first rows alone', async () => {
    const text = `time,level,temp\n${lines(10_000, (i) => `${1900 + (i % 5000) / 50},${i < 5000 ? 612 : 500},1.25`)}`
    expect((await tryDataset(text))?.records[0].levels.map(({ level }) => level)).toEqual([
      612, 500,
    ])
  })

  test.each(['pressure', 'plev', 'height', 'stn'])(
    'never has its values from the labels under %s',
    async (name) => {
      const text = long(
        `date,${name},temperature`,
        3,
        [850, 500],
        (i, p) => `${month(i)},${p},${p / 100}`,
      )
      await expect(readTable(bytesOf(text), 'table.csv', {})).rejects.toThrow(
        `told apart by "${name}"`,
      )
      const { series, warnings } = await readTable(bytesOf(text), 'table.csv', {
        repeatedTimes: 'mean',
      })
      expect([...series.values]).toEqual([6.75, 6.75, 6.75])
      expect(warnings.map(({ code }) => code)).toContain('joined-rows')
    },
  )
})

test('the preview shows roles and an outline', async () => {
  const text = long(
    'station,lat,time,p,temp,n,remark',
    2,
    [850, 500],
    (i, p) => `A,50,${month(i)},${p},250,30,x`,
  )
  const { columns, outline, understood } = (await preview(text)) ?? {}
  expect(columns?.map(({ role }) => role)).toEqual([
    'station',
    'position',
    'time',
    'level',
    'value',
    'count',
    'unused',
  ])
  expect(outline).toMatchObject({ levels: [850, 500], axis: 'month', sites: [{ id: 'A' }] })
  expect(understood).toEqual(
    expect.arrayContaining(['2 levels: 850 hPa, 500 hPa.', 'Values were converted from K to °C.']),
  )
})

test('limits are stated', async () => {
  const stations = `station,time,value\n${lines(5001, (i) => `s${i},${month(i % 2)},1`)}`
  await expect(tryDataset(stations)).rejects.toThrow('at most 5,000 stations, and this has 5,001')
  const levels = long(
    'time,p,t',
    2,
    lines(230, (i) => `${300 + i}`).split('\n'),
    (i, p) => `${month(i)},${p},1`,
  )
  await expect(tryDataset(levels)).rejects.toThrow('at most 200 levels, and this has 230')
})
