// The library holds the group "before", as its backup does, and then the group "after".
import { copyFileSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import Database from 'better-sqlite3'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { unwatchedJob } from '@core/progress'
import { importPaths } from '@main/import/import-paths'
import { backUp } from '@main/library/backup'
import { listDocuments, saveDocument } from '@main/library/documents'
import { newsOfFile } from '@main/library/file-news'
import { checkIntegrity } from '@main/library/integrity'
import { Library, openLibrary } from '@main/library/library'
import { isNetworkMount } from '@main/library/network-folder'
import { manySoundings } from './igra-text'
import { scratchLibrary } from './scratch-library'

const job = unwatchedJob()
const SWAPS = { moved: renameSync, copied: copyFileSync }

function open(path) {
  const library = openLibrary(path)
  onTestFinished(() => library.close())
  return library
}

async function backedUp() {
  const scratch = scratchLibrary()
  const { library, folder } = scratch
  const backup = join(folder, 'backup.aloft')
  saveDocument(library, 'group', 'before', [])
  await backUp(library, backup, {}, job)
  return { ...scratch, backup, bytes: readFileSync(backup) }
}

async function expectSoundWith(path, groups) {
  const library = open(path)
  expect(listDocuments(library, 'group').map(({ name }) => name)).toEqual(groups)
  expect((await checkIntegrity(library, job)).problems).toEqual([])
  library.close()
}

/** A reader keeps the write in the log. */
function saveIntoLog(library) {
  const reader = open(library.path)
  reader.database.exec('BEGIN; SELECT * FROM documents')
  saveDocument(library, 'group', 'after', 'x'.repeat(50_000))
  return reader
}

/** The files as a kill at this moment would leave them, in a folder of their own. */
function asIfKilled({ path }) {
  const folder = `${dirname(path)}-killed`
  mkdirSync(folder)
  for (const name of readdirSync(dirname(path))) {
    copyFileSync(join(dirname(path), name), join(folder, name))
  }
  return join(folder, 'library.aloft')
}

describe.each(Object.entries(SWAPS))('with a backup %s over the library', (_, swap) => {
  test('open connections neither read nor write, and closing them spares the file', async () => {
    const { library, backup, bytes } = await backedUp()
    const reader = saveIntoLog(library)
    reader.database.exec('COMMIT')
    swap(backup, library.path)
    reader.close()
    expect(() => saveDocument(library, 'group', 'stale', [])).toThrow('was replaced')
    expect(() => listDocuments(library, 'group')).toThrow('was replaced')
    library.close()
    expect(readFileSync(library.path).equals(bytes)).toBe(true)
    await expectSoundWith(library.path, ['before'])
  })

  test('the log of a killed program is set aside', async () => {
    const { library, backup, bytes } = await backedUp()
    saveIntoLog(library)
    const path = asIfKilled(library)
    swap(backup, path)
    await expectSoundWith(path, ['before'])
    expect(readFileSync(path).equals(bytes)).toBe(true)
    expect(readdirSync(dirname(path))).toEqual([
      'library.aloft',
      expect.stringMatching(/^library\.aloft-wal\.set-aside-/),
    ])
  })

  test('so is a rollback journal', async () => {
    const { library, backup, bytes } = await backedUp()
    const path = killedInRollbackMode(library)
    swap(backup, path)
    await expectSoundWith(path, ['before'])
    expect(readFileSync(path).equals(bytes)).toBe(true)
  })

  test('an import that is under way is refused, and leaves no trace', async () => {
    const { library, backup, bytes, write } = await backedUp()
    let swapped = false
    const report = ({ fraction }) => {
      if (fraction > 0 && !swapped) swap(backup, library.path)
      swapped ||= fraction > 0
    }
    const file = write('data.txt', manySoundings(2000, 2))
    const [{ error }] = await importPaths(library, [file], {}, { ...job, report })
    expect(JSON.stringify(error)).toContain('was replaced')
    library.close()
    expect(readFileSync(library.path).equals(bytes)).toBe(true)
    await expectSoundWith(library.path, ['before'])
  })

  test('a save that the swap undoes while its log is folded in does not report success', async () => {
    const { library, backup } = await backedUp()
    const pragma = library.database.pragma.bind(library.database)
    vi.spyOn(library.database, 'pragma').mockImplementation((source, options) => {
      const result = pragma(source, options)
      if (source.includes('TRUNCATE')) swap(backup, library.path)
      return result
    })
    expect(() => saveDocument(library, 'group', 'undone', [])).toThrow('was replaced')
  })

  test('a window is told, and is not told of ordinary writes', async () => {
    const { library, backup } = await backedUp()
    const first = newsOfFile(library.path, {})
    saveDocument(library, 'group', 'after', [])
    library.close()
    const second = newsOfFile(library.path, first.seen)
    swap(backup, library.path)
    const third = newsOfFile(library.path, second.seen)
    rmSync(library.path)
    expect([second, third, newsOfFile(library.path, third.seen)]).toMatchObject([
      { change: 'written' },
      { change: 'replaced' },
      { change: 'removed' },
    ])
  })
})

/** With so small a cache, the unfinished write has already reached the file. */
function killedInRollbackMode(library) {
  library.close()
  const writer = new Database(library.path).exec('PRAGMA journal_mode = DELETE')
  writer.exec(`PRAGMA cache_size = 1; BEGIN;
    REPLACE INTO stamp SELECT * FROM stamp; DELETE FROM documents;
    INSERT INTO documents VALUES ('group', 'after', '', hex(zeroblob(500000)))`)
  const path = asIfKilled(library)
  writer.close()
  return path
}

test('a log and a journal are still applied to their own file, wherever the two are moved', async () => {
  const { library } = await backedUp()
  saveIntoLog(library)
  await expectSoundWith(asIfKilled(library), ['after', 'before'])
  await expectSoundWith(killedInRollbackMode((await backedUp()).library), ['before'])
})

test('a log is not applied to a library of an earlier format', async () => {
  const { library, write } = await backedUp()
  saveIntoLog(library)
  const path = asIfKilled(library)
  const packed = readFileSync('test/fixtures/library/version-2.aloft.gz')
  renameSync(write('old.aloft', gunzipSync(packed)), path)
  await expectSoundWith(path, ['Polar'])
})

function reopen(library) {
  library.close()
  return open(library.path)
}

test.each([
  ['with a write in its log', saveIntoLog],
  ['only reading', reopen],
])('a save into the new file lasts, though the old one is still open %s', async (_, holdOpen) => {
  const { library, backup } = await backedUp()
  const stale = holdOpen(library)
  if (!stale.database.inTransaction) stale.database.exec('BEGIN; SELECT * FROM documents')
  renameSync(backup, library.path)
  const fresh = open(library.path)
  saveDocument(fresh, 'group', 'new', [])
  for (const connection of [fresh, stale, library]) connection.close()
  await expectSoundWith(library.path, ['before', 'new'])
})

test('a plain copy from before the last write is told from the library too', async () => {
  const { library, folder } = await backedUp()
  const copy = join(folder, 'plain.aloft')
  copyFileSync(library.path, copy)
  saveDocument(library, 'group', 'after', [])
  copyFileSync(copy, library.path)
  expect(() => saveDocument(library, 'group', 'stale', [])).toThrow('was replaced')
  library.close()
  await expectSoundWith(library.path, ['before'])
})

test.each(['', '-wal'])('a save fails once library%s has been removed', async (suffix) => {
  const { library } = await backedUp()
  rmSync(library.path + suffix)
  expect(() => saveDocument(library, 'group', 'lost', [])).toThrow(/removed|replaced/)
  await expect(library.writeAlone(job, async () => {})).rejects.toThrow(/removed|replaced/)
})

test('a backup waits for a locked rollback journal, and says so if it waits in vain', async () => {
  const { library, folder } = await backedUp()
  library.close()
  const other = new Database(library.path).exec('PRAGMA journal_mode = DELETE')
  const shared = new Library(library.path, new Database(library.path, { timeout: 20 }))
  onTestFinished(() => shared.close())
  other.exec('BEGIN EXCLUSIVE')
  const path = join(folder, 'locked.aloft')
  await expect(backUp(shared, path, {}, job)).rejects.toThrow('is being written')
  expect(readdirSync(folder).sort()).toEqual(['backup.aloft', 'home'])
  other.close()
  await backUp(shared, path, {}, job)
  await expectSoundWith(path, ['before'])
})

test('writes ask macOS to empty the disk’s own cache', () => {
  const { database } = scratchLibrary().library
  const settings = ['fullfsync', 'checkpoint_fullfsync', 'synchronous']
  expect(settings.map((name) => database.pragma(name, { simple: true }))).toEqual([1, 1, 2])
})

test.each([
  ['/Users/ann/aloft', false],
  ['/Volumes/Field disk (2)/aloft', false],
  ['/Volumes/STICK', false],
  ['/Volumes/STICK-1/aloft', true],
  ['/Users/ann/cluster/aloft', true],
  ['/Users/ann/sshfs', true],
])('on a Mac, whether %s is on a network is %s', (folder, network) => {
  const mounts = `/dev/disk3s1s1 on / (apfs, sealed, local, read-only, journaled)
/dev/disk5s1 on /Volumes/Field disk (2) (apfs, local, nodev, nosuid, journaled, noowners)
/dev/disk6s1 on /Volumes/STICK (exfat, local, nodev, nosuid, noowners)
//ann@server.local/STICK on /Volumes/STICK-1 (smbfs, nodev, nosuid, mounted by ann)
cluster:/home/ann on /Users/ann/cluster (nfs, nodev, nosuid, mounted by ann)
ann@far:/data on /Users/ann/sshfs (macfuse, local, nodev, nosuid, mounted by ann)
`
  expect(isNetworkMount(mounts, folder)).toBe(network)
})
