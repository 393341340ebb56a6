import { existsSync } from 'node:fs'
import { DataError } from '@core/errors'
import type { Job } from '@core/progress'
import type { HeldKind, Inventory } from '@shared/api/library'
import type { DatasetSummary } from '@shared/datasets'
import { suggestHeld } from '@shared/stations/naming'
import { adjustedNames, listAdjusted, removeAdjusted, summaryOf } from './adjusted'
import { datasetNames, listDatasets, removeDataset } from './datasets'
import { listHoldings, removeStation } from './holdings'
import { openLibrary, type Library } from './library'
import { heldNames } from './rename'
import { listStations } from './stations'
import { listUserSeries, removeUserSeries } from './user-series'

/** Those that were imported, and then those that were adjusted. */
export function listAllDatasets(library: Library): DatasetSummary[] {
  return [...listDatasets(library), ...listAdjusted(library).map(summaryOf)]
}

export function inventoryOf(library: Library): Inventory {
  return library.read(() => ({
    path: library.path,
    bytes: Number(
      library
        .sql('SELECT page_count * page_size FROM pragma_page_count, pragma_page_size')
        .pluck()
        .get(),
    ),
    stations: listHoldings(library),
    series: listUserSeries(library),
    datasets: listAllDatasets(library),
  }))
}

/** Takes only whole IDs and names, and checks them all first, so that a slip removes nothing. */
export async function removeHeld(
  library: Library,
  kind: HeldKind,
  names: string[],
  job: Job,
): Promise<undefined> {
  const held =
    kind === 'station'
      ? listStations(library).flatMap((station) => (station.held ? station.id : []))
      : heldNames(library)
  const unknown = names.find((name) => !held.includes(name))
  if (unknown !== undefined) {
    throw new DataError(
      `The library holds no ${kind} ${JSON.stringify(unknown)}, so nothing was removed. ` +
        `Give its ${kind === 'station' ? 'ID' : 'name'} as "aloft library" lists it.` +
        (kind === 'station' ? suggestHeld(listStations(library), unknown) : ''),
    )
  }
  for (const name of new Set(names)) {
    if (kind === 'station') await removeStation(library, name, job)
    else removeNamed(library, name)
  }
}

/** A dataset or a series, whichever has the name. */
export function removeNamed(library: Library, name: string): void {
  const isDataset = datasetNames(library).some((held) => held.name === name)
  if (isDataset) removeDataset(library, name)
  else if (adjustedNames(library).includes(name)) removeAdjusted(library, name)
  else removeUserSeries(library, name)
}

/** Throws unless the file can be used as a library. A new one never takes an existing file's place. */
export function verifyLibrary(path: string, create: boolean): void {
  if (create === existsSync(path)) {
    throw new DataError(
      create
        ? `${path} already exists, and was left as it is. Choose another name, or open it.`
        : `There is no library at ${path}. Choose it again.`,
    )
  }
  const library = openLibrary(path)
  try {
    listStations(library)
  } finally {
    library.close()
  }
}
