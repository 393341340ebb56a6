// Opens a library as a user to whom file permissions apply, checks it, and prints what it reads.
import { deepEqual } from 'node:assert/strict'
import Database from 'better-sqlite3'
import { unwatchedJob } from '@core/progress'
import { catchUp } from '@main/library/catch-up'
import { checkIntegrity } from '@main/library/integrity'
import { openLibrary } from '@main/library/library'
import { readStationMeans } from '@main/library/station-means'
import { EXTRA, withVariables } from './extra-variables'
import { ID } from './igra-text'

const NOBODY = 65534

// Loads the native module while its folder can still be read.
new Database(':memory:').close()
if (process.getuid() === 0) process.setuid(NOBODY)
// First, while nothing has been read, as the command would find it.
const checked = openLibrary(process.argv[2])
void checkIntegrity(checked, unwatchedJob()).then(({ problems }) => {
  checked.close()
  deepEqual(problems, [])
  withVariables(EXTRA, printMeans)
})

function printMeans() {
  const library = openLibrary(process.argv[2])
  catchUp(library, unwatchedJob())
  const query = { station: ID, variable: 'kelvin', hour: 0, levels: [500], minSoundings: 1 }
  console.log(JSON.stringify([...readStationMeans(library, query).levels[0].series.values]))
  library.close()
}
