// An analysis is saved as its request, with a fingerprint of the data that answered it.
import { createHash } from 'node:crypto'
import * as z from 'zod'
import { UsageError } from '@core/errors'
import type { JsonObject } from '@core/json'
import { onMonths, unionOf } from '@core/series/monthly'
import { warningKind } from '@core/warnings'
import type { OpenedAnalysis } from '@shared/api/profile'
import type { Station } from '@shared/holdings'
import { profileRequest, type ProfileRequest } from '@shared/profile/request'
import { distinctSources } from '@shared/records/combine'
import type { ClimateRecord, RecordLabel } from '@shared/records/record'
import type { DocumentSummary } from '@shared/saved'
import { presentId } from '@shared/stations/renamed'
import { renamed, type Upgrade } from '@shared/stored'
import { VERSION } from '@shared/version'
import type { TaskContext } from '../../engine/task'
import { DocumentKind } from '../../library/document-kind'
import { listStations } from '../../library/stations'
import { resolveRecord } from '../../records/resolve'
import { overlaysOf } from './analyse'
import { planProfile, type ProfilePlan } from './plan'
import type { PlannedRecord } from './survey'

const fingerprint = z.object({
  /** The record's. */
  id: z.string(),
  /** SHA-256 of its values. */
  values: z.string(),
  files: z.array(z.object({ name: z.string(), sha256: z.string() })),
})
const savedAnalysis = z.object({
  version: z.string(),
  request: profileRequest,
  fingerprints: z.array(fingerprint),
  /** In the request's order. */
  regressors: z.array(fingerprint).default([]),
})

type Fingerprint = z.infer<typeof fingerprint>
type SavedAnalysis = z.infer<typeof savedAnalysis>

const UPGRADES: Upgrade[] = [
  // Requests name records and not only stations, and their options are named as their flags are.
  ({ request, fingerprints, ...rest }) => {
    const names = { hours: 'hour', seasons: 'season', methods: 'method' }
    const { stations, show, ...options } = renamed(request, names)
    return {
      ...rest,
      request: {
        ...options,
        records: (stations as string[]).map((name) => ({ kind: 'station', name })),
        show: typeof show === 'string' ? show : `level-${(show as JsonObject).level}`,
      },
      fingerprints: (fingerprints as JsonObject[]).map((one) => renamed(one, { subject: 'id' })),
    }
  },
]

export const analyses = new DocumentKind('analysis', UPGRADES, savedAnalysis.parse)

const changed = warningKind({
  code: 'changed-since-saved',
  severity: 'serious',
  scope: 'request',
  brief: 'changed since it was saved',
})

export async function saveAnalysis(
  { name, request }: { name: string; request: ProfileRequest },
  context: TaskContext,
): Promise<DocumentSummary> {
  if (
    request.records.some((reference) => 'file' in reference) ||
    request.regress.some(({ file }) => file)
  ) {
    throw new UsageError(
      'Only an analysis of what the library holds can be saved. Import the file first.',
    )
  }
  const plan = await planProfile(request, context)
  const fingerprints = await fingerprintsOf(plan, context)
  const body = {
    version: VERSION,
    request: plan.request,
    fingerprints,
    regressors: regressorPrintsOf(plan),
  }
  return analyses.save(context.library(), name, body)
}

export async function openAnalysis(
  { name }: { name: string },
  context: TaskContext,
): Promise<OpenedAnalysis> {
  const { body, savedAt } = analyses.open(context.library(), name)
  const saved = withPresentIds(body, listStations(context.library()))
  const since = `since "${name}" was saved on ${savedAt.slice(0, 10)}`
  const plan = await planProfile(saved.request, context)
  const ofRecords = (await fingerprintsOf(plan, context)).map((now, index) => ({
    now,
    // Two datasets may each have a station of this ID.
    then: [saved.fingerprints[index], ...saved.fingerprints].find((one) => one?.id === now.id),
    whose: plan.request.groupMean ? 'the mean' : plan.named[index].name,
  }))
  const ofRegressors = regressorPrintsOf(plan).map((now, index) => ({
    now,
    then: saved.regressors.at(index),
    whose: `the regressor "${now.id}"`,
  }))
  const texts = [...ofRecords, ...ofRegressors].flatMap(({ now, then, whose }) => {
    const files = describeFiles(then?.files ?? [], now.files)
    if (then?.values !== now.values) {
      return `The source data of ${whose} have changed ${since}${files}, so the numbers may differ.`
    }
    return files
      ? `The source files of ${whose} have changed ${since}${files}, but not the monthly means used here.`
      : []
  })
  if (saved.version !== VERSION) {
    texts.push(`Aloft has changed from ${saved.version} to ${VERSION} ${since}.`)
  }
  return { request: saved.request, warnings: texts.map((text) => changed(text)) }
}

