// Breaks and their witnesses in a reader's words.
import type { Break, Witness } from '@core/homogenise/adjustment'
import { formatMonth } from '@core/series/month'
import type { Level } from '@core/series/selection'
import type { AdjustedStation, Homogenisation } from '../../homogenise/results'
import { describeLevel } from '@core/series/selection'
import { formatNumber, formatSigned, listOf } from '../wording'
import { decimalsFor } from '@core/wording'

/** Half the width of a 95% interval, in standard errors. */
export const NORMAL_95 = 1.959964

const WITNESSES: Record<Witness, string> = {
  neighbours: 'neighbours',
  reference: 'reference',
  hours: 'other launch hour',
  history: 'station history',
}

export function describeWitnesses(witnesses: Witness[]): string {
  return listOf(witnesses.map((witness) => WITNESSES[witness]))
}

/** Whether anything but its own record gives a step's size. */
export function hasWitness(witnesses: Witness[]): boolean {
  return witnesses.some((witness) => witness !== 'history')
}

export function describeEvidence({ status, witnesses }: Break): string {
  const sized = hasWitness(witnesses) ? '' : ' alone'
  if (witnesses.length > 0) return describeWitnesses(witnesses) + sized
  return status === 'added' || status === 'moved' ? 'the user’s date alone' : 'none'
}

export function isAdjustedFor({ status }: Break): boolean {
  return status !== 'rejected'
}

export function hasLevels({ levels }: { levels: Level[] }): boolean {
  return levels.some((level) => level !== 'none')
}

export interface Step {
  size: number
  error: number
  level: Level
  hour: number | null
}

/** At each hour and level. */
export function stepsOf({ levels }: AdjustedStation, { byHour }: Break): Step[] {
  return byHour.flatMap(({ hour, sizes, errors }) =>
    levels.map((level, at) => ({ size: sizes[at], error: errors[at], level, hour })),
  )
}

export function largestStep(station: AdjustedStation, one: Break): Step {
  return stepsOf(station, one).reduce((largest, step) =>
    Math.abs(step.size) > Math.abs(largest.size) ? step : largest,
  )
}

/** With its 95% error. */
export function describeStep({ size, error, level }: Step, unit: string): string {
  const decimals = error > 0 ? decimalsFor(NORMAL_95 * error) : undefined
  const amount = `${formatSigned(size, decimals)} ± ${formatNumber(NORMAL_95 * error, decimals)} ${unit}`
  return level === 'none' ? amount.trim() : `${amount.trim()}, ${describeLevel(level)}`
}

export function describeStatus({ status, movedFrom }: Break): string {
  return status === 'moved' && movedFrom !== undefined
    ? `moved from ${formatMonth(movedFrom)}`
    : status
}

export function nameOf({ names }: Homogenisation, station: string): string {
  return Object.hasOwn(names, station) ? names[station] : station
}
