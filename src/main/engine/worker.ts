// The entry of a worker, whether it is a thread or one of Electron's utility processes.
import { parentPort } from 'node:worker_threads'
import { answer, type WorkEvent } from '@shared/api/events'
import { runOrder } from '../calls/table'
import type { ToWorker } from './engine'
import { withContext } from './task'

let current = { cancellation: new AbortController(), finished: Promise.resolve() }

function send(event: WorkEvent): void {
  const port = parentPort ?? process.parentPort
  port.postMessage(event)
}

async function receive(message: ToWorker): Promise<void> {
  if (message.type === 'run') {
    const { order } = message
    const cancellation = new AbortController()
    const finished = answer(
      (job) => withContext(order, job, (context) => runOrder(order, context)),
      cancellation.signal,
      send,
    )
    current = { cancellation, finished }
    return
  }
  current.cancellation.abort()
  if (message.type === 'close') {
    await current.finished
    process.exit(0)
  }
}

if (parentPort) parentPort.on('message', receive)
else process.parentPort.on('message', ({ data }) => receive(data))
