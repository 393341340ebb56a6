import { DataError, UsageError } from '@core/errors'
import { option, say, setting } from '@core/message'
import { unionOf } from '@core/series/monthly'
import type { Span } from '@core/series/selection'
import type { RecordReference } from '@shared/api/fields'
import { distinctBy } from '@shared/collections'
import { IGRA_DATASET } from '@shared/datasets'
import { termsOf } from '@shared/profile/model'
import { profileOptionsWhere, type ProfileOptions } from '@shared/profile/options'
import type { ProfileRequest } from '@shared/profile/request'
import type { Profile } from '@shared/profile/results'
import { findTopic, levelTopicName } from '@shared/profile/topics'
import { isOfDailyAnomalies } from '@shared/records/history'
import { slopeUnitOf, type RecordLabel, type SelectionKey } from '@shared/records/record'
import {
  NO_OTHER_DATASET,
  NO_SINGLE_DAYS,
  noEffect,
  notTaken,
  OBSERVED_ONLY,
} from '@shared/reports/no-effect'
import type { TaskContext } from '../../engine/task'
import { asArgument } from '../../records/names'
import {
  excludedOutside,
  withoutIdleExclusions,
  withoutIdleSeasonal,
  withoutIdleUnderModel,
} from './idle'
import { datasetsOf, referencesOf } from './references'
import { readRegressors, regressorsOf } from './regressors'
import { idleMethodOptions, settingsOf } from './settings'
import { levelsOf, survey, type PlannedRecord, type Surveyed, type Version } from './survey'

export interface ProfilePlan extends Omit<Profile, 'records'> {
  planned: PlannedRecord[]
}

/** Settles the records, levels and periods of a request, so that each can be analysed apart. */
export async function planProfile(
  asked: ProfileRequest,
  context: TaskContext,
): Promise<ProfilePlan> {
  const modelled = withoutIdleUnderModel(asked)
  const given = {
    ...modelled.request,
    dataset: datasetsOf(asked, context),
    regress: regressorsOf(modelled.request.regress, context),
  }
  settingsOf(given)
  const { records, warnings } = await referencesOf(given, context)
  const own: Surveyed[] = []
  for (const reference of records) own.push(await survey(reference, given, context))
  checkRecords(own, given)
  const { regress, ...seasonal } = withoutIdleSeasonal(
    given,
    own.every(({ yearly }) => yearly),
  )
  const regressors = await readRegressors(termsOf({ ...given, regress })?.regress ?? [], context)

  const each = own[0].versions.map((_, index) => joined(own.map((one) => one.versions[index])))
  // A dataset with nothing to show still gets rows, which say why.
  const versions = each.map((one) =>
    one.levels.length > 0 ? one : { ...one, levels: levelsOf(each) },
  )
  const period = unionOf(own.map((record) => record.period))
  const shared = !given.ownPeriods || given.groupMean || own.length === 1
  const planned: PlannedRecord[] = given.groupMean
    ? [{ references: records, versions, period, observed: null }]
    : own.map(({ labels, ...record }) => ({
        references: record.references,
        observed: record.observed,
        versions: record.versions.map((version, index) =>
          version.levels.length > 0 ? version : { ...version, levels: versions[index].levels },
        ),
        period: shared && (labels[0].takes.length > 0 || record.observed) ? period : record.period,
      }))

  const labels = own.flatMap((record) => record.labels)
  const idle = idleOptions(given, labels)
  const dailyAnomalies =
    given.dailyAnomalies &&
    labels.some((label) => label.takes.includes('variable') || isOfDailyAnomalies(label))
  const sampled = records.some((reference) =>
    given.dataset.some((name) => name !== ownDatasetOf(reference)),
  )
  const sameMonths = given.sameMonths && sampled && given.minus === undefined
  const fillFrom = findTopic(given.show).observedOnly ? undefined : given.fillFrom
  const unused = idleMethodOptions(given)
  const methodOptions = Object.fromEntries(
    Object.entries(given.methodOptions).filter(([key]) => !unused.includes(key)),
  )
  const excluded = withoutIdleExclusions(given, await spansOutside(given, planned, context))
  return {
    request: {
      ...given,
      ...idle,
      ...(shared && period),
      ...{ dailyAnomalies, sameMonths, fillFrom, methodOptions, records },
      regress,
      exclude: excluded.exclude,
      group: undefined,
    },
    named: own.map((one, index) => asArgument(one.labels[0].members[0], records[index], context)),
    planned,
    regressors,
    warnings: [
      ...Object.keys(idle).map((key) => notTaken(key as SelectionKey, labels)),
      ...(given.dailyAnomalies && !dailyAnomalies ? [NO_SINGLE_DAYS] : []),
      ...(given.sameMonths && !sameMonths ? [NO_OTHER_DATASET] : []),
      ...(given.fillFrom !== fillFrom ? [OBSERVED_ONLY] : []),
      ...unused.map((key) =>
        noEffect(key, 'it is a method’s option, and no method has a part in this result'),
      ),
      ...modelled.warnings,
      ...seasonal.warnings,
      ...excluded.warnings,
      ...warnings,
    ],
  }
}

