import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, onTestFinished } from 'vitest'

/** An empty folder that goes when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'aloft-test-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

/** An empty folder that goes when all the tests of the enclosing block have ended. */
export function sharedScratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'aloft-test-'))
  afterAll(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}
