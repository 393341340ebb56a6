import type { Completeness, Span } from '@core/series/selection'
import { variableInfo } from '@core/series/variables'
import type { Station, StationMeans } from '@shared/holdings'
import { DAILY_ANOMALIES, type Treatment } from '@shared/records/history'
import { archiveOf, RAW } from '@shared/records/igra'
import { emptyRecord, type ClimateRecord } from '@shared/records/record'
import { count, describeStation } from '@shared/reports/wording'
import { soundingSelection } from '@shared/selection-options'
import { eventsOf } from '../library/events'
import { isLack } from '../library/failures'
import type { Library } from '../library/library'
import { readStationMeans } from '../library/station-means'
import type { RecordQuery } from './query'

const ALL_HOURS: Treatment = {
  sentence: 'Launch hours were combined as anomalies from each hour’s own climatology.',
}

function ruleOf(minSoundings: Completeness): Treatment {
  const rule =
    minSoundings === 'wmo'
      ? 'met the WMO rule on missing days'
      : `had at least ${count(minSoundings, 'sounding')}`
  return { sentence: `A month counted when it ${rule}.` }
}

/** Monthly means from a station's soundings and from NOAA's monthly files. */
export function stationRecord(
  library: Library,
  station: Station,
  query: RecordQuery,
): ClimateRecord {
  const selection = soundingSelection(query)
  const { variable, hour, minSoundings } = selection
  const { id, name, latitude, longitude, elevation, simulated } = station
  const { label, unit, changeUnit } = variableInfo(variable)
  const names = { id, name, title: describeStation(station) }
  const empty = emptyRecord({
    ...names,
    members: [
      {
        ...names,
        position: { latitude, longitude, elevation },
        simulated,
        archive: archiveOf(station),
        argument: id,
        options: {},
        parameters: { station: id },
      },
    ],
    variable,
    quantity: { label, unit, changeUnit },
    hours: [hour],
    axis: 'month',
    history: [ruleOf(minSoundings), RAW, ...(hour === 'all' ? [ALL_HOURS] : [])],
    events: eventsOf(library, id),
  })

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
