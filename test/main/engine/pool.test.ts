import { afterEach, describe, expect, it, vi } from 'vitest'
import { CancelledError, UsageError } from '@core/errors'
import { Pool } from '@main/engine/pool'

/** Workers that do only what the test tells them to. */
function puppetPool(width) {
  const workers = []
  const pool = new Pool((listener) => {
    const worker = { ...listener, received: [], killed: false }
    workers.push(worker)
    return {
      send: (message) => worker.received.push(message),
      kill: () => {
        worker.killed = true
        listener.exit('killed')
      },
    }
  }, width)
  const start = (input, background = false) => {
    const cancellation = new AbortController()
    const reports = []
    const job = { signal: cancellation.signal, report: (progress) => reports.push(progress) }
    const outcome = pool
      .run({ call: 'contents', input, libraryPath: '', background }, job)
      .catch((error) => error)
    return { outcome, reports, cancel: () => cancellation.abort() }
  }
  const started = async () => {
    await new Promise((resolve) => process.nextTick(resolve))
    return workers.map(({ received }) => received.flatMap(({ order }) => order?.input ?? []))
  }
  return { pool, workers, start, started }
}

afterEach(() => vi.useRealTimers())

describe('the pool', () => {
  it('passes on progress, results and the kind of an error, and reuses its worker', async () => {
    const { workers, start, started } = puppetPool(1)
    const first = start('a')
    await started()
    workers[0].message({ type: 'progress', progress: { message: 'half' } })
    workers[0].message({ type: 'done', value: 7 })
    expect(await first.outcome).toBe(7)
    expect(first.reports).toEqual([{ message: 'half' }])

    const second = start('b')
    expect(await started()).toEqual([['a', 'b']])
    workers[0].message({ type: 'failed', name: 'UsageError', message: 'No.' })
    expect(await second.outcome).toEqual(new UsageError('No.'))
  })

  it('keeps a worker free for the user while background tasks queue', async () => {
    const { start, started } = puppetPool(2)
    for (const piece of ['a', 'b', 'c']) start(piece, true)
    start('urgent')
    expect(await started()).toEqual([['a'], ['b'], ['urgent']])
  })

  it('never starts a task that was cancelled in the queue', async () => {
    const { workers, start, started } = puppetPool(1)
    const [running, queued] = [start('a', true), start('b', true)]
    await started()
    queued.cancel()
    expect(await queued.outcome).toBeInstanceOf(CancelledError)
    workers[0].message({ type: 'done' })
    await running.outcome
    expect(await started()).toEqual([['a']])
  })

  it('fails the job of a worker that dies, and gives the next job a new one', async () => {
    const { workers, start, started } = puppetPool(1)
    const [doomed] = [start('a', true), start('b', true)]
    await started()
    workers[0].exit('out of memory')
    expect((await doomed.outcome).message).toMatch(/worker .* stopped \(out of memory\)/)
    expect(await started()).toEqual([['a'], ['b']])
  })

  it('asks a cancelled worker to stop, and kills it only if it does not', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
    const { workers, start, started } = puppetPool(2)
    const [polite, deaf] = [start('a'), start('b')]
    await started()
    polite.cancel()
    deaf.cancel()
    expect(workers[0].received.at(-1)).toEqual({ type: 'cancel' })
    workers[0].message({ type: 'failed', name: 'CancelledError', message: 'Cancelled.' })
    expect(await polite.outcome).toBeInstanceOf(CancelledError)
    vi.advanceTimersByTime(5000)
    expect(await deaf.outcome).toBeInstanceOf(CancelledError)
    expect(workers.map(({ killed }) => killed)).toEqual([false, true])
  })
})
