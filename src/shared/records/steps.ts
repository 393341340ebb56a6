// Steps belong to a record, so they are sought at all its levels, whichever are shown.
import { joinMessages, option, say, setting, type Message } from '@core/message'
import { formatMonth, type Month } from '@core/series/month'
import { observedMonths, onMonths, resolvesMonths, unionOf } from '@core/series/monthly'
import type { Period, Span } from '@core/series/selection'
import { findBreaks, type SuspectedBreak } from '@core/trends/breaks'
import { SHORTEST_SEGMENT } from '@core/trends/steps'
import { warningKind, type Warning } from '@core/warnings'
import { describeHours, listOf } from '../reports/wording'
import { isAdjusted, isHomogenised } from './adjusted-history'
import { datasetLabel, type ClimateRecord, type RecordLevel } from './record'

const CODE = 'suspected-step'
const INHERITED = 'suspected-step-in-member'

const SEE_STEPS = say`See it in the profile, under ${setting({ show: 'breaks' })}.`
// The dataset is no setting, since a button for it would fail until it has been made.
const HOMOGENISE = say`To adjust for it, homogenise the station with "aloft homogenise", and then use ${option('dataset')} adjusted.`
const ADD_BREAK = 'If the evidence shows a break there, add it to the homogenisation.'

/** The window has a view where the command line has a topic and a command. */
export const STEP_REMEDIES_IN_WINDOW: [Message, string][] = [
  [SEE_STEPS, 'See it in the Breaks view, under “Record alone”.'],
  [HOMOGENISE, 'To adjust for it, homogenise there, and choose the result as “Dataset”.'],
]

/** Whether it is of the record's own steps. */
export const isStepWarning = ({ code }: Warning): boolean => code === CODE

export const suspectsStep = ({ code }: Warning): boolean => code === CODE || code === INHERITED

/** A member's steps are not those of the mean or difference, and fitting those does not answer it. */
export function asInherited(warning: Warning): Warning {
  return isStepWarning(warning) ? { ...warning, code: INHERITED } : warning
}

/** Whether the search would take the two for one step. */
export function isNear(one: SuspectedBreak, other: SuspectedBreak): boolean {
  return Math.abs(one.month - other.month) < SHORTEST_SEGMENT
}

/** The surface has other instruments, so it says nothing of a sonde. Yearly values cannot be searched. */
export function levelsAloft({ levels }: ClimateRecord): RecordLevel[] {
  return levels.filter(({ level, series }) => typeof level === 'number' && resolvesMonths(series))
}

/**
 * The steps that show within `period`, and any more that the whole record shows. Both are needed: a
 * short period has less power, and in a long one larger steps can hide those that matter here.
 */
export function findSteps(record: ClimateRecord, period: Period): SuspectedBreak[] {
  const aloft = levelsAloft(record)
  const whole = unionOf(aloft.map(({ series }) => observedMonths(series)))
  if (!whole) return []
  const search = (span: Span): SuspectedBreak[] =>
    findBreaks(aloft.map(({ level, series }) => ({ level, series: onMonths(series, span) })))
  const steps = search(whole)
  const from = Math.max(whole.from, period.from ?? -Infinity)
  const to = Math.min(whole.to, period.to ?? Infinity)
  if (from > to || to - from > whole.to - whole.from - SHORTEST_SEGMENT) return steps
  const within = search({ from, to })
  const more = steps.filter((step) => !within.some((other) => isNear(step, other)))
  return [...within, ...more].sort((one, other) => one.month - other.month)
}

/** Adds those of `found` that fall within the record's period, and the warning of them. */
export function withSteps(record: ClimateRecord, found: SuspectedBreak[]): ClimateRecord {
  const { id, name, hours, period, events } = record
  const steps = found
    .filter(({ month }) => period && month > period.from && month <= period.to)
    .map((step) => ({ ...step, seenIn: { id, name, events } }))
  if (steps.length === 0) return record
  const months = listOf(steps.map(({ month }) => formatMonth(month)))
  const pressures = steps.flatMap(({ levels }) => levels.map(({ level }) => Number(level)))
  const where = `from ${Math.max(...pressures)} to ${Math.min(...pressures)} hPa`
  const when = hours.length > 0 ? ` (${describeHours(hours)})` : ''
  // In a difference of datasets, a step may be the other's, or the adjustment itself.
  const left = isAdjusted(record) && !record.history.some(({ of }) => of)
  const warning: Warning = {
    code: CODE,
    severity: 'serious',
    scope: 'record',
    brief: `step ${left ? 'still ' : ''}suspected around ${months}`,
    text: left
      ? `After adjustment, a step is still suspected around ${months} at several levels ${where}${when}. It may be a change of climate that the witnesses share. If an instrument caused it, the trends are biased.`
      : `A step is suspected around ${months} at several levels ${where}${when}. If an instrument caused it, the trends are biased.`,
    remedy: joinMessages([SEE_STEPS, left ? ADD_BREAK : !isHomogenised(record) && HOMOGENISE]),
  }
  return { ...record, steps: [...steps, ...record.steps], warnings: [warning, ...record.warnings] }
}

/** In months. The search dates a step no better. */
const ANSWERED_WITHIN = 6

const stepFitted = warningKind({
  code: 'suspected-step-fitted',
  severity: 'note',
  scope: 'record',
  brief: 'suspected steps fitted',
})

/** The record's warnings, where a model has steps at the months `fitted`. */
export function warningsWithFitted(record: ClimateRecord, fitted: Month[]): Warning[] {
  const { id, hours, period, warnings } = record
  const inside = fitted.filter((month) => period && month > period.from && month <= period.to)
  const own = record.steps.filter(({ seenIn }) => seenIn.id === id).map(({ month }) => month)
  const isAnswered = (month: Month): boolean =>
    inside.some((step) => Math.abs(step - month) <= ANSWERED_WITHIN)
  if (own.length === 0 || !own.every(isAnswered)) return warnings
  const isOverlaid = record.history.some(({ of }) => of)
  const which = [isOverlaid && datasetLabel(record.dataset), describeHours(hours)].filter(Boolean)
  const when = which.length > 0 ? ` (${which.join(', ')})` : ''
  const note = stepFitted(
    `A step is suspected around ${listOf(own.map(formatMonth))}${when}, and the model has a step within ${ANSWERED_WITHIN} months of ${own.length > 1 ? 'each' : 'it'}.`,
  )
  return warnings.map((warning) => (isStepWarning(warning) ? note : warning))
}
