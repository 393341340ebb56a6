// A reanalysis that took in a station's soundings shares its breaks, and may have local ones of its own.
// So a search with a reference is held against one with the neighbours alone.
import { addMultiple } from '../numerics/columns'
import { dot } from '../statistics'
import { sizeGiven, type Normal } from './bayes-factor'
import { stepsAt } from './new-steps'
import { PEAK } from './segment'
import { oddsOfStep, type Solution } from './solution'
import type { Step } from './station'
import { posteriorOf } from './track'

/** In standard errors of the neighbours' estimate, and as a share of the step. */
const [CLEARLY, MUCH] = [5, 0.35]
/** The log odds of a break that the neighbours are sure of. Their doubtful ones are no ground against a reference. */
const SURE = 7
/** Where a search has no step, one may be this many times the usual variance. */
const ANY_SIZE = 100

interface Conflict {
  node: number
  row: number
}

function stepsNear({ round }: Solution, node: number, row: number): Step[] {
  return round.search.stations[node].steps.filter(
    (step) => !step.ofReference && Math.abs(step.row - row) <= PEAK,
  )
}

/** In each mode, the whole step about then. */
function stepByNeighbours(plain: Solution, node: number, row: number): Normal[] {
  const steps = stepsNear(plain, node, row)
  if (steps.length === 0)
    return stepsAt(plain, [{ nodes: [node], row }])[0].map((step) => sizeGiven(step, ANY_SIZE))
  return plain.posteriors.map((posterior) =>
    steps
      .map((step) => posteriorOf(posterior, plain.unknowns.get(step) as number))
      .reduce((sum, own) => ({ mean: sum.mean + own.mean, variance: sum.variance + own.variance })),
  )
}

function conflictsAt(referenced: Solution, plain: Solution, node: number): Conflict[] {
  const rows = [referenced, plain].flatMap(({ round }) =>
    round.search.stations[node].steps.map(({ row }) => row),
  )
  return rows.flatMap((row) => {
    if (![referenced, plain].every(({ round }) => round.dates[node].witnessed[row])) return []
    const { steps } = plain.round.search.stations[node]
    const seen = stepsNear(plain, node, row)
    const isDoubtful = (step: Step): boolean => oddsOfStep(plain, node, steps.indexOf(step)) < SURE
    if (seen.length > 0 && seen.every(isDoubtful)) return []
    const profile = new Float64Array(plain.round.modes[0].shape.length)
    for (const step of stepsNear(referenced, node, row)) addMultiple(profile, 1, step.mean)
    const theirs = plain.round.modes.map(({ weights }) => dot(weights, profile))
    const ours = stepByNeighbours(plain, node, row)
    // Along the shape of whichever search has the step, so that noise in other shapes does not count.
    const shape = seen.length === 0 ? theirs : ours.map(({ mean }) => mean)
    const weight = ours.reduce((sum, { variance }, c) => sum + shape[c] ** 2 / variance, 0)
    const share =
      ours.reduce(
        (sum, { mean, variance }, c) => sum + (shape[c] * (theirs[c] - mean)) / variance,
        0,
      ) / weight
    return Math.abs(share) > MUCH && Math.abs(share) * Math.sqrt(weight) > CLEARLY
      ? { node, row }
      : []
  })
}

/** Of the stations, the share in conflict from which the reference is trusted at none. */
const WIDESPREAD = 0.25

/** The stations at which the neighbours overrule the reference, each with the rows at which the two disagree. */
export function overruledStations(referenced: Solution, plain: Solution): Map<number, number[]> {
  const { stations } = plain.round.search
  const all = stations.flatMap((_, node) => conflictsAt(referenced, plain, node))
  // Neighbours cannot see what they do together, and there the reference is the better witness.
  const together = ({ node, row }: Conflict): boolean => {
    const others = stations.filter(
      (_, other) =>
        other !== node &&
        stepsNear(referenced, other, row).length > stepsNear(plain, other, row).length,
    )
    return others.length >= Math.min(2, stations.length - 2)
  }
  const conflicts = all.filter((conflict) => !together(conflict))
  const nodes = new Set(conflicts.map(({ node }) => node))
  const widespread = nodes.size > 2 && nodes.size >= WIDESPREAD * stations.length
  const overruled = new Map<number, number[]>()
  stations.forEach((_, node) => {
    if (!nodes.has(node) && !(widespread && plain.round.dates[node].witnessed.includes(true)))
      return
    const rows = conflicts
      .filter((own) => own.node === node)
      .map(({ row }) => row)
      .sort((a, b) => a - b)
    overruled.set(
      node,
      rows.filter((row, i) => i === 0 || row - rows[i - 1] > PEAK),
    )
  })
  return overruled
}
