// Values that are not stored, worked out from a year's packed soundings.
import { LEVELS, standardReader } from '@core/formats/igra/standard-values'
import { NO_VALUE } from '@core/series/monthly-means'
import type { Variable } from '@core/series/variables'
import { readSoundRows } from './checked-rows'
import { gather, launchKey, type LaunchColumns, type ValueYear } from './launch-years'
import type { Library } from './library'
import { unpackLevels } from './packed-levels'

export const BETWEEN_DATES = 'station = ? AND date BETWEEN ? AND ?'

/**
 * Visits the soundings with these indices among the year's launches. Returns the indices of those
 * that are damaged or absent.
 */
export function forEachSounding(
  library: Library,
  station: number,
  { year, times, slots }: LaunchColumns,
  indices: number[],
  visit: (levels: Int32Array, index: number) => void,
): number[] {
  const unread = new Map(indices.map((i) => [launchKey({ time: times[i], slot: slots[i] }), i]))
  type Row = Record<'date' | 'hour' | 'slot' | 'level_count', number> & { levels: Buffer }
  const days = [station, year * 10_000, year * 10_000 + 1231]
  const rows = readSoundRows<Row>(library, 'soundings', BETWEEN_DATES, ...days)
  for (const { date, hour, slot, level_count: count, levels: blob } of rows) {
    const key = launchKey({ time: (date % 10_000) * 100 + hour, slot })
    const index = unread.get(key)
    if (index === undefined) continue
    const levels = unpackLevels(blob, count)
    if (!levels) continue
    unread.delete(key)
    visit(levels, index)
  }
  return [...unread.values()]
}

/** What an import would have stored for each variable. A damaged sounding has no values. */
export function computeValueYears(
  library: Library,
  station: number,
  columns: LaunchColumns,
  variables: Variable[],
): { valueYears: ValueYear[]; damaged: number } {
  const standardValues = standardReader(variables)
  const none: Float32Array = new Float32Array(variables.length * LEVELS.length).fill(NO_VALUE)
  const launches = Array.from(columns.times, (time, i) => ({
    time,
    slot: columns.slots[i],
    values: none,
  }))
  const damaged = forEachSounding(library, station, columns, [...launches.keys()], (levels, i) => {
    launches[i].values = standardValues(levels)
  })
  return {
    valueYears: variables.map((_, index) => gather(launches, index, LEVELS.length)),
    damaged: damaged.length,
  }
}
