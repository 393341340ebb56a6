// What every reader of datasets gives: one quantity, at one or more sites and levels.
import type { JsonObject } from '../json'
import type { Message } from '../message'
import { fromGroundUp, type Level } from '../series/selection'
import type { Series } from '../series/series'
import type { TimeAxis } from '../series/time-axis'
import { countPresent } from '../statistics'
import type { Warning } from '../warnings'
import type { DatasetQuantity } from './quantities'

/** A station, a point or a region. */
export interface Site {
  /** Unique in its dataset. Empty for the only site of a file that names none. */
  id: string
  name: string
  latitude: number | null
  longitude: number | null
  elevation: number | null
}

export const UNNAMED_SITE: Site = {
  id: '',
  name: '',
  latitude: null,
  longitude: null,
  elevation: null,
}

export interface LevelValues {
  level: Level
  /** One for each of the record's times, in the quantity's unit. NaN is missing. */
  values: Float64Array
  /** The single values behind each mean, where they are known. */
  soundings?: Uint16Array
}

/**
 * A site's values at one launch hour, or at no particular one. On the `date` axis they are single
 * launches or days: they carry their hours in their times, and become monthly means when they are used.
 */
export interface SiteValues {
  site: Site
  /** In UTC, for means that are kept apart by hour. */
  hour: number | null
  axis: TimeAxis
  /** Rising, and each once. */
  times: Float64Array
  /** From the ground up. `none` is the only level of a site that has no others. */
  levels: LevelValues[]
  /** The reader made these monthly means itself, so months with too few values are still in. */
  tallied?: boolean
}

/** All that is known of a dataset but its values. */
export interface DatasetFacts {
  quantity: DatasetQuantity
  simulated: boolean
  /** Whom to name under figures. */
  credit: string | null
  citations: string[]
  /** What the reader or the makers did to the values, in sentences for a methods paragraph. */
  treatments: string[]
  /** Whether its makers say that they adjusted it for changes of instrument. */
  homogenised?: boolean
  /** Its single times are to be analysed as they are, and not as monthly means. */
  keepTimes?: boolean
  /** Given back as options, they repeat the reading. */
  parameters: JsonObject
  warnings: Warning[]
}

/** One column of a table, read as a series with no levels. */
export interface PlainReading {
  series: Series
  label?: string
  unit?: string
  parameters: JsonObject
  warnings: Warning[]
}

export interface DatasetReading extends DatasetFacts {
  records: SiteValues[]
}

/** What was understood of a file, without its values. */
export interface DatasetOutline {
  quantity: DatasetQuantity
  sites: Site[]
  levels: Level[]
  /** Those that means are kept apart by. */
  hours: number[]
  axis: TimeAxis
  /** The first and the last time. */
  from: number
  to: number
}

/** What a file cannot tell. Giving `option` one of the choices' values settles it. */
export interface ReadingQuestion {
  option: string
  text: string
  choices: { value: string; label: string }[]
}

/** Plain data for a dialog. It has an `outline`, a `question` or an `error`. */
export interface DatasetPreview {
  /** Short sentences. */
  understood: string[]
  /** The options as they were resolved so far. */
  parameters: JsonObject
  warnings: Warning[]
  outline?: DatasetOutline
  question?: ReadingQuestion
  error?: Message
}

export function sitesOf(records: Pick<SiteValues, 'site'>[]): Site[] {
  return [...new Map(records.map(({ site }) => [site.id, site])).values()]
}

export function outlineOf({
  quantity,
  records,
}: Pick<DatasetReading, 'quantity' | 'records'>): DatasetOutline {
  const hours = new Set(records.flatMap(({ hour }) => hour ?? []))
  return {
    quantity,
    sites: sitesOf(records),
    levels: fromGroundUp(records.flatMap(({ levels }) => levels.map(({ level }) => level))),
    hours: [...hours].sort((a, b) => a - b),
    axis: records[0].axis,
    from: records.reduce((first, { times }) => Math.min(first, times[0]), Infinity),
    to: records.reduce((last, { times }) => Math.max(last, times[times.length - 1]), -Infinity),
  }
}

export function countValues(records: Pick<SiteValues, 'levels'>[]): number {
  const columns = records.flatMap(({ levels }) => levels)
  return columns.reduce((sum, { values }) => sum + countPresent(values), 0)
}

/** Each is above any network of radiosondes: 1,500 stations at 16 levels for 80 years have 23 million. */
export const DATASET_LIMITS = { sites: 5000, levels: 200, values: 40_000_000 }
