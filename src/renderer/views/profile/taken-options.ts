import { optionsOf } from '@core/methods/decompose'
import { METHODS } from '@core/methods/table'
import type { OptionSet } from '@core/options'
import type { ProfileRequest } from '@shared/profile/request'

type MethodFields = Pick<ProfileRequest, 'method' | 'methodOptions'>

export function optionsOfMethods(methods: string[]): OptionSet {
  return Object.assign({}, ...METHODS.filter(({ name }) => methods.includes(name)).map(optionsOf))
}

/** Other methods, without the options that none of them takes. */
export function withMethods({ methodOptions }: MethodFields, methods: string[]): MethodFields {
  const taken = optionsOfMethods(methods)
  const kept = Object.entries(methodOptions).filter(([key]) => key in taken)
  return { method: methods, methodOptions: Object.fromEntries(kept) }
}
