import type { Job } from '@core/progress'
import type { Holding } from '@shared/holdings'
import { markRemoved } from './computed-variables'
import { sourcesOf } from './imports'
import type { Library } from './library'
import { recountStation, stationKey } from './station-keys'
import { stationOfKey } from './stations'

/** The stations that have data here, by ID. */
export function listHoldings(library: Library): Holding[] {
  type Row = Omit<Holding, 'station' | 'sources' | 'importedAt'> & { key: number; imports: string }
  return library.read(() =>
    library
      .sql<Row>(
        `SELECT key, held_soundings AS soundings, held_derived AS derived,
           held_means AS monthlyMeans, sounding_bytes + series_bytes AS bytes,
           (SELECT json_group_array(import) FROM station_imports WHERE station = key) AS imports
         FROM stations WHERE held_from NOT NULL ORDER BY id`,
      )
      .all()
      .map(({ key, imports, ...counts }) => {
        const { sources } = sourcesOf(library, JSON.parse(imports) as number[])
        const importedAt =
          sources
            .map((source) => source.importedAt ?? '')
            .sort()
            .at(-1) ?? ''
        return { station: stationOfKey(library, key), ...counts, sources, importedAt }
      }),
  )
}

const DATA_TABLES = ['soundings', 'launch_years', 'value_years', 'mean_years', 'station_imports']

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
         WHERE id IN (SELECT import FROM station_imports WHERE station = ?)`,
      )
      .run(key)
    for (const table of DATA_TABLES) writer.sql(`DELETE FROM ${table} WHERE station = ?`).run(key)
    writer.sql('UPDATE stations SET sounding_bytes = 0 WHERE key = ?').run(key)
    markRemoved(writer, key)
    recountStation(writer, key)
    writer.database.exec('PRAGMA incremental_vacuum')
  })
}
