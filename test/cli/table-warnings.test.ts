import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { aloftInProcess } from '../support/in-process'
import { scratchFolder } from '../support/scratch'

const COMMANDS = [['decompose'], ['series'], ['compare', '--method', 'stl,x11'], ['profile']]
const fixture = (name) => `test/fixtures/tables/${name}`

test('a warning about the reading is given by every command, and again after an import', async () => {
  const aloft = aloftInProcess(join(scratchFolder(), 'library.sqlite'))
  const file = fixture('01-zero-coverage.dat')
  const runs = [
    ['import', file, '--name', 'Globe'],
    ...[file, 'Globe'].flatMap((source) => COMMANDS.map((words) => [...words, source])),
  ]
  for (const words of runs) {
    const { status, stderr } = await aloft(...words)
    expect([status, stderr], words.join(' ')).toEqual([
      0,
      expect.stringContaining('coverage of 0: 9 months'),
    ])
  }
})

test('a mistyped year is named by every command, whether it is refused or doubted', async () => {
  const folder = scratchFolder()
  const aloft = aloftInProcess(join(folder, 'library.sqlite'))
  const [within, last] = [fixture('18-mistyped-year.csv'), join(folder, 'last.csv')]
  writeFileSync(
    last,
    readFileSync(within, 'utf8').replace('2991', '1991').replace('1993-12', '1999-12'),
  )
  for (const words of [...COMMANDS, ['import']]) {
    const { status, stderr } = await aloft(...words, within)
    expect([status, stderr], words[0]).toEqual([1, expect.stringContaining('line 22: 2991-09')])
    expect((await aloft(...words, last)).stderr, words[0]).toContain('line 49, 1999-12')
  }
})

test('the flag in a refusal works as it is printed', async () => {
  const aloft = aloftInProcess(join(scratchFolder(), 'library.sqlite'))
  const words = ['series', fixture('16-broken-first-row.csv')]
  const [, flag, value] = /Give (\S+) (\S+)\.$/m.exec((await aloft(...words)).stderr)
  expect((await aloft(...words, flag, value)).rows).toHaveLength(36)
})
