// Changes that several stations made together.
import { BREAK_MAGNITUDES, evidenceOf } from './bayes-factor'
import { NATIONAL_SHARE } from './dates'
import { stepsAt, STRETCH, type NewStep, type Place } from './new-steps'
import { split } from './patches'
import { rowsOf } from './round'
import { freeRows, PEAK, rowsNear } from './segment'
import type { Solution } from './solution'
import { stepAt, type Step } from './station'

interface NationalStep extends Place {
  odds: number
  steps: NewStep[]
}

/**
 * Neighbours that change together witness for each other, so only a test of them all sees it. The
 * halves of the network, and their halves, stand in for countries.
 */
function nationalSteps(solution: Solution, spacing: number): NationalStep[] {
  const { stations, distances, months } = solution.round.search
  const sites = stations.map(({ source: { id, position } }, node) => ({ id, position, node }))
  const halves = (some: typeof sites): number[][] =>
    some.length < 4
      ? []
      : split(some, 0.5).flatMap((half) => [half.map(({ node }) => node), ...halves(half)])
  const rows = Array.from({ length: Math.floor(months / spacing) }, (_, i) =>
    Math.round((i + 0.5) * spacing),
  )
  const places = (distances ? halves(sites) : []).flatMap((nodes) =>
    rows.map((row) => ({ nodes, row })),
  )
  return judged(solution, places, nationalPrior(solution), LEADING_MODES)
}

function nationalPrior({ round: { search } }: Solution): number {
  const halvings = Math.floor(Math.log2(search.stations.length)) - 1
  return Math.log((STRETCH * search.rates.unrecorded * NATIONAL_SHARE) / halvings)
}

/** In all modes, those with log odds above `least`. */
export function possibleNationalSteps(solution: Solution, least: number): NationalStep[] {
  const possible = nationalSteps(solution, STRETCH).filter(({ odds }) => odds > least)
  return judged(solution, possible, nationalPrior(solution))
}

/** The search needs only the modes in which breaks show best. */
const LEADING_MODES = 3

function judged(
  solution: Solution,
  places: Place[],
  prior: number,
  modes?: number,
): NationalStep[] {
  return stepsAt(solution, places, modes).map((steps, i) => ({
    ...places[i],
    steps,
    odds: prior + evidenceOf(steps, BREAK_MAGNITUDES),
  }))
}

/** In months. */
const TOGETHER = 6
/** That events of one time in several histories are one change. */
const ONE_CHANGE = 0.05

/** Stations whose histories have an event at about the same time, where no break is known yet. */
function recordedTogether(solution: Solution): Place[] {
  const { stations, network, anchored } = solution.round.search
  const events = stations.map(({ source, steps }) =>
    source.history
      .map(({ from, to }) => Math.round((from + to) / 2) - network.span.from)
      .filter((row) => row > 0 && row < solution.round.search.months)
      .filter((row) => steps.every((step) => Math.abs(step.row - row) > PEAK)),
  )
  const places = [...new Set(events.flat())].map((row) => ({
    row,
    nodes: events.flatMap((own, node) =>
      own.some((one) => Math.abs(one - row) <= TOGETHER) ? node : [],
    ),
  }))
  // With no reference, what all stations share is climate.
  return places.filter(
    ({ nodes }) => nodes.length > 1 && (anchored || nodes.length < stations.length),
  )
}

/** Those that are likelier than not, and the likeliest of their time. */
function likelyNationalSteps(solution: Solution): Place[] {
  const likely = [
    ...nationalSteps(solution, STRETCH / 2),
    ...judged(solution, recordedTogether(solution), Math.log(ONE_CHANGE), LEADING_MODES),
  ].filter(({ odds }) => odds > 0)
  return likely.filter((own) =>
    likely.every(({ row, odds }) => Math.abs(row - own.row) > STRETCH || odds <= own.odds),
  )
}

/**
 * If most stations change, the opposite step at all the others fits as well. The histories decide:
 * those steps are taken back.
 */
function takeBackMirrored(solution: Solution): Place[] {
  const { stations } = solution.round.search
  return recordedTogether(solution).filter(({ nodes, row }) => {
    const others = stations.filter((_, node) => !nodes.includes(node))
    const isThen = (step: Step): boolean => Math.abs(step.row - row) <= TOGETHER
    if (
      others.length === 0 ||
      others.length >= nodes.length ||
      !others.every(({ steps }) => steps.some(isThen))
    )
      return false
    for (const other of others) other.steps = other.steps.filter((step) => !isThen(step))
    return true
  })
}

/** Gives each member of a likely group a step, for the next round to date, size and judge. */
export function tryNationalSteps(solution: Solution): void {
  const { search, dates } = solution.round
  for (const { nodes, row } of [...likelyNationalSteps(solution), ...takeBackMirrored(solution)]) {
    for (const node of nodes) {
      const taken = rowsOf(search.nodes[node])
      const free =
        rowsNear(dates[node], taken, row, PEAK).length === 0 &&
        freeRows(dates[node], taken).includes(row)
      if (free) search.nodes[node].steps.push(stepAt(row, search.network.levels.length))
    }
  }
}
