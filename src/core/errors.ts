import { plainText, type Message } from './message'

/** An error that is meant for the user. Show its `explanation`, which may mention options. */
class ExplainedError extends Error {
  constructor(readonly explanation: Message) {
    super(plainText(explanation))
  }
}

/** The data or the job cannot give an answer. The message names the cause and the remedy. */
export class DataError extends ExplainedError {
  override name = 'DataError'
}

/** The request itself is wrong, such as an unknown option or an impossible value. */
export class UsageError extends ExplainedError {
  override name = 'UsageError'
}

export class CancelledError extends ExplainedError {
  override name = 'CancelledError'

  constructor(explanation: Message = 'Cancelled.') {
    super(explanation)
  }
}

export function throwIfCancelled(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new CancelledError()
}

/** For an error of the system or of a library. One of ours may mention options: use `explanationOf`. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

export function explanationOf(error: unknown): Message {
  return error instanceof ExplainedError ? error.explanation : messageOf(error)
}
