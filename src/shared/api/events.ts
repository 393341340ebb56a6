// How work answers across any boundary: a worker's port, Electron's IPC or HTTP.
import { CancelledError, DataError, explanationOf, UsageError } from '@core/errors'
import { plainText, type Message } from '@core/message'
import type { Job, Progress } from '@core/progress'

export type WorkEvent =
  | { type: 'progress'; progress: Progress }
  | { type: 'done'; value: unknown }
  | { type: 'failed'; name: string; message: Message; stack?: string }

/** Whoever waits for the events. */
export interface Waiter {
  report(progress: Progress): void
  resolve(value: unknown): void
  reject(error: Error): void
}

const PROGRESS_INTERVAL_MS = 80

/** Runs `work`, and sends its progress and then exactly one `done` or `failed`. */
export async function answer(
  work: (job: Job) => unknown,
  signal: AbortSignal,
  send: (event: WorkEvent) => void,
): Promise<void> {
  let last = { message: '', sentAt: 0 }
  const report = (progress: Progress): void => {
    const news = progress.message !== last.message || progress.partial !== undefined
    if (!news && Date.now() - last.sentAt < PROGRESS_INTERVAL_MS) return
    last = { message: progress.message, sentAt: Date.now() }
    send({ type: 'progress', progress })
  }
  try {
    send({ type: 'done', value: await work({ signal, report }) })
  } catch (error) {
    const { name, stack } = error instanceof Error ? error : new Error()
    send({ type: 'failed', name, message: explanationOf(error), stack })
  }
}

export function deliver(event: WorkEvent, waiter: Waiter): void {
  if (event.type === 'progress') return waiter.report(event.progress)
  if (event.type === 'done') return waiter.resolve(event.value)
  const kinds: Record<string, new (message: Message) => Error> = {
    DataError,
    UsageError,
    CancelledError,
  }
  const Kind = kinds[event.name]
  const error = Kind ? new Kind(event.message) : new Error(plainText(event.message))
  waiter.reject(Object.assign(error, { stack: event.stack }))
}
