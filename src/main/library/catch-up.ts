import { CancelledError, DataError, throwIfCancelled } from '@core/errors'
import type { Job } from '@core/progress'
import {
  markComputed,
  markFailed,
  pendingStations,
  pendingVariables,
  type PendingStation,
} from './computed-variables'
import { pause } from './pause'
import { damaged } from './failures'
import { readLaunchColumns, storedName, writeValueYear } from './launch-years'
import type { Library } from './library'
import { recountStation } from './station-keys'
import { computeValueYears } from './unpack-year'

/** Writers that wait ask for the lock every 100 ms, so a longer pause lets them in. */
const PAUSE_MS = 120
const WORK_BETWEEN_PAUSES_MS = 2000

/**
 * Stores the variables that are new or revised since a station was imported, in a transaction for
 * each station. Results never depend on it: a reader works out whatever is not stored, only more
 * slowly. So it leaves the work for later if the library is read-only or another has the write
 * lock, passes over a damaged station, and throws only when it is cancelled.
 */
export function catchUp(library: Library, job: Job): void {
  const stations = stationsToDo(library)
  let paused = performance.now()
  for (const [index, station] of stations.entries()) {
    if (performance.now() - paused > WORK_BETWEEN_PAUSES_MS) {
      pause(PAUSE_MS)
      paused = performance.now()
    }
    const report = (share: number): void => {
      job.report({
        message: `Computing new variables for ${station.id}`,
        fraction: (index + share) / stations.length,
      })
      throwIfCancelled(job.signal)
    }
    try {
      if (!library.tryToWrite(() => computeStation(library, station.key, report))) return
    } catch (error) {
      if (error instanceof CancelledError) throw error
      passOver(library, station.key)
    }
  }
}

function stationsToDo(library: Library): PendingStation[] {
  try {
    return library.read(() => pendingStations(library))
  } catch (error) {
    // The task that follows may be the integrity check, which must get to run.
    if (error instanceof DataError) return []
    throw error
  }
}

function computeStation(library: Library, station: number, report: (share: number) => void): void {
  // Asked again under the lock: another worker may have done the station, or removed it.
  const variables = pendingVariables(library, station)
  if (variables.length === 0) return
  // Comes first so that a read-only library fails before any work is done.
  markComputed(library, station, variables)
  const years = readLaunchColumns(library, station, 'soundings')
  for (const [index, launches] of years.entries()) {
    report(index / years.length)
    const computed = computeValueYears(library, station, launches, variables)
    if (computed.damaged > 0) throw damaged(library.path)
    computed.valueYears.forEach((values, i) =>
      writeValueYear(
        library,
        station,
        storedName(variables[i], 'soundings'),
        launches.year,
        values,
      ),
    )
  }
  recountStation(library, station)
}

/** The station's variables stay pending, so whoever reads them meets the fault and reports it. */
function passOver(library: Library, station: number): void {
  try {
    library.tryToWrite(() => markFailed(library, station))
  } catch {
    // Without the mark, the next run only tries the station again.
  }
}
