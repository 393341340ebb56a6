import { slopeWithoutSteps } from '@core/compare/without-steps'
import { findMethod } from '@core/methods/table'
import { resolveOptions } from '@core/options'
import { estimateTrend, trendOptions } from '@core/trends/estimate-trend'
import { withReason, worstFirst } from '@core/warnings'
import type { StationTrend, StationTrendsRequest } from '@shared/api/stations'
import type { SourceFile } from '@shared/holdings'
import { hiddenErrorsOf, lacking } from '@shared/profile/trend-rows'
import type { TaskContext } from '../engine/task'
import { resolveRecord } from '../records/resolve'

/** One level of a station's profile. A station without the data says so, and fails no map. */
export async function stationTrend(
  request: Omit<StationTrendsRequest, 'stations'> & { station: string },
  context: TaskContext,
): Promise<{ trend: Omit<StationTrend, 'significant'>; sources: SourceFile[] }> {
  const { station, level, method } = request
  const query = { ...request, levels: [level], examine: true }
  const record = await resolveRecord({ kind: 'station', name: station }, query, context)
  const { sources } = record
  if (record.lack) {
    const none = { slope: null, ciLow: null, ciHigh: null, pValue: null, withoutSteps: null }
    return { trend: { station, ...none, warnings: [lacking(record.lack)] }, sources }
  }
  const [{ series, warnings: ofLevel }] = record.levels
  const options = {
    ...resolveOptions(trendOptions, request.trend, 'a trend'),
    ...hiddenErrorsOf(record.levels[0]),
  }
  const estimate = estimateTrend(series, findMethod(method.name), method.options, options)
  const { slope, ciLow, ciHigh, pValue } = estimate
  const known = [...record.warnings, ...ofLevel, ...withReason(estimate)]
  const withoutSteps =
    estimate.decomposition && slopeWithoutSteps(series, estimate.decomposition, options)
  return {
    trend: { station, withoutSteps, slope, ciLow, ciHigh, pValue, warnings: worstFirst(known) },
    sources,
  }
}
