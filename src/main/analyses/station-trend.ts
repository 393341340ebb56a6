import { DataError } from '@core/errors'
import { findMethod } from '@core/methods/table'
import { resolveOptions } from '@core/options'
import { estimateTrend, trendOptions } from '@core/trends/estimate-trend'
import { samplingWarnings } from '@core/trends/sampling'
import type { StationTrend, StationTrendsRequest } from '@shared/api/stations'
import type { SourceFile } from '@shared/holdings'
import type { TaskContext } from '../engine/task'
import { readRecord } from '../library/records'

export type OneTrendRequest = Omit<StationTrendsRequest, 'stations'> & { station: string }

export interface OneTrend {
  trend: Omit<StationTrend, 'significant'>
  sources: SourceFile[]
}

/** One level of a station's profile. A station without the data says so, and fails no map. */
export function stationTrend(request: OneTrendRequest, { library }: TaskContext): OneTrend {
  const { station, level, method } = request
  try {
    const record = readRecord(library(), { ...request, levels: [level] })
    const { slope, ciLow, ciHigh, pValue, reason, warnings } = estimateTrend(
      record.levels[0].series,
      findMethod(method.name),
      method.options,
      resolveOptions(trendOptions, request.trend, 'a trend'),
    )
    const {
      launches,
      station: { elevation },
      levels: [{ soundings }],
    } = record
    const sampling = samplingWarnings({ ...request, elevation, launches, soundings })
    const remarks = [...(reason ? [reason] : []), ...record.warnings, ...sampling, ...warnings]
    return { trend: { station, slope, ciLow, ciHigh, pValue, remarks }, sources: record.sources }
  } catch (error) {
    if (!(error instanceof DataError)) throw error
    const none = { slope: null, ciLow: null, ciHigh: null, pValue: null }
    return { trend: { station, ...none, remarks: [error.message] }, sources: [] }
  }
}
