// Thirty simulated years of daily soundings at 50 hPa, from 1985, with no trend at all.
import { seededRandom } from '../../src/core/random'
import { range, sounding2 } from './igra-text'

/** The annual cycle, which rises by 0.4 K a day in October. */
export function normal(date) {
  const angle = (2 * Math.PI * (date - Date.UTC(2000, 9, 16))) / (365.2425 * 86_400_000)
  return -60 + 15 * Math.sin(angle) + 4 * Math.sin(2 * angle)
}

/** By default, the springs before 2000 have launches only on days 1 to 12. */
export function springDays(launched = earlyInSpring, seed = 1) {
  const random = seededRandom(seed)
  return range(0, 30 * 365 + 6)
    .map((day) => new Date(Date.UTC(1985, 0, 1 + day)))
    .filter((date) => launched(date, random))
    .map((date) => [
      date.toISOString().slice(0, 10),
      Math.round(10 * (normal(date) + 2 * random.normal())) / 10,
    ])
}

export const springLaunches = (launched, hour = '00') =>
  springDays(launched, 1 + Number(hour))
    .map(([day, value]) => sounding2(`${day} ${hour}`, [{ hPa: 50, t: Math.round(10 * value) }]))
    .join('')

const earlyInSpring = (date) =>
  date.getUTCFullYear() >= 2000 ||
  date.getUTCDate() <= 12 ||
  ![8, 9, 10].includes(date.getUTCMonth())
