// What homogenisation is given: monthly records of one quantity, and all that can witness to them.
import type { Month } from '../series/month'
import type { Level, Span } from '../series/selection'
import type { Position } from '../sphere'

export interface Network {
  /** Every series has one value for each of these months, NaN where it has none. */
  span: Span
  /** From the ground up. */
  levels: Level[]
  stations: NetworkStation[]
  /** Whether sunlight on the sonde can bias the quantity. */
  sunlit: boolean
  /** Whether it is a temperature, for which the usual size of a break is known. */
  temperature: boolean
}

export interface NetworkStation {
  id: string
  position: Position | null
  hours: HourRecord[]
  /** The reference dataset at this station: the same hours, or one record for all of them. */
  reference: HourRecord[]
  /** When its history says that something changed. A date known only to its year is that year. */
  history: Span[]
}

export interface HourRecord {
  /** In UTC. Null where none is stated. */
  hour: number | null
  /** Values or anomalies, for each of the network's levels. Null where it lacks the level. */
  levels: (Float64Array | null)[]
}

/** What the analyst changes after the search. Each month is the first after the break. */
export type Edit =
  | { action: 'reject' | 'add'; station: string; month: Month }
  | { action: 'move'; station: string; month: Month; to: Month }
