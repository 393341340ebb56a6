import { mkdir, readFile, writeFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import type { JsonObject } from '@core/json'
import { settings } from '@shared/api/fields'
import { renamed, stamped, upgraded, type Upgrade } from '@shared/stored'
import { writeAtomically } from './files'

/** Beside the library and not in it, so that moving a control never waits for an import's lock. */
const fileOf = (libraryPath: string): string => `${libraryPath}-window.json`

const UPGRADES: Upgrade[] = [
  // The selection is a reference to a record, and a profile's options are named as their flags are.
  ({ subject, profileChoices, ...rest }) => {
    const { kind, name } = (subject ?? {}) as JsonObject
    const names = { hours: 'hour', seasons: 'season', methods: 'method' }
    return {
      ...renamed(rest, { methodsSubject: 'methodsRecord' }),
      reference: kind ? { kind: kind === 'saved' ? 'series' : kind, name } : null,
      profileChoices: renamed(profileChoices, names),
    }
  },
  // The profile's tab of breaks is in the Breaks view.
  (stored) =>
    stored.profileTab === 'breaks'
      ? {
          ...stored,
          ...{ profileTab: 'profile', breaksTab: 'steps' },
          view: stored.view === 'profile' ? 'breaks' : stored.view,
        }
      : stored,
]

let lastWrite: Promise<unknown> = Promise.resolve()

/** Preferences are a convenience, so a missing or damaged file just means the defaults. */
export async function readPreferences(libraryPath: string): Promise<JsonObject> {
  await lastWrite
  try {
    const stored = settings.parse(JSON.parse(await readFile(fileOf(libraryPath), 'utf8')))
    // Of a later release's, the window keeps whichever it understands.
    return upgraded(stored, UPGRADES) ?? stored
  } catch {
    return {}
  }
}

/** Writes land in the order of the calls. */
export function writePreferences(libraryPath: string, preferences: JsonObject): Promise<undefined> {
  const path = fileOf(libraryPath)
  const write = lastWrite.then(async () => {
    await mkdir(dirname(path), { recursive: true })
    await writeAtomically(path, (draft) =>
      writeFile(draft, JSON.stringify(stamped(preferences, UPGRADES))),
    )
    return undefined
  })
  lastWrite = write.catch(() => {})
  return write
}
