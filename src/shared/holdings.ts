// What the library holds, as both sides of the window see it.
import type { HistoryEvent } from '@core/formats/igra/lists'
import type { Month } from '@core/series/month'
import type { HourShifts } from '@core/series/monthly-means-all-hours'
import type { Completeness, Hour, Level, Period, Span } from '@core/series/selection'
import type { Series } from '@core/series/series'
import type { Variable } from '@core/series/variables'
import type { Warning } from '@core/warnings'

/** A file that results were computed from. NOAA revises its archive, so results name theirs. */
export interface SourceFile {
  name: string
  sha256: string
  /** ISO 8601, UTC. Absent for a file that was read without being imported. */
  importedAt?: string
}

export interface Station {
  id: string
  /** From the station list, else the ID. */
  name: string
  wmo: string | null
  country: string | null
  /** From the station list, else from the soundings. Null for a mobile station. */
  latitude: number | null
  longitude: number | null
  elevation: number | null
  mobile: boolean
  simulated: boolean
  /** What NOAA's station list says the archive has. */
  listed: { firstYear: number; lastYear: number; soundings: number } | null
  /** What this library has. */
  held: { from: Month; to: Month; soundings: number; monthlyMeans: number } | null
}

/** One variable of a station, as far as the library has values for it. */
export interface Availability {
  variable: Variable
  /** From the ground up. */
  levels: Level[]
  /** Launch hours and their numbers of soundings, the most used first. */
  hours: { hour: number; soundings: number }[]
}

export interface MeansQuery extends Period {
  /** A station's ID. */
  station: string
  variable: Variable
  hour: Hour
  /** The surface, or any pressure up to 1100 hPa. By default, the stored levels that have values. */
  levels?: Level[]
  minSoundings: Completeness
  /** Average departures from each day's normal, and add the month's. */
  dailyAnomalies?: boolean
  /** Months to read as if the library did not have them. */
  exclude?: Span[]
  /** Also look for changes in the days that are sampled. */
  examine?: boolean
  /** Added to each hour's means before the hours are combined. */
  shifts?: HourShifts
}

/** A station's monthly means. All columns have a row for each month from `from` to `to`. */
export interface StationMeans {
  station: Station
  /** The period asked for; an open end is the first or last month observed at any of the levels. */
  from: Month
  to: Month
  levels: LevelMeans[]
  /**
   * Soundings in each month at this hour (days, for all hours), whatever they reached, and at least
   * as many as NOAA's means count. Null with monthly files alone.
   */
  launches: Uint16Array | null
  origin: 'soundings' | 'monthly means' | 'soundings and monthly means'
  sources: SourceFile[]
  /** What concerns all levels. */
  warnings: Warning[]
}

export interface LevelMeans {
  level: Level
  /** NaN where the month does not meet the completeness rule. */
  series: Series
  /** The values behind each month, also where they were too few. */
  soundings: Uint16Array
  /** What concerns this level alone. */
  warnings: Warning[]
}

/** An entry of a station's history, such as a change of sonde. */
export type StationEvent = HistoryEvent

/** What the library has for one station, and where it came from. */
export interface Holding {
  station: Station
  soundings: number
  /** Soundings with derived parameters. */
  derived: number
  monthlyMeans: number
  /** The size of its data in the library, without indexes. */
  bytes: number
  /** The oldest first. */
  sources: SourceFile[]
  /** The time of its latest import. ISO 8601, UTC. */
  importedAt: string
}

/** A station's launches in one year, whatever they measured. */
export interface LaunchesInYear {
  year: number
  /** A count for each hour from 00 to 23 UTC. */
  byHour: number[]
  unknownHour: number
}

/** How complete one station's record is at one level. */
export interface Coverage {
  station: string
  /** The period asked for; an open end is the station's own first or last observed month. */
  from: Month
  to: Month
  monthsObserved: number
  /** Observed months as a share of the period, from 0 to 1. */
  share: number
}

export interface CoverageQuery extends Omit<MeansQuery, 'station' | 'levels'> {
  level: Level
}

export interface IntegrityReport {
  /** Empty if the library is sound. */
  problems: string[]
  stations: number
  soundings: number
}
