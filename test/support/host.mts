// Runs commands of the built command line one after another. See hosted.ts.
import { createRequire } from 'node:module'
import { spawnOrReuse } from './spare-threads.mts'

const { runCommandLine } = createRequire(import.meta.url)('../../out/main/program.js')
const home = process.cwd()

for (const stream of ['stdout', 'stderr']) {
  process[stream].write = (text) => process.send({ stream, text: String(text) })
}

process.on('disconnect', () => process.exit())
process.on('message', async ({ library, words, cwd, signal }) => {
  if (signal) return process.emit(signal)
  process.env.ALOFT_LIBRARY = library
  process.chdir(cwd ?? home)
  const status = await runCommandLine(words, spawnOrReuse)
  process.chdir(home)
  // What a command leaves for the end of its process to clear.
  process.stdout.removeAllListeners('error')
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.removeAllListeners(name)
  process.send({ status })
})
