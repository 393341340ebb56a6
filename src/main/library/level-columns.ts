import { isInterpolated, pressureReader } from '@core/formats/igra/any-pressure'
import { LEVELS, standardReader } from '@core/formats/igra/standard-values'
import { NO_VALUE } from '@core/series/monthly-means'
import type { Level } from '@core/series/selection'
import { definitionOf, type Variable } from '@core/series/variables'
import { pendingVariables } from './computed-variables'
import { readValueColumns, storedName, type LaunchColumns, type LaunchKind } from './launch-years'
import type { Library } from './library'
import { forEachSounding } from './unpack-year'

/** A year at one level, with a cell for each launch. */
export interface LevelColumn {
  level: Level
  /** In stored units, or NO_VALUE. */
  values: ArrayLike<number>
  /** At an interpolated level, 1 where the value rests on the standard levels and the surface alone. */
  coarse?: Uint8Array
}

export interface YearOfColumns {
  columns: LevelColumn[]
  /** The indices of the launches whose soundings were needed and could not be unpacked. */
  damaged: number[]
}

/** `wanted` gives the indices of the launches that count. The cells of others may be left empty. */
export type ColumnReader = (launches: LaunchColumns, wanted: () => number[]) => YearOfColumns

/** Reads the columns that are stored and up to date, and works out the others from the soundings. */
export function columnReader(
  library: Library,
  station: number,
  variable: Variable,
  kind: LaunchKind,
  levels: Level[],
): ColumnReader {
  const { atLevel, scale } = definitionOf(variable)
  const standardValues = standardReader([variable])
  const pending = kind === 'soundings' && pendingVariables(library, station).includes(variable)
  const standard: Level[] = levels.filter((level) => !isInterpolated(level))
  const pressures = atLevel
    ? levels
        .filter(isInterpolated)
        .map((level) => ({ level, read: pressureReader(level, atLevel) }))
    : []

  const readStored = (year: number): LevelColumn[] =>
    [...readValueColumns(library, station, storedName(variable, kind), year)]
      .map(([index, values]) => ({ level: LEVELS[index], values }))
      .filter(({ level }) => standard.includes(level))

  return (launches, wanted) => {
    const stored = pending || standard.length === 0 ? [] : readStored(launches.year)
    if (!pending && pressures.length === 0) return { columns: stored, damaged: [] }

    const { length } = launches.times
    const computed = (pending ? standard : []).map((level) => ({
      level,
      index: LEVELS.indexOf(level),
      values: new Float32Array(length).fill(NO_VALUE),
    }))
    const interpolated = pressures.map((pressure) => ({
      ...pressure,
      values: new Float64Array(length).fill(NO_VALUE),
      coarse: new Uint8Array(length),
    }))
    const damaged = forEachSounding(library, station, launches, wanted(), (sounding, i) => {
      if (computed.length > 0) {
        const found = standardValues(sounding)
        for (const { index, values } of computed) values[i] = found[index]
      }
      for (const { read, values, coarse } of interpolated) {
        const found = read(sounding)
        if (!found) continue
        values[i] = found.value * scale
        coarse[i] = Number(found.coarse)
      }
    })
    return { columns: [...stored, ...computed, ...interpolated], damaged }
  }
}
