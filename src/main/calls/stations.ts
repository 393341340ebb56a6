import { resolveOptions } from '@core/options'
import { betterPeriod, commonPeriod } from '@core/trends/common-period'
import { markDiscoveries } from '@core/trends/false-discovery'
import { trendOptions } from '@core/trends/trend-estimate'
import { distinctSources } from '@shared/records/combine'
import type { stationCalls } from '@shared/api/stations'
import { listGroups, removeGroup, saveGroup } from '../analyses/groups'
import { stationSpans } from '../analyses/station-spans'
import { stationTrend } from '../analyses/station-trend'
import { availabilityOf } from '../library/availability'
import { coverageOf } from '../library/coverage'
import { namedDataset, noSuchDataset } from '../records/counterpart'
import { requireSite } from '../records/dataset'
import { fanOut } from './fan-out'
import { inMain, type Implementations } from './implementation'

export const stations: Implementations<typeof stationCalls> = {
  availability: ({ station }, { library }) => availabilityOf(library(), station),
  siteChoices({ dataset: name, site }, { library }) {
    const dataset = namedDataset(library(), name)
    if (!dataset) throw noSuchDataset(library(), name)
    return dataset.choicesAt(requireSite(dataset.summary, site || undefined))
  },
  stationCoverage: (selection, context) => coverageOf(context.library(), selection, context),

  stationTrends: inMain(
    { stationSpans, stationTrend },
    async ({ stations, ...request }, context) => {
      const { confidence } = resolveOptions(trendOptions, request.trend, 'a trend')
      const falseDiscoveryRate = Number((1 - confidence).toFixed(10))
      const spans = await context.run('stationSpans', { stations, ...request })
      const period = commonPeriod(spans, request)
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
        better: period && betterPeriod(period, spans),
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
