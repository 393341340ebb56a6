import type { Job } from '@core/progress'
import type { CallName } from '@shared/api/calls'

export interface Order {
  call: CallName
  /** One of the call's own tasks, unless the call itself runs in the worker. */
  task?: string
  input: unknown
  libraryPath: string
  /** Whether a missing library is an error, and no reason to create one. */
  mustExist?: boolean
  /** The paths behind the handles in the call's input. */
  paths: Record<string, string>
  /** One of many pieces of a long job. These leave room for what the user asks meanwhile. */
  background: boolean
}

export type ToWorker = { type: 'run'; order: Order } | { type: 'cancel' } | { type: 'close' }

/** Where tasks run. */
export interface Engine {
  /** How many background tasks run at once. */
  readonly width: number
  run(order: Order, job: Job): Promise<unknown>
  close(): Promise<void>
}
