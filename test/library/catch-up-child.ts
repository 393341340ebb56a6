// Catches up in a process of its own, which kills itself at a given share of the work, or in a
// migration that comes after the real ones.
import { catchUp } from '@main/library/catch-up'
import { openLibrary } from '@main/library/library'
import { MIGRATIONS } from '@main/library/schema'
import { EXTRA, withVariables } from './extra-variables'

const [path, dieAt = Infinity] = process.argv.slice(2)
const die = () => process.kill(process.pid, 'SIGKILL')
if (dieAt === 'migration') MIGRATIONS.push(die)
const job = {
  signal: new AbortController().signal,
  report: ({ fraction }) => fraction >= Number(dieAt) && die(),
}
withVariables(EXTRA, () => {
  const library = openLibrary(path)
  catchUp(library, job)
  library.close()
})
