// Each year has one January sounding: (year − 2000) °C at 700 hPa, and twice as far below 0 at 500.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, readFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { gunzipSync } from 'node:zlib'
import Database from 'better-sqlite3'
import { describe, expect, onTestFinished, test } from 'vitest'
import { unwatchedJob } from '@core/progress'
import { VARIABLES } from '@core/series/variables'
import { inPlaceEngine } from '@main/engine/in-place'
import { availabilityOf } from '@main/library/availability'
import { catchUp } from '@main/library/catch-up'
import { saveDocument } from '@main/library/documents'
import { removeStation } from '@main/library/holdings'
import { checkIntegrity } from '@main/library/integrity'
import { Library, openLibrary } from '@main/library/library'
import { MIGRATIONS } from '@main/library/schema'
import { readStationMeans } from '@main/library/station-means'
import { Workstation } from '@main/workstation/workstation'
import { bundled } from '../support/bundled'
import { expectClose } from '../support/close'
import { EXTRA, withVariables } from './extra-variables'
import { derived, ID, range, sounding2 } from './igra-text'
import { contentsOf, scratchLibrary } from './scratch-library'

const CATCH_UP_CHILD = await bundled('test/library/catch-up-child.ts')
const READ_ONLY_CHILD = await bundled('test/library/read-only-child.ts')
const job = unwatchedJob()
const IDS = [ID, 'AYM00089998', 'AYM00089997', 'AYM00089996']

const soundings = (years, id = ID, day = '15') =>
  years
    .map((n) =>
      sounding2(`${2000 + n}-01-${day} 00`, [{ hPa: 700, t: 10 * n }, { t: -20 * n }], { id }),
    )
    .join('')

const read = (library, query) =>
  readStationMeans(library, { station: ID, hour: 0, minSoundings: 1, ...query })
const observed = (library, query) =>
  [...read(library, query).levels[0].series.values].filter(Number.isFinite)

function expectExtras(library, years, station = ID) {
  const kelvin = observed(library, { station, variable: 'kelvin', levels: [500] })
  expectClose(
    kelvin,
    years.map((n) => 273.15 - 2 * n),
    1e-9,
  )
  expectClose(
    observed(library, { station, variable: 'spread' }),
    years.map((n) => 3 * n),
    1e-9,
  )
}

const expectSound = async (library) =>
  expect((await checkIntegrity(library, job)).problems).toEqual([])

const storedYears = ({ database }) =>
  database.prepare("SELECT count(*) FROM value_years WHERE variable = 'kelvin'").pluck().get()

/** The number of progress reports, which is 0 if there was nothing to do. */
function workDone(library) {
  let reports = 0
  catchUp(library, { ...job, report: () => reports++ })
  return reports
}

async function inChild(...args) {
  const [code] = await once(
    spawn(process.execPath, [CATCH_UP_CHILD, ...args], { stdio: 'inherit' }),
    'exit',
  )
  return code
}

async function fourStations() {
  const scratch = scratchLibrary()
  await scratch.add(IDS.map((id) => soundings(range(1, 4), id)).join(''))
  return scratch
}

test('a new variable is whole before it is stored, and the same afterwards', async () => {
  const { library } = await fourStations()
  expect(workDone(library)).toBe(0)
  await withVariables(EXTRA, async () => {
    for (const stored of [0, 16]) {
      expect(storedYears(library)).toBe(stored)
      expectExtras(library, range(1, 4))
      expect(availabilityOf(library, ID).slice(-2)).toEqual([
        { variable: 'kelvin', levels: [700, 500], hours: [{ hour: 0, soundings: 4 }] },
        { variable: 'spread', levels: ['surface'], hours: [{ hour: 0, soundings: 4 }] },
      ])
      await expectSound(library)
      expect(workDone(library) > 0).toBe(stored === 0)
    }
    expect(() => read(library, { variable: 'spread', levels: [600] })).toThrow(
      'has no spread at 600 hPa',
    )
  })
})

test('a station that has not caught up can be added to and removed', async () => {
  const { library, add } = await fourStations()
  await withVariables(EXTRA, async () => {
    await add(soundings([2, 5], ID, '01'))
    await removeStation(library, IDS[1], job)
    await removeStation(library, IDS[2], job)
    await add(soundings([7], IDS[2]))
    for (let pass = 0; pass < 2; pass++) {
      expectExtras(library, range(1, 5))
      expect(read(library, { variable: 'kelvin' }).levels[0].soundings[12]).toBe(2)
      expectExtras(library, [7], IDS[2])
      await expectSound(library)
      catchUp(library, job)
    }
    expect(storedYears(library)).toBe(5 + 1 + 4)
  })
})

