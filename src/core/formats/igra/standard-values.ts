import { NO_VALUE } from '../../series/monthly-means'
import { STANDARD_LEVELS, type Level } from '../../series/selection'
import { definitionOf, type Readings, type Variable } from '../../series/variables'
import { allReadings, isSurface, readingsAt } from './readings'
import { LEVEL_SIZE, PRESSURE } from './soundings'

/** The levels that series are kept for, from the ground up. */
export const LEVELS: Level[] = ['surface', ...STANDARD_LEVELS]

const SURFACE = 0
const LEVEL_OF_PASCALS = new Uint8Array(100_001)
STANDARD_LEVELS.forEach((hPa, i) => (LEVEL_OF_PASCALS[hPa * 100] = i + 1))

/** The index in LEVELS of a standard pressure, or 0 for any other. */
export function standardLevelOf(pascals: number): number {
  return pascals > 0 && pascals <= 100_000 ? LEVEL_OF_PASCALS[pascals] : 0
}

/**
 * Makes a function that gives a sounding's value of each variable at each of LEVELS, variable by
 * variable, in stored units. The pressure decides the level, whatever the type code says, and of a
 * repeated level the first valid value counts. A value of the whole sounding takes the surface's place.
 */
export function standardReader(variables: Variable[]): (levels: Int32Array) => Float32Array {
  const rules = variables.map(definitionOf).map(({ atLevel, ofSounding, scale }, index) => ({
    atLevel,
    ofSounding,
    scale,
    offset: index * LEVELS.length,
  }))

  const takeLevel = (readings: Readings, values: Float32Array, level: number): void => {
    for (const { atLevel, scale, offset } of rules) {
      if (!atLevel || values[offset + level] !== NO_VALUE) continue
      const value = atLevel(readings)
      if (Number.isFinite(value)) values[offset + level] = value * scale
    }
  }

  return (levels) => {
    const values = new Float32Array(rules.length * LEVELS.length).fill(NO_VALUE)
    for (let at = 0; at < levels.length; at += LEVEL_SIZE) {
      const level = standardLevelOf(levels[at + PRESSURE])
      if (level > 0) takeLevel(readingsAt(levels, at), values, level)
      if (isSurface(levels, at)) takeLevel(readingsAt(levels, at), values, SURFACE)
    }
    let whole: Readings[] | undefined
    for (const { ofSounding, scale, offset } of rules) {
      const value = ofSounding ? ofSounding((whole ??= allReadings(levels))) : NaN
      if (Number.isFinite(value)) values[offset + SURFACE] = value * scale
    }
    return values
  }
}
