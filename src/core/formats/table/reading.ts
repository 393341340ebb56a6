import type { JsonObject } from '../../json'
import type { Message } from '../../message'
import type { PublishedName } from '../../published/records'
import type { Series } from '../../series/series'
import type { Warning } from '../../warnings'
import type { TableSettings } from './options'

export interface TableReading {
  /** In time order. */
  series: Series
  label?: string
  unit?: string
  /** Which published index it was recognised as. */
  published?: PublishedName
  /** The table has the column with which Aloft marks its exports of simulated data. */
  simulated: boolean
  /** Given back as options, they repeat the reading. */
  parameters: JsonObject
  warnings: Warning[]
}

/** What the file cannot tell. Giving `option` one of the choices' values settles it. */
export interface TableQuestion {
  option: keyof TableSettings
  text: string
  choices: { value: string; label: string }[]
}

/** A single series has only times and values. */
export type ColumnRole = 'time' | 'value' | 'level' | 'station' | 'position' | 'count' | 'unused'

/** Plain data for a dialog. It has a `reading`, a `question` or an `error`. */
export interface TablePreview {
  /** The header and the first rows of data as written, or else the first rows of the file. */
  rows: { line: number; cells: string[] }[]
  /** `key` is what `timeColumn` and `valueColumn` take for this column. */
  columns: { key: string; name: string; role: ColumnRole }[]
  sheets: string[]
  /** Short sentences. */
  understood: string[]
  reading?: TableReading
  question?: TableQuestion
  error?: Message
}
