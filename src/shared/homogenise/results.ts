// An adjusted dataset as both sides of the window know it.
import type { StationAdjustment } from '@core/homogenise/adjustment'
import type { Month } from '@core/series/month'
import type { Warning } from '@core/warnings'
import type { SourceFile } from '../holdings'
import type { Member, Quantity } from '../records/record'
import type { HomogeniseRequest } from './request'

export interface AdjustedStation extends Omit<StationAdjustment, 'errors' | 'sunlight'> {
  member: Member
}

export interface Homogenisation {
  /** With stations as their IDs, or none for all of its source. It repeats the result. */
  request: HomogeniseRequest
  quantity: Quantity
  stations: AdjustedStation[]
  /** The name of every station that was adjusted or served, by its ID. */
  names: Record<string, string>
  referenceBreaks: Month[]
  sources: SourceFile[]
  /** Such as stations that were left out, or source data that have changed since. */
  warnings: Warning[]
  /** ISO 8601, UTC. */
  savedAt: string
  /** From a run: the IDs that it was asked for. The dataset may have more. */
  asked?: string[]
}
