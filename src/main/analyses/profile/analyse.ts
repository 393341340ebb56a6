import { mentionsOf } from '@core/message'
import { isMonthly, onMonths, spanOf } from '@core/series/monthly'
import type { Level, Span } from '@core/series/selection'
import { monthlySeries, trimToObserved, type Series } from '@core/series/series'
import { warningKind, worstFirst, type Warning } from '@core/warnings'
import { distinct } from '@shared/collections'
import { stationAt } from '@shared/datasets'
import { asksForHistory, modelFor, type HeldRegressor } from '@shared/profile/model'
import type { ProfileRequest } from '@shared/profile/request'
import type { Overlay, ProfiledRecord } from '@shared/profile/results'
import { findTopic } from '@shared/profile/topics'
import { lacking } from '@shared/profile/trend-rows'
import { distinctSources, meanName } from '@shared/records/combine'
import { toldOfExcluded } from '@shared/records/excluded'
import { historyOf } from '@shared/records/history'
import { asOneOfSeveral, isOfOtherLevels, warnOfOtherMonths } from '@shared/records/other-datasets'
import {
  distinctMembers,
  labelOf,
  type ClimateRecord,
  type RecordLabel,
} from '@shared/records/record'
import { describeSpan } from '@shared/reports/wording'
import type { TaskContext } from '../../engine/task'
import { eventsOf } from '../../library/events'
import { listStations } from '../../library/stations'
import type { RecordQuery } from '../../records/query'
import { resolveRecord, type Reference } from '../../records/resolve'
import { ownDatasetOf } from './plan'
import { settingsOf } from './settings'
import { levelsOf, queryOf, type PlannedRecord, type Version } from './survey'

/** One curve's record, still to be read. */
interface Planned extends Pick<Overlay, 'hours' | 'period'> {
  version: Version
  query: RecordQuery
}

/** Each dataset with each hour or difference and each period, and the query that reads it. */
export function overlaysOf(
  request: ProfileRequest,
  { versions, period: main }: PlannedRecord,
): Planned[] {
  const { hour: hours, from, to, difference, comparePeriods, show, fillFrom } = request
  const others = comparePeriods.filter((span) => span.from !== main?.from || span.to !== main.to)
  const { reach } = findTopic(show)
  return versions.flatMap((version) => {
    const { dataset, hourly } = version
    // With no levels, reading them all says why.
    const levels = version.levels.length > 0 ? version.levels : undefined
    const hourSets = !hourly ? [[]] : difference ? [hours] : hours.map((hour) => [hour])
    return hourSets.flatMap((own) =>
      [main, ...others].map((period) => ({
        ...{ version, period, hours: own },
        query: {
          ...{ ...queryOf(request), dataset, hour: own.at(0), levels, from, to, fillFrom },
          ...(period && reach ? reach(period, request) : period),
        },
      })),
    )
  })
}

async function readOverlay(
  { version, hours, query }: Planned,
  { request, planned }: Order,
  context: TaskContext,
): Promise<ClimateRecord> {
  const members = planned.references.map((of): Reference =>
    request.difference ? { kind: 'difference', of, hours } : of,
  )
  const reference: Reference = request.groupMean ? { kind: 'mean', of: members } : members[0]
  const gaugeSearch = findTopic(request.show).ofSteps
  const found = await resolveRecord(reference, { ...query, examine: true, gaugeSearch }, context)
  const read = planned.versions.length > 1 ? asOneOfSeveral(found) : found
  const { from, to, levels = [] } = query
  const span = from === undefined || to === undefined ? null : { from, to }
  const warnings = [
    ...read.warnings.filter((warning) => !isOfOtherLevels(warning)),
    ...version.warnings,
  ].map((warning) => withoutAdviceToShow(request.show, warning))
  const events = asksForHistory(request) ? historyAt(read, planned, context) : read.events
  return overSpan(toldOfExcluded({ ...read, warnings, events }, request.exclude), levels, span)
}

/** A station has one history, whichever dataset its values come from. */
function historyAt(
  { events, id }: ClimateRecord,
  { references: [reference, ...others] }: PlannedRecord,
  { library }: TaskContext,
): ClimateRecord['events'] {
  if (events.length > 0 || others.length > 0 || reference.kind === 'file') return events
  if (reference.kind === 'station') return eventsOf(library(), reference.name)
  // By its ID or WMO number alone: a series that is named after a town is not that station.
  const station = /\d{4}$/.test(id) && stationAt({ id, name: '' }, listStations(library()))
  return station && id !== reference.name ? eventsOf(library(), station.id) : []
}

interface Order {
  request: ProfileRequest
  planned: PlannedRecord
  regressors: HeldRegressor[]
}

