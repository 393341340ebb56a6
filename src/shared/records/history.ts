// Where a record came from and what was done to it, in the words that its reports will use.
import type { Completeness } from '@core/series/selection'
import { count, inLowerCase } from '@core/wording'
import { distinct, groupBy } from '../collections'
import {
  adjustedTreatment,
  isAdjusted,
  isHomogenised,
  ON_RAW_INTERVALS,
  type AdjustedPlaces,
} from './adjusted-history'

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
  /** What gaps were filled from, where it is that. */
  fillFrom?: string
  /** The datasets that it has been told of, the innermost first. */
  of?: string[]
  /** What its words were made from, where it is a homogenisation, so that several can be summed up. */
  adjusted?: AdjustedPlaces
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

/** As `AS_GIVEN`, for a dataset. */
export const UNADJUSTED: Treatment = {
  sentence: 'Aloft made no adjustment for changes of instrument.',
  onIntervals: ON_RAW_INTERVALS,
}

/** `noun` is what a month's mean is made of. */
export function ruleOf(minSoundings: Completeness, noun: string): Treatment {
  const rule =
    minSoundings === 'wmo'
      ? 'met the WMO rule on missing days'
      : `had at least ${count(minSoundings, noun)}`
  return { sentence: `A month counted when it ${rule}.` }
}

/** As a reader should see it. */
export function datasetLabel(dataset: string): string {
  return dataset.replace(/(?<=^| minus )igra(?=$| minus )/g, 'IGRA').replace(' minus ', ' − ')
}

/** Where several datasets stand together, each sentence must say which it is of. */
export function toldOf(name: string, treatment: Treatment): Treatment {
  const { sentence, note, of = [] } = treatment
  return {
    ...treatment,
    sentence: `For ${name}, ${inLowerCase(sentence)}`,
    note: note && `${name}: ${inLowerCase(note)}`,
    of: [...of, name],
  }
}

export function isOfDailyAnomalies({ history }: Pick<Told, 'history'>): boolean {
  return history.some(({ sentence }) => sentence.endsWith(DAILY_ANOMALIES.sentence.slice(1)))
}

interface Told {
  members: { archive: Archive }[]
  history: Treatment[]
  dataset?: string
}

export function historyOf(records: Pick<Told, 'history' | 'dataset'>[]): Treatment[] {
  const homogenised = records.map(isHomogenised)
  const mixed =
    homogenised.includes(true) &&
    records.some(
      ({ history }, i) => !homogenised[i] && history.some(({ onIntervals }) => onIntervals),
    )
  // Where raw records stand beside adjusted ones, each must be told from the other.
  const all = records.flatMap(({ history, dataset }) =>
    history.map((own) =>
      mixed && dataset && own.onIntervals && !own.of ? toldOf(datasetLabel(dataset), own) : own,
    ),
  )
  const keyOf = ({ sentence, adjusted, of }: Treatment): string =>
    adjusted ? JSON.stringify([adjusted.dataset, of]) : sentence
  return groupBy(all, keyOf).map(([, alike]) => summedUp(alike))
}

/** One homogenisation at many stations is told once. */
function summedUp(alike: Treatment[]): Treatment {
  const [{ adjusted, of = [] }] = alike
  if (!adjusted) return alike[0]
  const all = alike.flatMap((treatment) => treatment.adjusted?.places ?? [])
  const places = groupBy(all, ({ id }) => id).map(
    ([, same]) => same.find((place) => place.adjusted) ?? same[0],
  )
  return of.reduce<Treatment>(
    (told, name) => toldOf(name, told),
    adjustedTreatment({ ...adjusted, places }),
  )
}

/** What every figure of these records must say. */
export function figureNotes(records: Told[]): string[] {
  return distinct([
    ...historyOf(records).flatMap(({ note }) => note ?? []),
    ...records.flatMap(({ members }) => members.flatMap(({ archive }) => archive.credit ?? [])),
  ])
}

export function intervalLimits(records: Pick<Told, 'history' | 'dataset'>[]): string[] {
  const limits = historyOf(records).filter(({ onIntervals }) => onIntervals)
  // Beside adjusted data, what holds for one dataset's intervals is untrue of another's.
  const named = records.some(isAdjusted)
  return distinct(
    limits.map(({ onIntervals = '', of }) =>
      named && of ? `For ${of[0]}, ${inLowerCase(onIntervals)}` : onIntervals,
    ),
  )
}
