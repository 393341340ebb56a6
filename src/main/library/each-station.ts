import { setImmediate as nextTurn } from 'node:timers/promises'
import { throwIfCancelled } from '@core/errors'
import type { Job } from '@core/progress'
import type { Month } from '@core/series/month'
import type { Library } from './library'
import { readHeldRows } from './station-keys'

export interface HeldStation {
  key: number
  id: string
  from: Month
  to: Month
}

const REPORT_INTERVAL_MS = 100

/** Visits each station with data in a read of its own, with progress and a chance to cancel. */
export async function forEachHeldStation(
  library: Library,
  job: Job,
  message: string,
  visit: (station: HeldStation) => void,
): Promise<void> {
  const stations = readHeldRows(library).map(
    ({ key, id, held_from: from, held_to: to }): HeldStation => ({ key, id, from, to }),
  )
  let reported = -Infinity
  for (const [index, station] of stations.entries()) {
    if (performance.now() - reported > REPORT_INTERVAL_MS) {
      reported = performance.now()
      job.report({ message, fraction: index / stations.length })
      await nextTurn()
      throwIfCancelled(job.signal)
    }
    library.read(() => visit(station))
  }
}
