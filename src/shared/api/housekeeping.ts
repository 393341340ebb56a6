import * as z from 'zod'
import type { JsonObject } from '@core/json'
import type { DatasetSummary } from '../datasets'
import { arraySet } from '../export/arrays'
import { EXPORT_FORMATS } from '../export/formats'
import type { Station } from '../holdings'
import type { UserSeriesSummary } from '../saved'
import { returns } from './call'
import { nothing, settings } from './fields'

export interface ChosenFile {
  handle: string
  name: string
}

/** A file in the workstation's temporary folder, ready to be saved or downloaded. */
export interface StagedFile extends ChosenFile {
  /** Goes beside the file, where its format has no room for provenance. */
  sidecar?: ChosenFile
}

/** What can be selected. */
export interface Contents {
  stations: Station[]
  series: UserSeriesSummary[]
  datasets: DatasetSummary[]
  /** Its number. Another edition of a file may change values, and nothing else that is here. */
  lastImport: number | null
}

const exportContent = z.object({
  format: z.enum(EXPORT_FORMATS),
  /** CSV or JSON as it will be written, the SVG of a figure, or an outline of `arrays`. */
  text: z.string(),
  /** All that a NetCDF file holds. */
  arrays: arraySet.optional(),
  /** As JSON. */
  provenance: z.string(),
  dpi: z.number(),
})

export type ExportContent = z.infer<typeof exportContent>

export const housekeepingCalls = {
  status: returns<{ libraryPath: string; workers: number }>().given(nothing),
  contents: returns<Contents>().given(nothing),
  readPreferences: returns<JsonObject>().given(nothing),
  writePreferences: returns<undefined>().given(settings),
  stageExport: returns<StagedFile>().given(z.object({ name: z.string(), content: exportContent })),
}
