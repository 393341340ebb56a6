import { copyFileSync, readFileSync, writeFileSync } from 'node:fs'
import { inject } from 'vitest'
import { mustRun } from './in-process'
import { madeOnce } from './made-once'

/** As `aloft demo --json` on a new library, whose output it gives. The command runs once for all tests. */
export async function copySamples(library) {
  const once = (name, make) => madeOnce(inject('runFolder'), name, make)
  let printed
  const report = () => once('samples.json', (path) => writeFileSync(path, printed))
  const samples = await once('samples.sqlite', async (path) => {
    printed = (await mustRun(path, 'demo', '--json')).stdout
    await report()
  })
  copyFileSync(samples, library)
  return JSON.parse(readFileSync(await report(), 'utf8'))
}
