// A station during the search: its breaks so far, and its anomalies once they are taken out.
import { calendarMeans, lessByMonth, lessNormals } from '../series/calendar-means'
import { calendarMonthOf } from '../series/month'
import { countPresent, mean, present } from '../statistics'
import { contrastsOf, meanSquare } from './contrasts'
import { meanOfSeries } from './covariance'
import type { HourRecord, Network, NetworkStation } from './network'
import { sunlightAt } from './sunlight'

/** A level or an hour with fewer months has no climatology to speak of. */
const LEAST_MONTHS = 36
/** Years that two hours must share, in a calendar month, for one to be set against the other. */
const LEAST_SHARED_YEARS = 3

/** Sizes are by level, earlier less later: the bias of the past. */
export interface Step {
  /** The first row after it. */
  row: number
  /** At the station's mean sunlight. */
  mean: Float64Array
  sunlit: Float64Array
  /** Its own magnitudes, as multiples of the usual variance. */
  scales: Record<'mean' | 'sunlit', number>
  /** The prior odds of a break about then, each date weighed by its evidence against this one's. */
  odds: number
  /** Fitted with the station's steps, but taken for the reference's and not adjusted. */
  ofReference: boolean
  /** The chance that it was given to the wrong record. */
  mistaken: number
  /** Set by the analyst, so that the search leaves it alone. */
  fixed: boolean
}

export function stepAt(row: number, levels: number): Step {
  return {
    row,
    mean: new Float64Array(levels),
    sunlit: new Float64Array(levels),
    scales: { mean: 1, sunlit: 1 },
    odds: 0,
    ofReference: false,
    mistaken: 0,
    fixed: false,
  }
}

interface Launch extends HourRecord {
  /** By calendar month, less the station's mean. */
  sun: number[]
  /** The reference's anomalies, at the levels where they are of use. */
  reference: (Float64Array | null)[]
}

export interface Station {
  source: NetworkStation
  /** The fullest first. */
  launches: Launch[]
  /** The calendar month of the first row. */
  firstMonth: number
  meanSun: number
  hasSunTerm: boolean
  /** Whether the reference has this very station. */
  referenced: boolean
  steps: Step[]
  /** At each level, the variance of its month-to-month changes: what a witness must explain. */
  variances: number[]
  /** By level and calendar month, what sets its anomalies on its neighbours' base. */
  offsets: Float64Array[]
}

/** Whether it has months enough, and is more than a fixed cycle. */
export function isSearchable(values: Float64Array | null): values is Float64Array {
  if (!values || countPresent(values) < LEAST_MONTHS) return false
  const changes = meanSquare(contrastsOf(lessNormals(values), 1))
  return changes.count >= LEAST_MONTHS / 3 && changes.value > 1e-20 * meanSquare(values).value
}

/** Its values, at all levels. */
export const fullness = ({ levels }: HourRecord): number =>
  levels.reduce((sum, values) => sum + (values ? countPresent(values) : 0), 0)

/** Null where it has too few values to search. */
export function stationOf(source: NetworkStation, network: Network): Station | null {
  const firstMonth = calendarMonthOf(network.span.from)
  const records = source.hours
    .map(({ hour, levels }) => ({
      hour,
      levels: levels.map((one) => (isSearchable(one) ? one : null)),
    }))
    .filter((record) => fullness(record) > 0)
    .sort((one, other) => fullness(other) - fullness(one))
  if (records.length === 0) return null

  const sunlight = sunlightOf(source, network, records)
  const suns = records.map(({ hour }) =>
    Array.from({ length: 12 }, (_, month) =>
      sunlight && hour !== null ? sunlight[12 * hour + month] : 0,
    ),
  )
  const weights = records.map(fullness)
  const meanSun =
    suns.reduce((sum, sun, h) => sum + (weights[h] * sun.reduce((a, b) => a + b)) / 12, 0) /
    weights.reduce((a, b) => a + b)
  const launches = records.map((record, h) => ({
    ...record,
    sun: suns[h].map((share) => share - meanSun),
    reference: record.levels.map(() => null),
  }))
  return {
    ...{ source, launches, firstMonth, meanSun },
    hasSunTerm: sunlight !== null,
    referenced: false,
    steps: [],
    variances: network.levels.map((_, level) => {
      const values = records.find(({ levels }) => levels[level])?.levels[level]
      return values ? meanSquare(contrastsOf(lessNormals(values), 1)).value : NaN
    }),
    offsets: network.levels.map(() => new Float64Array(12)),
  }
}

