import { chmodSync, copyFileSync, existsSync, lstatSync, readdirSync, readFileSync } from 'node:fs'
import { renameSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import Database from 'better-sqlite3'
import { parse, stringify } from 'devalue'
import { expect, onTestFinished, test } from 'vitest'
import { EVERY_FORMAT, ID, sounding2 } from '../../library/igra-text'
import { serve } from '../../support/aloft'
import { workplace } from './support'

const OTHER = 'AYM00089998'

/** The backup has two stations, and the library has since lost one. */
async function backedUp() {
  const place = workplace()
  const { aloft, write, folder } = place
  const other = sounding2('2000-01-01 00', [{ t: 1 }], { id: OTHER })
  await aloft('import', write('data.txt', EVERY_FORMAT['data.txt'] + other))
  rmSync(join(folder, 'data.txt'))
  await aloft('library', 'backup', 'backup.sqlite')
  await aloft('library', 'remove', 'station', OTHER, '--yes')
  const held = async (...flags) => {
    expect((await aloft('library', 'check', ...flags)).stdout).toContain('is sound')
    return (await aloft('library', ...flags)).rows.map(({ station }) => station)
  }
  const kept = () => readdirSync(folder).filter((name) => name.includes('before-restore'))
  return { ...place, backup: join(folder, 'backup.sqlite'), held, kept }
}

test('a running server follows its library through a move, a copy, a removal and a restore', async () => {
  const { aloft, library, backup, folder, held } = await backedUp()
  const server = await serve(library)
  onTestFinished(() => server.stop())
  const call = async (name, input = undefined) => {
    const answer = await fetch(`${server.address}calls/${name}`, {
      method: 'POST',
      body: stringify(input),
    })
    return parse((await answer.text()).trim().split('\n').at(-1))
  }
  const save = (name) => call('saveStationGroup', { name, stations: [ID] })
  const groups = async () => (await aloft('groups')).rows.slice(1).map(({ group }) => group)

  const spare = join(folder, 'spare.sqlite')
  for (const [name, swap] of Object.entries({ moved: renameSync, copied: copyFileSync })) {
    await save('replaced')
    await call('remove', { kind: 'station', names: [OTHER] })
    copyFileSync(backup, spare)
    swap(spare, library)
    expect((await save(name)).type).toBe('done')
    expect([await held(), await groups()]).toEqual([[OTHER, ID], [name]])
  }

  rmSync(library)
  expect(await save('lost')).toMatchObject({
    type: 'failed',
    message: expect.stringContaining('has been removed'),
  })
  expect(existsSync(library)).toBe(false)
  expect((await call('startLibrary')).type).toBe('done')
  expect((await call('contents')).value.stations).toEqual([])

  expect((await aloft('library', 'restore', backup, '--yes')).status).toBe(0)
  await save('restored')
  await server.stop()
  expect([await held(), await groups()]).toEqual([[OTHER, ID], ['restored']])
})

test('restoring needs consent, keeps what it replaces, and leaves the backup as it is', async () => {
  const { aloft, backup, library, folder, held, kept } = await backedUp()
  const bytes = readFileSync(backup)
  chmodSync(backup, 0o444)
  expect((await aloft('library', 'restore', backup)).status).toBe(2)
  expect(await held()).toEqual([ID])

  const { status, stderr } = await aloft('library', 'restore', backup, '--yes')
  expect([status, await held(), await held('--library', kept()[0])]).toEqual([0, [OTHER, ID], [ID]])
  expect(stderr).toContain(kept()[0])
  expect(statSync(library).mode & 0o200).toBe(0o200)
  await aloft('library', 'restore', kept()[0], '--yes')
  expect(await held()).toEqual([ID])
  expect(readFileSync(backup).equals(bytes)).toBe(true)
  expect([kept().length, readdirSync(folder).length]).toEqual([2, 4])
})

test.each([
  ['missing', () => undefined],
  ['overwritten', () => Buffer.from('No library. '.repeat(100))],
  ['cut short', (bytes) => bytes.subarray(0, 40_000)],
])('a library that is %s can be restored', async (_, spoil) => {
  const { aloft, library, folder, held, kept } = await backedUp()
  const spoilt = spoil(readFileSync(library))
  if (spoilt) writeFileSync(library, spoilt)
  else rmSync(library)
  expect((await aloft('library', 'restore', 'backup.sqlite', '--yes')).status).toBe(0)
  expect(await held()).toEqual([OTHER, ID])
  expect(kept().map((name) => readFileSync(join(folder, name)))).toEqual(spoilt ? [spoilt] : [])
})

test('nothing but a sound library is restored', async () => {
  const { aloft, write, library, backup, folder } = await backedUp()
  const sound = readFileSync(backup)
  new Database(join(folder, write('newer', sound))).exec('PRAGMA user_version = 99').close()
  new Database(backup).exec('UPDATE value_years SET cells = hours').close()
  const cases = [
    ['backup.sqlite', 'The backup backup.sqlite is damaged'],
    ['newer', 'newer version'],
    [write('cut', sound.subarray(0, 100_000)), 'cut is damaged'],
    [write('empty', ''), 'not an Aloft library'],
    [write('notes', 'Notes. '.repeat(100)), 'not an Aloft library'],
    ['absent', 'no such file'],
    [folder, 'it is a folder'],
    [library, 'the library itself'],
  ]
  const [before, names] = [readFileSync(library), readdirSync(folder)]
  for (const [file, cause] of cases) {
    expect(await aloft('library', 'restore', file, '--yes')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(new RegExp(`Nothing was restored.*${cause}`)),
    })
  }
  expect([readFileSync(library).equals(before), readdirSync(folder)]).toEqual([true, names])
})

test.skipIf(process.platform === 'win32')(
  'a release’s backup is restored behind a link',
  async () => {
    const { aloft, write, folder, library } = await backedUp()
    const link = join(folder, 'link.sqlite')
    symlinkSync(library, link)
    const old = write('old', gunzipSync(readFileSync('test/fixtures/library/version-1.aloft.gz')))
    // The second time, the link leads nowhere.
    for (let time = 0; time < 2; time++) {
      await aloft('library', 'restore', old, '--yes', '--library', link)
      expect(lstatSync(link).isSymbolicLink()).toBe(true)
      expect((await aloft('library')).rows.at(-1)).toMatchObject({ name: 'Mine' })
      rmSync(library)
    }
  },
)
