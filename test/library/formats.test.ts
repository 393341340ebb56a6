import { createHash } from 'node:crypto'
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { strToU8, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { toMonth } from '@core/series/month'
import { eventsOf } from '@main/library/events'
import { launchesByYear, listSoundings, readSounding } from '@main/library/soundings'
import { availabilityOf } from '@main/library/availability'
import { findStation, listStations } from '@main/library/stations'
import { EVERY_FORMAT, ID, listed, mean1, mean2, sounding1, sounding2 } from './igra-text'
import { contentsOf, scratchLibrary } from './scratch-library'

test('a folder with every format', async () => {
  const { folder, library, write, importAll, values } = scratchLibrary()
  for (const [name, text] of Object.entries(EVERY_FORMAT)) write(`in/deep/${name}`, text)
  write('in/.DS_Store', 'x')
  symlinkSync(join(folder, 'in'), join(folder, 'in/loop'), 'junction')
  // The folder also holds the library, which must be passed over.
  const reports = await importAll([folder])
  expect(reports.map(({ format, added }) => `${format} ${added}`)).toEqual([
    'igra1-soundings 2',
    'country-list 2',
    'igra2-soundings 2',
    'igra2-derived 2',
    'station-history 1',
    'station-list 2',
    'igra2-monthly 2',
    'igra1-monthly 2',
  ])
  expect(values({ levels: [500] })).toEqual([-28.5, -30.1, -33.3])
  expect(values({ variable: 'u-wind', hour: 12 })).toEqual([5.5, -1.5])
  expect(values({ variable: 'precipitable-water' })).toEqual([11.17])
  expect(values({ variable: 'inversion-pressure' })).toEqual([925])
  expect(listStations(library)).toMatchObject([
    {
      id: ID,
      name: 'TEST ØY',
      wmo: '89999',
      country: 'Antarctica',
      elevation: 40,
      held: { soundings: 4, monthlyMeans: 4 },
    },
    {
      name: 'SHIP',
      mobile: true,
      latitude: null,
      elevation: null,
      held: null,
      listed: { soundings: 12345 },
    },
  ])
  expect(eventsOf(library, ID)).toMatchObject([
    { year: 2000, month: 2, day: null, dateUncertain: true, before: 'OLD', after: 'NEW' },
  ])
  expect(availabilityOf(library, ID)[0]).toEqual({
    variable: 'temperature',
    levels: ['surface', 500],
    hours: [{ hour: 0, soundings: 30 }],
  })
  expect(
    launchesByYear(library, ID).map(({ year, byHour }) => [year, byHour[0], byHour[23]]),
  ).toEqual([
    [1999, 2, 0],
    [2000, 1, 1],
  ])
})

const text = EVERY_FORMAT['data.txt']

test.each([
  ['gzip', gzipSync(text)],
  ['zip', zipSync({ 'a/data': strToU8(text), '__MACOSX/a/._data': strToU8('x') })],
  ['stored zip', zipSync({ data: strToU8(text) }, { level: 0 })],
  ['CRLF with a byte order mark', '\ufeff' + text.replaceAll('\n', '\r\n')],
  ['stripped blanks and no last line end', text.replace(/ +$/gm, '').trimEnd()],
])('%s, under any name', async (_, content) => {
  const { add, record } = scratchLibrary()
  expect(await add(content, 'renamed.bin')).toMatchObject({ added: 2, warnings: [] })
  const sha256 = createHash('sha256').update(content).digest('hex')
  expect(record().sources).toMatchObject([{ name: 'renamed.bin', sha256 }])
})

test('a sounding comes back whole, with its flags and with removed told from missing', async () => {
  const { library, add } = scratchLibrary()
  const levels = [
    { type: '21', time: 0, hPa: 1002.9, z: -8888, t: 271, flags: 'B A', rh: 430, dir: 360 },
    { type: '01', time: 10147, hPa: null, z: 99999, t: -8888, flags: ' B ', dpd: 0, speed: 51 },
  ]
  await add(sounding2('2000-01-05 99', levels, { release: 1199 }))
  const [summary] = listSoundings(library, ID, toMonth(2000, 1))
  expect(summary).toMatchObject({ date: '2000-01-05', hour: null, release: '11', levelCount: 2 })
  const column = (values, removed = [0, 0]) => ({
    values: Float64Array.from(values),
    removed: Uint8Array.from(removed),
  })
  expect(readSounding(library, ID, summary)).toMatchObject({
    types: ['21', '01'],
    latitude: -70.5,
    pressureSource: 'testdata',
    flags: { pressure: ['B', ''], height: ['', 'B'], temperature: ['A', ''] },
    elapsed: column([0, 6107]),
    pressure: column([1002.9, NaN]),
    height: column([NaN, 99999], [1, 0]),
    temperature: column([27.1, NaN], [0, 1]),
    relativeHumidity: column([43, NaN]),
    dewpointDepression: column([NaN, 0]),
    windDirection: column([360, NaN]),
    windSpeed: column([NaN, 5.1]),
  })
})

test.each(['first', 'last'])(
  'IGRA 1 imported %s joins IGRA 2 and never replaces it',
  async (order) => {
    const { library, add, values } = scratchLibrary()
    const old = () => [
      add(sounding1('2000-01-01 00', [{ t: 10 }]) + sounding1('2000-02-01 00', [{ t: 20 }]), 'old'),
      add(mean1(2000, 3, 500, 30, 20) + mean1(2000, 4, 500, 40, 20), 'temp_00z.mly'),
    ]
    const current = () => [
      add(sounding2('2000-02-01 00', [{ t: 220 }])),
      add(mean2(2000, 3, 500, 330, 15), 'temp_00z-mly.txt'),
    ]
    const [earlier, later] = order === 'first' ? [old, current] : [current, old]
    await Promise.all(earlier())
    for (const report of await Promise.all(later())) {
      expect(report[order === 'first' ? 'replaced' : 'superseded']).toBe(1)
    }
    expect(listStations(library).map(({ id }) => id)).toEqual([ID])
    expect(values()).toEqual([1, 22, 33, 4])
  },
)

test('importing twice changes nothing, and an overlapping update doubles nothing', async () => {
  const { library, add, record } = scratchLibrary()
  const unknownHour = sounding2('2000-01-09 99', [{ t: 0 }]).repeat(2)
  const first =
    sounding2('2000-01-01 00', [{ t: 10 }]) +
    sounding2('2000-01-02 00', [{ t: 990 }, { hPa: 850, t: 1 }])
  await add(first + unknownHour)
  const update = sounding2('2000-01-02 00', [{ t: 20 }]) + sounding2('2000-01-03 00', [{ t: 60 }])
  expect(await add(update + unknownHour, 'update')).toMatchObject({ added: 1, replaced: 3 })
  const before = contentsOf(library)
  expect((await add(update + unknownHour, 'copy')).status).toBe('unchanged')
  expect(contentsOf(library)).toBe(before)
  expect(record().levels).toMatchObject([{ level: 500, series: { values: Float64Array.of(3) } }])
  expect(findStation(library, ID).held.soundings).toBe(5)
})

test('only its name tells what a monthly file holds', async () => {
  const { add, values } = scratchLibrary()
  const means = mean2(2000, 1, 500, 5500, 20)
  expect((await add(means, 'means.txt')).error).toContain('original name')
  await add(zipSync({ 'ghgt_12z-mly.txt': strToU8(means) }), 'download.zip')
  await add(means, 'vapr_00z-mly.txt')
  await add(means, 'vapr_12z-mly.txt')
  expect(values({ variable: 'height', hour: 12 })).toEqual([5500])
  expect(values({ variable: 'vapour-pressure', hour: 12 })).toEqual([5.5])
})

test('finding stations, and placing those that are not in the list', async () => {
  const { library, add } = scratchLibrary()
  await add(listed(ID, 'NIŠ') + listed('AYM00089998', 'NISSUM') + listed(' '.repeat(11), ''))
  for (const name of [ID.toLowerCase(), '89999', 'nis'])
    expect(findStation(library, name).id).toBe(ID)
  expect(() => findStation(library, 'ni')).toThrow(`NISSUM (AYM00089998), NIŠ (${ID})`)
  expect(() => findStation(library, "%' OR 1")).toThrow('No station matches')
  const voyage = (id, lon) =>
    sounding2('2000-01-01 00', [{}], { id, lon: 179.75 }) +
    sounding2('2000-01-02 00', [{}], { id, lon })
  await add(voyage('ZZV0000SHIP', 150) + voyage('ZZXSIM00009', -179.75))
  expect(() => findStation(library, '9')).toThrow('No station matches')
  expect(findStation(library, 'ship')).toMatchObject({
    mobile: true,
    longitude: null,
    simulated: false,
  })
  expect(findStation(library, 'ZZXSIM00009')).toMatchObject({ longitude: 179.75, simulated: true })
})
