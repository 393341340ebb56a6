import { DataError } from '@core/errors'
import type { Json } from '@core/json'
import type { DocumentSummary, SavedDocument } from '@shared/saved'
import { deleteRows, readRows, readSummaries } from './checked-rows'
import type { Library } from './library'
import { checkName } from './names'

/** Replaces any document of the same kind and name. */
export function saveDocument(
  library: Library,
  kind: string,
  name: string,
  body: Json,
): DocumentSummary {
  checkName(name)
  const savedAt = new Date().toISOString()
  library.write(() =>
    library
      .sql('REPLACE INTO documents VALUES (?, ?, ?, ?)')
      .run(kind, name, savedAt, JSON.stringify(body)),
  )
  return { kind, name, savedAt }
}

interface Row {
  name: string
  saved_at: string
  body: string
}

const ONE = 'kind = ? AND name = ?'

export function listDocuments(library: Library, kind: string): DocumentSummary[] {
  return readSummaries<Omit<Row, 'body'>>(library, 'documents', 'kind = ?', kind).map(
    ({ name, saved_at: savedAt }) => ({ kind, name, savedAt }),
  )
}

export function readDocument(library: Library, kind: string, name: string): SavedDocument {
  const [row] = readRows<Row>(library, 'documents', ONE, kind, name)
  if (!row) throw noSuchDocument(kind, name)
  return { kind, name, savedAt: row.saved_at, body: JSON.parse(row.body) as Json }
}

export function removeDocument(library: Library, kind: string, name: string): void {
  const found = library.write(() => deleteRows(library, 'documents', ONE, kind, name))
  if (!found) throw noSuchDocument(kind, name)
}

function noSuchDocument(kind: string, name: string): DataError {
  return new DataError(`The library has no ${kind} named ${JSON.stringify(name)}. Check the name.`)
}
