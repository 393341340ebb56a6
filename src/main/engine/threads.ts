import { Worker } from 'node:worker_threads'
import { workerScript } from '../locations'
import type { Spawn } from './pooled-worker'

export const threadsOf =
  (script: string): Spawn =>
  (listener) => {
    const worker = new Worker(script)
    let cause: string | undefined
    worker.on('message', listener.message)
    worker.on('error', (error: Error) => (cause = error.message))
    worker.on('exit', (code) => listener.exit(cause ?? `exit code ${code}`))
    return { send: (message) => worker.postMessage(message), kill: () => void worker.terminate() }
  }

export const spawnThread: Spawn = (listener) => threadsOf(workerScript())(listener)
