import type { Readings } from '../../series/variables'
import { DEPRESSION, DIRECTION, HEIGHT, HUMIDITY, isValue, LEVEL_SIZE } from './soundings'
import { PRESSURE, SPEED, TEMPERATURE, TYPE } from './soundings'

export const isSurface = (levels: Int32Array, at: number): boolean => levels[at + TYPE] % 10 === 1

const scaled = (value: number, scale: number): number => (isValue(value) ? value / scale : NaN)

// One object serves every level, because an import reads millions of them.
const readings: Readings = {
  surface: false,
  pressure: NaN,
  height: NaN,
  temperature: NaN,
  relativeHumidity: NaN,
  dewpointDepression: NaN,
  windDirection: NaN,
  windSpeed: NaN,
}

/** The level that begins at `at`, in physical units. The result is overwritten by the next call. */
export function readingsAt(levels: Int32Array, at: number): Readings {
  readings.surface = isSurface(levels, at)
  readings.pressure = scaled(levels[at + PRESSURE], 100)
  readings.height = scaled(levels[at + HEIGHT], 1)
  readings.temperature = scaled(levels[at + TEMPERATURE], 10)
  readings.relativeHumidity = scaled(levels[at + HUMIDITY], 10)
  readings.dewpointDepression = scaled(levels[at + DEPRESSION], 10)
  readings.windDirection = scaled(levels[at + DIRECTION], 1)
  readings.windSpeed = scaled(levels[at + SPEED], 10)
  return readings
}

export function allReadings(levels: Int32Array): Readings[] {
  const all: Readings[] = []
  for (let at = 0; at < levels.length; at += LEVEL_SIZE) all.push({ ...readingsAt(levels, at) })
  return all
}
