// The one series that a regressor's name picks from the library or from a file.
import { basename, parse, resolve } from 'node:path'
import { DataError, UsageError } from '@core/errors'
import { isNetcdf } from '@core/formats/netcdf/recognise'
import type { JsonObject } from '@core/json'
import { say, setting } from '@core/message'
import { isPublished, PUBLISHED_NAMES } from '@core/published/records'
import type { Level } from '@core/series/selection'
import { listSome } from '@core/wording'
import { nameOfSite } from '@shared/datasets'
import { splitName, type NameAndPart } from '@shared/profile/regressor-names'
import type { ClimateRecord } from '@shared/records/record'
import { describePlaces } from '@shared/reports/wording'
import type { TaskContext } from '../engine/task'
import type { Library } from '../library/library'
import { heldNames } from '../library/rename'
import { namedDataset, type ReadableDataset } from './counterpart'
import { listSites, siteNamed } from './dataset'
import { sourceOf, type Source } from './sources'
import { headOfFile } from './table-file'

export interface Picked {
  /** Of one level. */
  record: ClimateRecord
  /** The same however the name is spelled. */
  identity: string
  /** What it may be called, the shortest first. */
  names: string[]
  /** Which station and level it is, as the end of a title. */
  where: string
}

/** A station's name may have a comma in it, but no other part. */
export function namesHeld(library: Library, name: string): boolean {
  const held = heldNames(library)
  const { whole, part } = splitName(name, (text) => held.includes(text)) ?? {}
  if (whole === undefined || !part?.includes(',')) return whole !== undefined
  const dataset = namedDataset(library, whole)
  return Boolean(dataset && placeIn(dataset, part)?.site)
}

export async function pickHeld(name: string, context: TaskContext): Promise<Picked> {
  const held = heldNames(context.library())
  const found = splitName(name, (text) => held.includes(text))
  if (!found) throw notHeld(name, held)
  const source = await sourceOf({ kind: 'series', name: found.whole }, {}, context)
  if (found.part !== undefined && !source.dataset) {
    throw new UsageError(
      `The regressor "${found.whole}" is one series, and has no part "${found.part}". Leave that out. For another column of its file, import that column under a name of its own.`,
    )
  }
  const picked = pickFrom(source, found)
  return { ...picked, identity: found.whole + picked.where, names: [name] }
}

function notHeld(name: string, held: string[]): DataError {
  const quoted = held.map((own) => JSON.stringify(own))
  const has = held.length > 0 ? `It has ${listSome(quoted, 12)}.` : 'It has none yet.'
  const published = name.toLowerCase().replace(/@.*/, '')
  const indices = PUBLISHED_NAMES.filter((own) => own !== 'ratpac').join()
  const remedy = isPublished(published)
    ? say`Download it first: aloft download ${setting({ published })}.`
    : say`Import it first, or download the usual indices: aloft download ${setting({ published: indices })}.`
  return new DataError(
    say`The library has no series or dataset "${name}" to regress on. ${has} ${remedy}`,
  )
}

