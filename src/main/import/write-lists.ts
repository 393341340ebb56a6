import { isDeepStrictEqual } from 'node:util'
import { LIMITS } from '@core/formats/igra/limits'
import { pastLimit, type LineReader } from '@core/formats/igra/lines'
import { countryListReader, historyReader, stationListReader } from '@core/formats/igra/lists'
import { deleteRows, readRows, readSoundRows } from '../library/checked-rows'
import { readStationRows } from '../library/station-keys'
import type { FileImport } from './file-import'

export function stationListWriter(fileImport: FileImport): LineReader {
  const { library } = fileImport
  return stationListReader((station) => {
    const key = fileImport.station(station.id)
    const [before] = readStationRows(library, 'key = ?', key)
    fileImport[before.name === null ? 'added' : 'replaced']++
    library
      .sql(
        `UPDATE stations SET name = @name, latitude = @latitude, longitude = @longitude,
           elevation = @elevation, mobile = @mobile, listed_first_year = @firstYear,
           listed_last_year = @lastYear, listed_soundings = @soundings
         WHERE key = @key`,
      )
      .run({ ...station, mobile: Number(station.mobile), key })
    if (fileImport.earlierId === undefined) return
    const [after] = readStationRows(library, 'key = ?', key)
    fileImport.changesSomething ||= !isDeepStrictEqual(before, after)
  }, fileImport.problems)
}

export function countryListWriter(fileImport: FileImport): LineReader {
  const { library } = fileImport
  return countryListReader((code, name) => {
    const [before] = readRows<{ name: string }>(library, 'countries', 'code = ?', code)
    fileImport[before ? 'replaced' : 'added']++
    fileImport.changesSomething ||= before?.name !== name
    library.sql('REPLACE INTO countries VALUES (?, ?)').run(code, name)
  })
}

/** Events have no identity of their own, so a file replaces the whole history of its stations. */
export function historyWriter(fileImport: FileImport): LineReader {
  const { library, importId } = fileImport
  let removed = 0
  return historyReader((id, event) => {
    const seen = fileImport.stations.has(id)
    const station = fileImport.station(id)
    if (!seen) {
      const before = readSoundRows<{ import: number }>(library, 'events', 'station = ?', station)
      fileImport.changesSomething ||= before.at(0)?.import !== fileImport.earlierId
      removed += before.length
      deleteRows(library, 'events', 'station = ?', station)
    }
    fileImport[fileImport.replaced < removed ? 'replaced' : 'added']++
    if (fileImport.added + fileImport.replaced > LIMITS.events)
      throw pastLimit(LIMITS.events, 'events')
    library
      .sql(
        `INSERT INTO events VALUES (@station, @importId, @year, @month, @day, @hour,
           @dateUncertain, @event, @before, @after, @reference, @comment)`,
      )
      .run({ ...event, dateUncertain: Number(event.dateUncertain), station, importId })
  })
}
