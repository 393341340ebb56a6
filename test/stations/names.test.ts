import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { listStations } from '@main/library/stations'
import { searchStations } from '@shared/stations/matching'
import { stationNamed } from '@shared/stations/naming'
import { OTHER_NAMES } from '@shared/stations/other-names'
import { editDistance } from '@shared/stations/spelling'
import { workplace } from '../cli/library/support'
import { listed, mean2, month2, range, ID } from '../library/igra-text'
import { scratchLibrary } from '../library/scratch-library'
import { said } from '../support/messages'
import { lacksSharedData, sharedData } from '../support/shared-data'

const NAMES = [
  'NOVOLAZAREVSKAJA',
  'AMUNDSEN SCOTT',
  'NY-ALESUND II',
  "DUMONT D'URVILLE",
  'MCMURDO',
  'BJORNOYA',
  'HABAROVSK (31736-0)',
  'KUEMMERSBRUCK',
  'GEORG VON NEUMAYER',
  'ST. HELENA IS.',
  'GISBORNE AERODROME',
  'WROCLAW',
  'WROCLAW-STRACHOWICE',
  'SOVETSKAYA GAVAN',
  'SOVIETSKAVA',
  'LITTLE ROCKFORD',
  'LITTLE ROCKFORD',
]
const stations = NAMES.map((name, i) => ({
  id: `AYM000990${10 + i}`,
  name,
  wmo: `990${10 + i}`,
  country: 'Antarctica',
  held: null,
}))
const namesOf = (some) => some.map(({ name }) => name)

describe('a name', () => {
  test.each([
    ['Amundsen–Scott', 'AMUNDSEN SCOTT'],
    ['Ny-Ålesund', 'NY-ALESUND II'],
    ['Dumont d’Urville', "DUMONT D'URVILLE"],
    ['Mc Murdo', 'MCMURDO'],
    ['Bjørnøya', 'BJORNOYA'],
    ['neumayer', 'GEORG VON NEUMAYER'],
    ['St Helena', 'ST. HELENA IS.'],
  ])('%s is plainly %s', (text, name) => {
    expect(stationNamed(stations, text)).toMatchObject({ station: { name }, warnings: [] })
    expect(namesOf(searchStations(stations, text).found)).toEqual([name])
  })

  test.each([
    ['Novolazarevskaya', 'NOVOLAZAREVSKAJA'],
    ['Новолазаревская', 'NOVOLAZAREVSKAJA'],
    ['novolaz', 'NOVOLAZAREVSKAJA'],
    ['Lazarev', 'NOVOLAZAREVSKAJA'],
    ['Ny Aalesund', 'NY-ALESUND II'],
    ['Khabarovsk', 'HABAROVSK (31736-0)'],
    ['Kümmersbruck', 'KUEMMERSBRUCK'],
    ['McMurdo Station, Antarctica', 'MCMURDO'],
    ['Saint Helena Island', 'ST. HELENA IS.'],
    ['South Pole', 'AMUNDSEN SCOTT'],
  ])('%s is taken as %s, and that is said', (text, name) => {
    expect(said(stationNamed(stations, text).warnings)).toContain(`was taken as ${name} (`)
    expect(searchStations(stations, text)).toMatchObject({ found: [{ name }], near: false })
  })

  test.each([
    ['Neumeyer', 'GEORG VON NEUMAYER'],
    ['Novolazerevskya', 'NOVOLAZAREVSKAJA'],
    ['Admunsen Scott', 'AMUNDSEN SCOTT'],
  ])('%s is only near %s, which is offered and not taken', (text, name) => {
    const { station, candidates } = stationNamed(stations, text)
    expect([station, candidates[0].name]).toEqual([undefined, name])
    expect(searchStations(stations, text)).toMatchObject({ found: [{ name }], near: true })
  })

  test('that others answer to names them, and is refused if only such another is held', () => {
    expect(said(stationNamed(stations, 'Wrocław').warnings)).toContain('also be WROCLAW-STRACH')
    expect(said(stationNamed(stations, 'Sovetskaya').warnings)).toContain('also be SOVIETSKAVA')
    expect(stationNamed(stations, 'Little Rockford').station).toBeUndefined()
    const held = stations.map((one) => ({ ...one, held: one.name.includes('STRACH') || null }))
    expect(stationNamed(held, 'Wrocław').station).toBeUndefined()
  })

  test.each(['', ' ', '-', '%', '北京', 'constructor', 'x'.repeat(100_000)])(
    'like none gives none (%#)',
    (text) => {
      expect(stationNamed(stations, text).station).toBeUndefined()
      expect(searchStations(stations, text).near).toBe(false)
    },
  )
})

