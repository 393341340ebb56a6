import { DataError } from '@core/errors'
import { surveyGaps } from '@core/gaps/survey'
import { prepareSeries } from '@core/series/prepare'
import { restrictToPeriod } from '@core/series/restrict'
import type { Period } from '@core/series/selection'
import { observedSpan, sliceSeries } from '@core/series/series'
import type { GapsRequest, LevelSurvey, SeriesGaps, StationGaps } from '@shared/api/gaps'
import type { SeriesSource } from '@shared/api/series'
import type { LevelRecord, StationRecord } from '@shared/holdings'
import type { TaskContext } from '../engine/task'
import { eventsOf } from '../library/events'
import { listHoldings } from '../library/holdings'
import { launchesByYear } from '../library/soundings'
import { readRecord } from '../library/records'
import { findStation } from '../library/stations'
import { loadSeries } from './load-series'

export function stationGaps(request: GapsRequest, context: TaskContext): StationGaps {
  const library = context.library()
  const station = findStation(library, request.station)
  const query = { ...request, station: station.id }
  const history = {
    station,
    launches: launchesByYear(library, station.id),
    events: eventsOf(library, station.id),
  }
  let chosen: StationRecord
  try {
    chosen = readRecord(library, query)
  } catch (error) {
    const holding = listHoldings(library).find((held) => held.station.id === station.id)
    if (!(error instanceof DataError) || !holding) throw error
    return { ...history, lack: error.message, sources: holding.sources }
  }
  // A launch near midnight can count for the month beyond those held.
  const held = station.held ?? chosen
  const wide = readRecord(library, { ...query, from: held.from - 1, to: held.to + 1 })
  const counted = (row: number): boolean => wide.levels.some(({ soundings }) => soundings.at(row))
  const record = readRecord(library, {
    ...query,
    from: held.from - Number(counted(0)),
    to: held.to + Number(counted(-1)),
  })
  const surveys = record.levels.map((whole, index) =>
    surveyLevel(chosen.levels[index], whole, request),
  )
  return { ...history, record, surveys }
}

/** An open end of the period is the level's own first or last observed month, as for its series. */
function surveyLevel(chosen: LevelRecord, whole: LevelRecord, { from, to }: Period): LevelSurvey {
  const { level, series } = chosen
  const { start, end } = observedSpan(series.values)
  const part = sliceSeries(
    series,
    from === undefined ? start : 0,
    to === undefined && end > 0 ? end : series.values.length,
  )
  return { level, ...surveyGaps({ ...part, step: 1 }, { ...whole.series, step: 1 }) }
}

export async function seriesGaps(
  { source }: { source: SeriesSource },
  context: TaskContext,
): Promise<SeriesGaps> {
  const loaded = await loadSeries({ ...source, from: undefined, to: undefined }, context)
  const whole = prepareSeries(loaded.series)
  const part = { ...restrictToPeriod(whole, source), step: whole.step }
  return { loaded: { ...loaded, series: whole }, survey: surveyGaps(part, whole) }
}
