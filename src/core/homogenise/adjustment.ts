// What homogenisation finds at a station, and the series that follow from it.
import { calendarMonthOf, type Month } from '../series/month'
import type { Level, Span } from '../series/selection'

/** The number of draws of the adjustments' error. Draw i of one station goes with draw i of another. */
export const ERROR_DRAWS = 64

export type Witness = 'neighbours' | 'reference' | 'hours' | 'history'

/** Later less earlier, for each level. */
export interface StepSize {
  sizes: number[]
  errors: number[]
}

export interface Break {
  /** The first month after it. */
  month: Month
  /** A rejected one is not adjusted for, and its sizes are those that the search gave it. */
  status: 'found' | 'added' | 'moved' | 'rejected'
  /** Where the search had put a break that was moved. */
  movedFrom?: Month
  /** That there is a break about then, given the others and the method's assumptions. */
  probability: number
  /** Holds the date with a probability of 90%. */
  dates: Span
  /** Those that speak for it, the strongest first. With `history` alone, it was sized from the station's own record. */
  witnesses: Witness[]
  /** In the dark. */
  anyHour: StepSize
  /** What full sunlight adds to that. Null where there is no sunlight term. */
  sunlit: StepSize | null
  /** Over the year, at each of the station's hours. */
  byHour: ({ hour: number | null } & StepSize)[]
}

/** One vertical shape of the adjustments' error, as steps in time. */
export interface ErrorTerm {
  /** Whether it is multiplied by the sunlight. */
  sunlit: boolean
  /** For each level. */
  shape: number[]
  months: Month[]
  /** The step at `months[k]` in draw i is at `i * months.length + k`. */
  steps: Float32Array
}

export interface StationAdjustment {
  station: string
  /** Those that it had enough values at. No other level is adjusted. */
  levels: Level[]
  /** The launch hours that were searched. */
  hours: (number | null)[]
  /** From its first to its last month with a value. */
  span: Span
  /** In order of time. */
  breaks: Break[]
  /** From 0 to 1, at `12 * hour + calendar month`. Null where there is no sunlight term. */
  sunlight: Float32Array | null
  /** Of the sizes, and for breaks that were missed or are not real. */
  errors: ErrorTerm[]
  /** What could witness to it in any of its months. */
  witnesses: Witness[]
  /** The stations that served, with their shares of the weight, the heaviest first. */
  neighbours: { station: string; share: number }[]
  /** Runs of two years or more with neither neighbours nor a reference. */
  unwitnessed: Span[]
  /** Where the reference was not used, for disagreeing with the neighbours: at these months, or with none at other stations. */
  referenceSetAside?: Month[]
  /** At each level, for a break of the usual shape that is found half the time. Null with no witness. */
  smallestStep: number[] | null
}

export interface Homogenised {
  /** A station with too few values to search is left out. */
  stations: StationAdjustment[]
  /** Steps that show at every station, and so are the reference's own. */
  referenceBreaks: Month[]
}

/** Which of a station's series is meant. For several hours combined, give them all. */
export interface SeriesOfStation {
  level: Level
  hours: (number | null)[]
  span: Span
}

function sunlightBy({ sunlight }: StationAdjustment, { hours }: SeriesOfStation): number[] {
  const at = (hour: number | null, month: number): number =>
    sunlight && hour !== null ? sunlight[12 * hour + month] : 0
  return Array.from(
    { length: 12 },
    (_, month) =>
      hours.reduce<number>((sum, hour) => sum + at(hour, month), 0) / Math.max(1, hours.length),
  )
}

/** What to add to each month of a raw series, to bring it to the newest instrument. Null at a level that was not adjusted. */
export function adjustmentsOf(
  adjustment: StationAdjustment,
  series: SeriesOfStation,
): Float64Array | null {
  const at = adjustment.levels.indexOf(series.level)
  if (at < 0) return null
  const { from, to } = series.span
  const sun = sunlightBy(adjustment, series)
  const sum = new Float64Array(to - from + 1)
  for (const { month, status, anyHour, sunlit } of adjustment.breaks) {
    if (status === 'rejected') continue
    for (let earlier = from; earlier < month && earlier <= to; earlier++) {
      sum[earlier - from] +=
        anyHour.sizes[at] + (sunlit?.sizes[at] ?? 0) * sun[calendarMonthOf(earlier)]
    }
  }
  return sum
}

/**
 * Draws of the error that the adjustments leave in `Σ weights[t] · series[t]`, such as a slope. Draws
 * of several levels, hours or stations add up one by one, and their root mean square is the standard error.
 */
export function errorDrawsOf(
  adjustment: StationAdjustment,
  series: SeriesOfStation,
  weights: Float64Array,
): Float64Array {
  const draws = new Float64Array(ERROR_DRAWS)
  const at = adjustment.levels.indexOf(series.level)
  if (at < 0) return draws
  const { from } = series.span
  const sun = sunlightBy(adjustment, series)
  const [before, sunlitBefore] = [0, 1].map(() => new Float64Array(weights.length + 1))
  for (let row = 0; row < weights.length; row++) {
    before[row + 1] = before[row] + weights[row]
    sunlitBefore[row + 1] = sunlitBefore[row] + weights[row] * sun[calendarMonthOf(from + row)]
  }
  for (const { sunlit, shape, months, steps } of adjustment.errors) {
    months.forEach((month, k) => {
      const rows = Math.max(0, Math.min(weights.length, month - from))
      const effect = shape[at] * (sunlit ? sunlitBefore : before)[rows]
      for (let i = 0; i < ERROR_DRAWS; i++) draws[i] += effect * steps[i * months.length + k]
    })
  }
  return draws
}
