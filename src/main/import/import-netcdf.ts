import { basename } from 'node:path'
import { asRefused, isRefused } from '@core/attempt'
import { DataError } from '@core/errors'
import type { JsonObject } from '@core/json'
import type { Job } from '@core/progress'
import type { NetcdfPreview } from '@shared/api/library'
import type { ImportReport, TableImport } from '@shared/imports'
import type { TaskContext } from '../engine/task'
import type { Library } from '../library/library'
import { heldSites, readNetcdfFiles, withUnit } from '../records/read-file'
import { suggestName } from './import-table'
import { keepDataset } from './keep-dataset'
import { refusedReport, refusedWith } from './reports'
import type { Source } from './source'

export async function previewNetcdfAt(
  paths: string[],
  options: JsonObject,
  context: TaskContext,
): Promise<NetcdfPreview> {
  const { previewNetcdf } = await import('../netcdf/read-netcdf')
  const preview = await previewNetcdf(paths, options, () => heldSites(context.library()), context)
  return { ...preview, suggestedName: suggestName(basename(paths[0]), options) }
}

/** Several files join along time into one dataset, whole or not at all. */
export async function importNetcdf(
  library: Library,
  files: Source[],
  request: TableImport,
  job: Job,
): Promise<ImportReport> {
  const { options, name, unit, replace } = request
  const [first] = files
  try {
    const paths = files.map(({ path, packed }) => {
      // Slices of it are read where it lies.
      if (path === null || packed)
        throw new DataError('it is a NetCDF file inside an archive. Unpack it first.')
      return path
    })
    const reading = await readNetcdfFiles(paths, withUnit(options, unit), () => library, job).catch(
      asRefused,
    )
    // The reader's own errors already name the file.
    if (isRefused(reading)) return refusedWith(first, 'netcdf', reading.refusal)
    const dataset = { name: name?.trim() ?? suggestName(first.name, options), reading }
    return await keepDataset(
      library,
      files,
      'netcdf',
      dataset,
      { replace, anyName: name === undefined },
      job,
    )
  } catch (error) {
    return refusedReport(first, 'netcdf', error)
  }
}
