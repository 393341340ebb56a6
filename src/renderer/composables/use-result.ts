import { onScopeDispose, ref, shallowRef, watch, type Ref, type ShallowRef } from 'vue'
import { CancelledError, explanationOf } from '@core/errors'
import type { Message } from '@core/message'
import type { Progress } from '@core/progress'
import type { CallInput, CallName, CallOutput } from '@shared/api/calls'
import { call } from '../bridge/workstation'
import { useHoldings } from '../stores/holdings'
import { useJobs } from '../stores/jobs'

/** How far a result has come. `ResultFrame` shows it. */
export interface ResultState {
  title: string
  busy: Ref<boolean>
  progress: ShallowRef<Progress | undefined>
  failure: Ref<Message | undefined>
  retry(): void
}

export interface Result<Name extends CallName> extends ResultState {
  /** Stays while the next is computed, so that figures do not blink. Gone after a failure. */
  result: ShallowRef<CallOutput<Name> | undefined>
  /** What `result` answers, which is not the current input while `busy`. Build reports from this. */
  asked: ShallowRef<CallInput<Name> | undefined>
}

/**
 * Keeps the answer to a call up to date with its input and with the library. An outdated call is
 * cancelled and its answer dropped. A null input asks nothing.
 */
export function useResult<Name extends CallName>(
  name: Name,
  title: string,
  input: () => CallInput<Name> | null,
): Result<Name> {
  const holdings = useHoldings()
  const jobs = useJobs()
  const result = shallowRef() as Result<Name>['result']
  const asked = shallowRef() as Result<Name>['asked']
  const progress = shallowRef<Progress>()
  const failure = shallowRef<Message>()
  const busy = ref(false)
  let latest: AbortController | undefined

  async function update(): Promise<void> {
    latest?.abort()
    const cancellation = (latest = new AbortController())
    const current = input()
    // A copy, since the user may edit the input while it is being answered.
    const given = current && (JSON.parse(JSON.stringify(current)) as CallInput<Name>)
    const settle = (value?: CallOutput<Name>, cause?: Message): void => {
      if (cancellation !== latest) return
      result.value = value
      asked.value = given ?? undefined
      failure.value = cause
      busy.value = false
    }
    if (given === null) return settle()

    busy.value = true
    failure.value = progress.value = undefined
    try {
      const value = await jobs.run(
        title,
        ({ signal, report }) =>
          call(name, given as CallInput<Name>, {
            signal,
            report: (news) => {
              report(news)
              if (cancellation === latest) progress.value = news
            },
          }),
        cancellation,
      )
      settle(value)
    } catch (error) {
      settle(
        undefined,
        error instanceof CancelledError ? 'It was cancelled.' : explanationOf(error),
      )
    }
  }

  watch(() => JSON.stringify([input(), holdings.revision]), update, { immediate: true })
  onScopeDispose(() => latest?.abort())
  return { title, result, asked, busy, progress, failure, retry: () => void update() }
}
