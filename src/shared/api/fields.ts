// The schemas of values that several calls take.
import * as z from 'zod'
import type { MethodChoice } from '@core/compare/method-fit'
import type { JsonObject } from '@core/json'
import { VARIABLE_NAMES } from '@core/series/variables'
import { COMPLETENESS, FIRST_MONTH, HOUR, LEVEL } from '../selection-options'

export const nothing = z.undefined()
export const settings: z.ZodType<JsonObject> = z.record(z.string(), z.json().optional())

/** Stands for a file that the user chose. The window never names a path. */
export const fileHandle = z.uuid()

export const month = FIRST_MONTH.schema
export const level = LEVEL.schema

/** Which monthly means of a station are wanted, whatever the level. */
export const meansFields = {
  variable: z.enum(VARIABLE_NAMES),
  hour: HOUR.schema,
  minSoundings: COMPLETENESS.schema,
  dailyAnomalies: z.boolean().optional(),
  from: month.optional(),
  to: month.optional(),
}

/** Which dataset gives them. By default it is the one that the reference names, or IGRA. */
export const datasetFields = {
  dataset: z.string().optional(),
  minus: z.string().optional(),
  sameMonths: z.boolean().optional(),
}

export const recordFields = { ...meansFields, ...datasetFields }

/** One of a dataset's stations or regions. For a profile it may be a list, and is all by default. */
const site = z.string().optional()

/** Where a record comes from. `series` is a series or a dataset, and `name` that or a station. */
export const recordReference = z.union([
  z.object({ kind: z.enum(['station', 'series', 'name']), name: z.string(), site }),
  z.object({
    kind: z.literal('file'),
    file: fileHandle,
    options: settings,
    site,
    /** In place of its name, where another file has the same. */
    title: z.string().optional(),
  }),
])

export const methodChoice = z.object({
  name: z.string(),
  options: settings,
}) satisfies z.ZodType<MethodChoice>

export type { MethodChoice }
export type RecordReference = z.infer<typeof recordReference>
export type RecordSelection = z.infer<z.ZodObject<typeof recordFields>>
