import { createHash } from 'node:crypto'
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { onTestFinished } from 'vitest'
import { unwatchedJob } from '@core/progress'
import { importPaths } from '@main/import/import-paths'
import { openLibrary } from '@main/library/library'
import { readStationMeans } from '@main/library/station-means'
import { scratchFolder } from '../support/scratch'
import { ID } from './igra-text'

/** A new library in a folder that lasts as long as the test. */
export function scratchLibrary() {
  const folder = scratchFolder()
  const library = openLibrary(join(folder, 'home', 'library.aloft'))
  // These run last first, so the library is closed before its folder goes.
  onTestFinished(() => library.close())
  const write = (name, content) => {
    const path = join(folder, name)
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, content)
    return path
  }
  const importAll = (paths, options = {}) => importPaths(library, paths, options, unwatchedJob())
  const add = async (content, name = 'data.txt', options = {}) =>
    (await importAll([write(name, content)], options))[0]
  const defaults = { station: ID, variable: 'temperature', hour: 0, minSoundings: 1 }
  const record = (query = {}) => readStationMeans(library, { ...defaults, ...query })
  const values = (query = {}) => [...record(query).levels[0].series.values]
  return { folder, library, write, importAll, add, record, values }
}

/** A hash of every row of every table, but for the stamp, which tells copies apart. */
export function contentsOf({ database }) {
  const hash = createHash('sha256')
  const tables = database
    .prepare("SELECT name FROM sqlite_schema WHERE type = 'table' AND name != 'stamp'")
    .pluck()
  for (const table of tables.all()) {
    for (const row of database.prepare(`SELECT * FROM ${table}`).raw().iterate()) {
      for (const cell of row) hash.update(Buffer.isBuffer(cell) ? cell : `${cell},`)
    }
  }
  return hash.digest('hex')
}
