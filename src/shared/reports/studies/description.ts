import type { JsonObject } from '@core/json'
import type { OptionSet } from '@core/options'
import { findStudy } from '@core/simulation/studies/table'
import type { StudyOutline } from '../../api/studies'

/** The options that are not at their defaults. Empty where all are. */
export function describeChanges(options: OptionSet, values: JsonObject): string {
  return Object.entries(options)
    .filter(([key, option]) => String(values[key]) !== String(option.default))
    .map(([key, { label }]) => {
      const name = label[0].toLowerCase() + label.slice(1)
      return values[key] === true ? name : `${name} ${String(values[key])}`
    })
    .join(', ')
}

/** A study's data and the options that were changed, in a line. */
export function describeStudy({ study, options, inputs }: StudyOutline): string {
  const changed = describeChanges(findStudy(study).options, options)
  const parts = [...inputs.map(({ description }) => description), changed]
  return parts.filter(Boolean).join(' · ') || 'Default settings'
}
