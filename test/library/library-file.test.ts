import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import Database from 'better-sqlite3'
import { expect, test } from 'vitest'
import { unwatchedJob } from '@core/progress'
import { monthlySeries } from '@core/series/series'
import { backUp } from '@main/library/backup'
import { openHomogenisation } from '@main/analyses/homogenise/open'
import { openAdjusted, readPatch } from '@main/library/adjusted'
import { namedDataset } from '@main/records/counterpart'
import { rawSource } from '@main/records/raw-source'
import { fingerprintsOf, readSearchedValues } from '@main/records/searched-values'
import { openDataset } from '@main/library/datasets'
import { listDocuments, readDocument, removeDocument, saveDocument } from '@main/library/documents'
import { eventsOf } from '@main/library/events'
import { listHoldings, removeStation } from '@main/library/holdings'
import { listImports } from '@main/library/imports'
import { checkIntegrity } from '@main/library/integrity'
import { openLibrary } from '@main/library/library'
import { readStationMeans } from '@main/library/station-means'
import {
  listUserSeries,
  readUserSeries,
  removeUserSeries,
  saveUserSeries,
} from '@main/library/user-series'
import { ID, manySoundings, sounding2 } from './igra-text'
import { contentsOf, scratchLibrary } from './scratch-library'

const job = unwatchedJob()

// Each fixture holds EVERY_FORMAT, one series and one document. It must never be made again.
test.each([1, 2, 3, 4, 5])('a library of schema version %i opens', async (version) => {
  const packed = readFileSync(`test/fixtures/library/version-${version}.aloft.gz`)
  const library = openLibrary(scratchLibrary().write('old.aloft', gunzipSync(packed)))
  const values = (variable) => [
    ...readStationMeans(library, { station: ID, variable, hour: 0, minSoundings: 1 }).levels.at(-1)
      .series.values,
  ]
  expect(values('temperature')).toEqual([-28.5, -30.1, -33.3])
  expect(values('precipitable-water')).toEqual([11.17])
  expect(await checkIntegrity(library, job)).toEqual({ problems: [], stations: 1, soundings: 4 })
  expect(listImports(library)).toHaveLength(version < 5 ? 8 : 10)
  expect(eventsOf(library, ID)).toMatchObject([{ after: 'NEW' }])
  expect(readUserSeries(library, 'Mine').series).toEqual(monthlySeries(24000, [1.5, NaN, 3]))
  expect(readDocument(library, 'group', 'Polar').body).toEqual([ID])
  library.close()
})

// From version 4 on, a fixture also holds a dataset: two sites, one of them at two hours.
test('the dataset of schema version 4 opens whole', () => {
  const packed = readFileSync('test/fixtures/library/version-4.aloft.gz')
  const library = openLibrary(scratchLibrary().write('old.aloft', gunzipSync(packed)))
  const { summary, valuesAt, plain } = openDataset(library, 'Simulated pair')
  expect(summary).toMatchObject({
    levels: ['surface', 500],
    hours: [0, 12],
    observed: 11,
    simulated: true,
  })
  expect(summary.quantity).toMatchObject({ variable: 'temperature', unit: '°C' })
  const read = summary.sites
    .flatMap(valuesAt)
    .map(({ site, hour, times, levels }) => [
      [site.id, site.latitude, hour, ...times],
      levels.map(({ values, soundings = [] }) => [...values, ...soundings]),
    ])
  expect(read).toEqual([
    [
      ['a', -70.5, 0, 24000, 24001],
      [
        [-5, -6],
        [-30, NaN, 28, 3],
      ],
    ],
    [
      ['a', -70.5, 12, 24000, 24001],
      [
        [-4, -5],
        [-29, -31, 30, 29],
      ],
    ],
    [
      ['b', null, 0, 24000, 24002],
      [
        [1, 2],
        [-20, -21, 31, 31],
      ],
    ],
  ])
  expect(plain().series).toEqual(monthlySeries(24000, [268.15, 267.15]))
  library.close()
})

// From version 5 on, it also holds an adjusted dataset, whose steps were made by hand.
test('the adjusted dataset of schema version 5 opens whole, and finds its sources unchanged', () => {
  const packed = readFileSync('test/fixtures/library/version-5.aloft.gz')
  const library = openLibrary(scratchLibrary().write('old.aloft', gunzipSync(packed)))
  expect(openHomogenisation(library, 'Simulated adjusted')).toMatchObject({
    request: { reference: 'Simulated model', edits: [{ action: 'reject', month: 24000 }] },
    stations: [{ breaks: [{ status: 'found' }] }, { breaks: [{ status: 'rejected' }] }],
    warnings: [],
  })
  const { summary, recordAt } = namedDataset(library, 'Simulated adjusted')
  const [{ series, errors }] = recordAt(summary.sites[0], { from: 23999, to: 24000 }).levels
  expect([...series.values]).toEqual([-27.5, -30])
  expect(errors.adjustment.errors[0].steps[1]).toBeCloseTo(0.1, 6)

  // So does the fingerprint of the values, which is taken where the quick mark has moved.
  const kept = openAdjusted(library, 'Simulated adjusted')
  const [input] = readPatch(library, kept.key, 1).inputs
  const source = rawSource(library, 'Simulated years', 'temperature')
  expect(input).toMatchObject(fingerprintsOf(readSearchedValues(source, input.id, kept.request)))
  library.close()
})

