import { DataError } from '../../errors'
import type { JsonObject } from '../../json'
import { option, say, setting, type Message } from '../../message'
import type { Warning } from '../../warnings'
import type { TableSettings } from './options'
import type { TablePreview, TableQuestion } from './reading'

/** The settings of a reading and its findings so far. A preview shows these even after a fault. */
export interface Account {
  settings: TableSettings
  /** The series is for methods that take several values at one time. */
  repeatsAllowed: boolean
  /** Set for a workbook, whose places are rows and cells. */
  sheet?: string
  parameters: JsonObject
  warnings: Warning[]
  preview: TablePreview
}

/** Why a table cannot be read. The file's name is added where the fault leaves the reader. */
export class TableFault extends DataError {
  constructor(
    cause: Message,
    readonly line?: number,
    /** The index of the cell at fault. */
    readonly column?: number,
    readonly question?: TableQuestion,
  ) {
    super(cause)
  }
}

/** "line 4" in text, and "cell B4" or "row 4" in a workbook. */
export function placeOf({ sheet }: Account, line: number, column?: number): string {
  if (sheet === undefined) return `line ${line}`
  return column === undefined ? `row ${line}` : `cell ${lettersOf(column)}${line}`
}

function lettersOf(column: number): string {
  const last = String.fromCharCode(65 + (column % 26))
  return column < 26 ? last : lettersOf(Math.floor(column / 26) - 1) + last
}

/** The word for several of a file's lines. */
export function linesWord({ sheet }: Account): string {
  return sheet === undefined ? 'lines' : 'rows'
}

export type Choice = [value: string, label: string]

/** A fault that an option settles. */
export function ambiguity(
  key: TableQuestion['option'],
  text: string,
  choices: Choice[],
  line?: number,
  column?: number,
): TableFault {
  const values = choices.map(([value]) => (/^[\w=.-]+$/.test(value) ? value : quote(value)))
  const remedy =
    choices.length === 1
      ? say`Give ${setting({ [key]: choices[0][0] })}.`
      : say`Give ${option(key)} with one of: ${listed(values, 12)}.`
  const question = {
    option: key,
    text,
    choices: choices.map(([value, label]) => ({ value, label })),
  }
  return new TableFault(say`${text} ${remedy}`, line, column, question)
}

/** Text from a file, made short and harmless for a message on a terminal. */
export function quote(text: string | number): string {
  const plain = String(text).replace(/\p{Cc}+/gu, ' ')
  return `"${plain.length > 60 ? `${plain.slice(0, 59)}…` : plain}"`
}

export function listed(items: (string | number)[], most: number = 6): string {
  const rest = items.length > most ? ` and ${items.length - most} more` : ''
  return items.slice(0, most).join(', ') + rest
}

export { count as counted } from '../../wording'

/** `how` says which time it is. */
export function singleTime(how: string): TableFault {
  return new TableFault(
    say`The time never changes: ${how} in every row, as in one sounding. A series needs many times. If another column holds them, give ${option('timeColumn')}.`,
  )
}
