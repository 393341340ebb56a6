import { optionsOf } from '@core/methods/decompose'
import { DEFAULT_METHOD, METHODS } from '@core/methods/table'
import { flagOption, type OptionSet } from '@core/options'
import type { AskedRegressor } from '@shared/profile/model-options'
import type { ProfileRequest } from '@shared/profile/request'

type MethodFields = Pick<ProfileRequest, 'method' | 'methodOptions'>

/** All that a plain regression takes of the methods' options. */
export const REGRESSION_OPTIONS = {
  robust: flagOption({ label: 'Robust', help: 'Give outliers little or no weight.' }),
}

/** For a request in which no method has a part. */
export function withoutMethods({ methodOptions: { robust } }: MethodFields): MethodFields {
  return { method: [DEFAULT_METHOD], methodOptions: robust === true ? { robust } : {} }
}

/** For a request in which each season is fitted by itself. */
export function withoutSeasons(regressors: AskedRegressor[]): AskedRegressor[] {
  return regressors.map((one) => ({ ...one, seasonal: false }))
}

export function optionsOfMethods(methods: string[]): OptionSet {
  return Object.assign({}, ...METHODS.filter(({ name }) => methods.includes(name)).map(optionsOf))
}

/** Other methods, without the options that none of them takes. */
export function withMethods({ methodOptions }: MethodFields, methods: string[]): MethodFields {
  const taken = optionsOfMethods(methods)
  const kept = Object.entries(methodOptions).filter(([key]) => key in taken)
  return { method: methods, methodOptions: Object.fromEntries(kept) }
}
