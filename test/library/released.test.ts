// The fixtures were written by release 0.1.0 from invented data, and must never be made again.
// Only the command line is used, so that this holds however the library comes to be read.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { parseCsv } from '../support/csv'
import { mustRun } from '../support/in-process'
import { scratchFolder } from '../support/scratch'

const FIXTURE = 'test/fixtures/library/version-1-documents'
const printed = JSON.parse(readFileSync(`${FIXTURE}.json`, 'utf8'))

function aloftOnCopy() {
  const library = join(scratchFolder(), 'released.aloft')
  writeFileSync(library, gunzipSync(readFileSync(`${FIXTURE}.aloft.gz`)))
  return (...words) => mustRun(library, ...words)
}

const numberIn = (cell) => (cell?.trim() ? Number(cell) : NaN)

/** A later release may add columns, and may word its warnings differently. */
function expectSameCells(rows, csv) {
  const expected = parseCsv(csv)
  expect(rows).toHaveLength(expected.length)
  for (const [index, row] of expected.entries()) {
    for (const column of Object.keys(row).filter((name) => name !== 'warning')) {
      const [now, then] = [rows[index][column], row[column]]
      const close = Math.abs(numberIn(now) - numberIn(then)) <= 1e-9
      if (!close) expect(now, `${column} in row ${index + 1}`).toBe(then)
    }
  }
}

test('a released library is sound, and holds its stations, soundings and series', async () => {
  const aloft = aloftOnCopy()
  await aloft('library', 'check')
  expect((await aloft('library')).rows).toMatchObject([
    { station: 'ZZXSIM00011', soundings: '84' },
    { station: 'ZZXSIM00012' },
    { station: 'ZZXSIM00013' },
    { name: 'Simulated hut', values: '163' },
  ])
})

test('its groups are kept', async () => {
  expectSameCells((await aloftOnCopy()('groups')).rows, printed.groups)
})

test('its series repeats the warning of its import', async () => {
  const { stderr } = await aloftOnCopy()('series', 'Simulated hut')
  expect(stderr).toMatch(/Warning: .*-99\.99.*--missing-codes none/)
})

test('its study opens, with the warning of its input', async () => {
  const aloft = aloftOnCopy()
  const { name, csv } = printed.study
  expect((await aloft('simulate', 'list')).rows).toMatchObject([{ name }])
  const { rows, stderr } = await aloft('simulate', 'open', name)
  expectSameCells(rows, csv)
  expect(stderr).toMatch(/Warning: .*-99\.99.*--missing-codes none/)
})

test('its analyses are listed', async () => {
  const namesOf = (analyses) => analyses.map(({ name }) => name).sort()
  expect(namesOf((await aloftOnCopy()('analyses')).rows)).toEqual(namesOf(printed.analyses))
})

test.each<{ name: string; csv: string }>(printed.analyses)(
  'its analysis $name reopens as it was',
  async ({ name, csv }) => {
    const { rows, stderr } = await aloftOnCopy()('profile', '--open', name)
    expectSameCells(rows, csv)
    expect(stderr).not.toContain('have changed')
  },
)
