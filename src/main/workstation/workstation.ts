import * as z from 'zod'
import { UsageError } from '@core/errors'
import { unwatchedJob, type Job } from '@core/progress'
import { calls, type CallInput, type CallName, type CallOutput } from '@shared/api/calls'
import type { Workspace } from '../calls/implementation'
import { implementationOf } from '../calls/table'
import type { Engine } from '../engine/engine'
import { sizeOf } from '../files'
import { FileHandles } from './file-handles'

/** Answers the calls of shared/api. The desktop, the browser and the command line all go through it. */
export class Workstation implements Workspace {
  readonly files = new FileHandles()
  readonly workers: number
  /** The libraries that have been seen. One that then goes is not begun afresh unasked. */
  private readonly seen = new Set<string>()

  constructor(
    private readonly engine: Engine,
    public libraryPath: string,
    readonly proxyFor?: Workspace['proxyFor'],
  ) {
    this.workers = engine.width
    this.lookFor(libraryPath)
  }

  call<Name extends CallName>(
    name: Name,
    input: CallInput<Name>,
    job: Job = unwatchedJob(),
  ): Promise<CallOutput<Name>> {
    return this.receive(name, input, job) as Promise<CallOutput<Name>>
  }

  /** For a call that came over a wire, where nothing can be assumed of its name or input. */
  async receive(name: unknown, input: unknown, job: Job): Promise<unknown> {
    if (typeof name !== 'string' || !Object.hasOwn(calls, name)) {
      throw new UsageError(`There is no call named "${String(name)}".`)
    }
    const parsed = calls[name as CallName].input.safeParse(input)
    if (!parsed.success) {
      throw new UsageError(`The request "${name}" is malformed. ${z.prettifyError(parsed.error)}`)
    }
    const { libraryPath } = this
    this.lookFor(libraryPath)
    return this.answer(name as CallName, parsed.data, job).finally(() => this.lookFor(libraryPath))
  }

  async close(): Promise<void> {
    await this.engine.close()
    await this.files.close()
  }

  private lookFor(libraryPath: string): void {
    if (!this.seen.has(libraryPath) && sizeOf(libraryPath) > 0) this.seen.add(libraryPath)
  }

  private answer(call: CallName, input: unknown, callJob: Job): Promise<unknown> {
    // A call stays with the library that it began on, even if another is opened meanwhile.
    const { libraryPath } = this
    const mustExist = this.seen.has(libraryPath)
    const order = { call, libraryPath, mustExist, paths: this.files.pathsIn(input) }
    const found = implementationOf(call)
    if (typeof found === 'function') {
      return this.engine.run({ ...order, input, background: false }, callJob)
    }
    return found.main(input as never, {
      ...callJob,
      workspace: this,
      run: (task, input, { background = false, job = callJob } = {}) =>
        this.engine.run({ ...order, task, input, background }, job),
    })
  }
}