function withPresentIds(saved: SavedAnalysis, stations: Station[]): SavedAnalysis {
  const ids = new Map<string, string>()
  const records = saved.request.records.map((reference) => {
    if (reference.kind !== 'station') return reference
    const name = presentId(reference.name, stations)
    ids.set(reference.name, name)
    return { ...reference, name }
  })
  return {
    ...saved,
    request: { ...saved.request, records },
    fingerprints: saved.fingerprints.map((one) => ({ ...one, id: ids.get(one.id) ?? one.id })),
  }
}

async function fingerprintsOf(plan: ProfilePlan, context: TaskContext): Promise<Fingerprint[]> {
  const fingerprints: Fingerprint[] = []
  for (const [index, planned] of plan.planned.entries()) {
    const records = await inputsOf(plan.request, planned, context)
    const hash = createHash('sha256')
    for (const { period, levels } of records) {
      for (const { level, series, filled } of levels) {
        // As text, because the bytes of a NaN differ between machines. A table's rows may be uneven.
        const times = level === 'none' ? series.times.join() : period?.from
        hash.update(`${times} ${level} ${series.values.join()}\n`)
        // Rounded, since borrowed values are computed.
        if (filled) hash.update(Array.from(filled.values, (value) => value.toPrecision(5)).join())
      }
    }
    fingerprints.push({
      id: plan.request.groupMean ? 'mean' : plan.named[index].id,
      values: hash.digest('hex'),
      files: filesOf(records),
    })
  }
  return fingerprints
}

/** Of the months that the fit can use, so that an index which has only grown is no change. */
function regressorPrintsOf({ regressors, planned, request }: ProfilePlan): Fingerprint[] {
  const span = unionOf([...planned.map(({ period }) => period), ...request.comparePeriods])
  return regressors.map(({ name, series, lags, label }) => {
    const used = span
      ? onMonths(series, { from: span.from - lags[1], to: span.to - lags[0] })
      : series
    // Rounded, since they may be averaged or interpolated.
    const text = Array.from(used.values, (value) => value.toPrecision(9)).join()
    return {
      id: name,
      values: createHash('sha256').update(text).digest('hex'),
      files: filesOf([label]),
    }
  })
}

function filesOf(records: RecordLabel[]): Fingerprint['files'] {
  return distinctSources(records).map(({ name, sha256 }) => ({ name, sha256 }))
}

/** The records as stored, before any difference or mean, whose last digits may vary between releases. */
async function inputsOf(
  request: ProfileRequest,
  planned: PlannedRecord,
  context: TaskContext,
): Promise<ClimateRecord[]> {
  const inputs: ClimateRecord[] = []
  for (const { hours, query } of overlaysOf(request, planned)) {
    const queries = request.difference ? hours.map((hour) => ({ ...query, hour })) : [query]
    for (const reference of planned.references) {
      const parts = await Promise.all(queries.map((one) => resolveRecord(reference, one, context)))
      if (parts.every(({ lack }) => !lack)) inputs.push(...parts)
    }
  }
  return inputs
}

function describeFiles(then: Fingerprint['files'], now: Fingerprint['files']): string {
  const only = (label: string, files: typeof now, others: typeof now): string[] => {
    const lone = files.filter(({ sha256 }) => others.every((other) => other.sha256 !== sha256))
    return lone.length > 0 ? [`${label}: ${lone.map(({ name }) => name).join(', ')}`] : []
  }
  const changes = [...only('new', now, then), ...only('no longer used', then, now)]
  return changes.length > 0 ? ` (${changes.join('; ')})` : ''
}
