import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { crc32, gunzipSync } from 'node:zlib'
import Database from 'better-sqlite3'
import { expect, test } from 'vitest'
import { unwatchedJob } from '@core/progress'
import { seededRandom } from '@core/random'
import { importPaths } from '@main/import/import-paths'
import { backUp } from '@main/library/backup'
import { checksumOf } from '@main/library/checksums'
import { openLibrary } from '@main/library/library'
import { CHECKED_TABLES } from '@main/library/schema'
import { workplace } from '../cli/library/support'
import { flipBits, placesInUse } from './bit-flips'
import { EVERY_FORMAT, ID, listed, mean2, sounding2 } from './igra-text'
import { scratchLibrary } from './scratch-library'

const fixture = (version) =>
  gunzipSync(readFileSync(`test/fixtures/library/version-${version}.aloft.gz`))

const tamper = (path, sql) => new Database(path).exec(sql).close()

test('a flipped bit anywhere is harmless, or is told on reading and by the check', async () => {
  const { write } = scratchLibrary()
  const path = write('flipped.aloft', fixture(5))
  const library = openLibrary(path)
  const levels = [{ hPa: 700, t: -100 }, { t: -300 }]
  await importPaths(
    library,
    [write('more', sounding2('2000-01-03 00', levels))],
    {},
    unwatchedJob(),
  )
  library.close()
  const random = seededRandom(1)
  const flips = placesInUse(path).flatMap((places) =>
    Array.from({ length: 4 }, () => [places[random.below(places.length)], random.below(8)]),
  )
  const { told, faults } = await flipBits(path, flips)
  expect(faults).toEqual([])
  expect(told).toBeGreaterThan(flips.length / 3)
})

test('every table has checksums, and they are CRC-32', () => {
  const tables = scratchLibrary()
    .library.sql("SELECT name FROM sqlite_schema WHERE type = 'table' AND name != 'stamp'")
    .pluck()
    .all()
  const expected = Object.keys(CHECKED_TABLES).flatMap((name) => [name, `${name}_checksums`])
  expect(tables.sort()).toEqual(expected.sort())
  // 0xCBF43926 is the published check value of CRC-32.
  expect(checksumOf([1.5, 'ø', null, Buffer.from('123456789')])).toBe(
    crc32(`[1.5,"ø",null,[${0xcbf43926}]]`),
  )
})

test('−36.1 °C never becomes −855.3, and the advice of the check mends it', async () => {
  const { aloft, write, library, folder } = workplace()
  const series = () => aloft('series', ID, '--level', '500')
  await aloft('import', write('temp_00z-mly.txt', mean2(2000, 1, 500, -361, 28)))
  await aloft('library', 'backup', 'sound.sqlite')
  const bytes = readFileSync(library)
  bytes[bytes.indexOf(Buffer.from(Int16Array.of(-361, 0, 0).buffer)) + 1] ^= 0x20
  writeFileSync(library, bytes)

  const named = `${ID}: the year 2000 of monthly means of temperature at 0 UTC is not as it was stored`
  const told = { status: 1, stdout: '', stderr: expect.stringContaining(named) }
  expect(await series()).toMatchObject(told)
  expect(await aloft('library', 'check')).toMatchObject(told)
  const backup = await aloft('library', 'backup', 'damaged.sqlite')
  expect(backup).toMatchObject(told)
  expect(backup.stderr).toContain('The library is damaged, and so is its copy damaged.sqlite')

  const [path, opened] = [join(folder, 'sound.sqlite'), openLibrary(library)]
  const sound = readFileSync(path)
  await expect(backUp(opened, path, { overwrite: true }, unwatchedJob())).rejects.toThrow(
    'must not replace',
  )
  opened.close()
  expect(readFileSync(path).equals(sound)).toBe(true)
  expect(readdirSync(folder).filter((name) => name.startsWith('.'))).toEqual([])

  await aloft('library', 'remove', 'station', ID, '--yes')
  await aloft('import', 'temp_00z-mly.txt')
  expect((await series()).rows).toMatchObject([{ value: '-36.1' }])
  expect((await aloft('library', 'check')).status).toBe(0)
})

