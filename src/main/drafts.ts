// A file is written as a hidden draft beside its place, and takes its name only when it is whole.
import { createHash, randomBytes } from 'node:crypto'
import { rmSync } from 'node:fs'
import { readdir } from 'node:fs/promises'
import { hostname } from 'node:os'
import { basename, dirname, join } from 'node:path'

/** A folder may be shared between machines, and only this one's processes can be asked after. */
const MACHINE = createHash('sha256').update(hostname()).digest('hex').slice(0, 8)
const OWN_DRAFT = new RegExp(`^\\..*\\.${MACHINE}-(\\d+)-[0-9a-f]{12}\\.part$`)
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

const unfinished = new Set<string>()
let heedSignals = false

/** For the command line, which a signal ends on the spot. */
export function removeDraftsOnSignals(): void {
  heedSignals = true
}

/** Gives `work` the path of a draft for `target`, and removes whatever it leaves there. */
export async function withDraft<Result>(
  target: string,
  work: (draft: string) => Promise<Result>,
): Promise<Result> {
  const folder = dirname(target)
  const owner = `${MACHINE}-${process.pid}-${randomBytes(6).toString('hex')}`
  const draft = join(folder, `.${basename(target).slice(0, 40)}.${owner}.part`)
  await removeAbandoned(folder)
  // Only for as long as need be: a handler cannot run during a long computation.
  if (heedSignals && unfinished.size === 0) for (const name of SIGNALS) process.on(name, stop)
  unfinished.add(draft)
  try {
    return await work(draft)
  } finally {
    remove(draft)
    unfinished.delete(draft)
    if (unfinished.size === 0) for (const name of SIGNALS) process.off(name, stop)
  }
}

function stop(signal: NodeJS.Signals): void {
  // A server has a handler of its own, and ends its work in good order.
  if (process.listenerCount(signal) > 1) return
  unfinished.forEach(remove)
  process.off(signal, stop).kill(process.pid, signal)
}

/** With what SQLite keeps beside the draft of a library. */
function remove(draft: string): void {
  for (const suffix of ['-wal', '-shm', '-journal', '']) {
    try {
      rmSync(draft + suffix, { force: true })
    } catch {
      // A later write to this folder tries again.
    }
  }
}

/** The drafts of processes that were killed outright. */
async function removeAbandoned(folder: string): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    const owner = OWN_DRAFT.exec(name)?.[1]
    if (owner !== undefined && !isRunning(Number(owner))) remove(join(folder, name))
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH'
  }
}
