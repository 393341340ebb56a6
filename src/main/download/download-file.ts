import { mkdir } from 'node:fs/promises'
import { setTimeout as pause } from 'node:timers/promises'
import { Agent, ProxyAgent } from 'undici'
import { throwIfCancelled } from '@core/errors'
import type { Progress } from '@core/progress'
import type { ArchiveAccess, RemoteFile } from './access'
import { attemptDownload, type Connection } from './attempt'
import { PassingFailure, explain } from './failures'
import { proxyFor } from './proxy'

const RETRY_DELAYS = [1000, 2000, 4000, 8000, 16_000, 30_000]
/** Someone who is offline should hear so within seconds. */
const RETRIES_WHEN_UNREACHABLE = 2
const STALL_TIMEOUT = 30_000
const REPORT_INTERVAL = 100

/** Retries with growing pauses. An attempt that adds to the file starts the count again. */
export async function downloadFile(file: RemoteFile, access: ArchiveAccess): Promise<string> {
  const { job, retryDelays = RETRY_DELAYS } = access
  let [failures, furthest, reportedAt] = [0, 0, 0]
  const onData: Connection['onData'] = (received, length, resumable) => {
    if (resumable && received > furthest) [failures, furthest] = [0, received]
    if (received !== length && Date.now() - reportedAt < REPORT_INTERVAL) return
    if (received > 0) reportedAt = Date.now()
    job.report(progressOf(file, received, length))
  }
  for (;;) {
    throwIfCancelled(job.signal)
    try {
      return await watchedAttempt(file, access, onData)
    } catch (error) {
      throwIfCancelled(job.signal)
      if (!(error instanceof PassingFailure) || failures >= retryDelays.length) throw error
      const { unreachable, retryAfter = 0 } = error.hints
      if (unreachable && furthest === 0 && failures >= RETRIES_WHEN_UNREACHABLE) throw error
      const delay = Math.max(
        retryDelays[failures++],
        Math.min(retryAfter, Math.max(...retryDelays)),
      )
      job.report({
        message: `${error.problem} Trying again in ${Math.ceil(delay / 1000)} s`,
      })
      await pause(delay, undefined, { signal: job.signal }).catch(() => {})
    }
  }
}

/** An attempt on a connection of its own, which is closed on silence, on cancelling and at the end. */
async function watchedAttempt(
  file: RemoteFile,
  access: ArchiveAccess,
  onData: Connection['onData'],
): Promise<string> {
  const { job, folder, stallTimeout = STALL_TIMEOUT } = access
  const proxy = proxyFor(file.url, access.proxies?.[file.url.origin], process.env)
  const dispatcher = proxy ? new ProxyAgent(proxy.href) : new Agent()
  const stopper = new AbortController()
  const stop = (): void => {
    stopper.abort()
    dispatcher.destroy().catch(() => {})
  }
  const watchdog = setTimeout(stop, stallTimeout)
  job.signal.addEventListener('abort', stop)
  try {
    await mkdir(folder, { recursive: true })
    return await attemptDownload(file, folder, {
      dispatcher,
      signal: stopper.signal,
      onData: (...state) => {
        watchdog.refresh()
        onData(...state)
      },
    })
  } catch (error) {
    if (!stopper.signal.aborted) throw explain(error, file, folder, proxy)
    const silence = `${file.url.host} sent nothing of ${file.name} for ${stallTimeout / 1000} s.`
    throw new PassingFailure(silence, 'Check your connection and try again.')
  } finally {
    clearTimeout(watchdog)
    job.signal.removeEventListener('abort', stop)
    stop()
  }
}

function progressOf({ name }: RemoteFile, received: number, length: number | undefined): Progress {
  const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(1)
  if (!length) return { message: `Downloading ${name}: ${megabytes(received)} MB` }
  return {
    message: `Downloading ${name}: ${megabytes(received)} of ${megabytes(length)} MB`,
    fraction: received / length,
  }
}
