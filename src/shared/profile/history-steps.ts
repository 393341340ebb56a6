// The steps that a station's history gives a trend model.
import { changesOfSonde, lengthOf, WIDEST } from '@core/homogenise/history'
import { option, say, setting } from '@core/message'
import { overlap } from '@core/series/excluded'
import { formatMonth, type Month } from '@core/series/month'
import type { Span } from '@core/series/selection'
import { kindsOf, type Warning } from '@core/warnings'
import type { ClimateRecord } from '../records/record'
import { describeSpan, listOf } from '../reports/wording'

/** In months. The level between two closer steps would rest on less than a year. */
const CLOSEST = 12

const kind = kindsOf('record')
const noHistory = kind('no-history', 'caution', 'no steps from a history')
const doubtful = kind('step-date-doubtful', 'caution', 'steps at doubtful dates')
const undated = kind('change-undated', 'caution', 'a change too vaguely dated to fit')
const merged = kind('steps-merged', 'note', 'close changes fitted as one step')

const CHANGE = 'change of sonde model or radiation correction'
const GIVE_MONTHS = say`give the months with ${option('steps')}`

const middleOf = ({ from, to }: Span): Month => Math.ceil((from + to) / 2)

/** `given` are the user's own steps, which stand for any change near them. */
export function historySteps(
  record: ClimateRecord,
  given: Month[],
  isMean: boolean,
): { steps: Month[]; warnings: Warning[] } {
  const { events, period } = record
  if (record.lack) return { steps: [], warnings: [] }
  if (isMean || events.length === 0 || !period) {
    return { steps: [], warnings: [warnOfNone(record, isMean)] }
  }
  const all = changesOfSonde(events)
  const vague = all.filter((span) => lengthOf(span) > WIDEST && overlap(span, period))
  const changes = all
    .filter((span) => lengthOf(span) <= WIDEST)
    .filter((span) => middleOf(span) > period.from && middleOf(span) <= period.to)

  const kept: Span[] = []
  const absorbed: string[] = []
  for (const span of [...changes].sort((one, other) => lengthOf(one) - lengthOf(other))) {
    const month = middleOf(span)
    const near = [...given, ...kept.map(middleOf)].find((step) => Math.abs(step - month) < CLOSEST)
    if (near === undefined) kept.push(span)
    else if (near !== month) absorbed.push(`${formatMonth(month)} by that of ${formatMonth(near)}`)
  }
  kept.sort((one, other) => middleOf(one) - middleOf(other))
  const guessed = kept
    .filter((span) => lengthOf(span) > 1)
    .map((span) => `${formatMonth(middleOf(span))} for ${describeSpan(span)}`)
  const warnings = [
    changes.length + vague.length === 0 &&
      noHistory(
        `The station’s history has no ${CHANGE} in ${describeSpan(period)}, so it gave no step. Histories are often incomplete.`,
        say`Look for steps with ${setting({ show: 'breaks' })}, and ${GIVE_MONTHS}.`,
      ),
    guessed.length > 0 &&
      doubtful(
        `Where the history does not give the month of a change, the step was put in the middle of the possible months: ${listOf(guessed)}. A misplaced step leaves part of the change in the trend.`,
        say`If you know better, ${GIVE_MONTHS}.`,
      ),
    vague.length > 0 &&
      undated(
        `The history implies a ${CHANGE} at some time in ${listOf(vague.map(describeSpan))}, which is too vague for a step to be fitted.`,
        say`If you know when, ${GIVE_MONTHS}.`,
      ),
    absorbed.length > 0 &&
      merged(
        `A change less than a year from a step is represented by that step: ${listOf(absorbed)}.`,
      ),
  ]
  return { steps: kept.map(middleOf), warnings: warnings.filter((warning) => warning !== false) }
}

function warnOfNone({ takes }: ClimateRecord, isMean: boolean): Warning {
  // A member's step is small in a mean, and a free step for each would take the trend with it.
  if (isMean) {
    return noHistory(
      'A mean has no history of its own, and its members’ changes of instrument were not fitted.',
      say`Leave out ${option('groupMean')} to fit each station’s, or ${GIVE_MONTHS} for changes that they share.`,
    )
  }
  return takes.includes('variable')
    ? noHistory(
        'The library has no history of this station, so no step was fitted for its changes of instrument.',
        say`Import NOAA’s station history, igra2-metadata.txt, or ${GIVE_MONTHS}.`,
      )
    : noHistory(
        'The record is of no station whose history the library has, so no step was fitted for changes of instrument.',
        say`Instead, ${GIVE_MONTHS}.`,
      )
}
