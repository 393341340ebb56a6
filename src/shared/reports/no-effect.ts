import { noEffect, type Warning } from '@core/warnings'
import type { RecordLabel, SelectionKey } from '../records/record'
import { describeHours } from './wording'

export { noEffect }

export const NO_SINGLE_DAYS = noEffect('dailyAnomalies', 'the values are not of single days')

const NOT_TAKEN: Record<SelectionKey, string> = {
  variable: 'the values are of one quantity',
  hour: 'the values are not kept apart by launch hour',
  minSoundings: 'the values are not means that Aloft makes',
  levels: 'a series has no levels',
}

/** Of an option for soundings, where no record takes it. */
export function notTaken(key: SelectionKey, records: RecordLabel[]): Warning {
  const [hours] = records.map((record) => describeHours(record.hours))
  if (key === 'hour' && hours) return noEffect(key, `the values are of ${hours} only`)
  const plain = records.every(({ takes }) => takes.length === 0)
  return noEffect(key, plain ? 'a series has no levels or launches' : NOT_TAKEN[key])
}

export const NO_OTHER_DATASET = noEffect('sameMonths', 'no other dataset is sampled')

export const OBSERVED_ONLY = noEffect('fillFrom', 'this result is of the observed months alone')
