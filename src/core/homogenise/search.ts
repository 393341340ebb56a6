// The rounds of the search: hear the witnesses, propose breaks station by station, and let the whole network judge them.
import { addMultiple } from '../numerics/columns'
import { BREAK_MAGNITUDES, scaleOf, SUNLIT_MAGNITUDES } from './bayes-factor'
import { learnFrom } from './learn'
import { tryNationalSteps } from './national'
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
import type { Node, Search } from './search-state'
import { bestPeak, freeRows, segment, type NodeEvidence, type Thresholds } from './segment'
import { oddsOfStep, peakOfStep, type Solution } from './solution'
import { stepAt } from './station'
import { fitTrack, likelihoodOfStep, type TrackFit } from './track'
import { hearWitnesses, type Noise } from './witnesses'

function propose(round: Round, least: Thresholds | null, adjusted: boolean): NodeEvidence[] {
  const { nodes, stations, network } = round.search
  const residuals = residualsOf(round, fitModes(round, null))
  const evidenceAt = (node: number): NodeEvidence => evidenceOfNode(round, residuals, node)
  if (!least) return nodes.map((_, node) => evidenceAt(node))
  // A large break shows at the neighbours too, so its own station must take it first.
  const strengths = nodes.map(({ steps }, node) => {
    if (adjusted) return steps.length
    const own = evidenceAt(node)
    const taken = rowsOf(nodes[node])
    return bestPeak(own, taken, freeRows(own.dates, taken))?.odds ?? -Number.MAX_VALUE
  })
  const order = nodes.map((_, node) => node).sort((a, b) => strengths[b] - strengths[a])
  const evidence = new Array<NodeEvidence>(nodes.length)
  for (const node of order) {
    evidence[node] = evidenceAt(node)
    // Which of a lone station's steps are its reference's is judged afterwards.
    if (node === 1 && stations.length === 1) continue
    nodes[node].steps = segment(evidence[node], rowsOf(nodes[node]), least).map((peak) => ({
      ...stepAt(peak.row, network.levels.length),
      odds: peak.priorOdds,
    }))
    refitNode(round, residuals, node, evidence[node])
  }
  return evidence
}

/** A slight step is shrunk more than a large one, though never to nothing. */
const LEAST_SCALE = 0.7
/** An analyst who sets a break expects it to be taken out. */
const LEAST_FIXED_SCALE = 4

function gaugeSteps(node: Node, evidence: NodeEvidence): void {
  const parts = [
    ['mean', BREAK_MAGNITUDES],
    ['sunlit', SUNLIT_MAGNITUDES],
  ] as const
  for (const [part, magnitudes] of parts) {
    const fits = evidence[part].map((track) => fitTrack(track, rowsOf(node)))
    node.steps.forEach((step, k) => {
      const scale = scaleOf(
        fits.map((fit) => likelihoodOfStep(fit, k)),
        magnitudes,
      )
      step.scales = {
        ...step.scales,
        [part]: Math.max(step.fixed ? LEAST_FIXED_SCALE : LEAST_SCALE, scale),
      }
    })
  }
}

function fitSunlit(node: Node, { sunlit }: NodeEvidence): TrackFit[] {
  const scales = node.steps.map((step) => step.scales.sunlit)
  return sunlit.map((track) => fitTrack(track, rowsOf(node), scales))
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
    solution.sunlit[node] = fitSunlit(nodes[node], solution.evidence[node])
  }
}

function profileOf(modes: Mode[], amount: (c: number) => number): Float64Array {
  const profile = new Float64Array(modes[0].shape.length)
  modes.forEach(({ shape }, c) => addMultiple(profile, amount(c), shape))
  return profile
}

interface RoundPlan {
  /** Null to keep the dates and estimate only the sizes. */
  least: Thresholds | null
  /** Or the most modes to learn it in afresh. */
  noise: Noise | number
  /** Whether the large breaks are out of the records. */
  adjusted: boolean
}

function runRound(search: Search, { least, noise, adjusted }: RoundPlan): Solution {
  const round = startRound(search, hearWitnesses(search, noise, adjusted))
  const evidence = propose(round, least, adjusted)
  search.nodes.forEach((node, at) => gaugeSteps(node, evidence[at]))
  const sunlit = search.nodes.map((node, at) => fitSunlit(node, evidence[at]))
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

const MOST_MODES = 12

/** The plain breaks come first, since they hide the others and spoil what is learned of the weather. `modes` is null where that is kept. */
const ROUNDS = {
  few: [
    { kept: 2, tried: 2, modes: 3 },
    { kept: 0, tried: -2, modes: 6 },
    { kept: 0, tried: -3, modes: 6 },
    { kept: 0, tried: -3, modes: null },
    { kept: 0, tried: -3, modes: null },
  ],
  many: [
    { kept: 2, tried: 2, modes: 2 },
    { kept: 0, tried: -2, modes: 3 },
    { kept: 0, tried: -3, modes: 4 },
    { kept: 0, tried: -3, modes: null },
  ],
}

/** More stations are better witnesses, and need less search for their greater cost. */
const FEW_STATIONS = 24

export function findBreaks(search: Search, onRound: (share: number) => void): Solution {
  let last: Solution | undefined
  const few = search.stations.length <= FEW_STATIONS
  const rounds = few ? ROUNDS.few : ROUNDS.many
  rounds.forEach(({ modes, ...odds }, count) => {
    onRound(count / (rounds.length + 1))
    const least = { ...odds, doubtful: few ? 2 : 1 }
    if (last) learnFrom(last)
    if (last && count > 1) tryNationalSteps(last)
    const noise = modes ?? (last as Solution).round.testimony.noise
    last = runRound(search, { least, noise, adjusted: count > 1 })
  })
  onRound(rounds.length / (rounds.length + 1))
  learnFrom(last as Solution)
  return settle(last as Solution, true)
}

/** The sizes anew, for the dates as they stand. The search has fewer modes than they need, so the first time is `afresh`. */
export function settle({ round }: Solution, afresh = false): Solution {
  const { nodes } = round.search
  const sizes = (noise: RoundPlan['noise']): Solution =>
    runRound(round.search, { least: null, noise, adjusted: true })
  let solution = sizes(afresh ? MOST_MODES : round.testimony.noise)
  const edited = nodes.flatMap(({ steps }, node) =>
    steps.filter(({ fixed }) => fixed).map(({ row }) => round.dates[node].witnessed[row]),
  )
  // Missing levels go by the sizes of the round before. With no witness, so does the noise.
  if (edited.length > 0)
    solution = sizes(edited.includes(false) ? MOST_MODES : round.testimony.noise)
  nodes.forEach(({ steps }, node) =>
    steps.forEach((step, k) => (step.odds = peakOfStep(solution, node, k).priorOdds)),
  )
  return solution
}
