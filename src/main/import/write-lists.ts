import { LIMITS } from '@core/formats/igra/limits'
import { pastLimit, type LineReader } from '@core/formats/igra/lines'
import { countryListReader, historyReader, stationListReader } from '@core/formats/igra/lists'
import type { FileImport } from './file-import'

export function stationListWriter(fileImport: FileImport): LineReader {
  const { library } = fileImport
  return stationListReader((station) => {
    const key = fileImport.station(station.id)
    const listed = library.sql('SELECT 1 FROM stations WHERE key = ? AND name NOT NULL').get(key)
    fileImport[listed ? 'replaced' : 'added']++
    library
      .sql(
        `UPDATE stations SET name = @name, latitude = @latitude, longitude = @longitude,
           elevation = @elevation, mobile = @mobile, listed_first_year = @firstYear,
           listed_last_year = @lastYear, listed_soundings = @soundings
         WHERE key = @key`,
      )
      .run({ ...station, mobile: Number(station.mobile), key })
  }, fileImport.problems)
}

export function countryListWriter(fileImport: FileImport): LineReader {
  const { library } = fileImport
  return countryListReader((code, name) => {
    fileImport[
      library.sql('SELECT 1 FROM countries WHERE code = ?').get(code) ? 'replaced' : 'added'
    ]++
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
    if (!seen) removed += library.sql('DELETE FROM events WHERE station = ?').run(station).changes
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
