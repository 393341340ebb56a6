// Where a record came from and what was done to it, in the words that its reports will use.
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

export function isOfDailyAnomalies({ history }: Pick<Told, 'history'>): boolean {
  return history.some(({ sentence }) => sentence === DAILY_ANOMALIES.sentence)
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
