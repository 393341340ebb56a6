import { monthlySeries } from '@core/series/series'
import { recordSpanOf, type RecordSpan } from '@core/trends/common-period'
import type { StationTrendsRequest } from '@shared/api/stations'
import type { TaskContext } from '../engine/task'
import { forEachHeldStation } from '../library/each-station'
import { heldMeans } from '../library/held-means'

/** The observed months of each of the stations that has any, whatever the period. */
export async function stationSpans(
  request: StationTrendsRequest,
  context: TaskContext,
): Promise<RecordSpan[]> {
  const [library, wanted] = [context.library(), new Set(request.stations)]
  const spans: RecordSpan[] = []
  await forEachHeldStation(library, context, 'Counting months', (held) => {
    if (!wanted.has(held.id)) return
    const query = { ...request, levels: [request.level] }
    const { first, levels } = heldMeans(library, held.key, held, query)
    const span = recordSpanOf([monthlySeries(first, levels[0].means)])
    if (span) spans.push(span)
  })
  return spans
}
