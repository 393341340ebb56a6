import { DataError } from '@core/errors'
import type { Job } from '@core/progress'
import type { ImportReport } from '@shared/imports'
import { describeDataset } from '@shared/reports/datasets'
import {
  datasetNames,
  describeReading,
  fingerprintOf,
  listDatasets,
  saveDataset,
  type NewDataset,
} from '../library/datasets'
import type { Library } from '../library/library'
import { isBuiltIn } from '../library/rename'
import { listUserSeries, readUserSeries } from '../library/user-series'
import {
  checkReachable,
  creditOf,
  freeName,
  recordImport,
  sameSeries,
  type Keeping,
} from './keep-series'
import { blankReport } from './reports'
import type { Source } from './source'

/** As `keepSeries`. `files` are those that were joined into it, and the report goes by the first. */
export async function keepDataset(
  library: Library,
  files: Source[],
  format: 'table' | 'netcdf',
  incoming: Omit<NewDataset, 'sources'>,
  { replace = false, anyName = false, origin, check }: Keeping,
  job: Job,
): Promise<ImportReport> {
  const { name, reading, plain } = incoming
  checkReachable(name)
  if (isBuiltIn(name)) {
    throw new DataError(`the name "${name}" is that of the stations’ own data. Choose another.`)
  }
  const sources: NewDataset['sources'] = []
  for (const file of files) {
    job.report({ message: `Taking the checksum of ${file.name}` })
    sources.push({ name: file.name, sha256: await file.sha256() })
  }
  const dataset = { ...incoming, sources }
  const about = describeReading(dataset)
  const { simulated, parameters, warnings } = about
  const blank = {
    ...blankReport(files[0], format),
    ...(files.length > 1 && { isJoined: true }),
    simulated,
    parameters,
    warnings,
    ...origin,
  }
  const fingerprint = fingerprintOf(reading)
  return library.writeAlone(job, async (writer) => {
    check?.(writer)
    const same = datasetNames(writer).filter((other) => other.fingerprint === fingerprint)
    const fromSameFile = (): string | undefined =>
      listDatasets(writer).find(
        (other) =>
          same.some((one) => one.name === other.name) &&
          other.sources[0].sha256 === sources[0].sha256,
      )?.name
    const twin =
      same.find((other) => other.name === name)?.name ?? (anyName ? fromSameFile() : undefined)
    if (twin !== undefined) {
      const summary = `Already in the library as "${twin}"; nothing changed.`
      return { ...blank, status: 'unchanged', series: twin, summary }
    }
    // An earlier release kept one column of such a table, and the dataset keeps that too.
    const grown =
      plain !== undefined &&
      listUserSeries(writer).some((other) => other.name === name) &&
      sameSeries(plain.series, readUserSeries(writer, name).series)
    const clash = freeName(writer, name, replace || grown)
    saveDataset(writer, dataset, about, fingerprint)
    const joined = files.length > 1 ? `, joined from ${files.length} files` : ''
    const report: ImportReport = {
      ...blank,
      series: name,
      [clash ? 'replaced' : 'added']: about.observed,
      summary: `${clash ? 'Replaced' : 'Added'} the dataset "${name}": ${describeDataset(about)}${joined}${simulated ? ' (simulated)' : ''}.${creditOf(origin)}`,
    }
    files.forEach((file, i) =>
      recordImport(writer, file, sources[i].sha256, {
        ...report,
        name: file.name,
        path: file.path,
      }),
    )
    return report
  })
}
