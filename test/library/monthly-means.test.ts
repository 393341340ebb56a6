// Expected values are arithmetic on the few soundings that each test writes.
import { describe, expect, test } from 'vitest'
import { unwatchedJob } from '@core/progress'
import { formatMonth, parseMonth } from '@core/series/month'
import { coverageOf } from '@main/library/coverage'
import { expectClose } from '../support/close'
import { ID, mean2, month2, range, sounding2 } from './igra-text'
import { scratchLibrary } from './scratch-library'

const period = ({ from, to }) => [from, to].map(formatMonth)

test('a sounding counts for the hours within two of it, across midnight and New Year', async () => {
  const { add, record, values } = scratchLibrary()
  await add(
    sounding2('1999-12-31 21', [{ t: 900 }]) +
      sounding2('1999-12-31 23', [{ t: 100 }]) +
      sounding2('2000-01-01 01', [{ t: 200 }]) +
      sounding2('2000-01-01 02', [{ t: 600 }]) +
      sounding2('2000-01-01 03', [{ t: 700 }]),
  )
  expect([period(record()), values()]).toEqual([['2000-01', '2000-01'], [30]])
  expect([period(record({ hour: 23 })), values({ hour: 23 })]).toEqual([
    ['1999-12', '1999-12'],
    [40],
  ])
  expect(values({ hour: 3 })).toEqual([50])
})

test('the release hour stands in for an unknown hour; with neither, only "all" counts it', async () => {
  const { add, values, record } = scratchLibrary()
  await add(
    sounding2('2000-01-31 99', [{ t: 100 }], { release: 2299 }) +
      sounding2('2000-03-05 99', [{ t: 200 }]) +
      sounding2('2000-03-05 99', [{ t: 400 }]),
  )
  expect([period(record()), values()]).toEqual([['2000-02', '2000-02'], [10]])
  expect(values({ hour: 'all' })).toEqual([10, 30])
  expect([...record({ hour: 'all' }).levels[0].soundings]).toEqual([1, 1])
})

test('pressure decides the level, and the first valid value counts', async () => {
  const { add, record } = scratchLibrary()
  const levels = [
    { type: '21', hPa: 1000, t: 50 },
    { t: -8888 },
    { type: '20', t: -300 },
    { t: -400 },
  ]
  await add(sounding2('2000-01-01 00', [...levels, { hPa: 499.99, t: 1 }]))
  const found = record().levels.map(({ level, series }) => [level, series.values[0]])
  expect(found).toEqual([
    ['surface', 5],
    [1000, 5],
    [500, -30],
  ])
})

test('humidity and wind components', async () => {
  const { add, values } = scratchLibrary()
  await add(
    sounding2('2000-01-01 00', [{ t: 200, dpd: 100, dir: 270, speed: 100, z: 48000 }]) +
      sounding2('2000-02-01 00', [{ t: 200, dpd: 100, rh: 400, dir: 30, speed: 100 }]) +
      sounding2('2000-03-01 00', [{ speed: 0 }]),
  )
  // Tables of saturation pressure give 12.28 hPa at 10 °C and 23.39 hPa at 20 °C.
  expectClose(values({ variable: 'relative-humidity' }), [(100 * 12.28) / 23.39, 40], 0.15)
  expectClose(values({ variable: 'u-wind' }), [10, -5, 0], 1e-6)
  expectClose(values({ variable: 'v-wind' }), [0, -5 * Math.sqrt(3), 0], 1e-6)
  expect(values({ variable: 'height' })).toEqual([48000])
})

test('completeness rules, open and closed periods, and coverage', async () => {
  const { library, add, record, values } = scratchLibrary()
  const without = (...days) => range(1, 31).filter((day) => !days.includes(day))
  const tenMissing = [1, 2, 3, 4, 6, 7, 8, 9, 30, 31]
  await add(
    month2('2001-01', 0, range(1, 9), 10) +
      month2('2001-03', 0, without(...tenMissing), 30) +
      month2('2001-05', 0, without(...tenMissing, 20), 50) +
      month2('2001-07', 0, without(27, 28, 29, 30, 31), 70),
  )
  expect(values({ minSoundings: 9 })).toEqual([1, NaN, 3, NaN, 5, NaN, 7])
  expect(values({ minSoundings: 10 })).toEqual([3, NaN, 5, NaN, 7])
  expect(values({ minSoundings: 'wmo' })).toEqual([3])
  expect(values({ minSoundings: 30 })).toEqual(Array(7).fill(NaN))
  const wide = record({ minSoundings: 10, from: parseMonth('2000-10'), to: parseMonth('2001-03') })
  expect([...wide.levels[0].series.values]).toEqual([NaN, NaN, NaN, NaN, NaN, 3])
  expect([...wide.levels[0].soundings]).toEqual([0, 0, 0, 9, 0, 21])
  expect([...wide.launches]).toEqual([0, 0, 0, 9, 0, 21])
  expect(values({ from: parseMonth('2001-07'), to: parseMonth('2001-10') })).toEqual([
    7,
    NaN,
    NaN,
    NaN,
  ])
  const query = { variable: 'temperature', hour: 0, level: 500, minSoundings: 10 }
  expect(await coverageOf(library, query, unwatchedJob())).toMatchObject([
    { station: ID, monthsObserved: 3, share: 3 / 5 },
  ])
})