/** The excluded spans that lie in no period. One that has shortened a default period lay in it. */
async function spansOutside(
  request: ProfileRequest,
  planned: PlannedRecord[],
  context: TaskContext,
): Promise<Span[]> {
  const periods = planned.map(({ period }) => period)
  const outside = excludedOutside(request, periods)
  if (outside.length === 0 || (request.from !== undefined && request.to !== undefined))
    return outside
  for (const reference of planned.flatMap(({ references }) => references)) {
    periods.push((await survey(reference, { ...request, exclude: [] }, context)).period)
  }
  return excludedOutside(request, periods)
}

/** The dataset that a settled reference is in. A file is in none of the library's. */
export function ownDatasetOf(reference: RecordReference): string | undefined {
  if (reference.kind === 'file') return undefined
  return reference.kind === 'series' ? reference.name : IGRA_DATASET
}

/** One dataset's versions of several records, as one. */
function joined(versions: Version[]): Version {
  return {
    dataset: versions[0].dataset,
    hourly: versions.some(({ hourly }) => hourly),
    levels: levelsOf(versions),
    warnings: distinctBy(
      versions.flatMap(({ warnings }) => warnings),
      ({ code }) => code,
    ),
  }
}

function checkRecords(surveyed: Surveyed[], { show, difference, groupMean }: ProfileRequest): void {
  const records = surveyed.map(({ labels: [label], versions }) => ({
    label,
    levels: levelsOf(versions),
    timeless: versions.find(({ hourly }) => !hourly),
  }))
  const units = distinctBy(records, ({ label }) => unitOf(label)).map(({ label }) => label)
  if (units.length > 1) {
    const [one, other] = units.map((label) => `${label.title} has trends in "${unitOf(label)}"`)
    throw new DataError(`${one}, and ${other}. Profile them apart.`)
  }
  const known = records.filter(({ label }) => label.variable)
  const [first, other] = distinctBy(known, ({ label }) => String(label.variable))
  if (other) {
    const [one, two] = [first, other].map(
      ({ label }) => `${label.title} has ${label.quantity.label.toLowerCase()}`,
    )
    throw new DataError(`${one}, and ${two}. Profile them apart.`)
  }
  const { level, needsPressures } = findTopic(show)
  const flat = records.find(({ levels }) => levels[0] === 'none')?.label.title
  const layered = records.find(({ levels }) => levels[0] !== 'none')?.label.title
  if (flat && (needsPressures || (level && level !== 'none'))) {
    const remedy = setting({ show: level ? levelTopicName('none') : 'profile' })
    throw new UsageError(say`${flat} has no levels. Use ${remedy}.`)
  }
  if (layered && level === 'none') {
    const remedy = setting({ show: levelTopicName(500) })
    throw new UsageError(say`${layered} has levels. Choose one, as with ${remedy}.`)
  }
  if (flat && layered && groupMean) {
    throw new UsageError(`${flat} has no levels, so it cannot be averaged with ${layered}.`)
  }
  const { label, timeless } = records.find((one) => one.timeless) ?? {}
  if (timeless && difference) {
    throw new UsageError(
      say`${timeless.dataset ?? label?.title ?? ''} has no launch hours to choose from. Leave out ${option('difference')}.`,
    )
  }
}

const unitOf = ({ quantity, axis }: RecordLabel): string => slopeUnitOf(quantity.changeUnit, axis)

/** The defaults of those options for soundings that the request has changed, and no record takes. */
function idleOptions(request: ProfileRequest, labels: RecordLabel[]): Partial<ProfileOptions> {
  const idle = profileOptionsWhere(
    (option, key) =>
      option.ofSoundings &&
      !labels.some(({ takes }) => takes.includes(key as SelectionKey)) &&
      String(request[key as keyof ProfileOptions]) !== String(option.default),
  )
  return Object.fromEntries(Object.entries(idle).map(([key, option]) => [key, option.default]))
}
