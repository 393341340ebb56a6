// NOAA's monthly means: a row for each station, variable, hour and year, twelve cells to a level.
import type { MonthlyKind } from '@core/formats/igra/monthly'
import { LEVELS } from '@core/formats/igra/standard-values'
import { readRows, rowStorer } from './checked-rows'
import type { Library } from './library'
import { keepLevels, levelsInMask, packColumn, unpackColumn } from './packed-column'

/** The cell of a level and calendar month is level × 12 + month. Its count is 0 if it is empty. */
export interface MeanYear {
  year: number
  means: Float32Array
  counts: Float32Array
  imports: Float32Array
}

const CELLS = LEVELS.length * 12

export function emptyMeanYear(year: number): MeanYear {
  const cells = new Float32Array(3 * CELLS)
  const [means, counts, imports] = [0, 1, 2].map((i) => cells.subarray(i * CELLS, (i + 1) * CELLS))
  return { year, means, counts, imports }
}

export function readMeanYears(
  library: Library,
  station: number,
  { variable, hour }: MonthlyKind,
  first: number,
  last: number,
): MeanYear[] {
  type Row = { year: number; levels: number; means: Buffer; counts: Buffer; imports: Buffer }
  const where = 'station = ? AND variable = ? AND hour = ? AND year BETWEEN ? AND ?'
  return readRows<Row>(library, 'mean_years', where, station, variable, hour, first, last).map(
    (row) => {
      const [held, levels] = [emptyMeanYear(row.year), levelsInMask(row.levels)]
      for (const name of ['means', 'counts', 'imports'] as const) {
        const [packed, cells] = [unpackColumn(row[name]), held[name]]
        for (let i = 0; i < packed.length; i++)
          cells[levels[(i / 12) | 0] * 12 + (i % 12)] = packed[i]
      }
      return held
    },
  )
}

export function writeMeanYear(
  library: Library,
  station: number,
  { variable, hour }: MonthlyKind,
  held: MeanYear,
): void {
  const { year, means, counts, imports } = held
  const fullest = new Array<number>(12).fill(0)
  let [levels, count] = [0, 0]
  for (let cell = 0; cell < CELLS; cell++) {
    if (counts[cell] === 0) continue
    levels |= 1 << (cell / 12)
    count++
    fullest[cell % 12] = Math.max(fullest[cell % 12], counts[cell])
  }
  const period = [fullest.findIndex(Boolean), fullest.findLastIndex(Boolean)]
  const store = rowStorer(library, 'mean_years')
  store([
    ...[station, variable, hour, year],
    ...period.map((month) => year * 12 + month),
    ...[count, fullest.reduce((sum, soundings) => sum + soundings), levels],
    ...[means, counts, imports].map((cells) => packColumn(keepLevels(cells, levels, 12))),
  ])
}