describe('all hours', () => {
  const years = range(2000, 2009)
  const januaries = (values) => values.filter((_, i) => i % 12 === 0)
  const launches = (hour, when, t) =>
    when.map((year) => month2(`${year}-01`, hour, range(1, 20), t(year))).join('')

  test('a warmer hour that joins halfway changes neither level nor trend', async () => {
    const { add, record } = scratchLibrary()
    const truth = (year) => 10 * (year - 2000)
    await add(launches(0, years, truth) + launches(12, years.slice(5), (year) => truth(year) + 60))
    const { levels, warnings, launches: days } = record({ hour: 'all' })
    expect(days).toEqual(levels[0].soundings)
    // A third of the soundings are 6 K warmer.
    expectClose(januaries(levels[0].series.values), range(2, 11), 1e-12)
    expect([...januaries(levels[0].soundings)]).toEqual(Array(10).fill(20))
    expect([...warnings, ...levels[0].warnings]).toEqual([])
  })

  test('a switch of hour makes no step, and is warned of', async () => {
    const { add, record } = scratchLibrary()
    await add(launches(3, years.slice(0, 5), () => 0) + launches(12, years.slice(5), () => 60))
    const { levels, warnings } = record({ hour: 'all' })
    expectClose(januaries(levels[0].series.values), Array(10).fill(3), 1e-12)
    expect(warnings).toEqual([])
    expect(levels[0].warnings).toMatchObject([
      { code: 'unlinked-hours', text: expect.stringContaining('At 500 hPa, some') },
    ])
  })
})

test("each month takes NOAA's mean only where that rests on more soundings", async () => {
  const { add, record, values } = scratchLibrary()
  const means = [1, 2, 3].map((month) => mean2(2000, month, 500, 990, month === 1 ? 25 : 12))
  await add(means.join(''), 'temp_00z-mly.txt')
  expect(record()).toMatchObject({ origin: 'monthly means', launches: null })
  expect(values({ minSoundings: 'wmo' })).toEqual([99])
  await add(month2('2000-02', 0, range(1, 11), 20) + month2('2000-03', 0, range(1, 12), 30))
  expect(values()).toEqual([99, 99, 3])
  expect(values({ hour: 'all' })).toEqual([99, 99, 3])
  expect(record().origin).toBe('soundings and monthly means')
  expect([...record().launches]).toEqual([25, 12, 12])
  const march = record({ from: parseMonth('2000-03') })
  expect(march).toMatchObject({
    origin: 'soundings',
    sources: [{ name: 'data.txt' }],
    warnings: [],
  })
})

test('a station without the selection says what it has', async () => {
  const { add, record } = scratchLibrary()
  await add(sounding2('1950-01-01 03', [{ speed: 50 }]))
  const variable = 'wind-speed'
  expect(() => record()).toThrow('has no temperature. It has wind-speed.')
  expect(() => record({ variable })).toThrow('at 00 UTC. Its soundings are at 03 UTC (1)')
  expect(() => record({ variable, hour: 3, levels: [850] })).toThrow('It has 500 hPa')
  expect(() => record({ variable, hour: 3, levels: [851] })).toThrow('has no wind-speed at 851 hPa')
  expect(() => record({ variable, hour: 3, from: parseMonth('1960-01') })).toThrow(
    'from 1950-01 to',
  )
})

test('a schedule that moves within two hours of its own draws a warning', async () => {
  const { add, record } = scratchLibrary()
  const january = (year, hour) =>
    range(1, 31)
      .map((day) => sounding2(`${year}-01-${String(day).padStart(2, '0')} ${hour}`, [{ t: 100 }]))
      .join('')
  await add(january(1990, 10) + january(1991, 11) + january(1992, 14))
  for (const hour of [12, 'all']) {
    expect(record({ hour }).warnings[0].text).toContain('10 UTC in 1990 and near 14 UTC in 1992')
  }
  expect(record({ hour: 12, to: parseMonth('1991-12') }).warnings).toEqual([])
})

test('in a folder, an update has the last word over the full record', async () => {
  const { write, folder, importAll, values } = scratchLibrary()
  write(`files/${ID}-data.txt`, sounding2('2000-01-01 00', [{ t: 100 }]))
  write(`files/${ID}-data-beg2000.txt`, sounding2('2000-01-01 00', [{ t: 200 }]))
  await importAll([`${folder}/files`])
  expect(values()).toEqual([20])
})
