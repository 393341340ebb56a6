import { copyFileSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { saveDocument } from '@main/library/documents'
import { readPreferences, writePreferences } from '@main/preferences'
import { stamped, upgraded } from '@shared/stored'
import { mustRun } from '../support/in-process'
import { scratchFolder } from '../support/scratch'
import { ID } from './igra-text'
import { scratchLibrary } from './scratch-library'

test('stored JSON gets only the upgrades that it lacks, in order', () => {
  const upgrades = [({ n }) => ({ n: n + 1 }), ({ n }) => ({ n: 10 * n })]
  expect(upgraded({ n: 1 }, upgrades)).toEqual({ n: 20 })
  expect(upgraded(stamped({ n: 1 }, upgrades.slice(0, 1)), upgrades)).toEqual({ n: 10 })
  expect(upgraded(stamped({ n: 1 }, upgrades), upgrades)).toEqual({ n: 1 })
  expect(upgraded(stamped({ n: 1 }, upgrades), upgrades.slice(0, 1))).toBeUndefined()
})

test('the group in the first fixture keeps its station', async () => {
  const packed = readFileSync('test/fixtures/library/version-1.aloft.gz')
  const library = scratchLibrary().write('old.aloft', gunzipSync(packed))
  expect((await mustRun(library, 'groups')).rows).toContainEqual(
    expect.objectContaining({ group: 'Polar', stations: ID }),
  )
})

test.each([
  [{ format: 99, stations: [ID] }, 'newer version of Aloft'],
  [{ stations: 'nonsense' }, 'cannot be read'],
])('the group %j is refused by name, and never passes for an empty one', async (body, cause) => {
  const { library } = scratchLibrary()
  saveDocument(library, 'group', 'Odd', body)
  await expect(mustRun(library.path, 'profile', '--group', 'Odd')).rejects.toThrow(
    new RegExp(`"Odd".*${cause}`),
  )
  await mustRun(library.path, 'groups', 'remove', 'Odd')
  expect((await mustRun(library.path, 'groups')).rows).toHaveLength(1)
})

test('released window settings keep every value, and are upgraded only once', async () => {
  const fixture = 'test/fixtures/library/version-1-window.json'
  const library = join(scratchFolder(), 'library.sqlite')
  copyFileSync(fixture, `${library}-window.json`)
  const { subject, methodsSubject, profileChoices, ...rest } = JSON.parse(
    readFileSync(fixture, 'utf8'),
  )
  const { hours, seasons, methods, ...choices } = profileChoices
  const expected = {
    ...rest,
    reference: { kind: 'series', name: subject.name },
    methodsRecord: methodsSubject,
    profileChoices: { ...choices, hour: hours, season: seasons, method: methods },
  }
  expect(await readPreferences(library)).toEqual(expected)
  await writePreferences(library, expected)
  expect(await readPreferences(library)).toEqual(expected)
})

test('a window that was left on the profile’s breaks opens on them in the Breaks view', async () => {
  const library = join(scratchFolder(), 'library.sqlite')
  const left = { format: 2, view: 'profile', profileTab: 'breaks', dark: true }
  writeFileSync(`${library}-window.json`, JSON.stringify(left))
  const now = { view: 'breaks', breaksTab: 'steps', profileTab: 'profile', dark: true }
  expect(await readPreferences(library)).toEqual(now)
})
