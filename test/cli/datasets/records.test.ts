import { existsSync, readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { range, sounding2 } from '../../library/igra-text'
import { parseCsv } from '../../support/csv'
import { scratchFolder } from '../../support/scratch'
import { lacksSharedData, sharedData } from '../../support/shared-data'
import { importInto } from '../profile/support'
import { csv, months, NORTH, REANALYSIS, sonde, SOUTH, workbench } from './support'

const bench = (stations = false) => workbench(scratchFolder(), { stations })
const slopes = (rows) =>
  rows.map((row) => [row.pressure_hpa, Number(Number(row.trend_per_decade).toFixed(2))])

const LONG = csv(
  'date,pressure,temperature',
  months().flatMap(({ t, time }) => [500, 100].map((level) => [time, level, sonde(t, level)])),
)
const WIDE_IN_KELVIN = csv(
  'time,T850 (K),T500 (K)',
  months().map(({ t, time }) => [time, 280 + t / 100, 250 + t / 200]),
)

describe('a table with levels', () => {
  test('gives a profile straight from the file, also gzipped, and makes no library', async () => {
    const { aloft, write, library } = await bench()
    for (const file of [write('long.csv', LONG), write('long.csv.gz', gzipSync(LONG))]) {
      expect(slopes((await aloft('profile', file)).rows)).toEqual([
        ['500', 12],
        ['100', 12],
      ])
    }
    expect(existsSync(library)).toBe(false)
  })

  test('is never taken for one series with repeated times', async () => {
    const { aloft, write } = await bench()
    const { status, stderr } = await aloft(
      'decompose',
      write('long.csv', LONG),
      '--method',
      'asdhr',
    )
    expect([status, stderr]).toEqual([2, expect.stringContaining('--level 500')])
  })

  test('that is wide still stands for its first column, unconverted, where no level is named', async () => {
    const { aloft, write, keep } = await bench()
    await keep('wide', WIDE_IN_KELVIN)
    for (const source of [write('wide.csv', WIDE_IN_KELVIN), 'wide']) {
      expect((await aloft('series', source)).rows[100].value).toBe('281')
      expect((await aloft('series', source, '--level', '850')).rows[100].value).toBe('7.85')
    }
  })

  test('with a spoilt level says so, and gives only the first column', async () => {
    const { aloft, write } = await bench()
    const file = write('wide.csv', WIDE_IN_KELVIN.replace(/^(1995-03,[^,]*),.*$/m, '$1,25o.2'))
    const level = await aloft('series', file, '--level', '850')
    expect([level.status, level.stderr]).toEqual([1, expect.stringMatching(/line 52.*25o\.2/)])
    const { rows } = await aloft('profile', file)
    expect(rows).toMatchObject([{ pressure_hpa: '', warning: expect.stringContaining('25o.2') }])
  })

  test('of monthly means at one level keeps its launch hours apart', async () => {
    const { aloft, write } = await bench()
    const rows = months().flatMap(({ t, time }) =>
      [0, 12].map((hour) => [time, hour, 500, sonde(t, 500) + (hour * t) / 1440]),
    )
    const file = write('hours.csv', csv('time,hour,pressure,temperature (degC)', rows))
    expect(slopes((await aloft('profile', file, '--hour', '12,00', '--difference')).rows)).toEqual([
      ['500', 1],
    ])
  })

  test('whose pressures change from Pa to hPa is refused', async () => {
    const { aloft, write } = await bench()
    const text = LONG.replace(/^(199\d-\d\d,\d+)/gm, (start) => `${start}00`)
    expect((await aloft('profile', write('mixed.csv', text))).stderr).toMatch(
      /in Pa in some rows and in hPa in others/,
    )
  })

  test('or with a column for each station, gives what it gave as one series', async () => {
    const { aloft, write, keep } = await bench()
    const stations = write(
      'stations.csv',
      csv(
        'date,06447,10410',
        months().map(({ t, time }) => [time, t === 9 ? '' : t % 7, t % 5]),
      ),
    )
    expect((await aloft('gaps', stations)).rows).toMatchObject([{ months_missing: '1' }])
    expect((await aloft('gaps', stations, '--station', '10410')).rows).toMatchObject([
      { months_missing: '0' },
    ])
    await keep(
      'moved',
      csv(
        'date,level,temp',
        months().map(({ t, time }) => [time, t < 100 ? 500 : 400, -20 - (t % 7)]),
      ),
    )
    expect((await aloft('series', 'moved')).rows).toHaveLength(360)
  })

  test('serves gaps, methods, seasons, layers and simulations', async () => {
    const { aloft, keep } = await bench()
    const levels = [850, 700, 500, 400, 300]
    const lost = (t, level) => level === 700 && t >= 100 && t < 107
    const rows = months().map(({ t, time }) => [
      time,
      ...levels.map((level) => (lost(t, level) ? '' : sonde(t, level) + Math.sin(t * t) / 50)),
    ])
    await keep('own', csv(['time', ...levels.map((level) => `T${level}`)].join(), rows))
    const gaps = (await aloft('gaps', 'own')).rows.map((row) => [
      row.pressure_hpa,
      row.months_missing,
    ])
    expect(gaps).toEqual(levels.map((level) => [String(level), level === 700 ? '7' : '0']))
    const [compared] = (await aloft('compare', 'own', '--level', '700', '--method', 'stl')).rows
    expect(Number(compared.trend_per_decade)).toBeCloseTo(12, 1)
    const [winter] = (await aloft('profile', 'own', '--season', 'JJA', '--levels', '500')).rows
    expect(Number(winter.trend_per_decade)).toBeCloseTo(12, 1)
    const [layer] = (await aloft('profile', 'own', '--show', 'layers')).rows
    expect([layer.pressure_hpa, Number(layer.trend_per_decade)]).toEqual([
      '850-300',
      expect.closeTo(12, 1),
    ])
    const study = await aloft(
      'simulate',
      'custom',
      'own',
      '--level',
      '700',
      '--runs',
      '2',
      '--workers',
      '1',
    )
    expect(study.rows.length).toBeGreaterThan(0)
  })

  test('of years has layers weighted by thickness, and says why it has no seasons', async () => {
    const { aloft, write } = await bench()
    const rates = { 100: -1, 70: -2, 50: -4 }
    const rows = range(1981, 2020).map((year) => [
      year,
      ...[100, 70, 50].map((level) => (rates[level] * (year - 2000)) / 10),
    ])
    const file = write('years.csv', csv('year,100,70,50', rows))
    const weights = [Math.log(100 / 70), Math.log(100 / 50), Math.log(70 / 50)]
    const expected = -(weights[0] + 2 * weights[1] + 4 * weights[2]) / (2 * Math.log(2))
    const layer = (await aloft('profile', file, '--show', 'layers')).rows.at(-1)
    expect([layer.pressure_hpa, Number(layer.trend_per_decade)]).toEqual([
      '100-50',
      expect.closeTo(expected, 3),
    ])
    expect((await aloft('profile', file, '--season', 'DJF')).stderr).toMatch(
      /at least once a month/,
    )
  })

  test('with stations gives a profile of each, of those listed, or of their mean', async () => {
    const { aloft, write } = await bench()
    const words = ['profile', write('re.csv', REANALYSIS), '--levels', '500']
    const found = async (...more) =>
      (await aloft(...words, ...more)).rows.map((row) => [row.station, slopes([row])[0][1]])
    expect(await found()).toEqual([
      [NORTH, 10],
      [SOUTH, 9],
    ])
    expect(await found('--station', SOUTH)).toEqual([[SOUTH, 9]])
    expect(await found('--group-mean')).toEqual([['mean', 9.5]])
  })
})

describe('single launches', () => {
  // Launches at 23 UTC count for the next day's 00 UTC, and June has too few.
  const launches = range(1, 8).flatMap((month) =>
    range(1, month === 6 ? 6 : 30).flatMap((day) =>
      (month === 2 && day > 28 ? [] : [day % 3 === 0 ? 23 : 0, 12]).map((hour) => {
        const date = `2001-0${month}-${String(day).padStart(2, '0')}`
        return {
          date,
          hour: String(hour).padStart(2, '0'),
          tenths: -300 + ((day * 37 + hour * 11 + month * 5) % 90),
        }
      }),
    ),
  )

  test('become the monthly means that the same soundings give in IGRA’s format', async () => {
    const { aloft, keep, library } = await bench()
    const levels = (tenths) => [{ t: tenths }, { hPa: 100, t: tenths - 300 }]
    await importInto(library, {
      'data.txt': launches
        .map(({ date, hour, tenths }) => sounding2(`${date} ${hour}`, levels(tenths)))
        .join(''),
    })
    const rows = launches.flatMap(({ date, hour, tenths }) =>
      levels(tenths).map(({ hPa = 500, t }) => [date, hour, hPa, t / 10]),
    )
    await keep('launches', csv('date,hour,pressure,temperature (degC)', rows))
    for (const flags of [
      [],
      ['--hour', '12', '--min-soundings', '3'],
      ['--hour', 'all'],
      ['--min-soundings', 'wmo'],
    ]) {
      const [own, igra] = await Promise.all(
        ['launches', '89999'].map(
          async (source) => (await aloft('series', source, '--level', '100', ...flags)).rows,
        ),
      )
      expect(igra.length).toBeGreaterThan(6)
      expect(own).toEqual(
        igra.map((row) => ({
          ...row,
          value: row.value && expect.toSatisfy((value) => Math.abs(value - row.value) < 1e-9),
        })),
      )
    }
  })

  test('count for their launch’s hour where each level has its own time', async () => {
    const { aloft, write } = await bench()
    const rows = range(1, 30).flatMap((day) =>
      [11, 23].flatMap((hour) =>
        [
          [850, 5],
          [500, 18],
          [100, 52],
        ].map(([level, minutes]) => [
          new Date(Date.UTC(2001, 2, day, hour, minutes)).toISOString(),
          level,
          -day - hour,
        ]),
      ),
    )
    const { rows: means } = await aloft(
      'series',
      write('timed.csv', csv('time,pressure,temperature', rows)),
      '--levels',
      'all',
    )
    expect(means.map((row) => [row.pressure_hpa, row.value, row.soundings])).toEqual(
      ['850', '500', '100'].map((level) => [level, '-38.5', '30']),
    )
  })

  test('of wind give the speed, and no mean of directions', async () => {
    const { aloft, write } = await bench()
    const rows = launches.flatMap(({ date, hour }, i) =>
      [500, 100].map((level) => [`${date} ${hour}:00`, level, i % 2 ? 350 : 10, 7]),
    )
    const words = [
      'series',
      write('wind.csv', csv('time,pressure,wdir,wspd', rows)),
      '--level',
      '500',
    ]
    expect((await aloft(...words)).rows[0].value).toBe('7')
    expect((await aloft(...words, '--value-column', 'wdir')).stderr).toContain(
      'would average to a south wind',
    )
  })

  test('at one hour need no hour to be chosen, and say which it is', async () => {
    const { aloft, write, json } = await bench()
    const rows = launches
      .filter(({ hour }) => hour === '12')
      .flatMap(({ date }) => [500, 100].map((level) => [`${date} 12:00`, level, -level / 10]))
    const file = write('noon.csv', csv('time,pressure,temperature', rows))
    const noon = await json('series', file, '--level', '500')
    expect(noon.rows[0]).toMatchObject({ time: '2001-01', value: -50, soundings: 30 })
    expect((await aloft('series', file, '--level', '500', '--hour', '00')).stderr).toMatch(
      /--hour has no effect: the values are of 12 UTC only/,
    )
    expect((await aloft('series', file, '--level', '500', '--keep-times')).rows[1].time).toBe(
      '2001-01-02T12:00:00Z',
    )
  })
})

test('an impossible value is kept, and its rows say so', async () => {
  const { aloft, write } = await bench()
  const text = LONG.replace(/^1995-03,100,.*$/m, '1995-03,100,85')
  const { rows } = await aloft('profile', write('spoilt.csv', text))
  expect(rows.map(({ warning }) => /impossible value, 85 °C.*1995-03/.test(warning))).toEqual([
    false,
    true,
  ])
})

test.skipIf(lacksSharedData)('RATPAC’s globe has its published slopes from 1979', async () => {
  const { aloft } = await bench()
  const { rows } = await aloft('profile', sharedData('ratpac/ratpac-a-globe.csv'), '--from', '1979')
  const expected = parseCsv(readFileSync(sharedData('ratpac/profile.expected.csv'), 'utf8'))
  expect(rows.map((row) => row.pressure_hpa)).toEqual(expected.map((row) => row.pressure_hpa))
  rows.forEach((row, i) => {
    expect(
      Math.abs(row.trend_per_decade - expected[i].least_squares_per_decade_1979_2025),
    ).toBeLessThan(0.02)
  })
})
