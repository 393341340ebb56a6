// The one model between storage and analysis. Analyses take records and never ask where they came
// from. Reports write their captions, credits and methods from a record's label.
import type { AdjustmentErrors } from '@core/homogenise/errors'
import type { JsonObject } from '@core/json'
import type { Message } from '@core/message'
import type { Hour, Level, Place, Span } from '@core/series/selection'
import type { Series } from '@core/series/series'
import type { TimeAxis } from '@core/series/time-axis'
import type { Variable } from '@core/series/variables'
import type { SuspectedBreak } from '@core/trends/breaks'
import type { Warning } from '@core/warnings'
import type { Witnessed } from '@core/witnesses/witnessed'
import { inLowerCase } from '@core/wording'
import { distinctBy } from '../collections'
import type { SourceFile, Station, StationEvent } from '../holdings'
import { isAdjusted } from './adjusted-history'
import type { Archive, Treatment } from './history'

export { datasetLabel } from './history'

export interface Quantity {
  label: string
  unit: string
  /** The unit of a difference or a trend. */
  changeUnit: string
  /** Whether the values were adjusted for breaks, and so must not be called observed. */
  adjusted?: boolean
}

/** A station or a series that a record is made from. */
export interface Member {
  id: string
  name: string
  /** Its name, with its ID where that differs. */
  title: string
  position: Pick<Station, 'latitude' | 'longitude' | 'elevation'> | null
  simulated: boolean
  archive: Archive
  /** The word that names it on the command line. */
  argument: string
  /** The options that it was read with, as the user gave them and as they were resolved. */
  options: JsonObject
  parameters: JsonObject
}

/** The options that choose among a source's values, beside the period. */
export type SelectionKey = 'variable' | 'hour' | 'minSoundings' | 'levels'

/** All that is known of a record but its values. */
export interface RecordLabel extends Pick<Member, 'id' | 'name' | 'title'> {
  /** Those that contribute values. A station is its own only member. */
  members: Member[]
  /** The dataset, series or file that its values are from. */
  dataset: string
  /** That of its raw values, where they were adjusted. */
  rawDataset?: string
  /** The options that have an effect on it. */
  takes: SelectionKey[]
  /** Null for a quantity that is not one of ours. */
  variable: Variable | null
  /** What was measured. */
  quantity: Quantity
  /** What its values are instead, such as "Difference", where they are changes of the quantity. */
  change: string | null
  /** Its launch hour, or the two of a difference. None where it is not made of launches. */
  hours: Hour[]
  axis: TimeAxis
  /** The months that its rows cover. Null where it has no rows, or its times are not dates. */
  period: Span | null
  /** Whether steps were sought in it, which takes several levels. */
  searched: boolean
  /** What monthly means were made from, such as "soundings". */
  origins: string[]
  sources: SourceFile[]
  /** What has been done to it, in order. */
  history: Treatment[]
}

/** A set of series on one time axis, one for each level. */
export interface ClimateRecord<At extends Place = Level> extends RecordLabel {
  /** From the ground up. */
  levels: RecordLevel<At>[]
  /** The launches in each month, whatever they reached, where those are known. */
  launches: Uint16Array | null
  /** From the station's history file. */
  events: StationEvent[]
  /** Within its period, whatever levels it holds. Only an examined record has any. */
  steps: SuspectedStep[]
  /** Against every number from it. Levels carry their own. */
  warnings: Warning[]
  /** Why it has no levels. One station's lack of data must not fail the others. */
  lack: Message | null
}

export interface RecordLevel<At extends Place = Level> {
  level: At
  series: Series
  /** The soundings behind each month, also where they were too few. */
  soundings: Uint16Array | null
  /** By which an interval must widen, where the series is joined from several. */
  widening: number
  /** What was added to the raw values, where they were adjusted for breaks. */
  adjustments?: Series
  /** The error of that. It is large, so it stays in the worker that read it. */
  errors?: AdjustmentErrors
  /** The same with months borrowed from other records. `series` stays as it was observed. */
  filled?: Series
  /** Where it is made of several: the months in which any of them borrowed, though it had a value. */
  borrowedByParts?: number[]
  /** What those were borrowed from, where the query asks to keep that. */
  witnessed?: Witnessed
  warnings: Warning[]
}

export interface SuspectedStep extends SuspectedBreak {
  /** The record that shows it: this one, or one of its members. */
  seenIn: Pick<ClimateRecord, 'id' | 'name' | 'events'>
}

/** A record as far as it is known before any value is read. */
export function emptyRecord(
  known: Pick<
    RecordLabel,
    | 'id'
    | 'name'
    | 'title'
    | 'members'
    | 'dataset'
    | 'variable'
    | 'quantity'
    | 'hours'
    | 'axis'
    | 'history'
  > &
    Partial<ClimateRecord>,
): ClimateRecord {
  return {
    takes: [],
    change: null,
    period: null,
    searched: false,
    origins: [],
    sources: [],
    levels: [],
    launches: null,
    events: [],
    steps: [],
    warnings: [],
    lack: null,
    ...known,
  }
}

export function labelOf(record: ClimateRecord<Place>): RecordLabel {
  const { id, name, title, members, dataset, takes, variable, quantity, change } = record
  const { hours, axis, period, searched, origins, sources, history, rawDataset } = record
  return {
    ...{ id, name, title, members, dataset, takes, variable, quantity, change },
    ...{ hours, axis, period, searched, origins, sources, history, rawDataset },
  }
}

/** What the record's own values are. */
export function valuesOf(record: RecordLabel): Quantity {
  const { quantity, change } = record
  const { changeUnit } = quantity
  const own = change === null ? quantity : { label: change, unit: changeUnit, changeUnit }
  return isAdjusted(record)
    ? { ...own, label: `Adjusted ${inLowerCase(own.label)}`, adjusted: true }
    : own
}

/** All that tells what was measured. A kept series has no label, but has the name of its column. */
export function wordsOfQuantity({ quantity, members }: RecordLabel): string {
  const column = members.at(0)?.parameters.valueColumn
  return typeof column === 'string' ? `${quantity.label} ${column}` : quantity.label
}

/** What a legend calls the values that were not filled. */
export function nameOfValues({ adjusted }: Pick<Quantity, 'adjusted'>): string {
  return adjusted ? 'Adjusted' : 'Observed'
}

export function isSimulated({ members }: Pick<RecordLabel, 'members'>): boolean {
  return members.some(({ simulated }) => simulated)
}

/** Each once for each archive that it is taken from. */
export function distinctMembers(records: Pick<RecordLabel, 'members'>[]): Member[] {
  const members = records.flatMap((record) => record.members)
  return distinctBy(members, (member) => `${placeOf(member)} ${member.archive.name}`)
}

/** Each once, whatever it is taken from. */
export function distinctPlaces(members: Member[]): Member[] {
  return distinctBy(members, placeOf)
}

const placeOf = ({ argument, id }: Member): string => `${argument} ${id}`

/** What members are called, one and several. */
export function nounsOf(members: Member[]): [string, string] {
  const placed = members.every(({ position }) => position)
  return placed ? ['station', 'stations'] : ['series', 'series']
}

/** The unit of a slope. */
export function slopeUnitOf(changeUnit: string, axis: TimeAxis): string {
  return `${changeUnit} per ${axis === 'number' ? 'unit of time' : 'decade'}`.trim()
}
