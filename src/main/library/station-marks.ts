// Telling at a glance whether stations' data have changed, from the checksums that are kept anyway.
import type { Variable } from '@core/series/variables'
import { storedName } from './launch-years'
import type { Library } from './library'

const OF_VARIABLE = 'station = key AND variable IN (@variable, @computed)'

const namesOf = (variable: Variable): Record<string, string> => ({
  variable,
  computed: storedName(variable, 'soundings'),
})

/** The IDs of the stations that have any rows of a variable. */
export function stationsWith(library: Library, variable: Variable): Set<string> {
  const select = `SELECT id FROM stations
    WHERE EXISTS (SELECT 1 FROM mean_years WHERE ${OF_VARIABLE})
      OR EXISTS (SELECT 1 FROM value_years WHERE ${OF_VARIABLE} AND levels != 0)`
  return new Set(library.read(() => library.sql<string>(select).pluck().all(namesOf(variable))))
}

/** For each held station, by ID or WMO number, a text that changes with its values, position or history. */
export function marksOfStations(
  library: Library,
  variable: Variable,
  ids: string[],
): (string | undefined)[] {
  const sum = (table: string, where: string): string =>
    `(SELECT total(whole) FROM ${table}_checksums WHERE ${where})`
  const mark = library
    .sql<string>(
      `SELECT json_array(latitude, longitude, ${sum('mean_years', OF_VARIABLE)},
         ${sum('value_years', OF_VARIABLE)}, ${sum('launch_years', 'station = key')},
         ${sum('events', 'station = key')})
       FROM stations WHERE (id = @id OR wmo = @id) AND held_from NOT NULL`,
    )
    .pluck()
  return library.read(() => ids.map((id) => mark.get({ ...namesOf(variable), id })))
}
