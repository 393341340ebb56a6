import { DataError } from '@core/errors'
import { joinMessages, say, type Message } from '@core/message'
import { PassingFailure } from './failures'

/** No address of a file gave it. */
export class NoAddressWorked extends DataError {
  constructor(
    explanation: Message,
    readonly unreachable: boolean,
  ) {
    super(explanation)
  }
}

export function isUnreachable(error: unknown): boolean {
  if (error instanceof NoAddressWorked) return error.unreachable
  return error instanceof PassingFailure && Boolean(error.hints.unreachable)
}

/** Tries the addresses in turn. If all fail, the error says what became of each, and then `remedy`. */
export async function fromFirstAddress<Result>(
  addresses: URL[],
  fetch: (url: URL) => Promise<Result>,
  remedy: Message,
): Promise<Result> {
  const failures: { url: URL; error: DataError }[] = []
  for (const url of addresses) {
    const sameServer = failures.find((failure) => failure.url.origin === url.origin)
    if (sameServer && isUnreachable(sameServer.error)) throw sameServer.error
    try {
      return await fetch(url)
    } catch (error) {
      if (!(error instanceof DataError)) throw error
      failures.push({ url, error })
    }
  }
  const unreachable = failures.every(({ error }) => isUnreachable(error))
  // Without any login, which a mirror's address may hold.
  const causes = failures.map(({ url, error }) =>
    failures.length > 1
      ? say`At ${url.origin}${url.pathname}: ${error.explanation}`
      : error.explanation,
  )
  const opening = failures.length > 1 && 'no address gave it.'
  throw new NoAddressWorked(joinMessages([opening, ...causes, !unreachable && remedy]), unreachable)
}
