// Breaks and their witnesses in a reader's words.
import type { Break, Witness } from '@core/homogenise/adjustment'
import { formatMonth } from '@core/series/month'
import { describeLevel, type Level } from '@core/series/selection'
import { decimalsFor } from '@core/wording'
import type { BreakMark } from '../../figures/breaks/break-marks'
import type { AdjustedStation, Homogenisation } from '../../homogenise/results'
import { formatNumber, formatSigned, listOf } from '../wording'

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
function hasWitness(witnesses: Witness[]): boolean {
  return witnesses.some((witness) => witness !== 'history')
}

export function describeEvidence({ status, witnesses, probability }: Break): string {
  const byUser = status === 'added' || status === 'moved'
  if (byUser && probability < 0.5 && hasWitness(witnesses))
    return `the user’s date, sized by ${describeWitnesses(witnesses.filter((one) => one !== 'history'))}`
  const sized = hasWitness(witnesses) ? '' : ' alone'
  if (witnesses.length > 0) return describeWitnesses(witnesses) + sized
  return byUser ? 'the user’s date alone' : 'none'
}

export function isAdjustedFor({ status }: Break): boolean {
  return status !== 'rejected'
}

export function hasLevels({ levels }: { levels: Level[] }): boolean {
  return levels.some((level) => level !== 'none')
}

interface Step {
  size: number
  error: number
  level: Level
  hour: number | null
}

/** At each hour and level. */
function stepsOf({ levels }: AdjustedStation, { byHour }: Break): Step[] {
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

export function markOf(station: AdjustedStation, one: Break, unit: string): BreakMark {
  const { month, status, probability } = one
  const text = [
    `${station.member.name}, ${formatMonth(month)}: ${describeStatus(one)}`,
    describeStep(largestStep(station, one), unit),
    `Probability ${formatNumber(probability, 2)}; evidence: ${describeEvidence(one)}`,
  ]
  return { station: station.station, month, status, text: text.join('\n') }
}
