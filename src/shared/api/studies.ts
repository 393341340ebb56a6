import * as z from 'zod'
import type { JsonObject } from '@core/json'
import type { Message } from '@core/message'
import type { Tally } from '@core/simulation/study'
import type { Warning } from '@core/warnings'
import type { SourceFile } from '../holdings'
import { returns } from './call'
import { fileHandle, nothing, settings } from './fields'
import { seriesSource } from './series'

/** Where a pool or a set of gap patterns comes from, other than a file. */
export const INPUT_NAMES = ['library', 'simulated'] as const

/** Left out, it is the library if that has any, and else the built-in simulated ones. */
const inputSource = z.union([z.enum(INPUT_NAMES), z.object({ file: fileHandle })]).optional()

const studyRequest = z.object({
  study: z.string(),
  options: settings,
  pool: inputSource,
  patterns: inputSource,
  record: seriesSource.optional(),
})

const named = z.object({ name: z.string() })

export type InputSource = z.infer<typeof inputSource>
export type StudyRequest = z.infer<typeof studyRequest>

/** Where some of a study's data came from. */
export interface StudyInput {
  /** Such as "10 complete series from pool.csv". */
  description: string
  simulated: boolean
  /** The unit of a difference, where the data have one of their own. */
  unit?: string
  commandWords: string[]
  parameters: JsonObject
  sources: SourceFile[]
  notes: string[]
  warnings: Warning[]
}

/** All that is known of a study before its first run. */
export interface StudyOutline {
  /** Follows from the release, the options and the data, so two studies of one name agree. */
  name: string
  version: string
  study: string
  /** With their defaults. */
  options: JsonObject
  inputs: StudyInput[]
  settings: { labels: JsonObject; runs: number }[]
  details: JsonObject
}

/** Also sent as `Progress.partial`, with the runs so far. */
export interface StudyResult<Row = Tally & JsonObject> extends StudyOutline {
  /** One for each setting. */
  rows: Row[]
  /** Why the library does not have it, if it does not. */
  notKept?: Message
}

export interface KeptStudy {
  name: string
  study: string
  runs: number
  description: string
  /** ISO 8601, UTC. */
  savedAt: string
}

export const studyCalls = {
  runStudy: returns<StudyResult>().given(studyRequest),
  /** Gives the text of the shard's file, and leaves the library as it is. */
  runShard: returns<string>().given(
    studyRequest.extend({ shard: z.object({ index: z.int().min(1), count: z.int().min(1) }) }),
  ),
  mergeShards: returns<StudyResult>().given(z.object({ files: z.array(fileHandle).min(1) })),
  listStudies: returns<KeptStudy[]>().given(nothing),
  openStudy: returns<StudyResult>().given(named),
  removeStudy: returns<undefined>().given(named),
}
