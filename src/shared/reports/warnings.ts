// How warnings are summed up, and how they are said in a cell, under a figure and in a paper.
import { joinMessages, plainText, say, type Message } from '@core/message'
import type { Place } from '@core/series/selection'
import { fullText, warningKind, wordingOf, worstFirst, type Warning } from '@core/warnings'
import { distinct, distinctBy, groupBy } from '../collections'
import { withFlags } from './command'
import { count, describePlaces, listOf } from './wording'

export const MOST_NAMED = 3

/** Of a test or a study that repeats a fit many times. */
export const failedRuns = warningKind({
  code: 'failed-runs',
  severity: 'caution',
  scope: 'row',
  brief: 'some runs failed',
})

/** A warning with where it holds put before it. `briefly` is for under a figure. */
export function located(warning: Warning, where: string, briefly: string = where): Warning {
  if (!where) return warning
  const brief = briefly ? `${warning.brief} (${briefly})` : warning.brief
  return { ...warning, text: say`${where}: ${warning.text}`, brief }
}

export function nameSome(names: string[], nouns: [string, string]): string {
  return names.length > MOST_NAMED ? count(names.length, ...nouns) : listOf(names)
}

/** Each warning once, after the names of those that have it. Many of one code make one example. */
export function sumUpByName(
  entries: { of: { id: string; name: string }; warning: Warning }[],
  nouns: [string, string],
): Warning[] {
  // By ID, since stations can share a name.
  const namesOf = (some: typeof entries): string[] =>
    distinctBy(some, ({ of }) => of.id).map(({ of }) => of.name)
  return groupBy(entries, ({ warning }) => warning.code).flatMap(([, alike]) => {
    const wordings = groupBy(alike, ({ warning }) => wordingOf(warning))
    if (wordings.length <= MOST_NAMED || namesOf(alike).length <= MOST_NAMED) {
      return wordings.map(([, same]) => located(same[0].warning, nameSome(namesOf(same), nouns)))
    }
    const [{ of, warning }] = alike
    const all = nameSome(namesOf(alike), nouns)
    // The example's months are not the others'.
    return located(
      { ...warning, calendarMonths: undefined },
      `${all}; for example ${of.name}`,
      `${of.name}, one of ${all}`,
    )
  })
}

/** Each warning of some levels once, after the levels that have it. */
export function levelWarnings(levels: { level: Place; warnings: Warning[] }[]): Warning[] {
  const said = levels.flatMap(({ level, warnings }) =>
    warnings.map((warning) => ({ level, warning })),
  )
  return groupBy(said, ({ warning }) => wordingOf(warning)).map(([, same]) =>
    located(same[0].warning, describePlaces(same.map(({ level }) => level))),
  )
}

/** As the command line prints it, and as JSON has it. */
export function warningLine(warning: Warning): string {
  return withFlags(fullText(warning))
}

/** A table's `warning` cell. */
export function warningCell(warnings: Warning[]): Message | null {
  return joinMessages(worstFirst(warnings).map(fullText)) || null
}

const againstNumbers = (warnings: Warning[]): Warning[] =>
  worstFirst(warnings).filter(({ scope }) => scope !== 'request')

/** For under a figure. Where there is room for only the `most` worst, it counts the others. */
export function warningNote(warnings: Warning[], most: number = Infinity): string[] {
  const briefs = distinct(againstNumbers(warnings).map(({ brief }) => brief))
  if (briefs.length > most + 1)
    briefs.splice(most, Infinity, `${briefs.length - most} more in the provenance`)
  return briefs.length > 0 ? [`Warning${briefs.length > 1 ? 's' : ''}: ${briefs.join('; ')}.`] : []
}

/** Without remedies, which are for the analyst and not for the reader. */
export function caveatSentences(warnings: Warning[]): string[] {
  const texts = distinctBy(againstNumbers(warnings), ({ text }) => plainText(text)).map(
    ({ text }) => withFlags(text),
  )
  if (texts.length < 2) return texts.map((text) => `One caveat applies. ${text}`)
  return [
    'These caveats apply, the most serious first.',
    ...texts.map((text, index) => `(${index + 1}) ${text}`),
  ]
}
