// The rounds of the search: hear the witnesses, propose breaks station by station, and let the whole network judge them.
import { addMultiple } from '../numerics/columns'
import { learnFrom } from './learn'
import type { Mode } from './modes'
import { dropUnknown, posteriorOfNetwork } from './network-fit'
import {
  evidenceOfNode,
  fitModes,
  refitNode,
  residualsOf,
  rowsOf,
  startRound,
  type Round,
} from './round'
import type { Search } from './search-state'
import { bestPeak, freeRows, segment, type NodeEvidence, type Thresholds } from './segment'
import { oddsOfStep, peakOfStep, type Solution } from './solution'
import type { Step } from './station'
import { fitTrack } from './track'
import { hearWitnesses, type Noise } from './witnesses'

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
    // A lone station's steps are shared with its reference afterwards.
    if (node === 1 && stations.length === 1) continue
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
    mistaken: 0,
    fixed: false,
  }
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
  /** Or the most modes to learn it in afresh. */
  noise: Noise | number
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

/** The plain breaks come first, since they hide the others and spoil what is learned of the weather. `modes` is null where that is kept. */
const ROUNDS = [
  { kept: 2, tried: 2, modes: 3 },
  { kept: 0, tried: -2, modes: 6 },
  { kept: 0, tried: -3, modes: 6 },
  { kept: 0, tried: -3, modes: null },
  { kept: 0, tried: -3, modes: 12 },
]

export function findBreaks(search: Search, onRound: (share: number) => void): Solution {
  let last: Solution | undefined
  ROUNDS.forEach(({ modes, ...least }, count) => {
    onRound(count / ROUNDS.length)
    if (last) learnFrom(last)
    const noise = modes ?? (last as Solution).round.testimony.noise
    last = runRound(search, { least, noise, adjusted: count > 1 })
  })
  return last as Solution
}

/** The sizes anew, for the dates as they stand. */
export function settle({ round }: Solution): Solution {
  const plan = { least: null, noise: round.testimony.noise, adjusted: true }
  // Missing levels and the sunlit part go by the sizes of the round before.
  if (round.search.nodes.some(({ steps }) => steps.some(({ fixed }) => fixed)))
    runRound(round.search, plan)
  const solution = runRound(round.search, plan)
  round.search.nodes.forEach(({ steps }, node) =>
    steps.forEach((step, k) => (step.odds = peakOfStep(solution, node, k).priorOdds)),
  )
  return solution
}
