// The fits of a round, and how far they support each step.
import {
  BREAK_MAGNITUDES,
  chanceOf,
  evidenceOf,
  likelihoodOf,
  SUNLIT_MAGNITUDES,
  type Likelihood,
} from './bayes-factor'
import type { NetworkFit, Posterior } from './network-fit'
import { rowsOf, type Round, type SunlitFits } from './round'
import {
  freeRows,
  levelCounts,
  PEAK,
  peakAround,
  rowsNear,
  scanRows,
  type NodeEvidence,
  type Peak,
} from './segment'
import type { Step } from './station'
import { likelihoodOfStep, posteriorOf } from './track'

/** All that is fitted at the end of a round. */
export interface Solution {
  round: Round
  evidence: NodeEvidence[]
  sunlit: SunlitFits
  fits: NetworkFit[]
  /** For each mode. The unknowns of dropped steps are zero. */
  posteriors: Posterior[]
  /** Each step's unknown in those. */
  unknowns: Map<Step, number>
}

/** What the data say of a node's step `k` in each mode, with every other size free. */
export function likelihoodsOfStep(
  { round, fits, posteriors, sunlit, unknowns }: Solution,
  node: number,
  k: number,
): Record<'mean' | 'sunlit', Likelihood[]> {
  const step = round.search.nodes[node].steps[k]
  const unknown = unknowns.get(step) as number
  return {
    mean: fits.map(({ places }, c) => {
      const { mean, variance } = places[unknown]
      const prior = { mean, variance: variance / step.scales.mean }
      return { ...likelihoodOf(posteriorOf(posteriors[c], unknown), places[unknown]), prior }
    }),
    sunlit: sunlit[node].map((fit) => likelihoodOfStep(fit, k)),
  }
}

/** Its log Bayes factors. */
export function evidenceOfStep(
  solution: Solution,
  node: number,
  k: number,
): Record<'mean' | 'sunlit', number> {
  const { mean, sunlit } = likelihoodsOfStep(solution, node, k)
  return { mean: evidenceOf(mean, BREAK_MAGNITUDES), sunlit: evidenceOf(sunlit, SUNLIT_MAGNITUDES) }
}

/** The log of its posterior odds. */
export function oddsOfStep(solution: Solution, node: number, k: number): number {
  const { row, odds } = solution.round.search.nodes[node].steps[k]
  const { mean, sunlit } = evidenceOfStep(solution, node, k)
  return odds + sunlit + (levelCounts(solution.round.dates[node], row) ? mean : 0)
}

/** Where the step's date may be, given the others. */
export function peakOfStep({ round, evidence }: Solution, node: number, k: number): Peak {
  const rows = rowsOf(round.search.nodes[node])
  const [row] = rows.splice(k, 1)
  const free = freeRows(round.dates[node], rows).filter((own) => own !== row)
  const near = rowsNear(round.dates[node], free, row, PEAK)
  const scan = scanRows(
    evidence[node],
    rows,
    [...near, row].sort((a, b) => a - b),
  )
  return peakAround(round.dates[node], scan, row, true)
}

export function probabilityOfStep(solution: Solution, node: number, k: number): number {
  return chanceOf(oddsOfStep(solution, node, k))
}
