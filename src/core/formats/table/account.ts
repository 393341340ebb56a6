import { DataError } from '../../errors'
import type { JsonObject } from '../../json'
import { option, say, type Message } from '../../message'
import type { Warning } from '../../warnings'
import type { TableSettings } from './options'
import type { TablePreview, TableQuestion } from './reading'

/** The settings of a reading and its findings so far. A preview shows these even after a fault. */
export interface Account {
  settings: TableSettings
  /** The series is for methods that take several values at one time. */
  repeatsAllowed: boolean
  parameters: JsonObject
  warnings: Warning[]
  preview: TablePreview
}

/** Why a table cannot be read. The file's name is added where the fault leaves the reader. */
export class TableFault extends DataError {
  constructor(
    cause: Message,
    readonly line?: number,
    readonly question?: TableQuestion,
  ) {
    super(cause)
  }
}

/** A fault that an option settles. Each choice is its value and its label. */
export function ambiguity(
  key: TableQuestion['option'],
  text: string,
  choices: [string, string][],
  line?: number,
): TableFault {
  const values = choices.map(([value]) => (/^[\w=.-]+$/.test(value) ? value : quote(value)))
  const remedy = say`Give ${option(key)} with one of: ${listed(values, 12)}.`
  const question = {
    option: key,
    text,
    choices: choices.map(([value, label]) => ({ value, label })),
  }
  return new TableFault(say`${text} ${remedy}`, line, question)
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

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`
}