test('a swap of neighbours is one slip', () => {
  expect([editDistance('kitten', 'sitting'), editDistance('davis', 'daivs')]).toEqual([3, 1])
})

test('every command says which station a loose name was, and takes no near one', async () => {
  const { aloft, write } = workplace()
  const means = range(0, 143).map((i) =>
    mean2(1990 + Math.floor(i / 12), 1 + (i % 12), 500, (i * 7) % 11, 28),
  )
  await aloft(
    'import',
    write('list.txt', listed(ID, 'NOVOLAZAREVSKAJA')),
    write('temp_00z-mly.txt', means.join('')),
    write('data.txt', month2('2002-01', 0, range(1, 12), -300)),
  )
  const level = ['--level', '500']
  for (const command of [
    (name) => ['series', name, ...level],
    (name) => ['decompose', name, ...level],
    (name) => ['compare', name, ...level, '--method', 'stl'],
    (name) => ['profile', name],
    (name) => ['gaps', name],
    (name) => ['sounding', name],
    (name) => ['groups', 'save', 'Mine', name],
  ]) {
    expect(await aloft(...command('Novolazarevskaya'))).toMatchObject({
      status: 0,
      stderr: expect.stringContaining(`was taken as NOVOLAZAREVSKAJA (${ID})`),
    })
    expect(await aloft(...command('Novolazerevskya'))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`Did you mean NOVOLAZAREVSKAJA (${ID})?`),
    })
  }
  const near = await aloft('stations', 'Novolazerevskya')
  expect(near).toMatchObject({
    rows: [{ station: ID }],
    stderr: expect.stringContaining('nearest'),
  })
  expect(await aloft('library', 'remove', 'station', 'Novolazarevskaya', '--yes')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/nothing was removed.*Did you mean NOVOLAZAREVSKAJA/),
  })
})

test.skipIf(lacksSharedData)('NOAA’s list answers to names as people write them', async () => {
  const { library, add } = scratchLibrary()
  await add(readFileSync(sharedData('stations/igra2-station-list.txt'), 'utf8'))
  const all = listStations(library)
  const expected = {
    Novolazarevskaya: 'AYM00089512',
    'Amundsen-Scott': 'AYM00089009',
    'Ny-Ålesund': 'SVM00001004',
    Mirny: 'AYM00089592',
    'Neumayer III': 'AYM00089002',
    'Mario Zucchelli': 'AYM00089662',
    Molodezhnaya: 'AYM00089542',
    Sodankylä: 'FIM00002836',
    Hohenpeißenberg: 'GMM00010962',
    Yakutsk: 'RSM00024959',
    Verkhoyansk: 'RSM00024266',
    Sterling: 'USM00072403',
  }
  const found = Object.keys(expected).map((text) => [text, stationNamed(all, text).station?.id])
  expect(Object.fromEntries(found)).toEqual(expected)
  for (const [own, [other]] of Object.entries(OTHER_NAMES)) {
    const [byOwn, byOther] = [own, other].map((text) => searchStations(all, text))
    expect(byOther.near, other).toBe(false)
    expect(
      byOwn.found.some((station) => byOther.found.includes(station)),
      other,
    ).toBe(true)
  }
})
