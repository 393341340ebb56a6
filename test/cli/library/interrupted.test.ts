// Each command runs as a process, with a script loaded first that stops it at the worst moment.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
} from 'node:fs'
import { join, resolve } from 'node:path'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import Database from 'better-sqlite3'
import { describe, expect, test } from 'vitest'
import { EVERY_FORMAT, ID } from '../../library/igra-text'
import { aloftOn, LAUNCHER } from '../../support/aloft'
import { workplace } from './support'

async function stocked() {
  const place = workplace()
  const { aloft, write, folder, library } = place
  await aloft('import', write('data.txt', EVERY_FORMAT['data.txt']))
  const after = (script) => {
    const env = { NODE_OPTIONS: `--require "${join(folder, write('first.cjs', script))}"` }
    return aloftOn(library, { cwd: folder, env })
  }
  return { ...place, after }
}

describe.skipIf(process.platform === 'win32')('when a command is stopped', () => {
  test('a table never stands beside another table’s provenance', async () => {
    const { aloft, write, folder, after } = await stocked()
    const [first, second] = [1, 2].map((n) =>
      write(`${n}.csv`, `date,y\n2000-01,${n}\n2000-02,5\n`),
    )
    const [table, sidecar] = ['out.csv', 'out.csv.provenance.json'].map((name) =>
      join(folder, name),
    )
    const states = []
    for (const renames of [1, 2, 3]) {
      await aloft('series', first, '--out', table)
      const killed = after(`
        const fs = require('node:fs')
        let left = ${renames}
        const count = () => --left || process.kill(process.pid, 'SIGKILL')
        const [{ renameSync }, { rename }] = [fs, fs.promises]
        fs.renameSync = (...paths) => count(renameSync(...paths))
        fs.promises.rename = (...paths) => rename(...paths).then(count)`)
      await killed('series', second, '--out', table)
      const described = existsSync(sidecar) && /([12])\.csv/.exec(readFileSync(sidecar, 'utf8'))[1]
      states.push([/2000-01,(\d)/.exec(readFileSync(table, 'utf8'))[1], described])
    }
    expect(states).toEqual([
      ['1', false],
      ['2', false],
      ['2', '2'],
    ])
  })

  test('a backup leaves no draft, or none that outlasts the next backup', async () => {
    const { aloft, folder, after } = await stocked()
    const backups = join(folder, 'backups')
    mkdirSync(backups)
    const stoppedBy = (signal) =>
      after(`
        const look = () => require('node:fs').readdirSync('backups').length > 0
          ? process.kill(process.pid, '${signal}')
          : setImmediate(look).unref()
        look()`)('library', 'backup', 'backups/a')
    expect([(await stoppedBy('SIGINT')).status, readdirSync(backups)]).toEqual(['SIGINT', []])
    expect((await stoppedBy('SIGKILL')).status).toBe('SIGKILL')
    expect(readdirSync(backups)).not.toEqual([])
    await aloft('library', 'backup', 'backups/b')
    expect(readdirSync(backups)).toEqual(['b'])
  })

  test('work ends with a launcher that had to restart it on a newer Node', async () => {
    const { aloft, write, folder, library } = await stocked()
    write('node_modules/node/package.json', '{}')
    for (const name of ['bin', 'node_modules/node/bin']) mkdirSync(join(folder, name))
    copyFileSync(LAUNCHER, join(folder, 'bin/aloft.cjs'))
    symlinkSync(resolve('out'), join(folder, 'out'))
    symlinkSync(process.execPath, join(folder, 'node_modules/node/bin/node'))
    write('old.cjs', "Object.defineProperty(process.versions, 'node', { value: '20.19.0' })")

    // Waiting for the lock keeps the command from hearing anything, as a long computation does.
    const lock = new Database(library).exec('BEGIN IMMEDIATE')
    const words = ['groups', 'save', 'Late', ID, '--library', library]
    const launcher = spawn(process.execPath, ['-r', './old.cjs', 'bin/aloft.cjs', ...words], {
      cwd: folder,
    })
    const said = text(launcher.stderr)
    await sleep(1200)
    launcher.kill('SIGKILL')
    expect((await once(launcher, 'close'))[1]).toBe('SIGKILL')
    lock.close()
    expect(await said).toBe('')
    expect((await aloft('groups')).stdout).not.toContain('Late')
  })
})

test('a table whose provenance cannot be written leaves the earlier table', async () => {
  const { aloft, write, folder } = await stocked()
  write('out.csv', 'earlier')
  mkdirSync(join(folder, 'out.csv.provenance.json'))
  expect((await aloft('library', '--out', 'out.csv')).stderr).toContain('it is a folder')
  expect(readFileSync(join(folder, 'out.csv'), 'utf8')).toBe('earlier')
})
