// Homogenisation of a network, from its records to each station's adjustment. docs/homogenising.md has the method.
import { throwIfCancelled, UsageError } from '../errors'
import { unwatchedJob, type Job } from '../progress'
import type { Month } from '../series/month'
import type { Break, Homogenised, StationAdjustment } from './adjustment'
import { attributeSteps } from './attribution'
import { referenceBreaksOf } from './describe'
import { applyEdit, type Dated } from './edits'
import { errorTermsOf } from './error-draws'
import { candidatesOf } from './missed'
import type { Edit, Network, NetworkStation } from './network'
import { adjustmentOf, breaksOf, runsWith, type Finished } from './result'
import {
  observedMonthsOf,
  planSearches,
  searchableLevels,
  seriesOf,
  shareOut,
  type Run,
} from './runs'
import { findBreaks, settle } from './search'
import { PEAK } from './segment'
import { stepAt, type Step } from './station'

/** Gives a station's steps the dates that the analyst left, and says whether that changed any. */
function redate(runs: Run[], id: string, dated: Dated[]): boolean {
  const changes = runsWith(runs, id).map(({ solution, node, owns }) => {
    const { search } = solution.round
    const { span, levels } = search.network
    const station = search.stations[node]
    const stepOf = (month: Month): Step | undefined =>
      station.steps.find(({ row }) => span.from + row === month)
    const own = dated
      .filter(({ month, status }) => status !== 'rejected' && owns(id, month))
      .map(({ month, status, movedFrom }) => ({
        ...(stepOf(month) ?? stepOf(movedFrom ?? month) ?? stepAt(0, levels.length)),
        row: month - span.from,
        fixed: status !== 'found',
        ...(status !== 'found' && { ofReference: false, mistaken: 0 }),
      }))
    const others = station.steps.filter(({ row, ofReference }) =>
      ofReference
        ? own.every((step) => !step.fixed || Math.abs(step.row - row) > PEAK)
        : !owns(id, span.from + row),
    )
    const changed =
      own.some(({ fixed }) => fixed) || own.length + others.length !== station.steps.length
    // The fits know a step by its identity.
    if (changed) station.steps = [...own, ...others].sort((one, other) => one.row - other.row)
    return changed
  })
  return changes.includes(true)
}

interface Edited {
  source: NetworkStation
  found: Break[]
  dated: Dated[]
  /** Whether it has edits. With none, the two lists are empty. */
  changed: boolean
}

function editedOf(network: Network, source: NetworkStation, runs: Run[], edits: Edit[]): Edited {
  const own = edits.filter(({ station }) => station === source.id)
  if (own.length === 0) return { source, found: [], dated: [], changed: false }
  const observed = observedMonthsOf(seriesOf(source), network.span.from)
  if (observed.length === 0) throw new UsageError(`${source.id} has too few values to have breaks.`)
  const found = breaksOf(runs, source.id)
  const dated = own.reduce<Dated[]>((sofar, edit) => applyEdit(sofar, edit, observed), found)
  return { source, found, dated, changed: true }
}

/** A rejected step that is this probable is still in the record, whatever its cause. */
const PLAIN = 0.99

/** As the other stations must see it: left out, such a step would pass into their sizes. */
function asWitness({ found, dated }: Edited): Dated[] {
  const isPlain = ({ month, status }: Dated): boolean =>
    status === 'rejected' &&
    found.some((own) => own.month === month && own.probability >= PLAIN) &&
    dated.every(
      (own) =>
        own.status === 'rejected' || own.status === 'found' || Math.abs(own.month - month) > PEAK,
    )
  return dated.map((own) => (isPlain(own) ? { ...own, status: 'found' } : own))
}

function adjustmentsOf(network: Network, runs: Run[], stations: Edited[]): StationAdjustment[] {
  const speaks = ({ owns }: Run, { source }: Edited): boolean =>
    observedMonthsOf(seriesOf(source), network.span.from).some((month) => owns(source.id, month))
  const speaking = runs.filter((run) => stations.some((station) => speaks(run, station)))
  const finished = speaking.map((run): Finished => {
    const candidates = candidatesOf(run.solution)
    return { ...run, candidates, errors: errorTermsOf(run.solution, candidates) }
  })
  return stations.map(({ source, found, dated, changed }) => {
    const standing = breaksOf(runs, source.id)
    const breaks = (changed ? dated : standing).flatMap(({ month, status, movedFrom }) =>
      (status === 'rejected' ? found : standing)
        .filter((own) => own.month === month)
        .map((own) => ({ ...own, status, ...(movedFrom !== undefined && { movedFrom }) })),
    )
    const setAside = runs[0].overruled.get(source.id)
    return {
      ...adjustmentOf(network, source, finished, breaks),
      ...(setAside && { referenceSetAside: setAside }),
    }
  })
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
  const solutions = plan.searches.map((search, i, { length }) => {
    const solution = findBreaks(search, (share) =>
      report('Searching for breaks', (0.8 * (i + share)) / length),
    )

    attributeSteps(solution)
    return solution
  })
  let runs = shareOut(plan, solutions)
  const stations = network.stations
    .map((source) => editedOf(network, source, runs, edits))
    .filter(({ source }) => runsWith(runs, source.id).length > 0)
  const resize = (edited: Edited[], datesOf: (station: Edited) => Dated[]): void => {
    report('Estimating their sizes', 0.85)
    const moved = edited.filter((station) => redate(runs, station.source.id, datesOf(station)))
    if (moved.length > 0) runs = runs.map((run) => ({ ...run, solution: settle(run.solution) }))
  }

  const edited = stations.filter(({ changed }) => changed)
  const apart = edited.filter((station) =>
    asWitness(station).some((own, i) => own !== station.dated[i]),
  )
  resize(edited, asWitness)
  const referenceBreaks = runs.flatMap(({ solution }) => referenceBreaksOf(solution))
  const adjustments = adjustmentsOf(
    network,
    runs,
    stations.filter((station) => !apart.includes(station)),
  )
  resize(apart, ({ dated }) => dated)
  adjustments.push(...adjustmentsOf(network, runs, apart))
  const placeOf = ({ station }: StationAdjustment): number =>
    stations.findIndex(({ source }) => source.id === station)
  return {
    stations: adjustments.sort((one, other) => placeOf(one) - placeOf(other)),
    referenceBreaks,
  }
}
