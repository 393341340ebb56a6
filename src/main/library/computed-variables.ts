// `stations.computed` says, as JSON, which variables in `value_years` are complete for a station, and
// by which revision of their rule. The stored values of any other variable are never read: it is
// worked out from the soundings until `catchUp` has stored it.
import { definitionOf, soundingVariables, type Variable } from '@core/series/variables'
import type { Library } from './library'
import { COMPUTED_IN_VERSION_1 } from './schema'
import { readStationRows } from './station-keys'

type Revisions = Partial<Record<string, number>>

const revisionOf = (variable: Variable): number => definitionOf(variable).revision ?? 1

const revisionsOf = (variables: Variable[]): Revisions =>
  Object.fromEntries(variables.map((variable) => [variable, revisionOf(variable)]))

const ownRevisions = (): string => JSON.stringify(revisionsOf(soundingVariables()))

/** A damaged entry vouches for nothing. */
function parse(computed: string): Revisions {
  try {
    return (JSON.parse(computed) as Revisions | null) ?? {}
  } catch {
    return {}
  }
}

/** A later revision than this program's does not do either, since its scale may differ. */
function lacking(computed: string): Variable[] {
  const revisions = parse(computed)
  return soundingVariables().filter((variable) => revisions[variable] !== revisionOf(variable))
}

/** Undefined for a station without soundings. */
function computedFor(library: Library, station: number): string | undefined {
  const [row] = readStationRows(library, 'key = ?', station)
  return row?.held_soundings > 0 ? (row.computed ?? COMPUTED_IN_VERSION_1) : undefined
}

function setComputed(library: Library, station: number, revisions: Revisions): void {
  library
    .sql('UPDATE stations SET computed = ?, failed_to_compute = NULL WHERE key = ?')
    .run(JSON.stringify(revisions), station)
}

/** The variables whose stored values are absent or out of date. */
export function pendingVariables(library: Library, station: number): Variable[] {
  const computed = computedFor(library, station)
  return computed === undefined ? [] : lacking(computed)
}

export interface PendingStation {
  key: number
  id: string
}

/** The stations with pending variables, apart from those where computing them has failed. */
export function pendingStations(library: Library): PendingStation[] {
  const select = 'SELECT key, id FROM stations WHERE held_soundings > 0'
  if (library.version() < 2) {
    return lacking(COMPUTED_IN_VERSION_1).length > 0
      ? library.sql<PendingStation>(select).all()
      : []
  }
  return library
    .sql<string>('SELECT DISTINCT computed FROM stations WHERE held_soundings > 0')
    .pluck()
    .all()
    .filter((computed) => lacking(computed).length > 0)
    .flatMap((computed) =>
      library
        .sql<PendingStation>(`${select} AND computed = ? AND failed_to_compute IS NOT ?`)
        .all(computed, ownRevisions()),
    )
}

export function markComputed(library: Library, station: number, variables: Variable[]): void {
  const before = parse(computedFor(library, station) ?? '{}')
  setComputed(library, station, { ...before, ...revisionsOf(variables) })
}

/** It is tried again after an import into the station, or by a program with other variables. */
export function markFailed(library: Library, station: number): void {
  library
    .sql('UPDATE stations SET failed_to_compute = ? WHERE key = ?')
    .run(ownRevisions(), station)
}

/**
 * For a station whose soundings have changed, before it is recounted. The import has kept up only
 * the variables that this program knows and that were complete, or all of them in a new station.
 * Those of a later program are struck off, so that it computes them again.
 */
export function markImported(library: Library, station: number): void {
  const pending = pendingVariables(library, station)
  const complete = soundingVariables().filter((variable) => !pending.includes(variable))
  setComputed(library, station, revisionsOf(complete))
}

export function markRemoved(library: Library, station: number): void {
  setComputed(library, station, {})
}
