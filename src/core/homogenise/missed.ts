// Breaks that the search may have missed: one candidate for every few years of each record.
import { addMultiple } from '../numerics/columns'
import {
  BREAK_MAGNITUDES,
  evidenceOf,
  logSum,
  scaleOf,
  sizeGiven,
  SUNLIT_MAGNITUDES,
  type Likelihood,
  type Magnitudes,
  type Normal,
} from './bayes-factor'
import { NATIONAL_SHARE } from './dates'
import { overlapsOf, sharedWeights, sumBefore } from './network-fit'
import { split } from './patches'
import { scoresOf } from './precision'
import { rowsOf } from './round'
import type { Solution } from './solution'
import { freeRows, PEAK, scanRows } from './segment'
import { aloneAt, newStepOf, overlapOf } from './track'

/** A step that a fit lacks, as it would be if it were added. */
export interface MissedStep extends Normal, Likelihood {
  /** Its weights shared with the fit's unknowns, divided by the fit's factor. */
  pull: Float64Array
}

export interface Candidate {
  /** One, or a group of neighbours that would have changed together. */
  nodes: number[]
  row: number
  probability: number
  /** For each mode. */
  mean: MissedStep[]
  sunlit: MissedStep[]
}

/** In months. */
const STRETCH = 36

function sized(steps: Omit<MissedStep, keyof Normal>[], magnitudes: Magnitudes): MissedStep[] {
  const scale = scaleOf(steps, magnitudes)
  return steps.map((step) => ({ ...step, ...sizeGiven(step, scale) }))
}

/** The middle of each stretch's odds. `odds` is their log, less the evidence of the level at `row`. */
function placesOf(
  { round, evidence }: Solution,
  node: number,
): { node: number; row: number; odds: number }[] {
  const taken = rowsOf(round.search.nodes[node])
  const { unrecorded, recorded } = round.dates[node]
  const { rows, mean, sunlit } = scanRows(evidence[node], taken, freeRows(round.dates[node], taken))
  const odds = rows.map((row, i) => Math.log(unrecorded[row] + recorded[row]) + mean[i] + sunlit[i])
  const places = []
  for (let from = 0; from < rows.length; from += STRETCH) {
    const own = odds.slice(from, from + STRETCH)
    const total = logSum(own)
    let sum = 0
    const middle =
      from +
      Math.max(
        0,
        own.findIndex((one) => (sum += Math.exp(one - total)) >= 0.5),
      )
    places.push({ node, row: rows[middle], odds: total - mean[middle] })
  }
  return places
}

/** For each candidate and mode, a step at all of its nodes, against the whole network's fit. */
export function stepsAt(
  { round, fits, evidence }: Solution,
  candidates: Pick<Candidate, 'nodes' | 'row'>[],
): Omit<MissedStep, keyof Normal>[][] {
  const byMode = fits.map((fit, c) => {
    const scores = scoresOf(fit.precision, round.values[c])
    return candidates.map(({ nodes, row }) => {
      const places = nodes.map((node) => ({ node, row }))
      const pull = new Float64Array(fit.means.length)
      const alone = { weight: 0, score: 0, prior: evidence[nodes[0]].mean[c].prior }
      overlapsOf(fit.precision, places).forEach((overlaps, i) => {
        addMultiple(pull, 1, sharedWeights(fit, places[i], overlaps))
        for (const node of nodes) alone.weight += overlaps.plain[node]
        alone.score += sumBefore(scores[nodes[i]], row)
      })
      return { ...newStepOf(fit, pull, alone), pull }
    })
  })
  return candidates.map((_, i) => byMode.map((steps) => steps[i]))
}

/** One step that was left in shows in all the stretches around it, which then compete. */
function probabilityAmong(odds: number, all: number[]): number {
  return Math.exp(odds - logSum([0, ...(odds > 0 ? all.filter((own) => own > 0) : [odds])]))
}

function ofSingleNodes(solution: Solution): Candidate[] {
  const places = solution.round.search.nodes.flatMap((_, node) => placesOf(solution, node))
  const means = stepsAt(
    solution,
    places.map(({ node, row }) => ({ nodes: [node], row })),
  )
  const odds = places.map((place, i) => place.odds + evidenceOf(means[i], BREAK_MAGNITUDES))
  return places.map(({ node, row }, i) => {
    const sunlit = solution.sunlit[node].map((fit) => {
      const pull = overlapOf(fit, row, new Float64Array(fit.means.length))
      return { ...newStepOf(fit, pull, aloneAt(fit.track, row)), pull }
    })
    return {
      nodes: [node],
      row,
      probability: probabilityAmong(
        odds[i],
        odds.filter((_, j) => places[j].node === node),
      ),
      mean: sized(means[i], BREAK_MAGNITUDES),
      sunlit: sized(sunlit, SUNLIT_MAGNITUDES),
    }
  })
}

interface NationalStep extends Pick<Candidate, 'nodes' | 'row'> {
  odds: number
  steps: Omit<MissedStep, keyof Normal>[]
}

/**
 * Neighbours that change together witness for each other, so only a test of them all sees it. The
 * halves of the network, and their halves, stand in for countries.
 */
function nationalSteps(solution: Solution, spacing: number): NationalStep[] {
  const { stations, distances, months, rates } = solution.round.search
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
  const halvings = Math.floor(Math.log2(sites.length)) - 1
  const prior = Math.log((STRETCH * rates.unrecorded * NATIONAL_SHARE) / halvings)
  return judged(solution, places, prior)
}

function judged(
  solution: Solution,
  places: Pick<Candidate, 'nodes' | 'row'>[],
  prior: number,
): NationalStep[] {
  return stepsAt(solution, places).map((steps, i) => ({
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
function recordedTogether(solution: Solution): NationalStep[] {
  const { stations, network } = solution.round.search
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
  // What all stations share is climate.
  const some = places.filter(({ nodes }) => nodes.length > 1 && nodes.length < stations.length)
  return judged(solution, some, Math.log(ONE_CHANGE))
}

/** Those that are likelier than not, and the likeliest of their time. */
export function likelyNationalSteps(solution: Solution): Pick<Candidate, 'nodes' | 'row'>[] {
  const likely = [...nationalSteps(solution, STRETCH / 2), ...recordedTogether(solution)].filter(
    ({ odds }) => odds > 0,
  )
  return likely.filter((own) =>
    likely.every(({ row, odds }) => Math.abs(row - own.row) > STRETCH || odds <= own.odds),
  )
}

export function candidatesOf(solution: Solution): Candidate[] {
  const national = nationalSteps(solution, STRETCH)
  const ofCountries = national.map(({ nodes, row, odds, steps }) => {
    const rivals = national.filter(
      (other) => other.nodes === nodes || Math.abs(other.row - row) <= STRETCH,
    )
    return {
      ...{ nodes, row, sunlit: [] },
      probability: probabilityAmong(
        odds,
        rivals.map((other) => other.odds),
      ),
      mean: sized(steps, BREAK_MAGNITUDES),
    }
  })
  return [...ofSingleNodes(solution), ...ofCountries]
}

export const isOfNode = ({ nodes }: Candidate, node: number): boolean =>
  nodes.length === 1 && nodes[0] === node
