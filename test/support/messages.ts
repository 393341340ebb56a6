// Warnings and errors as the command line prints them.
import { explanationOf } from '@core/errors'
import { fullText, type Warning } from '@core/warnings'
import { withFlags } from '@shared/reports/command'

export const sentence = (warning: Warning): string => withFlags(fullText(warning))

export const sentences = (warnings: Warning[]): string[] => warnings.map(sentence)

/** All in one string, for a pattern that may span several. Empty where there are none. */
export const said = (warnings: Warning[]): string => sentences(warnings).join(' ')

export const codes = (warnings: Warning[]): string[] => warnings.map(({ code }) => code)

/** What `work` throws. The test fails if it throws nothing. */
export function refusal(work: () => unknown): string {
  try {
    work()
  } catch (error) {
    return withFlags(explanationOf(error))
  }
  throw new Error('Expected a refusal, but nothing was thrown.')
}

/** As `refusal`, for a promise. */
export function rejection(work: Promise<unknown>): Promise<string> {
  return work.then(
    () => Promise.reject(new Error('Expected a refusal, but the promise was fulfilled.')),
    (error: unknown) => withFlags(explanationOf(error)),
  )
}
