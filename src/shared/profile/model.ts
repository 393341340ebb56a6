// From a request's terms to the model that is fitted to one record.
import type { Regressor, TrendModel } from '@core/models/model'
import type { Warning } from '@core/warnings'
import type { ClimateRecord, RecordLabel } from '../records/record'
import { warningsWithFitted } from '../records/steps'
import { historySteps } from './history-steps'
import { HISTORY } from './model-options'
import { appliesToTopic, profileOptions } from './options'
import type { ProfileRequest } from './request'

/** A regressor as it was read. `name` is what the column `term` calls it. */
export interface HeldRegressor extends Regressor {
  /** For a reader, such as "Oceanic Niño Index" or "qbo at 30 hPa". */
  title: string
  /** Empty for a pure number. */
  unit: string
  /** Where it is from: its credit, its files, and whether it is simulated. */
  label: RecordLabel
  /** What is known against it, worded as its own. `modelFor` puts these on every row. */
  warnings: Warning[]
}

export type ModelTerms = Pick<ProfileRequest, 'hinge' | 'regress' | 'steps'>

/** Those of a request's terms that its topic takes, or null where that leaves none. */
export function termsOf(request: ModelTerms & Pick<ProfileRequest, 'show'>): ModelTerms | null {
  const takes = (key: keyof ModelTerms): boolean =>
    appliesToTopic(profileOptions[key], request.show)
  const hinge = takes('hinge') ? request.hinge : undefined
  const regress = takes('regress') ? request.regress : []
  const steps = takes('steps') ? request.steps : []
  return hinge !== undefined || regress.length + steps.length > 0 ? { hinge, regress, steps } : null
}

/** Whether a model's regression takes the methods' place. A triangle's does with no term at all. */
export function isModelled(request: ProfileRequest): boolean {
  return termsOf(request) !== null || request.show.endsWith('triangle')
}

export function asksForHistory(request: ProfileRequest): boolean {
  return termsOf(request)?.steps.includes(HISTORY) ?? false
}

/** The model for one record, and the record with whatever must be said of that. */
export function modelFor(
  record: ClimateRecord,
  request: ProfileRequest,
  regressors: HeldRegressor[],
): { model: TrendModel | undefined; record: ClimateRecord } {
  const terms = termsOf(request)
  if (!terms) return { model: undefined, record }
  const given = terms.steps.filter((step) => step !== HISTORY)
  const found = asksForHistory(request)
    ? historySteps(record, given, request.groupMean)
    : { steps: [], warnings: [] }
  const steps = [...given, ...found.steps].sort((one, other) => one - other)
  const warnings = [
    ...warningsWithFitted(record, steps),
    ...found.warnings,
    ...regressors.flatMap((regressor) => regressor.warnings),
  ]
  return { model: { hinge: terms.hinge, steps, regressors }, record: { ...record, warnings } }
}
