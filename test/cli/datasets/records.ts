// Simulated records with no noise, so that every slope and difference follows by algebra.
import { listed, mean2, range } from '../../library/igra-text'

export const [NORTH, SOUTH] = ['AYM00089997', 'AYM00089998']

const two = (number) => String(number).padStart(2, '0')

/** Months since January 1991, with each one's name. */
export const months = (first = 1991, last = 2020) =>
  range(12 * (first - 1991), 12 * (last - 1991) + 11).map((t) => ({
    t,
    time: `${1991 + Math.floor(t / 12)}-${two((((t % 12) + 12) % 12) + 1)}`,
  }))

/** In °C, and in whole tenths, as IGRA keeps them. It rises by 12 K per decade. */
export const sonde = (t, level) => -70 + level / 50 + t / 10 + [3, 1, -1, -3][((t % 4) + 4) % 4]

/** The sonde's values less a line of `gap` K per decade. */
export const model = (t, level, gap) => sonde(t, level) - (gap * t) / 120

/** North lacks every fifth month at 100 hPa. */
export const isLost = (id, t, level) => id === NORTH && level === 100 && t % 5 === 2

export const csv = (header, rows) => [header, ...rows.map((row) => row.join())].join('\n') + '\n'

/** IGRA's files for the two stations, at 850, 500 and 100 hPa. */
export function stationFiles() {
  const means = [NORTH, SOUTH].flatMap((id) =>
    months().flatMap(({ t }) =>
      [850, 500, 100]
        .filter((level) => !isLost(id, t, level))
        .map((level) =>
          mean2(
            1991 + Math.floor(t / 12),
            (t % 12) + 1,
            level,
            Math.round(10 * sonde(t, level)),
            28,
            id,
          ),
        ),
    ),
  )
  return {
    'temp_00z-mly.txt': means.join(''),
    'igra2-station-list.txt':
      listed(NORTH, 'NORTH CAMP') + listed(SOUTH, 'SOUTH CAMP', '-80.0000    8.2500   40.0'),
  }
}

/** Both stations, 1981 to 2020, at 500, 100 and 50 hPa, in K. They warm by 2 and 3 K per decade less. */
export const REANALYSIS = csv(
  'station,time,pressure_hpa,temperature (K)',
  [
    [NORTH, 2],
    [SOUTH, 3],
  ].flatMap(([id, gap]) =>
    months(1981).flatMap(({ t, time }) =>
      [500, 100, 50].map((level) => [id, time, level, model(t, level, gap) + 273.15]),
    ),
  ),
)
