import { seededRandom } from '../random'
import { calendarMonthOf, daysIn, toMonth } from '../series/month'
import { Atmosphere, type SimulatedLevel } from './atmosphere'
import {
  listLine,
  right,
  sondeChangeLine,
  textFile,
  twoDigits,
  type SampleFile,
} from './igra-lines'
import { SAMPLE_LEVELS, SAMPLE_STATIONS, SAMPLE_YEARS, type SampleStation } from './sample-stations'

const encoder = new TextEncoder()

/** The simulated stations in IGRA 2's layouts. The bytes are the same every time. */
export function sampleFiles(): SampleFile[] {
  return [
    textFile(
      'simulated-station-list.txt',
      SAMPLE_STATIONS.map((station) => listLine(station, SAMPLE_YEARS)),
    ),
    textFile('simulated-metadata.txt', SAMPLE_STATIONS.flatMap(historyLines)),
    ...SAMPLE_STATIONS.map((station) => ({
      name: `${station.id}-data.txt`,
      parts: () => soundingYears(station),
    })),
  ]
}

function historyLines(station: SampleStation): string[] {
  return station.step ? [sondeChangeLine(station, station.step.month)] : []
}

const LOST_LAUNCHES = 0.08
const LEVEL_LINE = encoder.encode('10 -9999      0     0B    0B-9999     0     0     0\n')
const SOUNDING_BYTES = 72 + (SAMPLE_LEVELS.length + 1) * LEVEL_LINE.length

function* soundingYears(station: SampleStation): Iterable<Uint8Array> {
  const { id, latitude, longitude, seed, lostMonths, closures } = station
  const [atmosphere, luck] = [new Atmosphere(station), seededRandom(seed, 1)]
  const place = `simulate simulate ${right(latitude * 1e4, 7)} ${right(longitude * 1e4, 8)}\n`
  const ends = [toMonth(SAMPLE_YEARS.first, 1), toMonth(SAMPLE_YEARS.last, 12)]
  for (let year = SAMPLE_YEARS.first; year <= SAMPLE_YEARS.last; year++) {
    const bytes = new Uint8Array(2 * 366 * SOUNDING_BYTES)
    let size = 0
    for (let month = toMonth(year, 1); month <= toMonth(year, 12); month++) {
      if (luck.uniform() < lostMonths && !ends.includes(month)) continue
      if (closures.some(([from, to]) => month >= from && month <= to)) continue
      const launches = 2 * daysIn(month)
      const prefix = `#${id} ${year} ${twoDigits(calendarMonthOf(month) + 1)}`
      for (let launch = 0; launch < launches; launch++) {
        const levels = atmosphere.sound(month, launch / launches)
        if (luck.uniform() < LOST_LAUNCHES) continue
        const time = `${twoDigits((launch >> 1) + 1)} ${launch % 2 ? '12 1115' : '00 2315'}`
        const header = `${prefix} ${time} ${right(levels.length, 4)} ${place}`
        size += encoder.encodeInto(header, bytes.subarray(size)).written
        for (const level of levels) size = writeLevel(bytes, size, level, level === levels[0])
      }
    }
    yield bytes.subarray(0, size)
  }
}

function writeLevel(
  bytes: Uint8Array,
  at: number,
  level: SimulatedLevel,
  surface: boolean,
): number {
  bytes.set(LEVEL_LINE, at)
  if (surface) writeInteger(bytes, at + 2, 21)
  writeInteger(bytes, at + 15, level.pressure)
  writeInteger(bytes, at + 21, level.height)
  writeInteger(bytes, at + 27, level.temperature)
  writeInteger(bytes, at + 39, level.depression)
  writeInteger(bytes, at + 45, level.direction)
  writeInteger(bytes, at + 51, level.speed)
  return at + LEVEL_LINE.length
}

/** Right-aligned before `end`. Building a million lines as strings would take seconds. */
function writeInteger(bytes: Uint8Array, end: number, value: number): void {
  let at = end
  for (let rest = Math.abs(value); rest > 0; rest = (rest / 10) | 0) bytes[--at] = 48 + (rest % 10)
  if (value < 0) bytes[at - 1] = 45
}
