// The command line without a process of its own, which saves half a second a command.
import { vi } from 'vitest'
import { runCommandLine } from '@main/cli/program'
import { outcomeOf } from './aloft'
import { spawnOrReuse } from './spare-threads.mts'

/** Commands take turns, since they share this process's folder, environment and output. */
let last = Promise.resolve()

/** As `aloftOn`, and with the same results. */
export function aloftInProcess(library, { cwd = '.', env = {} } = {}) {
  async function run(words) {
    const [home, settings] = [process.cwd(), process.env]
    let [stdout, stderr] = ['', '']
    const spies = [
      vi.spyOn(process.stdout, 'on').mockReturnThis(),
      vi.spyOn(process.stdout, 'write').mockImplementation((text) => Boolean((stdout += text))),
      vi.spyOn(process.stderr, 'write').mockImplementation((text) => Boolean((stderr += text))),
      vi.spyOn(console, 'log').mockImplementation((text) => (stdout += `${text}\n`)),
      vi.spyOn(console, 'error').mockImplementation((text) => (stderr += `${text}\n`)),
    ]
    try {
      process.chdir(cwd)
      process.env = { ...settings, ALOFT_LIBRARY: library, ...env }
      const status = await runCommandLine(words, spawnOrReuse)
      return outcomeOf(words, status, stdout, stderr)
    } finally {
      process.chdir(home)
      process.env = settings
      for (const spy of spies) spy.mockRestore()
    }
  }
  return (...words) => (last = last.catch(() => {}).then(() => run(words)))
}

/** Rejects, with the status and what was said, where the command fails. */
export async function mustRun(library, ...words) {
  const outcome = await aloftInProcess(library)(...words)
  if (outcome.status === 0) return outcome
  throw Object.assign(new Error(outcome.stderr), { status: outcome.status })
}
