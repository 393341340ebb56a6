// Homogenisation of a network, from its records to each station's adjustment. docs/homogenising.md has the method.
import { throwIfCancelled, UsageError } from '../errors'
import { unwatchedJob, type Job } from '../progress'
import type { Month } from '../series/month'
import {
  ERROR_DRAWS,
  type Break,
  type ErrorTerm,
  type Homogenised,
  type StationAdjustment,
  type StepSize,
} from './adjustment'
import { attributeSteps } from './attribution'
import {
  breakOf,
  neighboursOf,
  referenceBreaksOf,
  smallestStepOf,
  unwitnessedMonths,
  unwitnessedRuns,
  witnessesOf,
} from './describe'
import { applyEdit, type Dated } from './edits'
import { errorTermsOf } from './error-draws'
import { candidatesOf, type Candidate } from './missed'
import type { Edit, Network, NetworkStation } from './network'
import {
  observedMonthsOf,
  planSearches,
  searchableLevels,
  seriesOf,
  shareOut,
  type Run,
} from './runs'
import { findBreaks, settle, stepAt } from './search'
import { PEAK } from './segment'
import type { Solution } from './solution'
import { isSearchable, sunlightOf } from './station'

interface Solved extends Run {
  solution: Solution
}

interface Finished extends Solved {
  candidates: Candidate[]
  errors: ErrorTerm[][]
}

/** The runs that have a station, each with its node there. */
function runsWith<Own extends Run>(runs: Own[], id: string): (Own & { node: number })[] {
  return runs
    .map((run) => ({
      ...run,
      node: run.search.stations.findIndex(({ source }) => source.id === id),
    }))
    .filter(({ node }) => node >= 0)
}

function breaksOf(runs: Solved[], id: string): Break[] {
  return runsWith(runs, id)
    .flatMap(({ search, solution, node, owns }) =>
      search.stations[node].steps
        .flatMap(({ ofReference }, k) => (ofReference ? [] : breakOf(solution, node, k)))
        .filter(({ month }) => owns(id, month)),
    )
    .sort((one, other) => one.month - other.month)
}

/** Gives a station's steps the dates that the analyst left. */
function redate(runs: Run[], id: string, dated: Dated[]): void {
  for (const { search, node, owns } of runsWith(runs, id)) {
    const { span, levels } = search.network
    const station = search.stations[node]
    const stepOf = (month: Month): (typeof station.steps)[number] | undefined =>
      station.steps.find(({ row }) => span.from + row === month)
    const own = dated
      .filter(({ month, status }) => status !== 'rejected' && owns(id, month))
      .map(({ month, status, movedFrom }) => ({
        ...(stepOf(movedFrom ?? month) ?? stepAt(0, levels.length)),
        row: month - span.from,
        fixed: status !== 'found',
        ...(status !== 'found' && { ofReference: false, mistaken: 0 }),
      }))
    const others = station.steps.filter(({ row, ofReference }) =>
      ofReference
        ? own.every((step) => !step.fixed || Math.abs(step.row - row) > PEAK)
        : !owns(id, span.from + row),
    )
    station.steps = [...own, ...others].sort((one, other) => one.row - other.row)
  }
}

function onlyMonths(term: ErrorTerm, keep: (month: Month) => boolean): ErrorTerm {
  const kept = term.months.flatMap((month, k) => (keep(month) ? k : []))
  const steps = new Float32Array(ERROR_DRAWS * kept.length)
  for (let i = 0; i < ERROR_DRAWS; i++) {
    kept.forEach((k, at) => (steps[i * kept.length + at] = term.steps[i * term.months.length + k]))
  }
  return { ...term, months: kept.map((k) => term.months[k]), steps }
}

