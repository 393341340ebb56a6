import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll } from 'vitest'
import { wordsOf } from '../support/aloft'
import { copySamples } from '../support/samples'

/** The words of a command as it would be typed after `aloft`. */
export const words = (command) => wordsOf(`aloft ${command}`)

/** A library of the sample data for a whole file. It is a copy, since making one takes seconds. */
export function sampleLibrary() {
  const samples = { folder: '', library: '' }
  beforeAll(async () => {
    samples.folder = mkdtempSync(join(tmpdir(), 'aloft-test-'))
    samples.library = join(samples.folder, 'library.sqlite')
    await copySamples(samples.library)
  })
  afterAll(() => rmSync(samples.folder, { recursive: true, force: true }))
  return samples
}