/**
 * At `12 * hour + calendar month`. Without a position, the hours furthest from the first stand in
 * for the day, which lets two hours differ and claims nothing of the seasons.
 */
export function sunlightOf(
  { position }: NetworkStation,
  { sunlit }: Network,
  records: Pick<HourRecord, 'hour'>[],
): Float32Array | null {
  const hours = records.map(({ hour }) => hour).filter((hour) => hour !== null)
  if (!sunlit || hours.length < (position ? 1 : 2)) return null
  const byHour = Array.from({ length: 24 }, (_, hour) =>
    position
      ? sunlightAt(position, hour)
      : Array<number>(12).fill(Math.sin((Math.PI * (hour - Math.min(...hours))) / 24) ** 2),
  )
  return Float32Array.from(byHour.flat())
}

export interface Anomalies {
  /** By level, the mean of its hours less any reference. */
  mean: Float64Array[]
  /** In each month, the sunlight of the hours in that mean, less the station's mean. */
  sun: Float64Array
  /** For each further hour and level, that hour less the first. */
  hourDifferences: Float64Array[][]
}

function adjusted(
  station: Station,
  launch: Launch,
  level: number,
  raw: Float64Array,
): Float64Array {
  const values = raw.slice()
  for (const { row, mean, sunlit } of station.steps) {
    const bias = launch.sun.map((sun) => mean[level] + sunlit[level] * sun)
    for (let t = 0; t < row; t++) values[t] -= bias[(t + station.firstMonth) % 12]
  }
  return values
}

/**
 * What to take from a further hour, so that it agrees with the `first` hour's anomalies. Its own
 * climatology would not do: of other years, that turns a trend into a step.
 */
function baseBeside(
  values: Float64Array,
  first: Float64Array,
  climatology: Float64Array,
  firstMonth: number,
): Float64Array {
  const difference = values.map((value, t) => value - first[t])
  const means = calendarMeans(difference, firstMonth, LEAST_SHARED_YEARS)
  if (!means.some(Number.isNaN)) return means
  const shift = mean(present(lessByMonth(difference, climatology, firstMonth))) || 0
  const own = calendarMeans(values, firstMonth, 2)
  return means.map(
    (shared, month) =>
      [shared, climatology[month] + shift].find((one) => !Number.isNaN(one)) ?? own[month],
  )
}

/** With its steps so far taken out. */
export function adjustedAnomalies(station: Station, months: number): Anomalies {
  const { launches, firstMonth, offsets } = station
  const none: Float64Array = new Float64Array(months).fill(NaN)
  const hourDifferences = launches.slice(1).map(() => offsets.map(() => none))
  const mean = offsets.map((offset, level) => {
    const held: Float64Array[] = []
    let fullest: Float64Array | undefined
    let climatology = offset
    launches.forEach((launch, h) => {
      const [raw, reference] = [launch.levels[level], launch.reference[level]]
      if (!raw) return
      const values = adjusted(station, launch, level, raw)
      if (h === 0) fullest = values
      else if (fullest) {
        const first = fullest
        hourDifferences[h - 1][level] = lessNormals(values.map((value, t) => value - first[t]))
      }
      const rest = reference ? values.map((value, t) => value - reference[t]) : values
      if (held.length === 0) climatology = calendarMeans(rest, firstMonth, 2)
      const base =
        held.length === 0 ? climatology : baseBeside(rest, held[0], climatology, firstMonth)
      held.push(lessByMonth(rest, base, firstMonth))
    })
    return held.length > 0 ? lessByMonth(meanOfSeries(held), offset, firstMonth) : none.slice()
  })
  const sun = none.map((_, t) => {
    const launched = launches.filter(({ levels }) =>
      levels.some((one) => one && !Number.isNaN(one[t])),
    )
    return launched.reduce(
      (sum, launch) => sum + launch.sun[(t + firstMonth) % 12] / launched.length,
      0,
    )
  })
  return { mean, sun, hourDifferences }
}
