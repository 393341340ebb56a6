// Where a record came from and what was done to it, in the words that its reports will use.
import type { Completeness } from '@core/series/selection'
import { count } from '@core/wording'
import { distinct, distinctBy } from '../collections'

export interface Archive {
  /** Completes "were taken from …". */
  name: string
  citations: string[]
  /** Printed under figures. */
  credit: string | null
}

/** One thing that was done to a record, or that a reader must know was not. */
export interface Treatment {
  /** For the methods paragraph. */
  sentence: string
  /** Printed under every figure. */
  note?: string
  /** What intervals leave out because of it. Said wherever one is given. */
  onIntervals?: string
}

export const DAILY_ANOMALIES: Treatment = {
  sentence:
    'Each value was taken as an anomaly from an annual cycle of five harmonics on its day, and each month’s mean anomaly was added to its normal.',
  note: 'Means of daily anomalies.',
}

export const ALL_HOURS: Treatment = {
  sentence: 'Launch hours were combined as anomalies from each hour’s own climatology.',
}

/** Whether its makers adjusted it is unknown, so nothing is claimed of that. */
export const AS_GIVEN: Treatment = {
  sentence: 'The values were used as given.',
  onIntervals: 'Intervals allow for the series’ own noise, not for changes of instrument.',
}

/** `noun` is what a month's mean is made of. */
export function ruleOf(minSoundings: Completeness, noun: string): Treatment {
  const rule =
    minSoundings === 'wmo'
      ? 'met the WMO rule on missing days'
      : `had at least ${count(minSoundings, noun)}`
  return { sentence: `A month counted when it ${rule}.` }
}

/** Where several datasets stand together, each sentence must say which it is of. */
export function toldOf(name: string, { sentence, note, onIntervals }: Treatment): Treatment {
  const lower = (text: string): string =>
    text.replace(/^\p{Lu}(?=\p{Ll}| )(?!loft)/u, (letter) => letter.toLowerCase())
  return {
    sentence: `For ${name}, ${lower(sentence)}`,
    note: note && `${name}: ${lower(note)}`,
    onIntervals,
  }
}

export function isOfDailyAnomalies({ history }: Pick<Told, 'history'>): boolean {
  return history.some(({ sentence }) => sentence.endsWith(DAILY_ANOMALIES.sentence.slice(1)))
}

interface Told {
  members: { archive: Archive }[]
  history: Treatment[]
}

export function historyOf(records: Pick<Told, 'history'>[]): Treatment[] {
  const all = records.flatMap(({ history }) => history)
  return distinctBy(all, ({ sentence }) => sentence)
}

/** What every figure of these records must say. */
export function figureNotes(records: Told[]): string[] {
  return distinct([
    ...historyOf(records).flatMap(({ note }) => note ?? []),
    ...records.flatMap(({ members }) => members.flatMap(({ archive }) => archive.credit ?? [])),
  ])
}

export function intervalLimits(records: Pick<Told, 'history'>[]): string[] {
  return distinct(historyOf(records).flatMap(({ onIntervals }) => onIntervals ?? []))
}
