import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll } from 'vitest'
import { wordsOf } from '../support/aloft'
import { mustRun } from '../support/in-process'

/** The words of a command as it would be typed after `aloft`. */
export const words = (command) => wordsOf(`aloft ${command}`)

/** One library of the sample data for a whole file, since making it takes seconds. */
export function sampleLibrary() {
  const samples = { folder: '', library: '' }
  beforeAll(async () => {
    samples.folder = mkdtempSync(join(tmpdir(), 'aloft-test-'))
    samples.library = join(samples.folder, 'library.sqlite')
    await mustRun(samples.library, 'demo')
  })
  afterAll(() => rmSync(samples.folder, { recursive: true, force: true }))
  return samples
}
