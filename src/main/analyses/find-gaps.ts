import { DataError } from '@core/errors'
import { surveyGaps } from '@core/gaps/survey'
import { isMonthly, onMonths } from '@core/series/monthly'
import { prepareSeries, type PreparedSeries } from '@core/series/prepare'
import { restrictToPeriod } from '@core/series/restrict'
import type { Period } from '@core/series/selection'
import { observedSpan, sliceSeries, type Series } from '@core/series/series'
import { countPresent } from '@core/statistics'
import type {
  DatasetGaps,
  DatasetGapsRequest,
  GapsRequest,
  LevelSurvey,
  SeriesGaps,
  SoundedRecord,
  StationGaps,
} from '@shared/api/gaps'
import type { SeriesSource } from '@shared/api/series'

import type { RecordLevel } from '@shared/records/record'
import type { TaskContext } from '../engine/task'

import { listHoldings } from '../library/holdings'
import { launchesByYear } from '../library/soundings'

import { findStation } from '../library/stations'
import { resolveRecord } from '../records/resolve'
import { loadSeries } from './load-series'
import { readSelection } from './read-selection'

export async function stationGaps(
  request: GapsRequest,
  context: TaskContext,
): Promise<StationGaps> {
  const library = context.library()
  const station = findStation(library, request.station)
  const read = (period: Period): Promise<SoundedRecord> =>
    resolveRecord(
      { kind: 'station', name: station.id },
      { ...request, ...period },
      context,
    ) as Promise<SoundedRecord>
  const chosen = await read({})
  const history = { station, launches: launchesByYear(library, station.id), events: chosen.events }
  if (chosen.lack) {
    const holding = listHoldings(library).find((held) => held.station.id === station.id)
    if (!holding) throw new DataError(chosen.lack)
    return { ...history, lack: chosen.lack, sources: holding.sources }
  }
  // A launch near midnight can count for the month beyond those held.
  const held = station.held ?? chosen.period
  const wide = await read({ from: held.from - 1, to: held.to + 1 })
  const counted = (row: number): boolean => wide.levels.some(({ soundings }) => soundings.at(row))
  const record = await read({
    from: held.from - Number(counted(0)),
    to: held.to + Number(counted(-1)),
  })
  const surveys = record.levels.map((whole, index) =>
    surveyLevel(chosen.levels[index], whole, request),
  )
  return { ...history, record, surveys }
}

/** An open end of the period is the level's own first or last observed month, as for its series. */
function surveyLevel(chosen: RecordLevel, whole: RecordLevel, { from, to }: Period): LevelSurvey {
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
  const loaded = await loadSeries({ ...source, from: undefined, to: undefined }, context, {
    examine: false,
  })
  const whole = prepareSeries(loaded.series)
  const part = { ...restrictToPeriod(whole, source), step: whole.step }
  return { loaded: { ...loaded, series: whole }, survey: surveyGaps(part, whole) }
}

export async function datasetGaps(
  request: DatasetGapsRequest,
  context: TaskContext,
): Promise<DatasetGaps> {
  const whole = { ...request, from: undefined, to: undefined }
  const { record, notices } = await readSelection(whole, {}, context)
  const monthly = isMonthly(record.levels[0].series)
  const levels = record.levels.map((own) => ({
    ...own,
    errors: undefined,
    series: monthly ? { ...own.series, step: 1 } : withEveryStep(own.series),
  }))

  const surveys = levels.map((own) => {
    const { level, series } = own
    const part = restrictToPeriod(series, request)
    if (!monthly) return { level, ...surveyGaps({ ...part, step: series.step }, series) }
    const { from = part.times[0], to = part.times[part.times.length - 1] } = request
    return surveyLevel({ ...own, series: onMonths(part, { from, to }) }, own, request)
  })
  return { record: { ...record, levels, warnings: [...notices, ...record.warnings] }, surveys }
}

/** Also for a level with no values. */
function withEveryStep(series: Series): PreparedSeries {
  if (countPresent(series.values) > 0) return prepareSeries(series)
  const grid = prepareSeries({ ...series, values: series.times })
  return { ...grid, values: grid.values.map(() => NaN) }
}
