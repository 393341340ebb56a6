import { createHash } from 'node:crypto'
import { UsageError } from '@core/errors'
import type { JsonObject } from '@core/json'
import { option, say } from '@core/message'
import { resolveOptions } from '@core/options'
import { MAUNA_LOA_CREDIT, maunaLoa } from '@core/samples/mauna-loa'
import { toMonth } from '@core/series/month'
import { restrictToPeriod } from '@core/series/restrict'
import type { Series } from '@core/series/series'
import { findStudy } from '@core/simulation/studies/table'
import type { Materials, Study } from '@core/simulation/study'
import type { SeriesSource } from '@shared/api/series'
import type { StudyInput, StudyOutline, StudyRequest } from '@shared/api/studies'
import { count } from '@shared/reports/wording'
import { VERSION } from '@shared/version'
import type { TaskContext } from '../../engine/task'
import { loadSeries } from '../load-series'
import { gatherPatterns, gatherPool, type Gathered } from './inputs'

export interface StudyPlan {
  outline: StudyOutline
  materials: Materials
}

/** Twenty years leave a calendar month enough for loess with half of them missing. */
const FEWEST_POOL_MONTHS = 240
/** The runs' errors are held until the end: at this many, up to 200 MB. */
const MOST_RUNS = 5_000_000
/** Where the record of Eckner (2012) ends. */
const LAST_CO2_MONTH = toMonth(2012, 3)

/** Gathers a study's data and refuses what cannot work, before any run. */
export async function planStudy(request: StudyRequest, context: TaskContext): Promise<StudyPlan> {
  const study = findStudy(request.study)
  const options = resolveOptions(study.options, request.options, study.name) as JsonObject
  const { materials, inputs } = await gatherMaterials(study, request, context)
  const settings = study.settings(options, materials).map(({ labels, runs }) => ({ labels, runs }))
  const total = settings.reduce((sum, { runs }) => sum + runs, 0)
  if (total > MOST_RUNS) {
    throw new UsageError(
      say`That makes ${count(total, 'run')}, and a study may have ${count(MOST_RUNS, 'run')}. Lower ${option('runs')}.`,
    )
  }
  const outline = {
    name: `${study.name}-${fingerprint(options, materials)}`,
    version: VERSION,
    study: study.name,
    options,
    inputs,
    settings,
    details: study.details?.(options, materials) ?? {},
  }
  return { outline, materials }
}

/** Of the numbers alone, so that the same data under another path are the same study. */
function fingerprint(options: JsonObject, materials: Materials): string {
  const text = JSON.stringify([VERSION, options, materials])
  return createHash('sha256').update(text).digest('hex').slice(0, 10)
}

async function gatherMaterials(
  { name, needs }: Study,
  request: StudyRequest,
  context: TaskContext,
): Promise<{ materials: Materials; inputs: StudyInput[] }> {
  for (const kind of ['pool', 'patterns', 'record'] as const) {
    if (request[kind] && !needs.includes(kind)) {
      throw new UsageError(`The study ${name} takes no ${kind}. Leave it out.`)
    }
  }

  const patterns = needs.includes('patterns')
    ? await gatherPatterns(request.patterns, context)
    : undefined
  // Patterns are laid over the pool, so its series must be as long as they are.
  const lengths = patterns?.items.map(({ length }) => length) ?? [FEWEST_POOL_MONTHS]
  const pool = needs.includes('pool')
    ? await gatherPool(request.pool, context, Math.max(...lengths))
    : undefined
  const record = needs.includes('mauna-loa')
    ? await carbonDioxide()
    : request.record && (await ownRecord(request.record, context))
  return {
    materials: {
      pool: pool?.items ?? [],
      patterns: patterns?.items ?? [],
      record: record?.items[0],
    },
    inputs: [pool, patterns, record].flatMap((gathered) => gathered?.input ?? []),
  }
}

async function carbonDioxide(): Promise<Gathered<Series>> {
  return {
    items: [restrictToPeriod(await maunaLoa(), { to: LAST_CO2_MONTH })],
    input: {
      description: 'CO2 at Mauna Loa, 1958-03 to 2012-03',
      simulated: false,
      commandWords: [],
      parameters: {},
      sources: [],
      notes: [MAUNA_LOA_CREDIT],
      warnings: [],
    },
  }
}

async function ownRecord(source: SeriesSource, context: TaskContext): Promise<Gathered<Series>> {
  const loaded = await loadSeries(source, context, { examine: false })
  const { simulated, commandWords, parameters, sources, notes, warnings } = loaded
  return {
    items: [loaded.series],
    input: {
      description: `${loaded.title}, ${loaded.subtitle}`,
      unit: loaded.changeUnit,
      ...{ simulated, commandWords, parameters, sources, notes, warnings },
    },
  }
}
