// Values between the standard levels, linear in the logarithm of pressure.
import { STANDARD_LEVELS, type Level } from '../../series/selection'
import type { Readings } from '../../series/variables'
import { isSurface, readingsAt } from './readings'
import { LEVEL_SIZE, PRESSURE } from './soundings'
import { standardLevelOf } from './standard-values'

export function isInterpolated(level: Level): level is number {
  return typeof level === 'number' && !STANDARD_LEVELS.includes(level)
}

/** The standard levels under and over a pressure. Past 1000 hPa or 1 hPa, one of them is absent. */
export function enclosingLevels(hPa: number): { under?: number; over?: number } {
  return {
    under: STANDARD_LEVELS.findLast((level) => level > hPa),
    over: STANDARD_LEVELS.find((level) => level < hPa),
  }
}

/** How far a pressure lies on the way from `under` to `over`, from 0 to 1. */
export function logWeight(hPa: number, under: number, over: number): number {
  return Math.log(under / hPa) / Math.log(under / over)
}

export interface ValueAtPressure {
  value: number
  /** It rests on the standard levels and the surface alone, with no level in between. */
  coarse: boolean
}

/** So that rounding never makes a span wider than an equal one. */
const SLACK = 1 + 1e-12

/**
 * Makes a function that gives a sounding's value at a pressure: the reported one, or else one
 * between the nearest levels that have the variable. There is none below the ground, beyond the last
 * level, or where those levels are further apart than the enclosing standard levels. Up to the first
 * standard level above it, the ground stands in for the lower of these.
 */
export function pressureReader(
  hPa: number,
  atLevel: (level: Readings) => number,
): (levels: Int32Array) => ValueAtPressure | undefined {
  const enclosing = enclosingLevels(hPa)
  return (levels) => {
    const ground = groundPressure(levels)
    const bottom = Math.min(enclosing.under ?? Infinity, ground)
    // As a ratio of pressures.
    const widest = enclosing.over ? (SLACK * bottom) / enclosing.over : 1
    const under = { at: -1, pressure: hPa * widest, value: NaN }
    const over = { at: -1, pressure: hPa / widest, value: NaN }
    for (let at = 0; at < levels.length; at += LEVEL_SIZE) {
      const pressure = levels[at + PRESSURE] / 100
      if (pressure !== hPa && !(pressure < under.pressure && pressure > over.pressure)) continue
      const value = atLevel(readingsAt(levels, at))
      if (!Number.isFinite(value)) continue
      if (pressure === hPa) return { value, coarse: false }
      const nearest = pressure > hPa ? under : over
      nearest.at = at
      nearest.pressure = pressure
      nearest.value = value
    }
    if (under.at < 0 || over.at < 0) return undefined
    if (hPa > ground || under.pressure / over.pressure > widest) return undefined
    const weight = logWeight(hPa, under.pressure, over.pressure)
    return {
      value: under.value + weight * (over.value - under.value),
      coarse: isMandatory(levels, under.at) && isMandatory(levels, over.at),
    }
  }
}

function isMandatory(levels: Int32Array, at: number): boolean {
  return isSurface(levels, at) || standardLevelOf(levels[at + PRESSURE]) > 0
}

/** The surface's pressure in hPa, or where the sounding gives none, its highest. */
function groundPressure(levels: Int32Array): number {
  let highest = 0
  for (let at = 0; at < levels.length; at += LEVEL_SIZE) {
    const pascals = levels[at + PRESSURE]
    if (pascals > 0 && isSurface(levels, at)) return pascals / 100
    highest = Math.max(highest, pascals)
  }
  return highest / 100
}
