import { mkdir, readFile, writeFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import type { JsonObject } from '@core/json'
import { settings } from '@shared/api/fields'
import { writeAtomically } from './files'

/** Beside the library and not in it, so that moving a control never waits for an import's lock. */
const fileOf = (libraryPath: string): string => `${libraryPath}-window.json`

let lastWrite: Promise<unknown> = Promise.resolve()

/** Preferences are a convenience, so a missing or damaged file just means the defaults. */
export async function readPreferences(libraryPath: string): Promise<JsonObject> {
  await lastWrite
  try {
    return settings.parse(JSON.parse(await readFile(fileOf(libraryPath), 'utf8')))
  } catch {
    return {}
  }
}

/** Writes land in the order of the calls. */
export function writePreferences(libraryPath: string, preferences: JsonObject): Promise<undefined> {
  const path = fileOf(libraryPath)
  const write = lastWrite.then(async () => {
    await mkdir(dirname(path), { recursive: true })
    await writeAtomically(path, (draft) => writeFile(draft, JSON.stringify(preferences)))
    return undefined
  })
  lastWrite = write.catch(() => {})
  return write
}
