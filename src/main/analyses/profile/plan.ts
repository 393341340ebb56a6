import { DataError, UsageError } from '@core/errors'
import { option, say, setting } from '@core/message'
import { unionOf } from '@core/series/monthly'
import { fromGroundUp, type Level, type Span } from '@core/series/selection'
import { recordSpanOf, type RecordSpan } from '@core/trends/common-period'
import { warningKind, type Warning } from '@core/warnings'
import type { RecordReference } from '@shared/api/fields'
import { distinctBy } from '@shared/collections'
import { profileOptionsWhere, type ProfileOptions } from '@shared/profile/options'
import type { ProfileRequest } from '@shared/profile/request'
import type { Profile } from '@shared/profile/results'
import { findTopic, levelTopicName } from '@shared/profile/topics'
import { isOfDailyAnomalies } from '@shared/records/history'
import { labelOf, slopeUnitOf, type Member, type RecordLabel } from '@shared/records/record'
import { NO_SINGLE_DAYS, noEffect } from '@shared/reports/no-effect'
import type { TaskContext } from '../../engine/task'
import { hasSeries, namesHeldStation, namingWarnings, SERIES_PREFIX } from '../../records/names'
import type { RecordQuery } from '../../records/query'
import { resolveRecord, settleName } from '../../records/resolve'
import { stationsOfGroup, warnOfGoneMembers } from '../groups'
import { takeRepeats } from '../load-series'
import { idleMethodOptions, settingsOf } from './settings'

/** One station or series, or the members of a mean, with the levels and the period to show. */
export interface PlannedRecord {
  references: RecordReference[]
  /** Whether it has launch hours to overlay. */
  hourly: boolean
  levels: Level[]
  /** Null where there are no dates to take a default from. */
  period: Span | null
  observed: RecordSpan | null
}

export interface ProfilePlan extends Omit<Profile, 'records'> {
  planned: PlannedRecord[]
}

type Surveyed = PlannedRecord & { label: RecordLabel }

const twoMeanings = warningKind({
  code: 'two-meanings',
  severity: 'caution',
  scope: 'request',
  brief: 'a name with two meanings',
})

export function queryOf(request: ProfileRequest): RecordQuery {
  const { variable, minSoundings, dailyAnomalies, method } = request
  return { variable, minSoundings, dailyAnomalies, keepRepeats: takeRepeats(method) }
}

/** Settles the records, levels and periods of a request, so that each can be analysed apart. */
export async function planProfile(
  given: ProfileRequest,
  context: TaskContext,
): Promise<ProfilePlan> {
  settingsOf(given)
  const records = referencesOf(given, context)
  const own: Surveyed[] = []
  for (const reference of records) own.push(await survey(reference, given, context))
  checkRecords(own, given)

  const levels = shownLevels(own.flatMap((record) => record.levels))
  const period = unionOf(own.map((record) => record.period))
  const shared = !given.ownPeriods || given.groupMean || own.length === 1
  const planned: PlannedRecord[] = given.groupMean
    ? [{ ...own[0], references: records, levels: given.levels ?? levels, period, observed: null }]
    : own.map((record) => ({
        ...record,
        levels: record.levels.length > 0 ? record.levels : levels,
        period: shared && (record.hourly || record.observed) ? period : record.period,
      }))

  const idle = own.some(({ hourly }) => hourly) ? {} : idleOptions(given)
  const dailyAnomalies =
    given.dailyAnomalies && own.some(({ hourly, label }) => hourly || isOfDailyAnomalies(label))
  const unused = idleMethodOptions(given)
  const methodOptions = Object.fromEntries(
    Object.entries(given.methodOptions).filter(([key]) => !unused.includes(key)),
  )
  return {
    request: {
      ...given,
      ...idle,
      ...(shared && period),
      dailyAnomalies,
      methodOptions,
      records,
      group: undefined,
    },
    named: own.map(({ label }, index) => asArgument(label.members[0], records[index], context)),
    planned,
    warnings: [
      ...Object.keys(idle).map((key) => noEffect(key, 'a series has no levels or launches')),
      ...(given.dailyAnomalies && !dailyAnomalies ? [NO_SINGLE_DAYS] : []),
      ...(given.group === undefined ? [] : warnOfGoneMembers(context.library(), given.group)),
      ...unused.map((key) =>
        noEffect(key, 'it is a method’s option, and no method has a part in this result'),
      ),
      ...given.records.flatMap((reference) => namingWarnings(context.library, reference)),
      ...given.records.flatMap((reference) => warnOfTwoMeanings(reference, context)),
    ],
  }
}

