// What the user has chosen in Profile, as it is stored and read back.
import type * as z from 'zod'
import type { JsonObject } from '@core/json'
import { resolveOptions, type OptionValues } from '@core/options'
import { settings } from '@shared/api/fields'
import { profileOptions, profileOptionsWhere } from '@shared/profile/options'
import type { ProfileRequest } from '@shared/profile/request'
import { fillOptions, selectionOptions, versionOptions } from '@shared/selection-options'

/** Those that the selection and the other datasets settle. */
const SETTLED = { ...selectionOptions, ...versionOptions, ...fillOptions, group: null }

type Chosen = Omit<typeof profileOptions, keyof typeof SETTLED>

/** All of a request that the selection bar and the tabs do not settle. */
type Choices = OptionValues<Chosen> &
  Pick<ProfileRequest, 'methodOptions' | 'trend'> & {
    /** In place of the selection's one hour. */
    hour?: ProfileRequest['hour']
  }

export const chosenOptions = profileOptionsWhere((_, key) => !(key in SETTLED))

/** Each choice stands or falls alone, so that one that no longer fits costs no other. */
export function choicesOf(given: JsonObject): Choices {
  const fields = Object.entries<z.ZodType>({
    ...Object.fromEntries(Object.entries(chosenOptions).map(([key, { schema }]) => [key, schema])),
    ...{ methodOptions: settings, trend: settings, hour: profileOptions.hour.schema },
  })
  const kept = fields.flatMap(([key, schema]) => {
    const { data } = given[key] === undefined ? {} : schema.safeParse(given[key])
    return data === undefined ? [] : [[key, data]]
  })
  const defaults = structuredClone(resolveOptions(chosenOptions, {}, 'a profile'))
  return { ...defaults, methodOptions: {}, trend: {}, ...Object.fromEntries(kept) }
}