test.each([
  ['DELETE FROM value_years WHERE year = 1999', 'the record of temperature in 1999'],
  ['UPDATE launch_years SET year = 1998 WHERE year = 1999', 'the list of launches in 1999'],
  ['UPDATE stations SET held_from = held_from + 1', 'the entry in the list of stations'],
  ["UPDATE imports SET sha256 = 'ab' WHERE name = 'temp_00z-mly.txt'", 'report of import'],
  ['DELETE FROM events', 'an event of the station history'],
])('a record is refused after %s', async (damage, named) => {
  const { aloft, write, library } = workplace()
  write('library.sqlite', fixture(3))
  tamper(library, damage)
  expect(await aloft('series', ID, '--level', '500')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is damaged'),
  })
  expect((await aloft('library', 'check')).stderr).toContain(named)
})

test('a damaged station fails a mean, and is not just left out of it', async () => {
  const { aloft, write, library } = workplace()
  const ids = ['AYM00089997', 'AYM00089998', ID]
  const means = ids.map((id) => mean2(2000, 1, 500, -361, 28, id))
  await aloft('import', write('temp_00z-mly.txt', means.join('')))
  tamper(library, 'UPDATE mean_years SET means = counts WHERE station = 3')
  expect(await aloft('profile', ...ids, '--group-mean')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`is damaged (${ID}`),
  })
})

test('a damaged sounding is warned of where its loss shortens the record', async () => {
  const { library, add, record } = scratchLibrary()
  const levels = [{ hPa: 700, t: -100 }, { t: -300 }]
  await add(sounding2('2000-01-03 00', levels) + sounding2('2000-02-03 00', levels))
  tamper(library.path, 'UPDATE soundings SET release = 1200 WHERE date = 20000103')
  const codes = (query) => record({ levels: [600], ...query }).warnings.map(({ code }) => code)
  expect(codes({})).toContain('damaged-soundings')
  expect(codes({ from: 2000 * 12 + 1 })).not.toContain('damaged-soundings')
})

test('a write does not give a damaged row a sound checksum', async () => {
  const { aloft, write, library } = workplace()
  await aloft('import', write('data.txt', EVERY_FORMAT['data.txt']))
  tamper(library, 'UPDATE stations SET held_to = held_to + 1')
  expect((await aloft('import', write('list.txt', listed(ID, 'TEST')))).stderr).toContain('damaged')
  expect((await aloft('library', 'remove', 'station', ID, '--yes')).stderr).toContain('damaged')
  expect((await aloft('library', 'check')).status).toBe(1)
})

test('a damaged series or group holds up nothing else, and can be removed', async () => {
  const { aloft, write, library } = workplace()
  write('library.sqlite', fixture(3))
  tamper(library, `UPDATE user_series SET cells = times; UPDATE documents SET body = '["1"]'`)
  expect((await aloft('series', 'Mine')).stderr).toContain('series "Mine" is not as it was stored')
  expect((await aloft('groups')).stderr).toContain('group "Polar" is not as it was stored')
  expect((await aloft('series', ID, '--level', '500')).status).toBe(0)
  await aloft('library', 'remove', 'series', 'Mine', '--yes')
  await aloft('groups', 'remove', 'Polar')
  expect((await aloft('library', 'check')).status).toBe(0)
})

test.each([1, 2])(
  'a library of version %i has checksums once it has been opened',
  async (version) => {
    const { aloft, write, library } = workplace()
    write('library.sqlite', fixture(version))
    expect((await aloft('library', 'check')).status).toBe(0)
    tamper(library, 'UPDATE mean_years SET means = counts')
    expect((await aloft('library', 'check')).stderr).toContain('monthly means of temperature')
  },
)
