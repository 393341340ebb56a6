// A station's adjustment, put together from the runs that searched it.
import type { Month } from '../series/month'
import {
  ERROR_DRAWS,
  type Break,
  type ErrorTerm,
  type StationAdjustment,
  type StepSize,
} from './adjustment'
import {
  breakOf,
  neighboursOf,
  smallestStepOf,
  unwitnessedMonths,
  unwitnessedRuns,
  witnessesOf,
} from './describe'
import type { Candidate } from './missed'
import type { Network, NetworkStation } from './network'
import { observedMonthsOf, seriesOf, type Run } from './runs'
import { isSearchable, sunlightOf } from './station'

export interface Finished extends Run {
  candidates: Candidate[]
  errors: ErrorTerm[][]
}

/** The runs that speak for a station, each with its node there. */
export function runsWith<Own extends Run>(runs: Own[], id: string): (Own & { node: number })[] {
  return runs
    .map((run) => ({
      ...run,
      node: run.solution.round.search.stations.findIndex(({ source }) => source.id === id),
    }))
    .filter(({ node, overruled }) => node >= 0 && !overruled.has(id))
}

export function breaksOf(runs: Run[], id: string): Break[] {
  return runsWith(runs, id)
    .flatMap(({ solution, node, owns }) => {
      const { stations, network } = solution.round.search
      return stations[node].steps.flatMap(({ ofReference, row }, k) =>
        ofReference || !owns(id, network.span.from + row) ? [] : breakOf(solution, node, k),
      )
    })
    .sort((one, other) => one.month - other.month)
}

function onlyMonths(term: ErrorTerm, keep: (month: Month) => boolean): ErrorTerm {
  const kept = term.months.flatMap((month, k) => (keep(month) ? k : []))
  const steps = new Float32Array(ERROR_DRAWS * kept.length)
  for (let i = 0; i < ERROR_DRAWS; i++) {
    kept.forEach((k, at) => (steps[i * kept.length + at] = term.steps[i * term.months.length + k]))
  }
  return { ...term, months: kept.map((k) => term.months[k]), steps }
}

export function adjustmentOf(
  network: Network,
  source: NetworkStation,
  all: Finished[],
  breaks: Break[],
): StationAdjustment {
  const { id, hours } = source
  const runs = runsWith(all, id)
  const [{ solution, node, candidates }] = runs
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
  const { launches } = solution.round.search.stations[node]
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
