// Finished studies in the library.
import type { JsonObject } from '@core/json'
import type { KeptStudy, StudyResult } from '@shared/api/studies'
import { describeStudy } from '@shared/reports/studies/description'
import type { Upgrade } from '@shared/stored'
import type { TaskContext } from '../../engine/task'
import { DocumentKind } from '../../library/document-kind'
import type { Library } from '../../library/library'

/** Of a study's outline, which a shard's file holds too. */
export const OUTLINE_UPGRADES: Upgrade[] = [
  // Warnings were sentences.
  (outline) => ({
    ...outline,
    inputs: (outline.inputs as JsonObject[]).map((input) => ({
      ...input,
      warnings: (input.warnings as string[]).map((text) => ({
        ...{ code: 'input-note', severity: 'note', scope: 'record' },
        ...{ brief: 'a note on the input', text },
      })),
    })),
  }),
]

export const keptStudies = new DocumentKind(
  'study',
  OUTLINE_UPGRADES,
  (body) => body as unknown as StudyResult,
)

export function keepStudy(result: StudyResult, { library }: TaskContext): void {
  keptStudies.save(library(), result.name, result)
}

/** The latest first. */
export function listStudies(library: Library): KeptStudy[] {
  return keptStudies
    .list(library)
    .sort((a, b) => b.savedAt.localeCompare(a.savedAt))
    .map(({ name, savedAt }) => {
      const result = keptStudies.open(library, name).body
      const runs = result.rows.reduce((sum, row) => sum + row.runs, 0)
      return { name, study: result.study, runs, description: describeStudy(result), savedAt }
    })
}
