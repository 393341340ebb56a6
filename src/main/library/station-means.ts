import { DataError, UsageError } from '@core/errors'
import { formatMonth, type Month } from '@core/series/month'
import { countDays, monthlyMeans, type Tally } from '@core/series/monthly-means'
import { monthlySeries, observedSpan } from '@core/series/series'
import type { MeansQuery, StationMeans } from '@shared/holdings'
import { describeStation } from '@shared/reports/wording'
import { damaged } from './failures'
import { heldMeans, type HeldLevel } from './held-means'
import { sourcesOf } from './imports'
import { interpolationWarnings } from './interpolation-warnings'
import { impossibleWarnings, launchDayWarnings, measureOfVariable } from './level-warnings'
import type { Library } from './library'
import {
  damageWarnings,
  kindWarnings,
  originOf,
  originWarnings,
  overlapWarnings,
  shortfallWarnings,
} from './means-warnings'
import { explainNoValues } from './no-values'
import { stationKey } from './station-keys'
import { stationOfKey } from './stations'

/**
 * A station's monthly means. Levels come in the order asked for; one without values is all NaN,
 * unless none has any, which is an error. If no month meets the completeness rule, the open ends of
 * the period are those of the months that have any sounding.
 */
export function readStationMeans(library: Library, query: MeansQuery): StationMeans {
  return library.read(() => {
    const key = stationKey(library, query.station)
    const station = stationOfKey(library, key)
    if (!station.held) throw explainNoValues(library, station, query)
    const { first, levels: all, tallies } = heldMeans(library, key, station.held, query)
    const filled = all.filter(({ tally }) => tally.counts.some(Boolean))
    if (filled.length === 0) {
      throw tallies.damaged.some(Boolean)
        ? damaged(library.path)
        : explainNoValues(library, station, query)
    }
    const levels = query.levels ? all : filled

    const { from, to } = periodOf(query, first, filled, describeStation(station))
    const [start, end] = [from - first, to - first + 1]
    const inPeriod = (column: Uint8Array | Uint16Array): boolean =>
      column.subarray(Math.max(0, start), end).some(Boolean)
    const { sources, warnings: sourceWarnings } = sourcesOf(
      library,
      [...tallies.imports].filter(([, months]) => inPeriod(months)).map(([id]) => id),
    )
    const origin = originOf(filled, Math.max(0, start), end)
    const counts = (column: Uint16Array): Uint16Array =>
      copyRows(column, start, new Uint16Array(end - start))
    const measure = measureOfVariable(query.variable)
    const means = levels.map((held) => ({
      level: held.level,
      series: monthlySeries(
        from,
        copyRows(held.means, start, new Float64Array(end - start).fill(NaN)),
      ),
      soundings: counts(held.tally.counts),
      warnings: [
        ...interpolationWarnings(held, first, { from, to }),
        ...impossibleWarnings(held, first, { from, to }, measure),
        ...launchDayWarnings(held, first, { from, to }, query, measure),
        ...overlapWarnings(held),
      ],
    }))
    const warnings = [
      ...sourceWarnings,
      // By the period asked for: damage may be the very reason that an open end stops short.
      ...damageWarnings(tallies.damaged.filter((_, row) => isAskedFor(first + row, query))),
      ...shortfallWarnings(query, means),
      ...originWarnings(query, origin),
      ...kindWarnings(query, tallies.kind),
      ...tallies.drifts.flatMap((drift) => drift.warnings(from, to)),
    ]
    return {
      station,
      from,
      to,
      levels: means,
      launches: inPeriod(tallies.launches.counts)
        ? counts(launchCounts(tallies.launches, query))
        : null,
      origin,
      sources,
      warnings,
    }
  })
}

const isAskedFor = (month: Month, { from = month, to = month }: MeansQuery): boolean =>
  from <= month && month <= to

/** Counted as the levels' soundings are, so that the share that reaches a level is at most 1. */
function launchCounts({ counts, days, undated }: Tally, { hour }: MeansQuery): Uint16Array {
  return counts.map((count, row) =>
    Math.max(hour === 'all' ? countDays(days[row]) : count, undated[row]),
  )
}

/** Fills `target` with the rows from `start` on, which may reach past either end of `column`. */
function copyRows<Rows extends Float64Array | Uint16Array>(
  column: Rows,
  start: number,
  target: Rows,
): Rows {
  target.set(column.subarray(Math.max(0, start), start + target.length), Math.max(0, -start))
  return target
}

function periodOf(
  { from, to }: MeansQuery,
  first: Month,
  levels: HeldLevel[],
  station: string,
): { from: Month; to: Month } {
  if (from !== undefined && to !== undefined && from > to) {
    throw new UsageError(
      `The period starts in ${formatMonth(from)}, after its end in ${formatMonth(to)}. Swap the two.`,
    )
  }
  const span = (columns: Float64Array[]): { from: Month; to: Month } => {
    const spans = columns.map(observedSpan).filter(({ end }) => end > 0)
    return {
      from: first + Math.min(...spans.map(({ start }) => start)),
      to: first + Math.max(...spans.map(({ end }) => end)) - 1,
    }
  }
  const overlaps = (held: { from: Month; to: Month }): boolean =>
    Number.isFinite(held.from) && (from ?? held.to) <= held.to && (to ?? held.from) >= held.from
  let held = span(levels.map(({ means }) => means))
  if (!overlaps(held)) held = span(levels.map(({ tally }) => monthlyMeans(tally, first, 1, 1)))
  if (overlaps(held)) return { from: from ?? held.from, to: to ?? held.to }
  throw new DataError(
    `${station} has no such values in the period asked for. ` +
      `They run from ${formatMonth(held.from)} to ${formatMonth(held.to)}.`,
  )
}