/** The part of a file's name is a level or a station, or else a column, which those may follow. */
export async function pickInFile(
  name: string,
  file: string,
  context: TaskContext,
): Promise<Picked> {
  const path = context.pathOf(file)
  const { whole = name, part } =
    splitName(name, (text) => text === path || text === basename(path)) ?? {}
  const open = (options: JsonObject): Promise<Source> =>
    sourceOf({ kind: 'file', file, options }, { keepRepeats: true }, context)
  const stem = parse(path.replace(/\.gz$/i, '')).name
  const named = (picked: ReturnType<typeof pickFrom>, column?: string): Picked => ({
    ...picked,
    identity: JSON.stringify([resolve(path), picked.record.levels[0]?.series.values.join()]),
    names: [
      // A number alone would tell a reader nothing.
      ...(column !== undefined && column === part && !levelIn(column) ? [column] : []),
      part === undefined ? stem : `${stem}@${part}`,
      name,
    ],
  })
  if (part === undefined) return named(pickFrom(await open({}), { whole }))

  // A file of several quantities may be unreadable until one is chosen.
  let fault: Error | undefined
  const source = await open({}).catch((error: unknown) => {
    if (!(error instanceof DataError || error instanceof UsageError)) throw error
    fault = error
    return undefined
  })
  const { dataset } = source ?? {}
  const isLevel = dataset && dataset.summary.levels.length > 1 && levelIn(part)
  if (source && dataset && (isLevel || placeIn(dataset, part))) {
    return named(pickFrom(source, { whole, part }))
  }
  const [column, ...rest] = source && !dataset ? [part] : part.split('@')
  const key = isNetcdf(await headOfFile(path)) ? 'field' : 'valueColumn'
  const ofColumn = await open({ [key]: column }).catch((error: unknown) => {
    if (dataset && dataset.summary.sites.length > 1) throw noSuchPart(dataset, { whole, part })
    throw fault && levelIn(column) ? fault : error
  })
  const within = { whole: `${whole}@${column}`, part: rest.join('@') || undefined }
  return named(pickFrom(ofColumn, within), column)
}

function levelIn(text: string): Level | undefined {
  if (text.toLowerCase() === 'surface') return 'surface'
  return Number(text.replace(/ ?(hPa|mb)$/i, '')) || undefined
}

interface Place {
  site?: ReturnType<typeof siteNamed>
  level?: Level
}

function placeIn({ summary }: ReadableDataset, part: string): Place | undefined {
  const levelOf = (text: string): Level | undefined =>
    summary.levels.find((level) => level === levelIn(text))
  const [site, level] = [siteNamed(summary, part), levelOf(part)]
  if (site ?? level) return site ? { site } : { level }
  const [, station = '', at = ''] = /^(.+)@([^@]+)$/.exec(part) ?? []
  const both = { site: siteNamed(summary, station), level: levelOf(at) }
  return both.site && both.level ? both : undefined
}

function noSuchPart({ summary }: ReadableDataset, { whole, part }: NameAndPart): UsageError {
  const { sites, levels } = summary
  const [bySite, byLevel] = [sites.length > 1, levels.length > 1]
  const choices = [
    bySite && `the stations or regions ${listSites(sites)}`,
    byLevel && `the levels ${listSome(levels.map(String), 20)}`,
  ].filter(Boolean)
  const example = [whole, bySite && sites[0].id, byLevel && levels[0]].filter(Boolean).join('@')
  const given = part === undefined ? whole : `${whole}@${part}`
  const has = choices.length > 0 ? choices.join(', and ') : 'only one'
  return new UsageError(
    `A regressor is one series, and "${given}" names no single one: ${whole} has ${has}. Write it as "${example}".`,
  )
}

function pickFrom(source: Source, asked: NameAndPart): Pick<Picked, 'record' | 'where'> {
  const { dataset } = source
  if (!dataset) return { record: source.read({}), where: '' }
  const { sites, levels, quantity, axis, adjusted } = dataset.summary
  const place = asked.part === undefined ? {} : placeIn(dataset, asked.part)
  const site = place?.site ?? (sites.length === 1 ? sites[0] : undefined)
  const level = place?.level ?? (levels.length === 1 ? levels[0] : undefined)
  if (!place || !site || !level) throw noSuchPart(dataset, asked)
  const record = dataset.recordAt(site, {
    levels: [level],
    variable: quantity.variable ?? undefined,
    // The request's hour and rule are its record's, and say nothing of a regressor.
    hour: dataset.choicesAt(site).hours.at(-1),
    minSoundings: axis === 'date' && !adjusted ? 1 : undefined,
  })
  const where = [
    sites.length > 1 && `, ${nameOfSite(site)}`,
    levels.length > 1 && ` at ${describePlaces([level])}`,
  ]
  return { record, where: where.filter(Boolean).join('') }
}
