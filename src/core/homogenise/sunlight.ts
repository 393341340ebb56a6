// How much sun a sonde meets, by launch hour and season.
import type { Position } from '../sphere'

const RADIANS = Math.PI / 180
const DAYS_SAMPLED = [-12, -6, 0, 6, 12]

/** In degrees, to about one: the equation of time is left out. */
function solarElevation({ latitude, longitude }: Position, hour: number, day: number): number {
  const declination = -23.44 * RADIANS * Math.cos((2 * Math.PI * (day + 10)) / 365.25)
  const hourAngle = (15 * (hour - 12) + longitude) * RADIANS
  const sine =
    Math.sin(latitude * RADIANS) * Math.sin(declination) +
    Math.cos(latitude * RADIANS) * Math.cos(declination) * Math.cos(hourAngle)
  return Math.asin(Math.max(-1, Math.min(1, sine))) / RADIANS
}

/** In degrees. A sonde aloft sees the sun below the ground's horizon. */
const DAWN = -5
/** In degrees. A higher sun heats a sensor little more. */
const FULL_SUN = 30

/** From 0 in the dark to 1 in full sun, for each calendar month at an hour in UTC. */
export function sunlightAt(position: Position, hour: number, fullSun = FULL_SUN): number[] {
  return Array.from({ length: 12 }, (_, month) => {
    let sum = 0
    for (const offset of DAYS_SAMPLED) {
      const elevation = solarElevation(position, hour, ((month + 0.5) * 365.25) / 12 + offset)
      const share = Math.max(0, Math.min(1, (elevation - DAWN) / (fullSun - DAWN)))
      sum += Math.sin((share * Math.PI) / 2)
    }
    return sum / DAYS_SAMPLED.length
  })
}
