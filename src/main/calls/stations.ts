import { resolveOptions } from '@core/options'
import { markDiscoveries } from '@core/trends/false-discovery'
import { trendOptions } from '@core/trends/trend-estimate'
import { distinctSources } from '@shared/records/combine'
import type { Task } from '../engine/task'
import type { LevelSelection, stationCalls } from '@shared/api/stations'
import type { Coverage } from '@shared/holdings'
import { commonPeriod } from '../analyses/common-period'
import { listGroups, removeGroup, saveGroup } from '../analyses/groups'
import { stationTrend } from '../analyses/station-trend'
import { availabilityOf } from '../library/availability'
import { coverageOf } from '../library/coverage'
import { fanOut } from './fan-out'
import { inMain, type Implementations } from './implementation'

const stationCoverage: Task<LevelSelection, Coverage[]> = (selection, context) =>
  coverageOf(context.library(), selection, context)

export const stations: Implementations<typeof stationCalls> = {
  availability: ({ station }, { library }) => availabilityOf(library(), station),
  stationCoverage,

  stationTrends: inMain(
    { stationCoverage, stationTrend },
    async ({ stations, ...request }, context) => {
      const { confidence } = resolveOptions(trendOptions, request.trend, 'a trend')
      const falseDiscoveryRate = Number((1 - confidence).toFixed(10))
      const wanted = new Set(stations)
      const coverage = await context.run('stationCoverage', request)
      // A coverage's ends are those of the request, wherever it has them.
      const period = commonPeriod(coverage.filter(({ station }) => wanted.has(station)))
      const inputs = stations.map((station) => ({ ...request, ...period, station }))
      const found = await fanOut(context, 'stationTrend', inputs, (done) =>
        context.report({
          message: `Station ${done} of ${stations.length}`,
          fraction: done / stations.length,
        }),
      )
      const significant = markDiscoveries(
        found.map(({ trend }) => trend.pValue),
        falseDiscoveryRate,
      )

      return {
        period,
        falseDiscoveryRate,
        trends: found.map(({ trend }, index) => ({ ...trend, significant: significant[index] })),
        sources: distinctSources(found),
      }
    },
  ),

  stationGroups: (_, { library }) => listGroups(library()),
  saveStationGroup({ name, stations }, { library }) {
    saveGroup(library(), name, stations)
    return listGroups(library())
  },
  removeStationGroup({ name }, { library }) {
    removeGroup(library(), name)
    return listGroups(library())
  },
}
