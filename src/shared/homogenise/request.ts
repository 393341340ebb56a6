import * as z from 'zod'
import type { Edit } from '@core/homogenise/network'
import { meansFields, month } from '../api/fields'

export const ADJUSTED_DATASET = 'adjusted'

const edit = z.union([
  z.object({ action: z.enum(['reject', 'add']), station: z.string(), month }),
  z.object({ action: z.literal('move'), station: z.string(), month, to: month }),
]) satisfies z.ZodType<Edit>

/** What to homogenise, against what, and the name to keep it under. */
export const homogeniseRequest = z.object({
  /** Stations, or sites of `dataset`. With none, all of the group or the dataset. */
  stations: z.array(z.string()),
  group: z.string().optional(),
  /** The raw records: IGRA by default. */
  dataset: z.string().optional(),
  reference: z.string().optional(),
  name: z.string(),
  variable: meansFields.variable,
  minSoundings: meansFields.minSoundings,
  dailyAnomalies: meansFields.dailyAnomalies,
  /** Applied in order. */
  edits: z.array(edit),
  /** Start afresh, whatever stations, settings and edits an adjusted dataset of that name has. */
  replace: z.boolean().optional(),
})

export type HomogeniseRequest = z.infer<typeof homogeniseRequest>
