// Finished studies in the library.
import type { Json } from '@core/json'
import type { KeptStudy, StudyResult } from '@shared/api/studies'
import { describeStudy } from '@shared/reports/studies/description'
import type { TaskContext } from '../../engine/task'
import { listDocuments, readDocument, removeDocument, saveDocument } from '../../library/documents'
import type { Library } from '../../library/library'

const KIND = 'study'

export function keepStudy(result: StudyResult, { library }: TaskContext): void {
  saveDocument(library(), KIND, result.name, result as unknown as Json)
}

export function openStudy(library: Library, name: string): StudyResult {
  return readDocument(library, KIND, name).body as unknown as StudyResult
}

export function removeStudy(library: Library, name: string): void {
  removeDocument(library, KIND, name)
}

/** The latest first. */
export function listStudies(library: Library): KeptStudy[] {
  return listDocuments(library, KIND)
    .sort((a, b) => b.savedAt.localeCompare(a.savedAt))
    .map(({ name, savedAt }) => {
      const result = openStudy(library, name)
      const runs = result.rows.reduce((sum, row) => sum + row.runs, 0)
      return { name, study: result.study, runs, description: describeStudy(result), savedAt }
    })
}
