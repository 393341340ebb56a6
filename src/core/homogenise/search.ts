// The rounds of the search: hear the witnesses, propose breaks station by station, and let the whole network judge them.
import { addMultiple } from '../numerics/columns'
import { learnFrom } from './learn'
import type { Mode } from './modes'
import { dropUnknown, posteriorOfNetwork, type NetworkFit, type Posterior } from './network-fit'
import {
  evidenceOfNode,
  fitModes,
  refitNode,
  residualsOf,
  rowsOf,
  startRound,
  type Round,
  type SunlitFits,
} from './round'
import type { Search } from './search-state'
import {
  bestPeak,
  freeRows,
  levelCounts,
  PEAK,
  peakAround,
  scanRows,
  segment,
  type Peak,
  type NodeEvidence,
  type Thresholds,
} from './segment'
import type { Step } from './station'
import { evidenceOf, fitTrack, posteriorOf } from './track'
import { hearWitnesses, type Noise } from './witnesses'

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

/** A reference's break can be told from a station's only where this many show it. */
const LEAST_FOR_REFERENCE = 3

function propose(round: Round, least: Thresholds | null): NodeEvidence[] {
  const { nodes, stations, network } = round.search
  const residuals = residualsOf(round, fitModes(round, null))
  const evidence = nodes.map((_, node) => evidenceOfNode(round, residuals, node))
  if (!least) return evidence
  // A large break shows at the neighbours too, so its own station must take it first.
  const strengths = evidence.map((own, node) => {
    const taken = rowsOf(nodes[node])
    return bestPeak(own, taken, freeRows(own.dates, taken))?.odds ?? -Number.MAX_VALUE
  })
  const order = nodes.map((_, node) => node).sort((a, b) => strengths[b] - strengths[a])
  for (const node of order) {
    if (node === stations.length && node < LEAST_FOR_REFERENCE) continue
    evidence[node] = evidenceOfNode(round, residuals, node)
    nodes[node].steps = segment(evidence[node], rowsOf(nodes[node]), least).map((peak) => ({
      ...stepAt(peak.row, network.levels.length),
      odds: peak.priorOdds,
    }))
    refitNode(round, residuals, node, evidence[node])
  }
  return evidence
}

export function stepAt(row: number, levels: number): Step {
  return {
    row,
    mean: new Float64Array(levels),
    sunlit: new Float64Array(levels),
    odds: 0,
    fixed: false,
  }
}

/** The log Bayes factors of a node's step `k`, with every other size free. */
export function evidenceOfStep(
  { round, fits, posteriors, sunlit, unknowns }: Solution,
  node: number,
  k: number,
): { mean: number; sunlit: number } {
  const unknown = unknowns.get(round.search.nodes[node].steps[k]) as number
  const sum = (parts: number[]): number => parts.reduce((all, part) => all + part, 0)
  return {
    mean: sum(
      fits.map(({ places }, c) => evidenceOf(posteriorOf(posteriors[c], unknown), places[unknown])),
    ),
    sunlit: sum(
      sunlit[node].map((fit) =>
        evidenceOf(posteriorOf(fit, k), { mean: 0, variance: fit.track.variance }),
      ),
    ),
  }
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
  const { observedBefore } = round.dates[node]
  const near = freeRows(round.dates[node], rows).filter(
    (own) => own !== row && Math.abs(observedBefore[own] - observedBefore[row]) <= PEAK,
  )
  const scan = scanRows(
    evidence[node],
    rows,
    [...near, row].sort((a, b) => a - b),
  )
  return peakAround(round.dates[node], scan, row, true)
}

export function probabilityOfStep(solution: Solution, node: number, k: number): number {
  return 1 / (1 + Math.exp(-oddsOfStep(solution, node, k)))
}

/** Drops the least likely break while the odds are against one. */
function prune(solution: Solution, least: number): void {
  const { nodes } = solution.round.search
  for (;;) {
    let weakest = { odds: least, node: -1, k: -1 }
    nodes.forEach(({ steps }, node) =>
      steps.forEach((_, k) => {
        const odds = oddsOfStep(solution, node, k)
        if (odds < weakest.odds) weakest = { odds, node, k }
      }),
    )
    const { node, k } = weakest
    if (node < 0) return
    const [step] = nodes[node].steps.splice(k, 1)
    for (const posterior of solution.posteriors)
      dropUnknown(posterior, solution.unknowns.get(step) as number)
    solution.sunlit[node] = solution.evidence[node].sunlit.map((track) =>
      fitTrack(track, rowsOf(nodes[node])),
    )
  }
}

function profileOf(modes: Mode[], amount: (c: number) => number): Float64Array {
  const profile = new Float64Array(modes[0].shape.length)
  modes.forEach(({ shape }, c) => addMultiple(profile, amount(c), shape))
  return profile
}

export interface RoundPlan {
  /** Null to keep the dates and estimate only the sizes. */
  least: Thresholds | null
  /** Null to learn it afresh. */
  noise: Noise | null
  /** Whether the large breaks are out of the records. */
  adjusted: boolean
}

export function runRound(search: Search, { least, noise, adjusted }: RoundPlan): Solution {
  const round = startRound(search, hearWitnesses(search, noise, adjusted))
  const evidence = propose(round, least)
  const sunlit = evidence.map((own, node) =>
    own.sunlit.map((track) => fitTrack(track, rowsOf(search.nodes[node]))),
  )
  const fits = fitModes(round, sunlit)
  const unknowns = new Map(search.nodes.flatMap(({ steps }) => steps).map((step, i) => [step, i]))
  const solution = {
    round,
    evidence,
    sunlit,
    fits,
    unknowns,
    posteriors: fits.map(posteriorOfNetwork),
  }
  if (least) prune(solution, least.kept)
  search.nodes.forEach(({ steps }, node) =>
    steps.forEach((step, k) => {
      step.mean = profileOf(
        round.modes,
        (c) => solution.posteriors[c].means[unknowns.get(step) as number],
      )
      step.sunlit = profileOf(round.modes, (c) => sunlit[node].at(c)?.means[k] ?? 0)
    }),
  )
  return solution
}

/** The plain breaks come first, since they hide the others and spoil what is learned of the weather. */
const ROUNDS = [
  { kept: 3, tried: 3, relearn: true },
  { kept: 1, tried: -2, relearn: true },
  { kept: 0, tried: -3, relearn: false },
  { kept: 0, tried: -3, relearn: true },
  { kept: 0, tried: -3, relearn: false },
  { kept: 0, tried: -3, relearn: false },
]

export function findBreaks(search: Search, onRound: (share: number) => void): Solution {
  let last: Solution | undefined
  ROUNDS.forEach(({ relearn, ...least }, count) => {
    onRound(count / ROUNDS.length)
    if (last) learnFrom(last)
    const noise = relearn || !last ? null : last.round.testimony.noise
    last = runRound(search, { least, noise, adjusted: count > 1 })
  })
  return last as Solution
}

/** The sizes anew, for the dates as they stand. */
export function settle({ round }: Solution): Solution {
  const plan = { least: null, noise: round.testimony.noise, adjusted: true }
  // Missing levels and the sunlit part go by the sizes of the round before.
  runRound(round.search, plan)
  const solution = runRound(round.search, plan)
  round.search.nodes.forEach(({ steps }, node) =>
    steps.forEach((step, k) => (step.odds = peakOfStep(solution, node, k).priorOdds)),
  )
  return solution
}
