// A call is its schema, in shared/api, and its function, in this folder. A plain function runs in a
// worker. One that needs the main process, or several workers, is wrapped in `inMain`.
import type { Job } from '@core/progress'
import type { Calls, InputOf, OutputOf } from '@shared/api/call'
import type { Task } from '../engine/task'
import type { FileHandles } from '../workstation/file-handles'

/** What the main process keeps between calls. */
export interface Workspace {
  libraryPath: string
  readonly files: FileHandles
  /** How many background tasks run at once. */
  readonly workers: number
  /** The system's proxy for an address, where the way in knows it. */
  readonly proxyFor?: (url: string) => Promise<string | undefined>
}

export type Tasks = Record<string, Task>
export type TaskInput<Of extends Task> = Parameters<Of>[0]
export type TaskOutput<Of extends Task> = Awaited<ReturnType<Of>>

interface RunSettings {
  /** Part of a long job. Such tasks leave workers free for the window. */
  background?: boolean
  /** In place of the call's own job, so that the task's progress can be dropped or combined. */
  job?: Job
}

export interface MainContext<Own extends Tasks = Tasks> extends Job {
  workspace: Workspace
  /** Runs one of the call's own tasks in a worker. */
  run<Name extends keyof Own & string>(
    task: Name,
    input: TaskInput<Own[Name]>,
    settings?: RunSettings,
  ): Promise<TaskOutput<Own[Name]>>
}

export interface MainCall<Input = never, Output = unknown> {
  tasks: Tasks
  main(input: Input, context: MainContext): Promise<Output>
}

/** `main` must never wait for SQLite or compute for long: that work goes in `tasks`. */
export function inMain<Own extends Tasks, Input, Output>(
  tasks: Own,
  main: (input: Input, context: MainContext<Own>) => Promise<Output>,
): MainCall<Input, Output> {
  return { tasks, main: main as MainCall<Input, Output>['main'] }
}

export type Implementations<Group extends Calls> = {
  [Name in keyof Group]:
    | Task<InputOf<Group[Name]>, OutputOf<Group[Name]>>
    | MainCall<InputOf<Group[Name]>, OutputOf<Group[Name]>>
}