function adjustmentOf(
  network: Network,
  source: NetworkStation,
  all: Finished[],
  breaks: Break[],
): StationAdjustment {
  const { id, hours } = source
  const runs = runsWith(all, id)
  const [{ solution, node, candidates, search }] = runs
  const held = network.levels.map((_, level) =>
    hours.some(({ levels }) => isSearchable(levels[level])),
  )
  const atHeld = <Value>(values: Value[]): Value[] => values.filter((_, level) => held[level])
  const sizeAtHeld = <Size extends StepSize>(size: Size): Size => ({
    ...size,
    sizes: atHeld(size.sizes),
    errors: atHeld(size.errors),
  })
  const observed = observedMonthsOf(seriesOf(source), network.span.from)
  const smallest = smallestStepOf(solution, node, candidates)
  const { launches } = search.stations[node]
  return {
    station: id,
    levels: atHeld(network.levels),
    hours: launches.map(({ hour }) => hour).sort((one, other) => (one ?? 0) - (other ?? 0)),
    span: { from: observed[0], to: observed[observed.length - 1] },
    breaks: breaks.map((own) => ({
      ...own,
      anyHour: sizeAtHeld(own.anyHour),
      sunlit: own.sunlit && sizeAtHeld(own.sunlit),
      byHour: own.byHour.map(sizeAtHeld),
    })),
    sunlight: sunlightOf(source, network, launches),
    errors: runs.flatMap((run) =>
      run.errors[run.node]
        .map((term) =>
          onlyMonths({ ...term, shape: atHeld(term.shape) }, (month) => run.owns(id, month)),
        )
        .filter(({ months }) => months.length > 0),
    ),
    witnesses: [...new Set(runs.flatMap((run) => witnessesOf(run.solution, run.node)))],
    neighbours:
      runs.map((run) => neighboursOf(run.solution, run.node)).find(({ length }) => length > 0) ??
      [],
    unwitnessed: unwitnessedRuns(
      runs
        .flatMap((run) =>
          unwitnessedMonths(run.solution, run.node).filter(({ month }) => run.owns(id, month)),
        )
        .sort((one, other) => one.month - other.month),
    ),
    smallestStep: smallest && atHeld(smallest),
  }
}

/**
 * Finds the breaks of a network of up to about 50 stations, applies the edits, and estimates all
 * sizes. The same input always gives the same result. An edit that fits no break is a `UsageError`.
 */
export function homogenise(given: Network, edits: Edit[], job: Job = unwatchedJob()): Homogenised {
  const network = searchableLevels(given)
  const report = (message: string, fraction: number): void => {
    throwIfCancelled(job.signal)
    job.report({ message, fraction })
  }
  const plan = planSearches(network)
  const solutions = plan.searches.map((search, i, { length }) =>
    findBreaks(search, (share) => report('Searching for breaks', (0.75 * (i + share)) / length)),
  )
  solutions.forEach(attributeSteps)
  const searched = shareOut(plan).map((run, i): Solved => ({ ...run, solution: solutions[i] }))

  const edited = new Map<string, { found: Break[]; dated: Dated[] }>()
  for (const source of network.stations) {
    const own = edits.filter(({ station }) => station === source.id)
    if (own.length === 0) continue
    const observed = observedMonthsOf(seriesOf(source), network.span.from)
    if (observed.length === 0)
      throw new UsageError(`${source.id} has too few values to have breaks.`)
    const found = breaksOf(searched, source.id)
    edited.set(source.id, {
      found,
      dated: own.reduce<Dated[]>((dated, edit) => applyEdit(dated, edit, observed), found),
    })
  }
  for (const [id, { dated }] of edited) redate(searched, id, dated)

  const runs = searched.map((run): Finished => {
    report('Estimating their sizes', 0.75)
    const solution = settle(run.solution)
    report('Estimating their errors', 0.9)
    const candidates = candidatesOf(solution)
    return { ...run, solution, candidates, errors: errorTermsOf(solution, candidates) }
  })
  const stations = network.stations
    .filter(({ id }) => runsWith(runs, id).length > 0)
    .map((source) => {
      const standing = breaksOf(runs, source.id)
      const { found, dated } = edited.get(source.id) ?? { found: [], dated: standing }
      const breaks = dated.flatMap(({ month, status, movedFrom }) =>
        (status === 'rejected' ? found : standing)
          .filter((own) => own.month === month)
          .map((own) => ({ ...own, status, ...(movedFrom === undefined ? {} : { movedFrom }) })),
      )
      return adjustmentOf(network, source, runs, breaks)
    })
  return { stations, referenceBreaks: runs.flatMap(({ solution }) => referenceBreaksOf(solution)) }
}
