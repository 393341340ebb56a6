import * as z from 'zod'
import type { Contrasts } from '@core/homogenise/evidence'
import type { Level } from '@core/series/selection'
import type { StationEvent } from '../holdings'
import type { Profile } from '../profile/results'
import { returns } from './call'

/** What speaks for one station's breaks. It is computed from the records, and never stored. */
export interface BreakEvidence extends Contrasts {
  station: string
  /** From the ground up. */
  levels: Level[]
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
