// Where simulated stations stand, and the seasons and sun that they meet there.
import { geoRotation } from 'd3-geo'
import type { Random } from '../../random'
import { angleBetween, EARTH_RADIUS, type Position } from '../../sphere'
import type { NetworkAssumptions } from './assumptions'

const RADIANS = Math.PI / 180
/** Of these many places drawn, a station takes the loneliest, so that stations seldom crowd. */
const CANDIDATES = 2

/** At random, in a cap of the sphere. */
export function placeStations(assumptions: NetworkAssumptions, random: Random): Position[] {
  const { stations, spacing, latitude, longitude } = assumptions
  const depth = Math.min(2, (stations * spacing ** 2) / (2 * Math.PI * EARTH_RADIUS ** 2))
  const fromPole = geoRotation([-longitude, 90 - latitude]).invert
  const draw = (): Position => {
    const height = Math.asin(1 - depth * random.uniform()) / RADIANS
    const [east, north] = fromPole([360 * random.uniform() - 180, height])
    return { latitude: north, longitude: east }
  }
  const placed: Position[] = []
  while (placed.length < stations) {
    const candidates = Array.from({ length: CANDIDATES }, draw)
    const room = candidates.map((place) =>
      Math.min(...placed.map((other) => angleBetween(place, other))),
    )
    placed.push(candidates[room.indexOf(Math.max(...room))])
  }
  return placed
}

/** Each country is the indices of a station and of those nearest to it that were still free. */
export function formCountries(positions: Position[], size: number): number[][] {
  const countries: number[][] = []
  let free = positions.map((_, station) => station)
  while (free.length > 0) {
    const capital = positions[free[0]]
    const nearest = free
      .map((station) => ({ station, angle: angleBetween(capital, positions[station]) }))
      .sort((one, other) => one.angle - other.angle)
      .map(({ station }) => station)
    countries.push(nearest.slice(0, size))
    free = nearest.slice(size).sort((one, other) => one - other)
  }
  return countries
}

/** From 0 at the equator to 1 at a pole. */
export function polarity({ latitude }: Position): number {
  return Math.sin(latitude * RADIANS) ** 2
}

/** From −1 in midsummer to 1 in midwinter. */
export function winterness({ latitude }: Position, calendarMonth: number): number {
  return (latitude < 0 ? -1 : 1) * Math.cos((2 * Math.PI * (calendarMonth - 0.5)) / 12)
}

/**
 * The sun's heating of a sensor in the middle of each calendar month, from 0 to 1: a beam weakened by
 * the air that it crosses. It is on purpose not the curve that homogenising assumes.
 */
export function solarHeating(position: Position, hour: number): number[] {
  return Array.from({ length: 12 }, (_, month) => {
    const overhead = {
      latitude: 23.44 * Math.sin((2 * Math.PI * (month - 2.15)) / 12),
      longitude: 15 * (12 - hour),
    }
    const aboveHorizon = Math.cos(angleBetween(position, overhead)) + 0.05
    return aboveHorizon > 0 ? Math.exp(0.2 * (1 / 1.05 - 1 / aboveHorizon)) : 0
  })
}
