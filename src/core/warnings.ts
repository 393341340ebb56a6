import { explanationOf } from './errors'
import { joinMessages, option, plainText, say, type Message } from './message'

/**
 * Worst first.
 * - `refusal`: there is no number, and this is why
 * - `serious`: the number may be biased by more than its interval allows for
 * - `caution`: the number or its interval is less sure than it looks
 * - `note`: how the data were read or made
 */
const SEVERITIES = ['refusal', 'serious', 'caution', 'note'] as const
export type Severity = (typeof SEVERITIES)[number]

/**
 * What a warning applies to: every number from a record, those at one level, those over one period,
 * or one row's fit. One about the `request`, such as a failure to save it, is against no number.
 */
export type Scope = 'record' | 'level' | 'period' | 'row' | 'request'

/** Something known against a number. Plain data. */
export interface Warning {
  /** Names the kind, such as `long-gap`. Warnings of one code are summed up together. */
  code: string
  severity: Severity
  scope: Scope
  /** A few words with no capital or full stop, for the note under a figure: "long gaps". */
  brief: string
  /** What is known, in whole sentences that could stand in a paper. */
  text: Message
  /** What to do about it. Each `setting` in it is a flag on the command line and a button in the window. */
  remedy?: Message
  /** From 0 for January, where it bears only on these, so that other seasons go without it. */
  calendarMonths?: number[]
}

export type WarningKind = (text: Message, remedy?: Message) => Warning

/** Declares a kind of warning, beside the code that gives it. */
export function warningKind(kind: Omit<Warning, 'text' | 'remedy'>): WarningKind {
  return (text, remedy) => (remedy ? { ...kind, text, remedy } : { ...kind, text })
}

/** As `warningKind`, for a file that declares many of one scope. */
export function kindsOf(
  scope: Scope,
): (code: string, severity: Severity, brief: string) => WarningKind {
  return (code, severity, brief) => warningKind({ code, severity, scope, brief })
}

export const refused = warningKind({
  code: 'refused',
  severity: 'refusal',
  scope: 'row',
  brief: 'no result',
})

/** An error that costs one row its number, and lets the others stand. */
export function refusalOf(error: unknown): Warning {
  return refused(explanationOf(error))
}

const idleOption = warningKind({
  code: 'no-effect',
  severity: 'note',
  scope: 'request',
  brief: 'an option has no effect',
})

/** Such an option also stays out of the recorded command. */
export function noEffect(key: string, cause: string): Warning {
  return idleOption(say`${option(key)} has no effect: ${cause}.`)
}

export function fullText({ text, remedy }: Warning): Message {
  return joinMessages([text, remedy])
}

/** Two warnings with the same wording are one, and are said once. */
export function wordingOf(warning: Warning): string {
  return plainText(fullText(warning))
}

/** The warnings of a result, after the reason that it has no number where there is one. */
export function withReason(result: { reason: Warning | null; warnings: Warning[] }): Warning[] {
  return result.reason ? [result.reason, ...result.warnings] : result.warnings
}

/** Each once, and otherwise in the order given. */
export function worstFirst(warnings: Warning[]): Warning[] {
  const distinct = new Map(warnings.map((warning) => [wordingOf(warning), warning]))
  const rank = ({ severity }: Warning): number => SEVERITIES.indexOf(severity)
  return [...distinct.values()].sort((one, other) => rank(one) - rank(other))
}
