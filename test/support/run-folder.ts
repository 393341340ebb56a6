// Vitest's global setup: a folder for what a whole run shares. See made-once.ts.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

export default function setup(project) {
  const newFolder = () => mkdtempSync(join(parent, 'run-'))
  const parent = mkdtempSync(join(tmpdir(), 'aloft-test-'))
  project.provide('runFolder', newFolder())
  project.onTestsRerun(() => project.provide('runFolder', newFolder()))
  return () => rmSync(parent, { recursive: true, force: true })
}
