// A dataset or a series under another name, with all that refers to it.
import { DataError } from '@core/errors'
import type { JsonObject } from '@core/json'
import { IGRA_DATASET } from '@shared/datasets'
import { splitName } from '@shared/profile/regressor-names'
import { NEIGHBOURS, neighboursIn } from '@shared/selection-options'
import { adjustedNames, renameInAdjusted } from './adjusted'
import { readRows } from './checked-rows'
import { datasetNames } from './datasets'
import type { Library } from './library'
import { checkName } from './names'
import { listUserSeries } from './user-series'

/** The command line takes such a name for a flag or a file, and could never reach what has it. */
const UNREACHABLE_NAME = /^[-./~]|\.(csv|tsv|txt|dat|xlsx)$/i

/** A name may end as these files' do. Where there is no such file, it means what the library holds. */
export const mayBeFile = (name: string): boolean => /\.(nc4?|gz)$/i.test(name)

export const isReachable = (name: string): boolean => !UNREACHABLE_NAME.test(name)

export const isBuiltIn = (name: string): boolean => name.toLowerCase() === IGRA_DATASET

/** Series and datasets share one set of names. */
export function heldNames(library: Library): string[] {
  const imported = [...listUserSeries(library), ...datasetNames(library)]
  return [...imported.map(({ name }) => name), ...adjustedNames(library)]
}

export function checkFree(name: string, held: string[]): void {
  checkName(name)
  const fault = isBuiltIn(name)
    ? 'is that of the stations’ own data'
    : held.includes(name)
      ? 'is taken'
      : !isReachable(name) && 'looks like a file or a flag'
  if (fault) throw new DataError(`The name ${JSON.stringify(name)} ${fault}. Choose another.`)
}

/** Gives a word for a dataset, or for one of its sites, anew. */
const renamer =
  (name: string, newName: string) =>
  (given: string): string =>
    given === name || given.startsWith(`${name}:`) ? newName + given.slice(name.length) : given

export function renameHeld(library: Library, name: string, newName: string): undefined {
  checkName(newName)
  library.write(() => {
    const held = heldNames(library)
    if (!held.includes(name)) {
      throw new DataError(
        `The library has no dataset or series named ${JSON.stringify(name)}. Check the name.`,
      )
    }
    checkFree(newName, held)
    for (const table of ['datasets', 'user_series', 'adjusted_datasets']) {
      library.sql(`UPDATE ${table} SET name = ? WHERE name = ?`).run(newName, name)
    }
    renameInImports(library, name, newName)
    renameInAnalyses(library, name, newName, held)
    renameInAdjusted(library, renamer(name, newName))
  })
}

/** A series finds how it was read by the name in its import's report. */
function renameInImports(library: Library, name: string, newName: string): void {
  for (const { id, report } of readRows<{ id: number; report: string }>(library, 'imports')) {
    const parsed = JSON.parse(report) as JsonObject
    if (parsed.series !== name) continue
    const renamed = JSON.stringify({ ...parsed, series: newName })
    library.sql('UPDATE imports SET report = ? WHERE id = ?').run(renamed, id)
  }
}

interface NamingAnalysis {
  request: {
    records?: { kind: string; name: string }[]
    dataset?: string[]
    minus?: string
    fillFrom?: string
    regress?: { name: string }[]
  }
  fingerprints: { id?: string }[]
}

/** Those of the first format name only stations. */
function renameInAnalyses(library: Library, name: string, newName: string, held: string[]): void {
  const word = renamer(name, newName)
  type Row = { name: string; body: string }
  for (const row of readRows<Row>(library, 'documents', 'kind = ?', 'analysis')) {
    const body = JSON.parse(row.body) as NamingAnalysis
    const { request, fingerprints } = body
    const own = request.records?.filter((one) => one.kind === 'series' && one.name === name) ?? []
    for (const reference of own) reference.name = newName
    for (const one of fingerprints) if (own.length > 0 && one.id === name) one.id = newName
    for (const one of request.regress ?? []) {
      const { whole } = splitName(one.name, (text) => held.includes(text)) ?? {}
      if (whole === name) one.name = newName + one.name.slice(name.length)
    }
    request.dataset &&= request.dataset.map(word)
    request.minus &&= word(request.minus)
    request.fillFrom &&=
      neighboursIn(request.fillFrom)?.dataset === name
        ? `${NEIGHBOURS}:${newName}`
        : word(request.fillFrom)
    library
      .sql("UPDATE documents SET body = ? WHERE kind = 'analysis' AND name = ?")
      .run(JSON.stringify(body), row.name)
  }
}
