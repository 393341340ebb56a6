// Breaks that the search may have missed: one candidate for every few years of each record.
import {
  BREAK_MAGNITUDES,
  evidenceOf,
  logSum,
  scaleOf,
  sizeGiven,
  SUNLIT_MAGNITUDES,
  type Magnitudes,
  type Normal,
} from './bayes-factor'
import { possibleNationalSteps } from './national'
import { stepsAt, STRETCH, type NewStep, type Place } from './new-steps'
import { rowsOf } from './round'
import { freeRows, scanRows } from './segment'
import type { Solution } from './solution'
import { aloneAt, newStepOf, overlapOf } from './track'

/** With its size, if it is there. */
export type MissedStep = NewStep & Normal

export interface Candidate extends Place {
  probability: number
  /** For each mode. */
  mean: MissedStep[]
  sunlit: MissedStep[]
}

/** The log odds below which a candidate adds nothing to any interval. */
const UNLIKELY = -6

function sized(steps: NewStep[], magnitudes: Magnitudes): MissedStep[] {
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
    // Some are kept however unlikely, to tell the smallest step that would be found.
    if (total > UNLIKELY || from % (3 * STRETCH) === STRETCH)
      places.push({ node, row: rows[middle], odds: total - mean[middle] })
  }
  return places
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

export function candidatesOf(solution: Solution): Candidate[] {
  const national = possibleNationalSteps(solution, UNLIKELY)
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
