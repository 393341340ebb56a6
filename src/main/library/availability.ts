import { LEVELS } from '@core/formats/igra/standard-values'
import { VARIABLE_NAMES, type Variable } from '@core/series/variables'
import type { Availability } from '@shared/holdings'
import { readSummaries } from './checked-rows'
import { pendingVariables } from './computed-variables'
import { launchKindOf, readLaunchColumns, storedName } from './launch-years'
import type { Library } from './library'
import { levelsInMask, unpackColumn, type Column } from './packed-column'
import { stationKey } from './station-keys'
import { computeValueYears } from './unpack-year'

/** A year of one variable: a mask of its levels, and its number of soundings at each hour. */
interface AvailableYear {
  year: number
  levels: number
  hours: Column
}

/** Where soundings and NOAA's means cover the same hour and year, the larger count stands. */
export function availabilityOf(
  library: Library,
  stationId: string,
  variables: Variable[] = VARIABLE_NAMES,
): Availability[] {
  return library.read(() => {
    const station = stationKey(library, stationId)
    const pending = pendingYears(library, station)
    return variables.flatMap((variable) => {
      const kind = launchKindOf(library, station, variable)
      const computed = kind === 'soundings' ? pending.get(variable) : undefined
      const launched =
        computed ?? (kind ? storedYears(library, station, storedName(variable, kind)) : [])
      const years = [...launched, ...meanYears(library, station, variable)]
      const levels = levelsInMask(years.reduce((mask, year) => mask | year.levels, 0))
      if (levels.length === 0) return []
      return [{ variable, levels: levels.map((level) => LEVELS[level]), hours: countHours(years) }]
    })
  })
}

const OF_VARIABLE = 'station = ? AND variable = ?'

function storedYears(library: Library, station: number, name: string): AvailableYear[] {
  type Row = Omit<AvailableYear, 'hours'> & { hours: Buffer }
  return readSummaries<Row>(library, 'value_years', OF_VARIABLE, station, name).map((row) => ({
    ...row,
    hours: unpackColumn(row.hours),
  }))
}

function pendingYears(library: Library, station: number): Map<Variable, AvailableYear[]> {
  const variables = pendingVariables(library, station)
  if (variables.length === 0) return new Map()
  const years = readLaunchColumns(library, station, 'soundings').map((launches) =>
    computeValueYears(library, station, launches, variables).valueYears.map(
      ({ levels, hours }) => ({ year: launches.year, levels, hours }),
    ),
  )
  return new Map(variables.map((variable, i) => [variable, years.map((year) => year[i])]))
}

function meanYears(library: Library, station: number, variable: Variable): AvailableYear[] {
  type Row = Record<'year' | 'levels' | 'hour' | 'soundings', number>
  return readSummaries<Row>(library, 'mean_years', OF_VARIABLE, station, variable).map(
    ({ year, levels, hour, soundings }) => ({
      year,
      levels,
      hours: new Float32Array(24).fill(soundings, hour, hour + 1),
    }),
  )
}

function countHours(available: AvailableYear[]): Availability['hours'] {
  const years = new Map<number, number[]>()
  for (const { year, hours } of available) {
    const before = years.get(year)
    years.set(
      year,
      Array.from(hours, (count, hour) => Math.max(count, before?.[hour] ?? 0)),
    )
  }
  return Array.from({ length: 24 }, (_, hour) => ({
    hour,
    soundings: [...years.values()].reduce((sum, counts) => sum + counts[hour], 0),
  }))
    .filter(({ soundings }) => soundings > 0)
    .sort((one, other) => other.soundings - one.soundings)
}
