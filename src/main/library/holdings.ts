import type { Job } from '@core/progress'
import type { Holding } from '@shared/holdings'
import { deleteRows, readRows } from './checked-rows'
import { markRemoved } from './computed-variables'
import { sourcesOf } from './imports'
import type { Library } from './library'
import type { TableName } from './schema'
import { readHeldRows, recountStation, stationKey } from './station-keys'
import { stationOfKey } from './stations'

/** The stations that have data here, by ID. */
export function listHoldings(library: Library): Holding[] {
  return library.read(() =>
    readHeldRows(library).map((row) => {
      const { sources } = sourcesOf(library, importsOfStation(library, row.key))
      const importedAt =
        sources
          .map((source) => source.importedAt ?? '')
          .sort()
          .at(-1) ?? ''
      return {
        station: stationOfKey(library, row.key),
        soundings: row.held_soundings,
        derived: row.held_derived,
        monthlyMeans: row.held_means,
        bytes: row.sounding_bytes + row.series_bytes,
        sources,
        importedAt,
      }
    }),
  )
}

function importsOfStation(library: Library, key: number): number[] {
  return readRows<{ import: number }>(library, 'station_imports', 'station = ?', key).map(
    (row) => row.import,
  )
}

/** What removing a station takes away. */
export const DATA_TABLES: TableName[] = [
  'soundings',
  'launch_years',
  'value_years',
  'mean_years',
  'station_imports',
]

/**
 * Deletes a station's soundings and means, and gives their space back. Its entry in NOAA's list and
 * its history stay, and its files can be imported again.
 */
export function removeStation(library: Library, stationId: string, job: Job): Promise<void> {
  return library.writeAlone(job, async (writer) => {
    const key = stationKey(writer, stationId)
    job.report({ message: `Removing ${stationId}` })
    writer
      .sql(
        `UPDATE imports SET fingerprint = NULL
         WHERE id IN (SELECT import FROM station_imports WHERE station = @key
           UNION SELECT import FROM station_imports_checksums WHERE station = @key)`,
      )
      .run({ key })
    for (const table of DATA_TABLES) deleteRows(writer, table, 'station = ?', key)
    writer.sql('UPDATE stations SET sounding_bytes = 0 WHERE key = ?').run(key)
    markRemoved(writer, key)
    recountStation(writer, key)
    writer.database.exec('PRAGMA incremental_vacuum')
  })
}
