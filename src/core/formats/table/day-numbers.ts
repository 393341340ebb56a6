import { say, setting } from '../../message'
import { formatTime } from '../../series/time-axis'
import { warningKind } from '../../warnings'
import type { Account } from './account'
import { timesOfStamps, type Times } from './calendar-times'
import { stampOfDays } from './stamps'

interface DayCount {
  name: string
  /** The value of `timeKind` that asks for it. */
  kind: 'date' | 'julian' | 'mjd'
  /** Its day 0, in days since 1970. */
  epoch: number
  /** The numbers that it can have. */
  range: [number, number]
  /** Those that hint at it in a column that does not say what it holds. */
  usual: [number, number]
}

export const EXCEL_DAYS: DayCount = {
  name: 'Excel’s day numbers',
  kind: 'date',
  epoch: -25_569,
  range: [61, 149_999],
  usual: [10_000, 75_000],
}
/** They begin at noon. The usual ones run from 1585 to 2296. */
export const JULIAN_DAYS: DayCount = {
  name: 'Julian days',
  kind: 'julian',
  epoch: -2_440_587.5,
  range: [1_721_426, 5_373_484],
  usual: [2_300_000, 2_560_000],
}
export const MODIFIED_JULIAN_DAYS: DayCount = {
  name: 'modified Julian days',
  kind: 'mjd',
  epoch: -40_587,
  range: [-678_575, 999_999],
  usual: [15_000, 90_000],
}

const dayNumbers = warningKind({
  code: 'day-numbers',
  severity: 'note',
  scope: 'record',
  brief: 'times read as day numbers',
})

export function allWithin(numbers: number[], [low, high]: [number, number]): boolean {
  return numbers.every((number) => number >= low && number <= high)
}

export function exampleOf({ epoch }: DayCount, number: number): string {
  return `${number} is ${formatTime('date', Math.floor(number + epoch))}`
}

export function asDayNumbers(numbers: number[], count: DayCount, account: Account): Times {
  account.warnings.push(
    dayNumbers(
      `The times were read as ${count.name}: ${exampleOf(count, numbers[0])}.`,
      account.settings.timeKind
        ? undefined
        : say`If they are plain numbers, give ${setting({ timeKind: 'number' })}.`,
    ),
  )
  return timesOfStamps(
    numbers.map((number) => stampOfDays(number + count.epoch)),
    account,
  )
}
