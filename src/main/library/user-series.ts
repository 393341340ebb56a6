import { DataError } from '@core/errors'
import { countPresent } from '@core/statistics'
import type { UserSeries, UserSeriesSummary } from '@shared/saved'
import { fromBlob, toBlob } from './blobs'
import { deleteRows, readOfKeys, readRows, readSummaries } from './checked-rows'
import type { Library } from './library'
import { checkName } from './names'

interface Row extends Pick<UserSeriesSummary, 'name' | 'unit' | 'axis' | 'credit'> {
  simulated: number
  source_name: string | null
  source_sha256: string
  saved_at: string
  first_time: number
  last_time: number
  length: number
  observed: number
}

function summarise(row: Row): UserSeriesSummary {
  const { name, unit, axis, credit, length, observed, saved_at: savedAt } = row
  const { source_name: file, source_sha256: sha256, first_time: from, last_time: to } = row
  return {
    ...{ name, unit, axis, credit, savedAt, from, to, length, observed },
    simulated: row.simulated === 1,
    source: file === null ? null : { name: file, sha256, importedAt: savedAt },
  }
}

/** A series of the same name is overwritten only if `replace` says so. */
export function saveUserSeries(
  library: Library,
  { name, unit, credit, simulated, source, series }: UserSeries,
  { replace = false }: { replace?: boolean } = {},
): void {
  checkName(name)
  const { axis, times, values } = series
  const observed = countPresent(values)
  if (observed === 0 || times.length !== values.length || !times.every(Number.isFinite)) {
    throw new DataError(`${JSON.stringify(name)} needs at least one value, and a time for each.`)
  }
  library.write(() => {
    if (!replace && readOfKeys(library, 'user_series', 'count(*)', 'name = ?', name)) {
      throw new DataError(
        `The library already has a series named ${JSON.stringify(name)}. ` +
          'Choose another name, or remove that one first.',
      )
    }
    library
      .sql('REPLACE INTO user_series VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)')
      .run(
        [name, unit, axis, credit, Number(simulated), source?.name, source?.sha256],
        [new Date().toISOString(), times[0], times.at(-1), times.length, observed],
        [toBlob(times), toBlob(values)],
      )
  })
}

export function listUserSeries(library: Library): UserSeriesSummary[] {
  return readSummaries<Row>(library, 'user_series').map(summarise)
}

export function readUserSeries(library: Library, name: string): UserSeries {
  type Whole = Row & { times: Buffer; cells: Buffer }
  const [row] = readRows<Whole>(library, 'user_series', 'name = ?', name)
  if (!row) throw noSuchSeries(name)
  const { unit, credit, simulated, source, axis } = summarise(row)
  const series = { axis, times: fromBlob(row.times), values: fromBlob(row.cells) }
  return { name, unit, credit, simulated, source, series }
}

export function removeUserSeries(library: Library, name: string): void {
  const found = library.write(() => deleteRows(library, 'user_series', 'name = ?', name))
  if (!found) throw noSuchSeries(name)
}

function noSuchSeries(name: string): DataError {
  return new DataError(`The library has no series named ${JSON.stringify(name)}. Check the name.`)
}
