import { Worker } from 'node:worker_threads'

/** A process whose parent has died gets another. One that cannot stop in good order is killed. */
const WATCH = `
  const { workerData: launcher } = require('node:worker_threads')
  const watching = setInterval(() => {
    if (process.ppid === launcher) return
    clearInterval(watching)
    process.kill(process.pid, 'SIGTERM')
    setTimeout(() => process.kill(process.pid, 'SIGKILL'), 3000)
  }, 50)`

/**
 * Where a launcher has restarted us on a newer Node, we must not outlive it. A thread keeps watch,
 * since this one hears nothing while it computes. Windows ends a launcher's children by itself.
 */
export function followLauncher(): void {
  const launcher = Number(process.env.ALOFT_LAUNCHER)
  delete process.env.ALOFT_LAUNCHER
  if (launcher) new Worker(WATCH, { eval: true, workerData: launcher }).unref()
}
