import * as z from 'zod'
import type { JsonObject } from '@core/json'
import type { Decomposition } from '@core/methods/decompose'
import type { Level } from '@core/series/selection'
import type { Series } from '@core/series/series'
import type { Warning } from '@core/warnings'
import type { SourceFile } from '../holdings'
import type { RecordLabel, RecordLevel } from '../records/record'
import { returns } from './call'
import { level, methodChoice, recordFields, recordReference } from './fields'

/** One level of a record. A series that has no levels or launches needs only its period. */
export const seriesSource = z
  .object({ ...recordFields, level, fillFrom: z.string() })
  .partial()
  .extend({ reference: recordReference })

export type SeriesSource = z.infer<typeof seriesSource>

/** A record at some of its levels; by default, at all that it has. */
const levelsSource = seriesSource
  .omit({ level: true })
  .extend({ levels: z.array(level).min(1).optional() })

export type LevelsSource = z.infer<typeof levelsSource>

export interface LoadedSeries {
  series: Series
  /** The same with months borrowed from other records, where any were. */
  filled?: Series
  /** What its gaps were to be filled from. */
  fillFrom?: string
  /** What it is one level of. */
  subject: { record: RecordLabel; level: Level }
  /** The station, series or file. */
  title: string
  /** Such as "Temperature at 500 hPa, 00 UTC". */
  subtitle: string
  label: string
  unit: string
  /** The unit of a difference or a trend. */
  changeUnit: string
  /** The values behind each month of a station's series. */
  soundings: Uint16Array | null
  /** What was added to the raw values, where they were adjusted for breaks. */
  adjustments?: Series
  adjusted?: boolean
  simulated: boolean
  /** Whom to credit, and what to keep in mind. Printed under figures. */
  notes: string[]
  /** What its intervals do not allow for. */
  intervalLimits: string[]
  sources: SourceFile[]
  /** The words that name this series on the command line. */
  commandWords: string[]
  parameters: JsonObject
  warnings: Warning[]
}

export interface LoadedLevels extends Pick<
  LoadedSeries,
  'commandWords' | 'parameters' | 'warnings' | 'fillFrom'
> {
  record: RecordLabel
  /** For a subtitle. Empty unless one was chosen. */
  dataset: string
  /** From the ground up, on the same times. */
  levels: Pick<RecordLevel, 'level' | 'series' | 'soundings' | 'adjustments' | 'filled'>[]
}

export interface DecomposedSeries {
  loaded: LoadedSeries
  decomposition: Decomposition
}

export const seriesCalls = {
  series: returns<LoadedSeries>().given(z.object({ source: seriesSource })),
  levelSeries: returns<LoadedLevels>().given(z.object({ source: levelsSource })),
  decompose: returns<DecomposedSeries>().given(
    z.object({ source: seriesSource, method: methodChoice }),
  ),
}
