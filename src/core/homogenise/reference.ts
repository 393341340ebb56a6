// A reference seldom has every station, level and month. All stations must be taken less it alike, or they could not be compared.
import { lessNormals } from '../series/calendar-means'
import { countPresent } from '../statistics'
import { contrastsOf, meanSquare } from './contrasts'
import { distancesOf, meanOfSeries } from './covariance'
import { isSearchable, type Station } from './station'

/** The least correlation of their changes for a reference to take out more weather than it brings. */
const LEAST_CORRELATION = 0.6
const LEAST_SHARED_MONTHS = 36

/** The reference's anomalies at this hour, or else at all that it has. Null where they do not follow the station's. */
function referenceFor(
  { source }: Station,
  hour: number | null,
  level: number,
  own: Float64Array,
): Float64Array | null {
  const same = source.reference.filter((record) => record.hour === hour)
  const held = (same.length > 0 ? same : source.reference)
    .map(({ levels }) => levels[level])
    .filter(isSearchable)
  if (held.length === 0) return null
  const anomalies = meanOfSeries(held.map((values) => lessNormals(values)))
  const [ours, theirs] = [contrastsOf(lessNormals(own), 1), contrastsOf(anomalies, 1)]
  const left = meanSquare(ours.map((change, t) => change - theirs[t]))
  const follows = left.value < 2 * (1 - LEAST_CORRELATION) * meanSquare(ours).value
  return follows && left.count >= LEAST_SHARED_MONTHS ? anomalies : null
}

/** Each gap of `own` takes the others' mean, by their weights. */
function withGapsFilled(
  own: Float64Array,
  others: { values: Float64Array; weight: number }[],
): Float64Array {
  return own.map((value, t) => {
    if (!Number.isNaN(value)) return value
    const present = others.filter(({ values }) => !Number.isNaN(values[t]))
    const total = present.reduce((sum, { weight }) => sum + weight, 0)
    return present.reduce(
      (sum, { values, weight }) => sum + (weight * values[t]) / total,
      total > 0 ? 0 : NaN,
    )
  })
}

/** Of a level's months, what the reference must have, while it has any level. */
const LEAST_COVER = 0.9
/** In km. Nearer stations weigh alike. */
const NEAR = 100

export interface Cover {
  /** For each row. */
  months: boolean[]
  /** Whether every station and level has a reference of its own. */
  whole: boolean
}

/** Sets the reference of each station's hours. Where one lacks it, that of the others stands in. Null where none is of use. */
export function takeReference(stations: Station[], months: number): Cover | null {
  const distances = distancesOf(stations.map(({ source }) => source.position))
  const levels = stations[0].offsets.map((_, level) =>
    stations.flatMap((station, s) =>
      station.launches.flatMap((launch) => {
        const values = launch.levels[level]
        return values
          ? { s, launch, values, reference: referenceFor(station, launch.hour, level, values) }
          : []
      }),
    ),
  )
  const monthsOf = (series: (typeof levels)[number]): boolean[] =>
    Array.from({ length: months }, (_, t) =>
      series.some(({ reference }) => reference && !Number.isNaN(reference[t])),
    )
  const anywhere = monthsOf(levels.flat())
  const none = new Float64Array(months).fill(NaN)
  const cover = { months: anywhere.map(() => false), whole: true }
  levels.forEach((series, level) => {
    const held = monthsOf(series)
    const observed = (when: boolean[]): number =>
      series.reduce((sum, { values }) => sum + countPresent(values.filter((_, t) => when[t])), 0)
    const usable = observed(held) > 0 && observed(held) >= LEAST_COVER * observed(anywhere)
    cover.whole &&= usable && series.every(({ reference }) => reference)
    if (!usable) return
    cover.months = cover.months.map((own, t) => own || held[t])
    for (const { s, launch, reference } of series) {
      const others = series.flatMap((other) => {
        const distance = distances?.[s * stations.length + other.s] ?? 0
        return other.reference ? { values: other.reference, weight: (NEAR + distance) ** -2 } : []
      })
      launch.reference[level] = withGapsFilled(reference ?? none, others)
      stations[s].referenced ||= reference !== null
    }
  })
  return cover.months.includes(true) ? cover : null
}
