// A station less each of its witnesses, before and after adjustment: what an analyst judges breaks by.
import { lessNormals } from '../series/calendar-means'
import type { Level, Span } from '../series/selection'
import { countPresent, mean } from '../statistics'
import { predictFromWitnesses } from '../witnesses/predict'
import { adjustmentsOf, type StationAdjustment } from './adjustment'
import type { HourRecord, Network, NetworkStation } from './network'
import { fullness } from './station'
import { sunlightAt } from './sunlight'

/** A value for each month, at each of a station's levels. NaN where there is none. */
export type MonthsByLevel = Float64Array[]

/** Each version is less its own mean for each calendar month. */
export interface Contrast {
  /** With `anomalies`, there is no neighbour or reference, and nothing is subtracted. */
  kind: 'neighbours' | 'reference' | 'day-night' | 'anomalies'
  /** The launch hour, or the sunnier one and the darker one. None where no hour is stated. */
  hours: number[]
  /** For two hours: whether the first has clearly more sun. */
  byDaylight?: boolean
  before: MonthsByLevel
  after: MonthsByLevel
}

export interface Contrasts {
  /** The launch hour that is shown. */
  hour: number | null
  /** The months of the contrasts and the adjustments. */
  span: Span
  /** At least one. */
  contrasts: Contrast[]
  /** What was added to the raw values, in the months that have one. */
  adjustments: MonthsByLevel
}

/** As a share of full sun. Near the poles and at dawn, neither hour is the day. */
const CLEARLY_SUNNIER = 0.25

const fullest = (records: HourRecord[]): HourRecord | undefined =>
  records.toSorted((one, other) => fullness(other) - fullness(one)).at(0)

/** Of the same hour, unless another has over twice as many values. */
function counterpart(records: HourRecord[], hour: number | null): HourRecord | undefined {
  const [same, most] = [records.find((own) => own.hour === hour), fullest(records)]
  return same && most && 2 * fullness(same) >= fullness(most) ? same : most
}

const less = (one: MonthsByLevel, other: MonthsByLevel): MonthsByLevel =>
  one.map((values, at) => values.map((value, row) => value - other[at][row]))

const hasValues = ({ after }: Contrast): boolean => after.some((values) => countPresent(values) > 0)

function versionsOf(
  network: Network,
  { levels, span }: { levels: Level[]; span: Span },
  record: HourRecord | undefined,
  adjustment?: StationAdjustment,
): { added: MonthsByLevel; adjusted: MonthsByLevel } {
  const raw = levels.map((level) => {
    const values = record?.levels[network.levels.indexOf(level)]
    return Float64Array.from(
      { length: span.to - span.from + 1 },
      (_, row) => values?.[span.from + row - network.span.from] ?? NaN,
    )
  })
  const added = levels.map((level, at) => {
    const steps =
      adjustment && adjustmentsOf(adjustment, { level, hours: [record?.hour ?? null], span })
    return raw[at].map((value, row) => (Number.isNaN(value) ? NaN : (steps?.[row] ?? 0)))
  })
  return {
    added,
    adjusted: raw.map((values, at) => values.map((value, row) => value + added[at][row])),
  }
}

function bySunlight(
  { position }: NetworkStation,
  hours: number[],
): Pick<Contrast, 'hours' | 'byDaylight'> {
  const sunOf = (hour: number): number => (position ? mean(sunlightAt(position, hour)) : 0)
  const [first, second] = hours.toSorted((a, b) => sunOf(b) - sunOf(a) || b - a)
  return { hours: [first, second], byDaylight: sunOf(first) - sunOf(second) >= CLEARLY_SUNNIER }
}

/**
 * Over the months and levels at which the station was searched. `others` are the adjustments of its
 * neighbours, and `hour` is by default the one with the most values.
 */
export function contrastsOf(
  network: Network,
  own: StationAdjustment,
  others: StationAdjustment[],
  hour?: number,
): Contrasts | null {
  const station = network.stations.find(({ id }) => id === own.station)
  const searched = station?.hours.filter((one) => own.hours.includes(one.hour)) ?? []
  const shown = hour === undefined ? fullest(searched) : searched.find((one) => one.hour === hour)
  if (!station || !shown) return null
  const read = (
    record?: HourRecord,
    adjustment?: StationAdjustment,
  ): ReturnType<typeof versionsOf> => versionsOf(network, own, record, adjustment)
  const { added, adjusted } = read(shown, own)
  const hours = shown.hour === null ? [] : [shown.hour]
  const contrast = (kind: Contrast['kind'], values: MonthsByLevel, steps = added): Contrast => {
    const [before, after] = [less(values, steps), values].map((version) =>
      version.map((column) => lessNormals(column)),
    )
    return { kind, hours, before, after }
  }

  const neighbours = network.stations
    .filter(({ id }) => own.neighbours.some((near) => near.station === id))
    .map(({ id, hours: records }) => {
      const adjustment = others.find((other) => other.station === id)
      return read(counterpart(records, shown.hour), adjustment).adjusted
    })
  const predicted = adjusted.map(
    (values, at) =>
      predictFromWitnesses(
        values,
        neighbours.map((levels) => levels[at]),
      ).predicted,
  )
  const reference = read(counterpart(station.reference, shown.hour)).adjusted
  const witnessed = [
    contrast('neighbours', less(adjusted, predicted)),
    contrast('reference', less(adjusted, reference)),
  ].filter(hasValues)

  const second = fullest(searched.filter((one) => one !== shown && one.hour !== null))?.hour
  const betweenHours = (pair: number[]): Contrast => {
    const order = bySunlight(station, pair)
    const [day, night] = order.hours.map((at) =>
      read(
        searched.find((one) => one.hour === at),
        own,
      ),
    )
    const steps = less(day.added, night.added)
    return { ...contrast('day-night', less(day.adjusted, night.adjusted), steps), ...order }
  }
  const paired = shown.hour !== null && typeof second === 'number'
  return {
    hour: shown.hour,
    span: own.span,
    adjustments: added,
    contrasts: [
      ...witnessed,
      ...(paired ? [betweenHours([...hours, second])].filter(hasValues) : []),
      ...(witnessed.length === 0 ? [contrast('anomalies', adjusted)] : []),
    ],
  }
}

/** On either side of a month. A whole year's mean takes out a bias's seasons with the weather. */
const HALF_WINDOW = 6
const FEWEST_IN_WINDOW = 4

/**
 * A centred mean of twelve months, in the months that have a value. It runs across the breaks, so it
 * draws no step that the values lack.
 */
export function yearlyRunningMean(values: Float64Array): Float64Array {
  return values.map((own, middle) => {
    let [sum, weights] = [0, 0]
    for (let away = -HALF_WINDOW; away <= HALF_WINDOW; away++) {
      const value = values[middle + away] ?? NaN
      if (Number.isNaN(value)) continue
      const weight = Math.abs(away) === HALF_WINDOW ? 0.5 : 1
      sum += weight * value
      weights += weight
    }
    return Number.isNaN(own) || weights < FEWEST_IN_WINDOW ? NaN : sum / weights
  })
}