test('a newer library, another database and any other file are refused untouched', () => {
  const { folder, library, write } = scratchLibrary()
  library.database.pragma('user_version = 999')
  library.close()
  new Database(join(folder, 'home/other.db')).exec('CREATE TABLE notes (text)').close()
  const cases = [
    [library.path, 'newer version of Aloft'],
    [join(folder, 'home/other.db'), 'not an Aloft library'],
    [write('home/notes.txt', 'Notes. '.repeat(100)), 'not an Aloft library'],
    [write('home/one-byte.txt', '\n'), 'not an Aloft library'],
  ]
  for (const [path, cause] of cases) {
    const before = readFileSync(path)
    expect(() => openLibrary(path)).toThrow(cause)
    expect(readFileSync(path).equals(before)).toBe(true)
  }
  expect(readdirSync(join(folder, 'home'))).toHaveLength(cases.length)
  expect(() => openLibrary(folder)).toThrow('cannot be opened')
})

test('removing a station frees its space, spares the others and allows a new import', async () => {
  const { library, add } = scratchLibrary()
  const text = manySoundings(2000, 2)
  await add(text)
  await add(sounding2('2000-01-01 00', [{ t: 1 }], { id: 'AYM00089998' }), 'other.txt')
  const [, holding] = listHoldings(library)
  expect(holding).toMatchObject({ soundings: 672, sources: [{ name: 'data.txt' }] })
  const size = statSync(library.path).size
  await removeStation(library, ID, job)
  expect((size - statSync(library.path).size) / holding.bytes).toBeGreaterThan(0.8)
  expect(listHoldings(library)).toMatchObject([{ station: { id: 'AYM00089998' } }])
  expect(await add(text)).toMatchObject({ status: 'imported', added: 672 })
})

test('a backup is a library with the same contents, and overwrites nothing unasked', async () => {
  const { folder, library, add } = scratchLibrary()
  await add(manySoundings(2000, 1))
  const path = join(folder, 'backup.aloft')
  await backUp(library, path, {}, job)
  await expect(backUp(library, path, {}, job)).rejects.toThrow('already exists')
  await expect(backUp(library, library.path, { overwrite: true }, job)).rejects.toThrow('in use')
  await expect(backUp(library, join(folder, 'no/b'), {}, job)).rejects.toThrow(
    'could not be written',
  )
  await expect(
    backUp(library, `${path}2`, {}, { ...job, signal: AbortSignal.abort() }),
  ).rejects.toThrow('Cancelled')
  expect(readdirSync(folder).sort()).toEqual(['backup.aloft', 'data.txt', 'home'])
  const copy = openLibrary(path)
  expect(contentsOf(copy)).toBe(contentsOf(library))
  copy.close()
})

test.each([
  ['UPDATE soundings SET levels = zeroblob(10)', 'damaged or disagrees'],
  ['UPDATE soundings SET level_count = 2', 'damaged or disagrees'],
  ['DELETE FROM soundings', 'but 0 are stored'],
])('the integrity check notices %s', async (damage, problem) => {
  const { library, add } = scratchLibrary()
  await add(sounding2('2000-01-01 00', [{ t: 1 }]))
  library.database.exec(damage)
  expect((await checkIntegrity(library, job)).problems).toEqual([expect.stringContaining(problem)])
})

test("users' series and documents come back as they were saved", () => {
  const { library } = scratchLibrary()
  const name = `'); DROP TABLE <b>`
  const series = monthlySeries(24000, [0.1, NaN, 3])
  const own = { name, unit: 'ppm', credit: null, simulated: true, source: null, series }
  saveUserSeries(library, own)
  expect(() => saveUserSeries(library, own)).toThrow('already has a series')
  expect(readUserSeries(library, name)).toEqual(own)
  saveUserSeries(library, { ...own, source: { name: 'a.csv', sha256: 'ab' } }, { replace: true })
  expect(listUserSeries(library)).toMatchObject([
    { from: 24000, to: 24002, observed: 2, source: { name: 'a.csv' } },
  ])
  removeUserSeries(library, name)
  expect(() => readUserSeries(library, name)).toThrow('no series named')

  saveDocument(library, 'group', name, [1])
  saveDocument(library, 'study', name, { runs: 2 })
  removeDocument(library, 'group', name)
  expect(listDocuments(library, 'group')).toEqual([])
  expect(readDocument(library, 'study', name).body).toEqual({ runs: 2 })
  expect(() => saveDocument(library, 'group', ' ', [])).toThrow('A name must be')
})
