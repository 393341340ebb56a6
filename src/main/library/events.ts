import type { StationEvent } from '@shared/holdings'
import { readRows } from './checked-rows'
import type { Library } from './library'
import { stationKey } from './station-keys'

type Row = Omit<StationEvent, 'dateUncertain'> & { date_uncertain: number }

/** A part of the date that is unknown comes first. */
const timeOf = ({ year, month, day, hour }: Row): number =>
  [month, day, hour].reduce<number>((time, part) => time * 101 + (part ?? -1), year)

/** A station's history in order of time. Empty until the history file has been imported. */
export function eventsOf(library: Library, stationId: string): StationEvent[] {
  return library
    .read(() => readRows<Row>(library, 'events', 'station = ?', stationKey(library, stationId)))
    .sort((one, other) => timeOf(one) - timeOf(other))
    .map(({ year, month, day, hour, event, before, after, reference, comment, ...row }) => ({
      ...{ year, month, day, hour, dateUncertain: row.date_uncertain === 1 },
      ...{ event, before, after, reference, comment },
    }))
}