test('what a program without the variable imports is computed later', async () => {
  const { library, add } = scratchLibrary()
  await withVariables(EXTRA, () => add(soundings([1, 2])))
  await expectSound(library)
  await add(soundings([2, 3], ID, '01'))
  await withVariables(EXTRA, async () => {
    expectExtras(library, [1, 2, 3])
    expect(workDone(library)).toBeGreaterThan(0)
    expectExtras(library, [1, 2, 3])
    await expectSound(library)
  })
})

test('each program gets the numbers of its own revision of a rule', async () => {
  const { library, add } = scratchLibrary()
  const faulty = { ...EXTRA, kelvin: { ...EXTRA.kelvin, scale: 1, atLevel: () => 7 } }
  const mended = { ...EXTRA, kelvin: { ...EXTRA.kelvin, revision: 2 } }
  await withVariables(faulty, () => add(soundings([1])))
  const expectMended = (years) =>
    withVariables(mended, async () => {
      expectExtras(library, years)
      expect(workDone(library)).toBeGreaterThan(0)
      expectExtras(library, years)
      await expectSound(library)
    })
  await expectMended([1])
  await withVariables(faulty, async () => {
    await add(soundings([2]))
    expect(observed(library, { variable: 'kelvin' })).toEqual([7, 7])
  })
  await expectMended([1, 2])
})

test("a variable that NOAA also derives is never mixed with NOAA's", async () => {
  const { library, add } = scratchLibrary()
  const variable = 'precipitable-water'
  await add(soundings([1, 2]) + soundings([1, 2], IDS[1]))
  await add(derived('2002-01-15 00', [1234]), 'drvd.txt')
  await withVariables(
    { [variable]: { ...VARIABLES[variable], ofSounding: ({ length }) => length } },
    async () => {
      catchUp(library, job)
      await add(soundings([2], ID, '01'))
      expect(observed(library, { variable })).toEqual([12.34])
      expect(read(library, { variable }).warnings).toMatchObject([{ code: 'derived-by-noaa' }])
      const other = { variable, station: IDS[1] }
      expect(observed(library, other)).toEqual([2, 2])
      expect(read(library, other).warnings).toMatchObject([{ code: 'computed-from-soundings' }])
      await expectSound(library)
    },
  )
})

test('killed halfway through a station, it keeps the stations before and resumes', async () => {
  const { library } = await fourStations()
  expect(await inChild(library.path, '0.6')).not.toBe(0)
  await withVariables(EXTRA, async () => {
    expect(storedYears(library)).toBe(8)
    await expectSound(library)
    for (const id of IDS) expectExtras(library, range(1, 4), id)
    expect(workDone(library)).toBe(8)
    for (const id of IDS) expectExtras(library, range(1, 4), id)
    await expectSound(library)
  })
})

test('cancelled, it keeps the stations that it finished', async () => {
  const { library } = await fourStations()
  const controller = new AbortController()
  const cancelling = {
    signal: controller.signal,
    report: ({ fraction }) => fraction > 0.3 && controller.abort(),
  }
  await withVariables(EXTRA, () => expect(() => catchUp(library, cancelling)).toThrow('Cancelled'))
  expect(storedYears(library)).toBe(4)
})

test('several processes catch up at once', async () => {
  const { library, add } = scratchLibrary()
  const ids = range(10, 49).map((n) => `AYM000899${n}`)
  await add(ids.map((id) => soundings(range(1, 20), id)).join(''))
  expect(await Promise.all([1, 2, 3].map(() => inChild(library.path)))).toEqual([0, 0, 0])
  await withVariables(EXTRA, async () => {
    expect([storedYears(library), workDone(library)]).toEqual([800, 0])
    for (const id of ids) expectExtras(library, range(1, 20), id)
    await expectSound(library)
  })
})

test('it does not wait for an import, and reading does not need it', async () => {
  const { library } = await fourStations()
  await withVariables(EXTRA, async () => {
    await library.writeAlone(job, async () => {
      expect(workDone(library)).toBe(0)
      expectExtras(library, range(1, 4))
    })
    expect(workDone(library)).toBe(16)
  })
})

test.each([
  'UPDATE soundings SET levels = zeroblob(3)',
  'UPDATE soundings SET level_count = -1',
  'DELETE FROM soundings',
])('a damaged sounding is warned of, and holds up no other station: %s', async (damage) => {
  const { library, add } = await fourStations()
  library.database.exec(`${damage} WHERE station = 1 AND date = 20020115`)
  await withVariables(EXTRA, async () => {
    catchUp(library, job)
    expect([storedYears(library), workDone(library)]).toEqual([12, 0])
    expectExtras(library, [1, 3, 4])
    for (const query of [{ variable: 'kelvin' }, { variable: 'temperature', levels: [600] }]) {
      expect(read(library, query).warnings).toMatchObject([{ code: 'damaged-soundings' }])
    }
    expect((await checkIntegrity(library, job)).problems).toEqual([expect.stringContaining(ID)])
    await add(soundings([2]))
    catchUp(library, job)
    expect(storedYears(library)).toBe(16)
    expectExtras(library, range(1, 4))
  })
})

