// A file that was imported before need not be read again, unless some of its records have since
// been replaced by another edition's.
import type { IgraFormat } from '@core/formats/igra/recognise'
import type { ImportReport } from '@shared/imports'
import { listImports } from '../library/imports'
import type { Library } from '../library/library'

export interface EarlierImport {
  id: number
  report: ImportReport
  /** Only reading the file again can tell whether it was. */
  mayBeReplaced: boolean
}

const OF_SAME_STATIONS = `SELECT import FROM station_imports
  WHERE station IN (SELECT station FROM station_imports WHERE import = ?)`

export function findEarlierImport(
  library: Library,
  fingerprint: string,
  format: IgraFormat,
): EarlierImport | undefined {
  const id = library
    .sql<number>('SELECT id FROM imports WHERE fingerprint = ?')
    .pluck()
    .get(fingerprint)
  if (id === undefined) return undefined
  const [{ report }] = listImports(library, 'id = ?', id)
  // Lists and histories do not record their stations.
  const later = report.period
    ? listImports(library, `id > ? AND id IN (${OF_SAME_STATIONS})`, id, id)
    : listImports(library, 'id > ?', id)
  const mayBeReplaced = later.some(
    (other) => other.report.format === format && other.report.replaced > 0,
  )
  return { id, report, mayBeReplaced }
}
