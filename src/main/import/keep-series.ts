import { DataError } from '@core/errors'
import type { TableReading } from '@core/formats/table/reading'
import { option, say, setting } from '@core/message'
import type { Job } from '@core/progress'
import { PUBLISHED } from '@core/published/records'
import type { Series } from '@core/series/series'
import { formatTime } from '@core/series/time-axis'
import { countPresent } from '@core/statistics'
import type { ImportReport, Origin } from '@shared/imports'
import { count } from '@shared/reports/wording'
import type { UserSeries } from '@shared/saved'
import type { Library } from '../library/library'
import { heldNames, isReachable } from '../library/rename'
import { removeNamed } from '../library/upkeep'
import { listUserSeries, readUserSeries, saveUserSeries } from '../library/user-series'
import { blankReport } from './reports'
import type { Source } from './source'

type Incoming = Omit<UserSeries, 'source'> & Pick<TableReading, 'parameters' | 'warnings'>

export interface Keeping {
  replace?: boolean
  anyName?: boolean
  origin?: Origin
  /** Throws to leave the library as it is. It runs while nothing else can write. */
  check?(writer: Library): void
}

/** A sentence to end a report with. Empty for a user's own data. */
export function creditOf({ published }: Origin = {}): string {
  return published ? ` Data: ${PUBLISHED[published].credit}.` : ''
}

export function checkReachable(name: string): void {
  if (isReachable(name)) return
  throw new DataError(`the name "${name}" looks like a file or a flag. Choose another.`)
}

/** Removes whatever has the name, if that is allowed. Gives whether there was anything. */
export function freeName(writer: Library, name: string, replace: boolean): boolean {
  if (!heldNames(writer).includes(name)) return false
  if (!replace) {
    const kind = listUserSeries(writer).some((held) => held.name === name) ? 'series' : 'dataset'
    throw new DataError(
      say`the library has a different ${kind} named "${name}". Give another ${option('name')}, or ${setting({ replace: true })}.`,
    )
  }
  removeNamed(writer, name)
  return true
}

export function recordImport(
  writer: Library,
  source: Source,
  sha256: string,
  report: ImportReport,
): void {
  writer
    .sql(
      `INSERT INTO imports (name, sha256, bytes, imported_at, format, report)
       VALUES (?, ?, ?, ?, ?, ?)`,
    )
    .run(
      source.name,
      sha256,
      source.bytes,
      new Date().toISOString(),
      report.format,
      JSON.stringify(report),
    )
}

export function sameSeries(one: Series, other: Series): boolean {
  const same = (column: 'times' | 'values'): boolean =>
    one[column].every((cell, row) => Object.is(cell + 0, other[column][row] + 0))
  const alike = one.axis === other.axis && one.times.length === other.times.length
  return alike && same('times') && same('values')
}

/**
 * Saves a series with the report of its import. The same series again changes nothing; with
 * `anyName`, also if it came from the same file and was given another name.
 */
export async function keepSeries(
  library: Library,
  source: Source,
  incoming: Incoming,
  { replace = false, anyName = false, origin, check }: Keeping,
  job: Job,
): Promise<ImportReport> {
  const { name, unit, simulated, series, parameters, warnings } = incoming
  checkReachable(name)
  const sha256 = await source.sha256()
  const blank = { ...blankReport(source, 'table'), simulated, parameters, warnings, ...origin }
  return library.writeAlone(job, async (writer) => {
    check?.(writer)
    const held = listUserSeries(writer)
    const twin = held
      .filter((other) => other.name === name || (anyName && other.source?.sha256 === sha256))
      // Earlier releases kept a published index without its unit.
      .filter(
        (other) =>
          other.unit === unit || (anyName && (unit === '' || (origin && !other.unit && !replace))),
      )
      .find((other) => sameSeries(series, readUserSeries(writer, other.name).series))
    if (twin) {
      const summary = `Already in the library as "${twin.name}"; nothing changed.`
      return { ...blank, status: 'unchanged', series: twin.name, summary }
    }
    const clash = freeName(writer, name, replace)
    saveUserSeries(writer, { ...incoming, source: { name: source.name, sha256 } })
    const values = countPresent(series.values)
    const span = [series.times[0], series.times[series.times.length - 1]]
      .map((time) => formatTime(series.axis, time))
      .join(' to ')
    const report: ImportReport = {
      ...blank,
      series: name,
      [clash ? 'replaced' : 'added']: values,
      summary: `${clash ? 'Replaced' : 'Added'} the series "${name}": ${count(values, 'value')}, ${span}${simulated ? ' (simulated)' : ''}.${creditOf(origin)}`,
    }
    recordImport(writer, source, sha256, report)
    return report
  })
}
