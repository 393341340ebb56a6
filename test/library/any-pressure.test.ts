// Expected values are arithmetic on the few soundings that each test writes.
import { expect, test } from 'vitest'
import { unwatchedJob } from '@core/progress'
import { parseMonth } from '@core/series/month'
import { coverageOf } from '@main/library/coverage'
import { expectClose } from '../support/close'
import { derived, ID, mean2, range, sounding2 } from './igra-text'
import { scratchLibrary } from './scratch-library'

const line = (hPa, [p0, v0], [p1, v1]) =>
  v0 + ((v1 - v0) * (Math.log(hPa) - Math.log(p0))) / (Math.log(p1) - Math.log(p0))
const at = (hPa, celsius) => ({ hPa, t: celsius === null ? -8888 : 10 * celsius })
const ground = (hPa, celsius) => ({ ...at(hPa, celsius), type: '21' })
const codes = ({ levels }) => levels[0].warnings.map(({ code }) => code)

test.each([
  ['the reported value', 600, [at(700, 0), at(600, null), at(600, 5), at(600, 6), at(500, -20)], 5],
  ['a reported value on its own', 600.1, [at(600.1, 5)], 5],
  ['a reported value over 1 hPa', 0.5, [at(1, 0), at(0.5, 5)], 5],
  ['standard levels', 600, [at(700, 0), at(500, -20)], line(600, [700, 0], [500, -20])],
  [
    'the nearest levels with a value',
    600,
    [at(700, 0), at(640, -2), at(610, null), at(550, -9), at(500, -20)],
    line(600, [640, -2], [550, -9]),
  ],
  [
    'levels out of order',
    600,
    [at(550, -9), at(500, -20), at(640, -2), at(700, 0)],
    line(600, [640, -2], [550, -9]),
  ],
  [
    'a narrow span over a missing standard level',
    600,
    [at(720, 0), at(550, -9)],
    line(600, [720, 0], [550, -9]),
  ],
  [
    'the ground and 925 hPa',
    962.5,
    [ground(980, 10), at(925, 4)],
    line(962.5, [980, 10], [925, 4]),
  ],
  [
    'the ground and 1000 hPa',
    1010,
    [ground(1020, 10), at(1000, 4)],
    line(1010, [1020, 10], [1000, 4]),
  ],
])('a pressure is read from %s', async (_, hPa, levels, expected) => {
  const { add, values } = scratchLibrary()
  await add(sounding2('2000-01-01 00', levels))
  expectClose(values({ levels: [hPa] }), [expected], 1e-12)
})

test.each([
  ['over the top', 600, [at(700, 0), at(610, -9)]],
  ['under the ground', 990, [at(1000, 12), ground(980, 10), at(925, 4)]],
  ['in a gap wider than the standard levels', 600, [at(701, 0), at(500, -20)]],
  [
    'in a gap wider than the ground and the first standard level',
    1010,
    [ground(1020, 9), at(999, 4)],
  ],
  ['in such a gap at a high station', 600, [ground(680, 9), at(499, 4)]],
  ['over 1 hPa', 0.7, [at(1, 0), at(0.5, 5)]],
])('there is no value %s', async (_, hPa, levels) => {
  const { add, record } = scratchLibrary()
  await add(sounding2('2000-01-01 00', levels))
  expect(() => record({ levels: [hPa] })).toThrow(`has no temperature at ${hPa} hPa. It has`)
})

test('impossible requests are refused with their cause', async () => {
  const { add, record } = scratchLibrary()
  await add(sounding2('2000-01-01 00', [at(700, 0), at(500, -20)]))
  await add(derived('2000-01-01 00', [1234]), 'drvd.txt')
  for (const hPa of [0, -5, 1100.5, NaN])
    expect(() => record({ levels: [hPa] })).toThrow('up to 1100 hPa')
  expect(() => record({ levels: [600], hour: 12 })).toThrow('Its soundings are at 00 UTC')
  expect(() => record({ levels: [600], variable: 'precipitable-water' })).toThrow(
    'has no precipitable-water at 600 hPa. It has surface.',
  )
})

