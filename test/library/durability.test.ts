import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { statSync } from 'node:fs'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { unwatchedJob } from '@core/progress'
import { listDocuments, saveDocument } from '@main/library/documents'
import { listImports } from '@main/library/imports'
import { checkIntegrity } from '@main/library/integrity'
import { openLibrary } from '@main/library/library'
import { listStations } from '@main/library/stations'
import { bundled } from '../support/bundled'
import { manySoundings } from './igra-text'
import { contentsOf, scratchLibrary } from './scratch-library'

const IMPORT_CHILD = await bundled('test/library/import-child.ts')
const PER_YEAR = 12 * 28
const [held, update] = [manySoundings(2000, 1), manySoundings(2000, 8)]

function importInChild(args, prefix = []) {
  const [command, ...rest] = [...prefix, process.execPath, IMPORT_CHILD, ...args]
  const child = spawn(command, rest, { stdio: ['ignore', 'pipe', 'inherit'] })
  const done = Promise.all([text(child.stdout), once(child, 'exit')])
  return { child, report: done.then(([output]) => output && JSON.parse(output)) }
}

async function expectSound(library, soundings) {
  expect(await checkIntegrity(library, unwatchedJob())).toMatchObject({ problems: [], soundings })
}

const sizeOf = (path) => statSync(path, { throwIfNoEntry: false })?.size ?? 0

test.each([
  ['partway', 0.4],
  ['after the last line', 1],
  ['while committing', '-wal'],
  ['while folding the log into the file', ''],
])('an import killed %s is whole or absent', async (_, moment) => {
  const { library, write, add } = scratchLibrary()
  await add(held)
  const before = contentsOf(library)
  library.close()
  const timed = typeof moment === 'number'
  const size = sizeOf(library.path + moment)
  const { child, report } = importInChild([
    library.path,
    write('update', update),
    timed ? moment : 2,
  ])
  while (!timed && child.exitCode === null && sizeOf(library.path + moment) <= size) await sleep(1)
  if (!timed) child.kill('SIGKILL')
  await report

  const reopened = openLibrary(library.path)
  const whole = listImports(reopened).length === 2
  if (timed) expect([child.exitCode === 0, whole]).toEqual([false, false])
  if (moment === '') expect(whole).toBe(true)
  if (!whole) expect(contentsOf(reopened)).toBe(before)
  await expectSound(reopened, (whole ? 8 : 1) * PER_YEAR)
  reopened.close()
})

test.skipIf(process.platform === 'win32')('a disk that fills loses nothing', async () => {
  const { library, write, add } = scratchLibrary()
  await add(held)
  const before = contentsOf(library)
  const limited = ['bash', '-c', 'ulimit -f 700; exec "$@"', 'bash']
  const { error } = await importInChild([library.path, write('update', update)], limited).report
  expect(error).toMatch(/disk.* full.*Nothing was changed/)
  expect(contentsOf(library)).toBe(before)
  expect(await add(update)).toMatchObject({ added: 7 * PER_YEAR, replaced: PER_YEAR })
})

test('a library that cannot grow says so and keeps what it has', () => {
  const { library } = scratchLibrary()
  saveDocument(library, 'group', 'a', [1])
  library.database.pragma('max_page_count = 1')
  expect(() => saveDocument(library, 'group', 'b', 'x'.repeat(1e5))).toThrow('the disk is full')
  expect(listDocuments(library, 'group')).toMatchObject([{ name: 'a' }])
})

test('processes write at once while another has the library open and reads it', async () => {
  const { library, write, add } = scratchLibrary()
  const file = write('update', update)
  const writers = [
    importInChild([library.path, file]).report,
    importInChild([library.path, file]).report,
  ]
  const all = Promise.all([...writers, add(manySoundings(2000, 2, 'AYM00089998'))])
  const seen = new Set()
  while (!(await Promise.race([all, sleep(10)]))) {
    for (const { held } of listStations(library)) seen.add(held.soundings / PER_YEAR)
  }
  expect((await all).map(({ status }) => status).sort()).toEqual([
    'imported',
    'imported',
    'unchanged',
  ])
  expect([...seen].filter((years) => years !== 2 && years !== 8)).toEqual([])
  await expectSound(library, 10 * PER_YEAR)
})
