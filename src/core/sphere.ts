// Places on the Earth, and how far apart they are.
import { geoDistance } from 'd3-geo'

export interface Position {
  latitude: number
  longitude: number
}

/** In km. */
export const EARTH_RADIUS = 6371

/** In radians. */
export function angleBetween(one: Position, other: Position): number {
  return geoDistance([one.longitude, one.latitude], [other.longitude, other.latitude])
}

/** In km, through the Earth: a covariance by the length of the arc need not be valid. */
export function chordBetween(one: Position, other: Position): number {
  return 2 * EARTH_RADIUS * Math.sin(angleBetween(one, other) / 2)
}
