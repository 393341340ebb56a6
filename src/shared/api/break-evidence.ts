import * as z from 'zod'
import type { Level, Span } from '@core/series/selection'
import type { StationEvent } from '../holdings'
import type { Profile } from '../profile/results'
import { returns } from './call'

/** A value for each month of the evidence's span, at each of its levels. NaN where there is none. */
export type MonthsByLevel = Float64Array[]

/** A station's anomalies less those of a witness, month by month. */
export interface Contrast {
  /** With `anomalies`, there is no witness and nothing is subtracted. */
  kind: 'neighbours' | 'reference' | 'day-night' | 'anomalies'
  /** The launch hour, or the sunlit one and the dark one. None where no hour is stated. */
  hours: number[]
  before: MonthsByLevel
  after: MonthsByLevel
}

/** What speaks for one station's breaks. It is computed from the records, and never stored. */
export interface BreakEvidence {
  station: string
  /** The launch hour that is shown. */
  hour: number | null
  /** From the ground up. */
  levels: Level[]
  span: Span
  /** At least one. */
  contrasts: Contrast[]
  /** What was added to the raw values. */
  adjustments: MonthsByLevel
  events: StationEvent[]
  /** The raw and the adjusted trends, where they were asked for. */
  profile: Profile | null
}

const evidenceRequest = z.object({
  /** Of the adjusted dataset. */
  name: z.string(),
  /** Its ID. */
  station: z.string(),
  /** By default, the one with the most values. */
  hour: z.number().int().min(0).max(23).optional(),
  /** Also estimate the trends before and after, which takes longer than all the rest. */
  trends: z.boolean().optional(),
})

export type EvidenceRequest = z.infer<typeof evidenceRequest>

export const evidenceCalls = {
  breakEvidence: returns<BreakEvidence>().given(evidenceRequest),
}
