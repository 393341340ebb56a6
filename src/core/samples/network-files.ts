// A simulated network as IGRA 2's station list, history and monthly means.
import type { Network, NetworkStation } from '../homogenise/network'
import { calendarMonthOf, yearOf } from '../series/month'
import { winterness } from '../simulation/network/geography'
import type { Position } from '../sphere'
import {
  encodeLines,
  listLine,
  right,
  sondeChangeLine,
  textFile,
  twoDigits,
  type Named,
  type SampleFile,
} from './igra-lines'

const SOUNDINGS_A_MONTH = 28
const SURFACE = { pressure: 1013.25, kelvins: 288.15 }
const TROPOPAUSE_KELVINS = 216.65
/** Half the yearly swing at a pole, in K. */
const POLAR_SWING = 10

/** In °C: the standard atmosphere, with a yearly cycle. */
function normalAt(position: Position, pressure: number, calendarMonth: number): number {
  const standard = SURFACE.kelvins * (pressure / SURFACE.pressure) ** 0.19
  const swing = (POLAR_SWING * Math.abs(position.latitude)) / 90
  return (
    Math.max(TROPOPAUSE_KELVINS, standard) - 273.15 - swing * winterness(position, calendarMonth)
  )
}

/** `names` has one for each station. Each file's name begins with `prefix`. */
export function networkFiles(network: Network, names: Named[], prefix: string): SampleFile[] {
  const { span, levels } = network
  const years = { first: yearOf(span.from), last: yearOf(span.to) }
  const stations = network.stations.map((station, index) => ({
    ...station,
    ...(station.position as Position),
    ...names[index],
  }))

  function* meanLines(station: NetworkStation & Position, hour: number): Iterable<string> {
    const record = station.hours.find((own) => own.hour === hour)
    for (let month = span.from; month <= span.to; month++) {
      const start = `${station.id} ${yearOf(month)} ${right(calendarMonthOf(month) + 1, 2)}`
      for (const [at, level] of levels.entries()) {
        const anomaly = record?.levels[at]?.[month - span.from] ?? NaN
        if (Number.isNaN(anomaly)) continue
        const value = anomaly + normalAt(station, Number(level), calendarMonthOf(month))
        yield `${start} ${right(level, 4)} ${right(Math.round(10 * value), 6)} ${SOUNDINGS_A_MONTH}`
      }
    }
  }

  const history = stations.flatMap((station) =>
    station.history.map(({ from, to }, change) =>
      sondeChangeLine(station, from, { change, yearOnly: to > from }),
    ),
  )
  return [
    textFile(
      `${prefix}-station-list.txt`,
      stations.map((station) => listLine(station, years)),
    ),
    textFile(`${prefix}-metadata.txt`, history),
    ...[0, 12].map((hour) => ({
      name: `${prefix}-temp_${twoDigits(hour)}z-mly.txt`,
      *parts() {
        for (const station of stations) yield encodeLines([...meanLines(station, hour)])
      },
    })),
  ]
}
