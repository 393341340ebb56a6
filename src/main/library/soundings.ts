import { DataError } from '@core/errors'
import { REMOVED } from '@core/formats/igra/fields'
import { formatDate, UNKNOWN_HOUR } from '@core/formats/igra/launch'
import * as level from '@core/formats/igra/soundings'
import { calendarMonthOf, yearOf, type Month } from '@core/series/month'
import { formatHour } from '@core/series/selection'
import type { LaunchesInYear } from '@shared/holdings'
import type { QualityFlag, Sounding, SoundingColumn } from '@shared/soundings'
import type { SoundingKey, SoundingLevels, SoundingSummary } from '@shared/soundings'
import { readRows, readSummaries } from './checked-rows'
import { damaged } from './failures'
import { sourcesOf } from './imports'
import { hourOfLaunch, readLaunchColumns } from './launch-years'
import type { Library } from './library'
import { unpackLevels } from './packed-levels'
import { stationKey } from './station-keys'
import { stationOfKey } from './stations'
import { BETWEEN_DATES } from './unpack-year'

type SummaryRow = Record<'date' | 'hour' | 'slot' | 'release' | 'level_count', number>

interface Row extends SummaryRow, Pick<Sounding, 'latitude' | 'longitude'> {
  import: number
  pressure_source: string
  other_source: string
  levels: Buffer
}

function summarise({
  date,
  hour,
  slot,
  release,
  level_count: levelCount,
}: SummaryRow): SoundingSummary {
  const clock = [Math.floor(release / 100), release % 100].filter((part) => part !== 99)
  return {
    date: formatDate(date),
    hour: hour === UNKNOWN_HOUR ? null : hour,
    slot,
    release: release >= 9900 ? null : clock.map(formatHour).join(':'),
    levelCount,
  }
}

/** The soundings that are dated in a month, in order of time. */
export function listSoundings(
  library: Library,
  stationId: string,
  month: Month,
): SoundingSummary[] {
  const start = yearOf(month) * 10_000 + (calendarMonthOf(month) + 1) * 100
  return library.read(() => {
    const days = [stationKey(library, stationId), start, start + 31]
    return readSummaries<SummaryRow>(library, 'soundings', BETWEEN_DATES, ...days).map(summarise)
  })
}

export function readSounding(library: Library, stationId: string, key: SoundingKey): Sounding {
  return library.read(() => {
    const station = stationKey(library, stationId)
    const { id, simulated } = stationOfKey(library, station)
    const when = [Number(key.date.replaceAll('-', '')), key.hour ?? UNKNOWN_HOUR, key.slot]
    const where = 'station = ? AND date = ? AND hour = ? AND slot = ?'
    const [row] = readRows<Row>(library, 'soundings', where, station, ...when)
    if (!row) {
      throw new DataError(
        `${id} has no such sounding on ${key.date}. Choose one from that month's list.`,
      )
    }
    const levels = unpackLevels(row.levels, row.level_count)
    if (!levels) throw damaged(library.path)
    return {
      ...summarise(row),
      station: id,
      simulated,
      latitude: row.latitude,
      longitude: row.longitude,
      pressureSource: row.pressure_source,
      otherSource: row.other_source,
      source: sourcesOf(library, [row.import]).sources[0],
      ...columnsOf(levels),
    }
  })
}

function columnsOf(levels: Int32Array): SoundingLevels {
  const raw = (column: number): number[] => [
    ...levels.filter((_, i) => i % level.LEVEL_SIZE === column),
  ]
  const column = (index: number, convert: (value: number) => number): SoundingColumn => ({
    values: Float64Array.from(raw(index), (value) => (level.isValue(value) ? convert(value) : NaN)),
    removed: Uint8Array.from(raw(index), (value) => Number(value === REMOVED)),
  })
  const flags = (shift: number): QualityFlag[] =>
    raw(level.FLAGS).map((bits) => (['', 'A', 'B'] as const)[(bits >> shift) & 3])
  const tenths = (value: number): number => value / 10
  return {
    types: raw(level.TYPE).map((type) => String(type).padStart(2, '0')),
    flags: { pressure: flags(0), height: flags(2), temperature: flags(4) },
    elapsed: column(level.ELAPSED, (time) => Math.trunc(time / 100) * 60 + (time % 100)),
    pressure: column(level.PRESSURE, (pascals) => pascals / 100),
    height: column(level.HEIGHT, Number),
    temperature: column(level.TEMPERATURE, tenths),
    relativeHumidity: column(level.HUMIDITY, tenths),
    dewpointDepression: column(level.DEPRESSION, tenths),
    windDirection: column(level.DIRECTION, Number),
    windSpeed: column(level.SPEED, tenths),
  }
}

/** For each year with launches. The hour of release stands in for an unknown hour. */
export function launchesByYear(library: Library, stationId: string): LaunchesInYear[] {
  return library.read(() => {
    const station = stationKey(library, stationId)
    const soundings = readLaunchColumns(library, station, 'soundings')
    const years = soundings.length > 0 ? soundings : readLaunchColumns(library, station, 'derived')
    return years.map(({ year, times, slots }) => {
      const counts = new Array<number>(UNKNOWN_HOUR + 1).fill(0)
      times.forEach((time, i) => counts[hourOfLaunch(time, slots[i])]++)
      return { year, byHour: counts.slice(0, 24), unknownHour: counts[UNKNOWN_HOUR] }
    })
  })
}
