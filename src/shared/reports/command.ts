// Writes requests back as the command lines that repeat them.
import type { JsonObject } from '@core/json'
import { renderMessage, type Message } from '@core/message'
import { formatMonth } from '@core/series/month'
import { formatHour, type Period } from '@core/series/selection'
import type { MethodChoice, RecordSelection } from '../api/fields'
import { isOfDailyAnomalies } from '../records/history'
import type { RecordLabel } from '../records/record'
import { soundingSelection } from '../selection-options'

export function commandLine(words: string[]): string {
  return ['aloft', ...words].map(quote).join(' ')
}

/** Double quotes where they are safe, since Windows' shells know no others. */
function quote(word: string): string {
  if (/^[\w@+=:,./-]+$/.test(word)) return word
  return /["$`\\!]/.test(word) ? `'${word.replaceAll("'", `'\\''`)}'` : `"${word}"`
}

/** `trendWindow` is `--trend-window`. */
export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`
}

/** `{ trendWindow: 21, robust: true }` is `--trend-window 21 --robust`. */
export function flagWords(values: JsonObject): string[] {
  return Object.entries(values).flatMap(([key, value]) => {
    if (value === undefined || value === null || value === false) return []
    if (value === true) return [flagOf(key)]
    return [flagOf(key), Array.isArray(value) ? value.join(',') || 'none' : String(value)]
  })
}

/** A message as the command line and exported files say it. */
export function withFlags(message: Message): string {
  return renderMessage(message, (mention) =>
    'option' in mention ? flagOf(mention.option) : flagWords(mention.settings).join(' '),
  )
}

export function methodWords({ name, options }: MethodChoice): string[] {
  return flagWords({ method: name, ...options })
}

/** As users write them, for both flags and a report's parameters. */
export function periodParameters({ from, to }: Period): JsonObject {
  const text = (month?: number): string | undefined =>
    month === undefined ? undefined : formatMonth(month)
  return { from: text(from), to: text(to) }
}

/** Those of a selection that have an effect on a record, with their defaults filled in. */
export function recordParameters(record: RecordLabel, given: Partial<RecordSelection>): JsonObject {
  const { dataset, minus, sameMonths } = given
  const { variable, hour, minSoundings } = soundingSelection(given)
  const taken = Object.entries({ variable, hour: formatHour(hour), minSoundings }).filter(([key]) =>
    record.takes.some((own) => own === key),
  )
  const { minSoundings: rule, ...first } = Object.fromEntries(taken)
  const daily =
    given.dailyAnomalies && (record.takes.includes('variable') || isOfDailyAnomalies(record))
  return {
    ...{ dataset, minus },
    sameMonths: (sameMonths && dataset !== undefined && minus === undefined) || undefined,
    ...first,
    ...periodParameters(given),
    minSoundings: rule,
    dailyAnomalies: daily || undefined,
  }
}

export function selectionParameters(selection: RecordSelection): JsonObject {
  const { variable, hour, minSoundings, dailyAnomalies } = selection
  return {
    variable,
    hour: formatHour(hour),
    ...periodParameters(selection),
    minSoundings,
    dailyAnomalies: dailyAnomalies || undefined,
  }
}
