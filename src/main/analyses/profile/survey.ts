// What one record of a request holds, in each of the datasets that are overlaid.
import { DataError } from '@core/errors'
import { option, say } from '@core/message'
import { hasOneRowAYear, unionOf } from '@core/series/monthly'
import { fromGroundUp, type Level, type Span } from '@core/series/selection'
import { recordSpanOf, type RecordSpan } from '@core/trends/common-period'
import type { Warning } from '@core/warnings'
import type { RecordReference } from '@shared/api/fields'
import type { ProfileRequest } from '@shared/profile/request'
import { checkQuantities, isOfOtherLevels, warnOfMismatch } from '@shared/records/other-datasets'
import { datasetLabel, labelOf, type ClimateRecord, type RecordLabel } from '@shared/records/record'
import type { TaskContext } from '../../engine/task'
import type { RecordQuery } from '../../records/query'
import { resolveRecord } from '../../records/resolve'
import { takeRepeats } from '../load-series'

/** A record in one of the datasets that are overlaid. */
export interface Version {
  /** Undefined for the record's own. */
  dataset: string | undefined
  /** Whether it has launch hours to overlay. */
  hourly: boolean
  levels: Level[]
  /** How it differs from what it is compared with. */
  warnings: Warning[]
}

/** One station or series, or the members of a mean, with the levels and the period to show. */
export interface PlannedRecord {
  references: RecordReference[]
  versions: Version[]
  /** Null where there are no dates to take a default from. */
  period: Span | null
  observed: RecordSpan | null
}

/** With a label for each version. */
export type Surveyed = PlannedRecord & { labels: RecordLabel[]; yearly: boolean }

export function queryOf(request: ProfileRequest): RecordQuery {
  const { variable, minSoundings, dailyAnomalies, minus, sameMonths, method, exclude } = request
  return {
    variable,
    minSoundings,
    dailyAnomalies,
    minus,
    sameMonths,
    exclude,
    keepRepeats: takeRepeats(method),
  }
}

/** All that any of them has. */
export function levelsOf(versions: Pick<Version, 'levels'>[]): Level[] {
  const levels = fromGroundUp(versions.flatMap((version) => version.levels))
  return levels.length > 1 ? levels.filter((level) => level !== 'none') : levels
}

/** Reads the whole record, so that the levels do not depend on the period. */
export async function survey(
  reference: RecordReference,
  request: ProfileRequest,
  context: TaskContext,
): Promise<Surveyed> {
  const found: { version: Version; first: ClimateRecord; observed: RecordSpan | null }[] = []
  for (const dataset of request.dataset.length > 0 ? request.dataset : [undefined]) {
    const query = { ...queryOf(request), dataset, levels: request.levels }
    const records = await Promise.all(
      request.hour.map((hour) => resolveRecord(reference, { ...query, hour }, context)),
    )
    const first = records.find(({ lack }) => !lack) ?? records[0]
    const held = records.flatMap((record) => record.levels)
    const levels =
      (first.takes.includes('levels') && request.levels) ||
      shownLevels(
        first,
        held.map(({ level }) => level),
      )
    const shown = held.filter(({ level }) => levels.includes(level))
    const observed =
      recordSpanOf(shown.map(({ series }) => series)) ??
      unionOf(records.map(({ period }) => period))
    const compared = { ...first, levels: shown }
    const warnings = [
      // The analysis reads only the levels that are shown, and so could not tell.
      ...first.warnings.filter(isOfOtherLevels),
      ...found.slice(0, 1).flatMap((main) => compare(main.first, compared)),
    ]
    const version = { dataset, levels, warnings, hourly: first.takes.includes('hour') }
    found.push({ version, first: compared, observed })
  }
  const observed = sharedSpan(found.flatMap((one) => one.observed ?? []))
  const { from = observed?.from, to = observed?.to } = request
  return {
    references: [reference],
    versions: found.map(({ version }) => version),
    labels: found.map(({ first }) => labelOf(first)),
    yearly: found.every(({ first }) => first.levels.some(({ series }) => hasOneRowAYear(series))),
    period: from !== undefined && to !== undefined && from <= to ? { from, to } : null,
    observed,
  }
}

function compare(main: ClimateRecord, other: ClimateRecord): Warning[] {
  const doubts = checkQuantities(main, other)
  if (main.lack ?? other.lack) return doubts
  const flat = [main, other].filter(({ levels }) => levels[0]?.level === 'none')
  if (flat.length === 1) {
    throw new DataError(
      say`${datasetLabel(flat[0].dataset)} has no levels, so it cannot be laid over a profile. If its table has one level, import it again with ${option('levelColumn')}.`,
    )
  }
  return [...doubts, ...warnOfMismatch(main, other)]
}

/** Trends are compared over the time that all the datasets cover, or else over that of the first. */
function sharedSpan(spans: RecordSpan[]): RecordSpan | null {
  if (spans.length < 2) return spans[0] ?? null
  const from = Math.max(...spans.map((span) => span.from))
  const to = Math.min(...spans.map((span) => span.to))
  return from <= to ? { from, to } : spans[0]
}

/** From the ground up. A station's surface values are shown only if it has no others. */
function shownLevels({ takes, levels }: ClimateRecord, held: Level[]): Level[] {
  // Ready-made means with their counts are a station's export, which must give the station's profile.
  const isExported = !takes.includes('minSoundings') && levels.some(({ soundings }) => soundings)
  const aloft = held.filter((level) => typeof level === 'number')
  return fromGroundUp((takes.includes('variable') || isExported) && aloft.length > 0 ? aloft : held)
}
