// What is said of months that were left out.
import { option, say, type Message } from '@core/message'
import type { Span } from '@core/series/selection'
import { describeMonths, listOf } from '../reports/wording'
import type { ClimateRecord } from './record'

export function describeExcluded(spans: Span[]): string {
  return listOf(spans.map(describeMonths))
}

export function allExcluded(title: string): Message {
  return say`${option('exclude')} leaves out all that ${title} has in this period. Leave out fewer months.`
}

export function toldOfExcluded(record: ClimateRecord, spans: Span[]): ClimateRecord {
  if (spans.length === 0) return record
  const months = describeExcluded(spans)
  const years = record.axis === 'year' ? ', as was any yearly value that includes them' : ''
  const treatment = {
    sentence: `The values of ${months} were left out and treated as missing${years}.`,
    note: `Left out: ${months}.`,
  }
  return { ...record, history: [...record.history, treatment] }
}