function referencesOf(request: ProfileRequest, context: TaskContext): RecordReference[] {
  const { records, group, groupMean, show } = request
  const members = group === undefined ? [] : stationsOfGroup(context.library(), group)
  const named = distinctBy(
    [
      ...records.map((reference) => settleName(reference, context)),
      ...members.map(({ id }): RecordReference => ({ kind: 'station', name: id })),
    ],
    (reference) => JSON.stringify('file' in reference ? context.pathOf(reference.file) : reference),
  )
  if (named.length === 0) {
    throw group === undefined
      ? new UsageError(
          say`Name at least one station, series or file, or a group with ${option('group')}.`,
        )
      : new DataError(`The group "${group}" is empty. Add stations to it.`)
  }
  if (groupMean && named.length < 2) {
    throw new UsageError(
      say`${option('groupMean')} needs at least two stations. Name more, or leave it out.`,
    )
  }
  if (findTopic(show).level && !groupMean && named.length > 1) {
    throw new UsageError(
      say`A level’s series is of one station. Name one, or add ${option('groupMean')}.`,
    )
  }
  return named
}

/** Reads the whole record, so that the levels do not depend on the period. */
async function survey(
  reference: RecordReference,
  request: ProfileRequest,
  context: TaskContext,
): Promise<Surveyed> {
  const query = { ...queryOf(request), levels: request.levels }
  const records = await Promise.all(
    request.hour.map((hour) => resolveRecord(reference, { ...query, hour }, context)),
  )
  const hourly = records[0].hours.length > 0
  const held = records.flatMap((record) => record.levels)
  const levels = (hourly && request.levels) || shownLevels(held.map(({ level }) => level))
  const shown = held.filter(({ level }) => levels.includes(level))
  const observed =
    recordSpanOf(shown.map(({ series }) => series)) ?? unionOf(records.map(({ period }) => period))
  const { from = observed?.from, to = observed?.to } = request
  const period = from !== undefined && to !== undefined && from <= to ? { from, to } : null
  return { references: [reference], label: labelOf(records[0]), hourly, levels, period, observed }
}

/** The pressure levels from the ground up, or else the one level that there is. */
function shownLevels(held: Level[]): Level[] {
  const aloft = fromGroundUp(held.filter((level) => typeof level === 'number'))
  return aloft.length > 0 ? aloft : held.slice(0, 1)
}

function checkRecords(records: Surveyed[], { show, difference, groupMean }: ProfileRequest): void {
  const units = distinctBy(records, ({ label }) => unitOf(label)).map(({ label }) => label)
  if (units.length > 1) {
    const [one, other] = units.map((label) => `${label.title} has trends in "${unitOf(label)}"`)
    throw new DataError(`${one}, and ${other}. Profile them apart.`)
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
  const timeless = records.find(({ hourly }) => !hourly)?.label.title
  if (timeless && difference) {
    throw new UsageError(say`${timeless} has no launch hours. Leave out ${option('difference')}.`)
  }
}

const unitOf = ({ quantity, axis }: RecordLabel): string => slopeUnitOf(quantity.changeUnit, axis)

/** The defaults of those options for soundings that the request has changed. */
function idleOptions(request: ProfileRequest): Partial<ProfileOptions> {
  const changed = Object.entries(profileOptionsWhere(({ ofSoundings }) => ofSoundings)).filter(
    ([key, option]) => String(request[key as keyof ProfileOptions]) !== String(option.default),
  )
  return Object.fromEntries(changed.map(([key, option]) => [key, option.default]))
}

/** A recorded command must not reach a station where a series was meant. */
function asArgument(member: Member, { kind }: RecordReference, { library }: TaskContext): Member {
  const shadowed = kind === 'series' && namesHeldStation(library(), member.argument)
  return shadowed ? { ...member, argument: SERIES_PREFIX + member.argument } : member
}

function warnOfTwoMeanings(reference: RecordReference, { library }: TaskContext): Warning[] {
  if (reference.kind !== 'name') return []
  const { name } = reference
  if (!hasSeries(library(), name) || !namesHeldStation(library(), name)) return []
  return [
    twoMeanings(
      `"${name}" was taken as a station, but a series has that name too.`,
      `For the series, write "${SERIES_PREFIX}${name}".`,
    ),
  ]
}
