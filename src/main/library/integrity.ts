import { setImmediate as nextTurn } from 'node:timers/promises'
import { CancelledError, messageOf, throwIfCancelled } from '@core/errors'
import { formatDate } from '@core/formats/igra/launch'
import { LEVELS, standardReader } from '@core/formats/igra/standard-values'
import type { Job } from '@core/progress'
import { soundingVariables } from '@core/series/variables'
import { distinct } from '@shared/collections'
import type { IntegrityReport } from '@shared/holdings'
import { describeDamage } from './checked-rows'
import { pendingVariables } from './computed-variables'
import { forEachHeldStation, type HeldStation } from './each-station'
import { DATA_TABLES } from './holdings'
import { launchKey, readLaunchYear, type LaunchYear } from './launch-years'
import type { Library } from './library'
import { unpackLevels } from './packed-levels'
import { checkedTablesOf, type TableName } from './schema'

const PROBLEMS_LISTED = 100

/**
 * SQLite's own checks, every row against its checksum, and then that every sounding unpacks and
 * agrees with the series. Damage that stops one part does not stop the others.
 */
export async function checkIntegrity(library: Library, job: Job): Promise<IntegrityReport> {
  const report: IntegrityReport = { problems: [], stations: 0, soundings: 0 }
  const attempt = async (part: () => unknown): Promise<void> => {
    try {
      await nextTurn()
      throwIfCancelled(job.signal)
      await part()
    } catch (error) {
      if (error instanceof CancelledError) throw error
      // The loss of the file is no finding about it.
      library.requireSameFile()
      report.problems.push(messageOf(error))
    }
  }
  job.report({ message: 'Checking the library file' })
  await attempt(() => library.read(() => report.problems.push(...checkStructure(library))))
  const named = new Set<string | undefined>()
  for (const table of checkedTablesOf(library.read(() => library.version()))) {
    await attempt(() => {
      for (const { text, station } of library.read(() => describeDamage(library, table))) {
        report.problems.push(`${text[0].toUpperCase()}${text.slice(1)}. ${remedyFor(table)}`)
        named.add(station)
      }
    })
  }
  await attempt(() =>
    forEachHeldStation(library, job, 'Checking soundings', (station) => {
      if (!named.has(station.id)) checkStation(library, station, report)
    }),
  )
  return { ...report, problems: distinct(report.problems).slice(0, PROBLEMS_LISTED) }
}

function checkStructure(library: Library): string[] {
  const found = library.sql<string>('PRAGMA integrity_check').pluck().all()
  const problems = found
    .filter((line) => line !== 'ok')
    .map((line) => `The file's structure is damaged: ${line.replace(/^\*.*\n/, '')}`)
  if (library.sql('PRAGMA foreign_key_check').get()) {
    problems.push('Some data refer to a station or an import that is not there.')
  }
  return problems
}

const IMPORT_AGAIN = 'Remove the station and import it again.'

function remedyFor(table: TableName): string {
  if (DATA_TABLES.includes(table)) return IMPORT_AGAIN
  if (['user_series', 'datasets', 'dataset_values'].includes(table))
    return 'Remove it and import it again.'
  if (table.startsWith('adjusted')) return 'Remove it and homogenise again.'
  if (table === 'documents') return 'Remove it, or save it again.'
  return 'Restore a backup, or import the files into a new library.'
}

type Row = Record<'date' | 'hour' | 'slot' | 'level_count', number> & { levels: Buffer }

/** Sines and exponentials may differ in their last digit between JavaScript engines. */
const TOLERANCE = 1e-3
/** That can move a large value to the next 32-bit float. */
const RELATIVE_TOLERANCE = 2 ** -23

function checkStation(library: Library, { key, id }: HeldStation, report: IntegrityReport): void {
  const complain = (problem: string): void => {
    if (report.problems.length >= PROBLEMS_LISTED) return
    report.problems.push(`${id}: ${problem}. ${IMPORT_AGAIN}`)
  }
  const soundings = library.sql<Row>(
    'SELECT date, hour, slot, level_count, levels FROM soundings WHERE station = ? ORDER BY date',
  )
  const pending = pendingVariables(library, key)
  const standardValues = standardReader(soundingVariables())
  // A variable that is still to be computed has nothing stored to compare with.
  const compared = soundingVariables().map((variable) => !pending.includes(variable))
  let [year, count] = [0, 0]
  let launches: LaunchYear = new Map()
  for (const { date, hour, slot, level_count: levelCount, levels: blob } of soundings.iterate(
    key,
  )) {
    count++
    if (Math.floor(date / 10_000) !== year) {
      year = Math.floor(date / 10_000)
      launches = readLaunchYear(library, { station: key, kind: 'soundings', year })
    }
    const levels = unpackLevels(blob, levelCount)
    const stored = launches.get(launchKey({ time: (date % 10_000) * 100 + hour, slot }))?.values
    const agrees = (value: number, i: number): boolean =>
      Math.abs(value - (stored?.[i] ?? NaN)) <= TOLERANCE + RELATIVE_TOLERANCE * Math.abs(value) ||
      !compared[Math.floor(i / LEVELS.length)]
    if (!levels || !stored || !standardValues(levels).every(agrees)) {
      complain(`a sounding of ${formatDate(date)} is damaged or disagrees with the series`)
    }
  }
  const expected = library
    .sql<number>("SELECT total(count) FROM launch_years WHERE station = ? AND kind = 'soundings'")
    .pluck()
    .get(key)
  if (expected !== count) complain(`its series have ${expected} soundings, but ${count} are stored`)
  report.stations++
  report.soundings += count
}
