import { resolve } from 'node:path'
import { Worker } from 'node:worker_threads'

const workerScript = resolve('out/main/worker.js')

/** Threads whose work is done. The next command takes them, with their code already compiled. */
const spare = []

/** As `spawnThread`, but an idle thread that is told to close is kept. */
export function spawnOrReuse({ message, exit }) {
  const thread = spare.pop() ?? new Worker(workerScript)
  let busy = false
  function hear(event) {
    busy = event.type === 'progress'
    message(event)
  }
  thread.on('message', hear).on('exit', exit).ref()
  function send(request) {
    busy ||= request.type === 'run'
    if (busy || request.type !== 'close') return thread.postMessage(request)
    thread.off('message', hear).off('exit', exit).unref()
    spare.push(thread)
    exit('closed')
  }
  return { send, kill: () => thread.terminate() }
}
