import { DataError, explanationOf, UsageError } from './errors'
import type { Message } from './message'

/** Stands in for a result that the data or the options do not allow. Plain data. */
export interface Refused {
  refusal: Message
}

export function isRefused(outcome: unknown): outcome is Refused {
  return typeof outcome === 'object' && outcome !== null && 'refusal' in outcome
}

/** An error that is meant for the user becomes a refusal. Any other is a fault, and is thrown. */
export function asRefused(error: unknown): Refused {
  if (error instanceof DataError || error instanceof UsageError) {
    return { refusal: explanationOf(error) }
  }
  throw error
}

/** The work's result, or why it refused. */
export function attempt<Result extends object>(work: () => Result): Result | Refused {
  try {
    return work()
  } catch (error) {
    return asRefused(error)
  }
}
