// Breaks that the search may have missed: one candidate for every few years of each record.
import { solveLower } from '../numerics/dense'
import { dot } from '../statistics'
import { overlapsOf, sharedWeights, sumBefore } from './network-fit'
import { scoresOf } from './precision'
import { rowsOf } from './round'
import type { Solution } from './search'
import { freeRows, logSum, scanRows } from './segment'
import { evidenceOf, overlapOf, type Prior } from './track'

/** A step that a fit lacks, as it would be if it were added. */
export interface MissedStep extends Prior {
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

function missedStep(
  { factor, means }: { factor: Float64Array; means: Float64Array },
  shared: Float64Array,
  own: { weight: number; score: number; variance: number },
): MissedStep {
  const score = own.score - dot(shared, means)
  solveLower(factor, means.length, shared)
  const variance = 1 / (Math.max(0, own.weight - dot(shared, shared)) + 1 / own.variance)
  return { pull: shared, mean: score * variance, variance }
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
  const odds = places.map((place) => place.odds)
  const byMode = fits.map((fit, c) => {
    const overlaps = overlapsOf(fit.precision, places)
    const scores = scoresOf(fit.precision, round.values[c])
    return places.map((place, i) => {
      const { variance } = evidence[place.node].mean[c]
      const step = missedStep(fit, sharedWeights(fit, place, overlaps[i]), {
        weight: overlaps[i].plain[place.node],
        score: sumBefore(scores[place.node], place.row),
        variance,
      })
      odds[i] += evidenceOf(step, { mean: 0, variance })
      return step
    })
  })
  return places.map(({ node, row }, i) => {
    // One step that was left in shows in all the stretches around it, which then compete.
    const rivals = odds.filter((own, j) => j !== i && places[j].node === node && own > 0)
    return {
      ...{ node, row },
      probability: Math.exp(odds[i] - logSum([0, odds[i], ...(odds[i] > 0 ? rivals : [])])),
      mean: byMode.map((steps) => steps[i]),
      sunlit: solution.sunlit[node].map((fit) => {
        const { weights, scores, variance } = fit.track
        const shared = overlapOf(fit, row, new Float64Array(fit.means.length))
        return missedStep(fit, shared, { weight: weights[row], score: scores[row], variance })
      }),
    }
  })
}