describe('a library of version 1', () => {
  const copy = () =>
    scratchLibrary().write(
      'old.aloft',
      gunzipSync(readFileSync('test/fixtures/library/version-1.aloft.gz')),
    )
  const closing = (library) => {
    onTestFinished(() => library.close())
    return library
  }
  const plain = (path, options = {}) => closing(new Library(path, new Database(path, options)))
  // Its soundings have −28, −29 and −30.1 °C at 500 hPa. NOAA's mean for February is no sounding.
  const expectKelvin = (library) =>
    expectClose(observed(library, { variable: 'kelvin', levels: [500] }), [244.65, 243.05], 1e-9)

  test('is migrated, and gains only what is new', async () => {
    const library = closing(openLibrary(copy()))
    expect([library.version(), workDone(library)]).toEqual([MIGRATIONS.length, 0])
    await withVariables({ kelvin: EXTRA.kelvin }, async () => {
      catchUp(library, job)
      expect(storedYears(library)).toBe(2)
      expectKelvin(library)
      await expectSound(library)
    })
  })

  test('is read as it is where it is read-only', async () => {
    const path = copy()
    const before = readFileSync(path)
    const library = plain(path, { readonly: true })
    expect(library.tryToWrite(() => {})).toBe(false)
    await withVariables({ kelvin: EXTRA.kelvin }, async () => {
      expect(workDone(library)).toBe(0)
      expectKelvin(library)
      expect(observed(library, { variable: 'temperature', levels: [500] })).toEqual([
        -28.5, -30.1, -33.3,
      ])
      await expectSound(library)
    })
    expect(() => saveDocument(library, 'group', 'a', [])).toThrow('is read-only')
    library.close()
    expect(readFileSync(path).equals(before)).toBe(true)
  })

  test.skipIf(process.platform === 'win32').each([
    ['file', 'WAL', 0o444, 0o777],
    ['folder', 'DELETE', 0o666, 0o555],
    ['folder', 'WAL', 0o666, 0o555],
  ])(
    'opens unchanged when its %s is read-only, with the journal %s',
    (_, journal, fileMode, folderMode) => {
      const path = copy()
      new Database(path).exec(`PRAGMA journal_mode = ${journal}`).close()
      const before = readFileSync(path)
      chmodSync(path, fileMode)
      chmodSync(dirname(path), folderMode)
      onTestFinished(() => chmodSync(dirname(path), 0o700))
      expectClose(
        JSON.parse(execFileSync(process.execPath, [READ_ONLY_CHILD, path], { encoding: 'utf8' })),
        [244.65, 243.05],
        1e-9,
      )
      expect(readFileSync(path).equals(before)).toBe(true)
    },
  )

  test('opens while an older program writes to it, and is migrated by the next write', async () => {
    const path = copy()
    const older = plain(path).database.exec('PRAGMA journal_mode = WAL; BEGIN IMMEDIATE')
    const library = closing(openLibrary(path))
    expect(library.version()).toBe(1)
    await expectSound(library)
    older.exec('COMMIT')
    await removeStation(library, ID, job)
    expect(library.version()).toBe(MIGRATIONS.length)
  })

  test('stays whole when a migration fails or is killed', async () => {
    const path = copy()
    const library = plain(path)
    const before = contentsOf(library)
    MIGRATIONS.push((database) => database.exec('DELETE FROM soundings; SELECT nonsense'))
    try {
      expect(() => openLibrary(path)).toThrow('nonsense')
    } finally {
      MIGRATIONS.pop()
    }
    expect(await inChild(path, 'migration')).not.toBe(0)
    expect([library.version(), contentsOf(library)]).toEqual([1, before])
  })
})

test('any call brings the library up to date, and reports that as its progress', async () => {
  const { library, add } = scratchLibrary()
  await add(soundings([1, 2, 3]))
  const workstation = new Workstation(inPlaceEngine(), library.path)
  onTestFinished(() => workstation.close())
  const messages = []
  const watched = { ...job, report: ({ message }) => messages.push(message) }
  await withVariables(EXTRA, () => workstation.call('contents', undefined, watched))
  expect(messages).toContain(`Computing new variables for ${ID}`)
  expect(storedYears(library)).toBe(3)
})
