import * as z from 'zod'
import type { JsonObject } from '@core/json'
import { recordReference, settings, type RecordReference } from '../api/fields'
import { resolveProfileOptions, type ProfileOptions } from './options'

export interface ProfileRequest extends ProfileOptions {
  records: RecordReference[]
  /** Each goes to those of the methods that take it. */
  methodOptions: JsonObject
  trend: JsonObject
  /** Give each record its own default period, as only a plain table may. */
  ownPeriods: boolean
  /** The name of a topic. */
  show: string
}

/** Options that are left out get their defaults, so adding one outdates no saved request. */
export const profileRequest: z.ZodType<ProfileRequest> = z
  .object({
    records: z.array(recordReference),
    methodOptions: settings,
    trend: settings,
    ownPeriods: z.boolean(),
    show: z.string(),
  })
  .catchall(z.json().optional())
  .transform(({ records, methodOptions, trend, ownPeriods, show, ...options }) => ({
    ...{ records, methodOptions, trend, ownPeriods, show },
    ...resolveProfileOptions(options),
  }))