/** All that a request asks of one station or series, or of a group's mean. */
export async function analyseRecord(order: Order, context: TaskContext): Promise<ProfiledRecord> {
  const { request, planned } = order
  const [settings, topic] = [settingsOf(request), findTopic(request.show)]
  const { level } = topic
  const versions = planned.versions.map((own) => (level ? { ...own, levels: [level] } : own))
  const overlays: (Planned & { read: ClimateRecord })[] = []
  for (const overlay of overlaysOf(request, { ...planned, versions })) {
    overlays.push({ ...overlay, read: await readOverlay(overlay, order, context) })
  }
  const ownDataset = ownDatasetOf(planned.references[0])
  const analyses = overlays.map(({ read, hours, period }) => {
    const own = overlays.find(
      (other) =>
        other.read.dataset === ownDataset &&
        other.period === period &&
        (hours.length === 0 || other.hours.length === 0 || other.hours[0] === hours[0]),
    )?.read
    const unfair = own && read.dataset !== ownDataset ? warnOfOtherMonths(own, read) : []
    const { record, model } = modelFor(
      { ...read, warnings: [...read.warnings, ...unfair] },
      request,
      order.regressors,
    )
    const shown = topic.reach ? period : record.period
    return {
      record,
      shown,
      ...topic.analyse({ record, period: shown, request, settings: { ...settings, model } }),
    }
  })

  const records = analyses.map(({ record }) => record)
  const lack = records.every((record) => record.lack) ? records[0].lack : null
  return {
    ...jointLabel(records, request),
    period: analyses[0].shown,
    levels: levelsOf(versions),
    observed: planned.observed,
    rows: analyses.flatMap(({ rows = [] }) => rows),
    sections: analyses.flatMap(({ sections = [] }) => sections),
    events: analyses[0].events ?? [],
    detail: analyses[0].detail,
    contributions: analyses[0].contributions,
    triangles: analyses[0].triangles && analyses.flatMap(({ triangles = [] }) => triangles),
    warnings: worstFirst(
      analyses.flatMap(({ record, rows, warnings = [] }) => [
        ...record.warnings,
        ...warnings,
        // Where there are rows, each gives the lack as its reason.
        ...(record.lack && !rows ? [lacking(record.lack)] : []),
      ]),
    ),
    lack,
  }
}

/**
 * Months get a row each over the whole span, so that the rule "enough data" sees those that are
 * missing. Other times run from the first observation to the last, and the period says so.
 */
function overSpan(record: ClimateRecord, levels: Level[], span: Span | null): ClimateRecord {
  const fitted = (series: Series): Series =>
    span && isMonthly(series) ? onMonths(series, span) : trimToObserved(series)
  if (record.lack) {
    const series = fitted(monthlySeries(0, []))
    const empty = levels.map((level) => ({
      level,
      series,
      soundings: null,
      widening: 1,
      warnings: [],
    }))
    return { ...record, period: span, levels: empty }
  }
  const own = record.levels.map((level) => ({ ...level, series: fitted(level.series) }))
  const period = spanOf(own[0].series)
  return {
    ...record,
    period,
    levels: own,
    warnings: [...record.warnings, ...warnOfCut(span, period)],
  }
}

const periodCut = warningKind({
  code: 'period-cut',
  severity: 'serious',
  scope: 'period',
  brief: 'covers only part of the period asked for',
})

/** At a tenth of the period, as the rule "enough data" has it for months. */
function warnOfCut(asked: Span | null, covered: Span | null): Warning[] {
  if (!asked || !covered) return []
  const tenth = (asked.to - asked.from + 1) / 10
  if (covered.from - asked.from < tenth && asked.to - covered.to < tenth) return []
  return [
    periodCut(
      `Of the period ${describeSpan(asked)}, the values cover only ${describeSpan(covered)}, and the result is of those.`,
    ),
  ]
}

function withoutAdviceToShow(show: string, warning: Warning): Warning {
  const advised = mentionsOf(warning.remedy ?? '').some(
    (mention) => 'settings' in mention && mention.settings.show === show,
  )
  return advised ? { ...warning, remedy: undefined } : warning
}

/** A mean counts the members that contribute to any of its overlays. */
function jointLabel(records: ClimateRecord[], { groupMean }: ProfileRequest): RecordLabel {
  const withData = records.filter(({ lack }) => !lack)
  const telling = withData.length > 0 ? withData : records
  const members = distinctMembers(telling)
  return {
    ...labelOf(telling[0]),
    ...(groupMean && meanName(members)),
    members,
    takes: distinct(records.flatMap(({ takes }) => takes)),
    searched: records.some(({ searched }) => searched),
    origins: distinct(records.flatMap(({ origins }) => origins)),
    sources: distinctSources(records),
    history: historyOf(records),
  }
}
