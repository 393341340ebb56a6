import * as z from 'zod'
import type { Survey } from '@core/gaps/survey'
import type { Message } from '@core/message'
import type { Level, Span } from '@core/series/selection'
import type { LaunchesInYear, Station, StationEvent } from '../holdings'
import type { ClimateRecord, RecordLevel } from '../records/record'
import { returns } from './call'
import { level, meansFields, recordFields, recordReference } from './fields'
import { seriesSource, type LoadedSeries } from './series'

const gapsRequest = z.object({
  station: z.string(),
  ...meansFields,
  levels: z.array(level).optional(),
})

export type GapsRequest = z.infer<typeof gapsRequest>

export interface LevelSurvey extends Survey {
  level: Level
}

/** What can be said of a station whatever the selection. */
export interface StationHistory {
  station: Station
  launches: LaunchesInYear[]
  events: StationEvent[]
}

export interface SoundedLevel extends RecordLevel {
  soundings: Uint16Array
}

/** A record that counts the soundings behind its months. */
export interface SoundedRecord extends ClimateRecord {
  period: Span
  levels: SoundedLevel[]
}

export interface SurveyedStation extends StationHistory {
  /** All that is held, whatever the period. */
  record: SoundedRecord
  /** Of the period, in the order of the record's levels. */
  surveys: LevelSurvey[]
}

/** A station with no values for the selection. `lack` says what it has instead. */
interface LackingStation extends StationHistory, Pick<ClimateRecord, 'sources'> {
  lack: Message
}

export type StationGaps = SurveyedStation | LackingStation

export interface SeriesGaps {
  /** Its series is the whole, whatever the period, and has a row for every step. */
  loaded: LoadedSeries
  survey: Survey
}

const datasetGapsRequest = z
  .object({ ...recordFields, levels: z.array(level) })
  .partial()
  .extend({ reference: recordReference })

export type DatasetGapsRequest = z.infer<typeof datasetGapsRequest>

/** Of any record, such as a dataset's or a difference. */
export interface DatasetGaps {
  /** The whole, whatever the period. Its levels have a row for every step. */
  record: ClimateRecord
  /** Of the period, in the order of the record's levels. */
  surveys: LevelSurvey[]
}

export const gapCalls = {
  datasetGaps: returns<DatasetGaps>().given(datasetGapsRequest),
  stationGaps: returns<StationGaps>().given(gapsRequest),
  seriesGaps: returns<SeriesGaps>().given(z.object({ source: seriesSource })),
}
