import { throwIfCancelled } from '@core/errors'
import type { MainContext, TaskInput, TaskOutput, Tasks } from './implementation'

/**
 * Runs a task on every input, keeping all workers busy. Inputs are taken only as workers come free,
 * and outputs are in their order, whichever finishes first. A failure stops the other workers.
 */
export async function fanOut<Own extends Tasks, Name extends keyof Own & string>(
  { run, signal, workspace }: MainContext<Own>,
  task: Name,
  inputs: Iterable<TaskInput<Own[Name]>>,
  onDone: (done: number, output: TaskOutput<Own[Name]>, input: TaskInput<Own[Name]>) => void,
): Promise<TaskOutput<Own[Name]>[]> {
  const waiting = inputs[Symbol.iterator]()
  const outputs: TaskOutput<Own[Name]>[] = []
  const halt = new AbortController()
  const stop = (): void => halt.abort()
  const settings = { background: true, job: { signal: halt.signal, report: () => {} } }
  let [taken, done] = [0, 0]

  async function work(): Promise<void> {
    for (let next = waiting.next(); !next.done; next = waiting.next()) {
      const index = taken++
      outputs[index] = await run(task, next.value, settings)
      throwIfCancelled(halt.signal)
      onDone(++done, outputs[index], next.value)
    }
  }

  throwIfCancelled(signal)
  signal.addEventListener('abort', stop)
  try {
    await Promise.all(Array.from({ length: workspace.workers }, work))
    return outputs
  } finally {
    stop()
    signal.removeEventListener('abort', stop)
  }
}
