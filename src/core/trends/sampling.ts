import type { Hour, Level } from '../series/selection'
import { variableInfo, type Variable } from '../series/variables'
import { warningKind, type Warning } from '../warnings'

/** One level of a station's record, as far as its sampling goes. */
export interface Sampling {
  variable: Variable
  level: Level
  /** Of the station, in metres. */
  elevation: number | null
  /** For each month, the soundings with a value at this level. */
  soundings: ArrayLike<number>
  /** For each month, all soundings; null where that is unknown. */
  launches: ArrayLike<number> | null
}

const HIGHEST_HUMIDITY_LEVEL = 300
/** Polar surface pressure lies some 4% below the standard atmosphere's, and lows take off 3% more. */
const LOW_PRESSURE_SHARE = 0.93
const NOTABLE_CHANGE_IN_REACH = 0.15

const changingShare = warningKind({
  code: 'changing-reach',
  severity: 'serious',
  scope: 'level',
  brief: 'changing share of soundings',
})
const levelNearGround = warningKind({
  code: 'near-ground',
  severity: 'serious',
  scope: 'level',
  brief: 'level near the ground',
})
const upperHumidity = warningKind({
  code: 'high-humidity',
  severity: 'serious',
  scope: 'level',
  brief: 'humidity at a high level',
})

/** Ways in which the sampling, and not the air, may have made a level's trend. */
export function samplingWarnings(sampling: Sampling): Warning[] {
  return [changingReach(sampling), nearGround(sampling), highHumidity(sampling)].filter(
    (warning) => warning !== null,
  )
}

/** Mean solar time at the launch hour, as HH:MM. Null where there is no one such time, as at a pole. */
export function localSolarTime(
  hour: Hour,
  { latitude, longitude }: { latitude: number | null; longitude: number | null },
): string | null {
  if (hour === 'all' || longitude === null || Math.abs(latitude ?? 0) > 89.5) return null
  const minutes = (Math.round(60 * hour + 4 * longitude) + 1440) % 1440
  return [Math.floor(minutes / 60), minutes % 60]
    .map((part) => String(part).padStart(2, '0'))
    .join(':')
}

/** Compares the thirds of the months that had launches. */
function changingReach({ level, soundings, launches }: Sampling): Warning | null {
  if (launches === null || typeof level !== 'number') return null
  const shares = Array.from(launches, (count, i) =>
    count > 0 ? Math.min(1, soundings[i] / count) : NaN,
  ).filter((share) => !Number.isNaN(share))
  // Whole years, because balloons burst lower in winter.
  const length = 12 * Math.floor(shares.length / 36)
  if (length === 0) return null
  const thirds = [0, (shares.length - length) >> 1, shares.length - length].map(
    (start) => shares.slice(start, start + length).reduce((sum, share) => sum + share) / length,
  )
  if (Math.max(...thirds) - Math.min(...thirds) < NOTABLE_CHANGE_IN_REACH) return null
  const [early, middle, late] = thirds.map((share) => `${Math.round(100 * share)}%`)
  return changingShare(
    `The share of soundings that reach ${level} hPa changes over the record: ${early} early, ${middle} in the middle and ${late} late. Balloons burst sooner in cold air, so this can bias the trend.`,
  )
}

function nearGround({ level, elevation }: Sampling): Warning | null {
  if (typeof level !== 'number') return null
  const standardPressure = 1013.25 * (1 - 2.25577e-5 * (elevation ?? 0)) ** 5.25588
  if (level < LOW_PRESSURE_SHARE * standardPressure) return null
  return levelNearGround(
    `${level} hPa is near or below the ground here, so it may exist only on days of high pressure.`,
  )
}

function highHumidity({ variable, level }: Sampling): Warning | null {
  if (
    !variableInfo(variable).humidity ||
    typeof level !== 'number' ||
    level >= HIGHEST_HUMIDITY_LEVEL
  )
    return null
  return upperHumidity(
    `Humidity trends above ${HIGHEST_HUMIDITY_LEVEL} hPa mostly reflect changes of instrument.`,
  )
}
