// Breaks that the search may have missed: one candidate for every few years of each record.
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
import { overlapsOf, sharedWeights, sumBefore } from './network-fit'
import { scoresOf } from './precision'
import { rowsOf } from './round'
import type { Solution } from './solution'
import { freeRows, scanRows } from './segment'
import { aloneAt, newStepOf, overlapOf } from './track'

/** A step that a fit lacks, as it would be if it were added. */
export interface MissedStep extends Normal, Likelihood {
  /** Its weights shared with the fit's unknowns, divided by the fit's factor. */
  pull: Float64Array
}

export interface Candidate {
  node: number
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

export function candidatesOf(solution: Solution): Candidate[] {
  const { round, fits, evidence } = solution
  const places = round.search.nodes.flatMap((_, node) => placesOf(solution, node))
  const byMode = fits.map((fit, c) => {
    const overlaps = overlapsOf(fit.precision, places)
    const scores = scoresOf(fit.precision, round.values[c])
    return places.map((place, i) => {
      const pull = sharedWeights(fit, place, overlaps[i])
      const alone = {
        weight: overlaps[i].plain[place.node],
        score: sumBefore(scores[place.node], place.row),
        prior: evidence[place.node].mean[c].prior,
      }
      return { ...newStepOf(fit, pull, alone), pull }
    })
  })
  const means = places.map((_, i) => byMode.map((steps) => steps[i]))
  const odds = places.map((place, i) => place.odds + evidenceOf(means[i], BREAK_MAGNITUDES))
  return places.map(({ node, row }, i) => {
    // One step that was left in shows in all the stretches around it, which then compete.
    const rivals = odds.filter((own, j) => j !== i && places[j].node === node && own > 0)
    const sunlit = solution.sunlit[node].map((fit) => {
      const pull = overlapOf(fit, row, new Float64Array(fit.means.length))
      return { ...newStepOf(fit, pull, aloneAt(fit.track, row)), pull }
    })
    return {
      ...{ node, row },
      probability: Math.exp(odds[i] - logSum([0, odds[i], ...(odds[i] > 0 ? rivals : [])])),
      mean: sized(means[i], BREAK_MAGNITUDES),
      sunlit: sized(sunlit, SUNLIT_MAGNITUDES),
    }
  })
}