test('standard levels are never interpolated, and only they are listed', async () => {
  const { add, record } = scratchLibrary()
  await add(sounding2('2000-01-01 00', [at(700, 0), at(510, -19), at(490, -21)]))
  expect(record().levels.map(({ level }) => level)).toEqual([700])
  const { levels } = record({ levels: [500, 600, 700] })
  expect(levels.map(({ soundings }) => soundings[0])).toEqual([0, 1, 1])
  expect(levels.map(({ warnings }) => warnings.length)).toEqual([0, 1, 0])
})

test('wind components are interpolated, not directions', async () => {
  const { add, values } = scratchLibrary()
  await add(
    sounding2('2000-01-01 00', [
      { hPa: 700, dir: 270, speed: 100 },
      { dir: 90, speed: 200 },
    ]),
  )
  expectClose(
    values({ variable: 'u-wind', levels: [600] }),
    [line(600, [700, 10], [500, -20])],
    1e-12,
  )
})

test('hours, completeness and coverage follow the usual rules', async () => {
  const { library, add, values } = scratchLibrary()
  const even = (when, celsius) => sounding2(when, [at(700, celsius), at(500, celsius)])
  await add(
    even('1999-12-31 23', 1) +
      even('2000-01-02 00', 3) +
      even('2000-01-02 12', 8) +
      even('2000-03-01 00', 5),
  )
  expect(values({ levels: [600] })).toEqual([2, NaN, 5])
  expect(values({ levels: [600], minSoundings: 2 })).toEqual([2])
  expect(values({ levels: [600], hour: 12 })).toEqual([8])
  expectClose(values({ levels: [600], hour: 'all' }), [4, NaN, 5], 1e-12)
  const query = { variable: 'temperature', hour: 0, level: 600, minSoundings: 1 }
  expect(await coverageOf(library, query, unwatchedJob())).toMatchObject([
    { station: ID, monthsObserved: 2, share: 2 / 3 },
  ])
})

test("NOAA's means are interpolated with the smaller count, and a tie goes to the soundings", async () => {
  const { add, record, values } = scratchLibrary()
  const pair = (month, count) =>
    mean2(2000, month, 700, 0, 30) + mean2(2000, month, 500, -200, count)
  await add(pair(1, 2) + pair(2, 1) + mean2(2000, 3, 700, 0, 30), 'temp_00z-mly.txt')
  const mean = line(600, [700, 0], [500, -20])
  expectClose(values({ levels: [600] }), [mean, mean], 1e-12)
  const alone = record({ levels: [600] })
  expect([...alone.levels[0].soundings]).toEqual([2, 1])
  expect(alone).toMatchObject({ origin: 'monthly means', sources: [{ name: 'temp_00z-mly.txt' }] })
  expect(alone.levels[0].warnings).toMatchObject([
    { severity: 'note', text: expect.stringContaining('between 700 and 500 hPa') },
  ])
  expect(() => record({ levels: [450] })).toThrow('has no temperature at 450 hPa')
  await add(sounding2('2000-01-01 00', [at(600, 7)]) + sounding2('2000-02-01 00', [at(600, 7)]))
  expectClose(values({ levels: [600] }), [mean, 7], 1e-12)
  expect(codes(record({ levels: [600] }))).toEqual(['interpolated-level', 'interpolation-changes'])
})

test('a change of vertical resolution is warned of, but a steady mixture is not', async () => {
  const { add, record } = scratchLibrary()
  const coarse = [at(700, 0), at(500, -20)]
  const fine = [at(700, 0), at(620, -3), at(500, -20)]
  await add(
    range(2000, 2008)
      .map(
        (year) =>
          sounding2(`${year}-01-01 00`, coarse) +
          sounding2(`${year}-01-02 00`, year < 2003 ? coarse : fine),
      )
      .join(''),
  )
  for (const hour of [0, 'all']) {
    expect(record({ levels: [600], hour }).levels[0].warnings[1]).toMatchObject({
      severity: 'serious',
      text: expect.stringContaining('100% from 2000-01 to 2002-01 and 50% from 2003-01 to 2005-01'),
    })
  }
  expect(codes(record({ levels: [600], from: parseMonth('2003-01') }))).toEqual([
    'interpolated-level',
  ])
})
