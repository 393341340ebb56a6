import type { Span } from '@core/series/selection'
import { variableInfo } from '@core/series/variables'
import { IGRA_DATASET } from '@shared/datasets'
import type { Station, StationMeans } from '@shared/holdings'
import { ALL_HOURS, DAILY_ANOMALIES, ruleOf } from '@shared/records/history'
import { archiveOf, RAW } from '@shared/records/igra'
import { emptyRecord, type ClimateRecord, type Member } from '@shared/records/record'
import { describeStation } from '@shared/reports/wording'
import { soundingSelection } from '@shared/selection-options'
import { eventsOf } from '../library/events'
import { isLack } from '../library/failures'
import type { Library } from '../library/library'
import { readStationMeans } from '../library/station-means'
import type { RecordQuery } from './query'

export function stationMember(station: Station): Member {
  const { id, name, latitude, longitude, elevation, simulated } = station
  return {
    ...{ id, name, simulated },
    title: describeStation(station),
    position: { latitude, longitude, elevation },
    archive: archiveOf(station),
    argument: id,
    options: {},
    parameters: { station: id },
  }
}

/** What a record of soundings is, before any are read. */
export function emptyStationRecord(member: Member, query: RecordQuery): ClimateRecord {
  const { variable, hour, minSoundings } = soundingSelection(query)
  const { id, name, title } = member
  const { label, unit, changeUnit } = variableInfo(variable)
  return emptyRecord({
    ...{ id, name, title, variable },
    members: [member],
    dataset: IGRA_DATASET,
    takes: ['variable', 'hour', 'minSoundings', 'levels'],
    quantity: { label, unit, changeUnit },
    hours: [hour],
    axis: 'month',
    history: [ruleOf(minSoundings, 'sounding'), RAW, ...(hour === 'all' ? [ALL_HOURS] : [])],
  })
}

/** Monthly means from a station's soundings and from NOAA's monthly files. */
export function stationRecord(
  library: Library,
  station: Station,
  query: RecordQuery,
): ClimateRecord {
  const [selection, { id }] = [soundingSelection(query), station]
  const empty = {
    ...emptyStationRecord(stationMember(station), query),
    events: eventsOf(library, id),
  }

  let means: StationMeans
  try {
    const levels = query.levels?.filter((level) => level !== 'none')
    const wanted = { ...query, ...selection, levels: levels?.length ? levels : undefined }
    means = readStationMeans(library, { ...wanted, station: id })
  } catch (error) {
    if (isLack(error)) return { ...empty, lack: error.explanation }
    throw error
  }
  const { from, to, levels, launches, origin, sources, warnings } = means
  const period: Span = { from, to }
  return {
    ...empty,
    ...{ period, launches, sources, warnings },
    origins: [origin],
    history:
      selection.dailyAnomalies && origin !== 'monthly means'
        ? [DAILY_ANOMALIES, ...empty.history]
        : empty.history,
    levels: levels.map((level) => ({ ...level, widening: 1 })),
  }
}
