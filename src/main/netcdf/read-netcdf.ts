// NetCDF files as a dataset. Import this only when there is such a file.
import { basename } from 'node:path'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { asRefused } from '@core/attempt'
import {
  outlineOf,
  type DatasetPreview,
  type DatasetReading,
  type Site,
} from '@core/datasets/dataset'
import { throwIfCancelled } from '@core/errors'
import { NetcdfFault } from '@core/formats/netcdf/faults'
import { describeField, type FieldChoice } from '@core/formats/netcdf/fields'
import { describeGrid } from '@core/formats/netcdf/grid'
import { NetcdfReading, type NetcdfSource, type Plan } from '@core/formats/netcdf/reading'
import type { JsonObject } from '@core/json'
import type { Job } from '@core/progress'
import { count } from '@core/wording'
import { withNetcdf } from './open-netcdf'

export type NetcdfPreview = DatasetPreview & { fields: FieldChoice[]; isGrid: boolean }

/** Stored values that a preview goes through, which takes a fraction of a second. */
export const PREVIEW = { values: 4_000_000 }

const SPACINGS = {
  years: 'yearly means',
  months: 'monthly means',
  days: 'daily values',
  launches: 'values at single times',
}

function sourceOf(paths: string[], job: Job): NetcdfSource {
  const areDistinct = new Set(paths.map((path) => basename(path))).size === new Set(paths).size
  let reported = -Infinity
  return {
    paths,
    nameOf: (path) => (areDistinct ? basename(path) : path),
    use: withNetcdf,
    async pause(message, fraction) {
      if (fraction === 0 || fraction === 1 || fraction >= reported + 0.002) {
        job.report({ message, fraction })
        reported = fraction
      }
      await nextTurn()
      throwIfCancelled(job.signal)
    },
  }
}

/** The files are parts of one dataset. `stations` is called only for `atStations`. */
export async function readNetcdf(
  paths: string[],
  given: JsonObject,
  stations: () => Site[],
  job: Job,
): Promise<DatasetReading> {
  const reading = new NetcdfReading(sourceOf(paths, job), given, stations)
  const plan = await reading.plan()
  await reading.collect(plan)
  return reading.finish(plan)
}

/** Of large files it reads only the first values, so `readNetcdf` may yet find more to say. */
export async function previewNetcdf(
  paths: string[],
  given: JsonObject,
  stations: () => Site[],
  job: Job,
): Promise<NetcdfPreview> {
  let reading: NetcdfReading | undefined
  let plan: Plan | undefined
  let outcome: Omit<DatasetPreview, 'understood' | 'parameters'>
  try {
    reading = new NetcdfReading(sourceOf(paths, job), given, stations)
    plan = await reading.plan()
    if (await reading.collect(plan, PREVIEW.values)) {
      const whole = await reading.finish(plan)
      outcome = { outline: outlineOf(whole), warnings: whole.warnings }
    } else outcome = await reading.glimpse(plan)
  } catch (error) {
    const question = error instanceof NetcdfFault && error.question
    outcome = { warnings: [], ...(question ? { question } : { error: asRefused(error).refusal }) }
  }
  return {
    ...outcome,
    understood: reading ? describe(reading, plan) : [],
    parameters: reading?.parameters ?? given,
    fields: reading?.fields ?? [],
    isGrid: reading?.grid !== undefined,
  }
}

function describe({ files, field, grid }: NetcdfReading, plan: Plan | undefined): string[] {
  if (!field) return []
  const { name, label, unit } = describeField(field)

  return [
    files.length > 1 && `${count(files.length, 'NetCDF file')} are joined.`,
    `The variable is ${name}${label === name ? '' : ` (${label})`}${unit && `, in ${unit}`}.`,
    plan &&
      `It holds ${SPACINGS[plan.timeline.spacing]} in the ${files[0].parts[0].stamps.calendar.name} calendar.`,
    grid && `Its grid covers ${describeGrid(grid)}.`,
    ...(files.at(0)?.treatments ?? []),
    ...(plan?.timeline.treatments ?? []),
  ].filter((sentence) => typeof sentence === 'string')
}
