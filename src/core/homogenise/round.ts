// One round's view of the network: each mode's values before any step, and the fits to them.
import { addMultiple } from '../numerics/columns'
import { dot } from '../statistics'
import { datesOf, type Dates } from './dates'
import type { Normal } from './bayes-factor'
import type { Mode } from './modes'
import { fitNetwork, fittedCurves, type NetworkFit } from './network-fit'
import { scoresOf, weightsOf } from './precision'
import type { Node, Search } from './search-state'
import type { NodeEvidence } from './segment'
import {
  biasOf,
  curveOf,
  fitTrack,
  OFFSET_VARIANCE,
  posteriorOf,
  trackOf,
  type Track,
  type TrackFit,
} from './track'
import { trendPrecision } from './trend-prior'
import type { StationTestimony, Testimony } from './witnesses'

export interface Round {
  search: Search
  testimony: Testimony
  modes: Mode[]
  /** For each mode and station, with the mean bias put back. */
  values: Float64Array[][]
  /** For each mode and node, the sunlit bias that is still taken out. */
  sunlitTaken: Float64Array[][]
  trendPrecisions: Float64Array[]
  dates: Dates[]
}

/** A reanalysis has breaks of a tenth or two of a kelvin, where a sonde's are four times that. */
const REFERENCE_VARIANCE = 0.05
/** Of a trend in day less night, per decade, against a break's. */
const SUNLIT_TREND_VARIANCE = 0.02 ** 2

export const rowsOf = ({ steps }: Node): number[] => steps.map(({ row }) => row)

export function startRound(search: Search, testimony: Testimony): Round {
  const { nodes, months, stations, reference } = search
  const { modes } = testimony.noise
  const [mean, sunlitTaken] = (['mean', 'sunlit'] as const).map((part) =>
    modes.map(({ weights }) =>
      nodes.map((node) =>
        curveOf(
          months,
          rowsOf(node),
          node.steps.map((step) => dot(weights, step[part])),
        ),
      ),
    ),
  )
  const values = testimony.series.map((series, c) =>
    series.values.map((own, s) =>
      own.map((value, t) => value + mean[c][s][t] + (reference ? mean[c][stations.length][t] : 0)),
    ),
  )
  const anywhere = (key: 'observed' | 'witnessed'): boolean[] =>
    testimony.stations[0][key].map((_, t) => testimony.stations.some((own) => own[key][t]))
  const ofReference: StationTestimony = {
    ...testimony.stations[0],
    observed: anywhere('observed'),
    witnessed: anywhere('witnessed'),
    contrasted: Array<boolean>(months).fill(false),
  }
  return {
    ...{ search, testimony, modes, values, sunlitTaken },
    trendPrecisions: modes.map((mode, c) => trendPrecision(search, mode, c)),
    dates: nodes.map((_, node) =>
      datesOf(search, node, testimony.stations.at(node) ?? ofReference),
    ),
  }
}

function sunlitPrior({ search }: Round, { weights, sunlitVariance }: Mode): Normal {
  return { mean: dot(weights, search.usual.sunlit), variance: sunlitVariance }
}

/** Of a step at the node's mean sunlight, given this much of its sunlit part. */
function meanPrior(
  { search }: Round,
  { weights, breakVariance }: Mode,
  node: number,
  sunlit: Normal,
): Normal {
  if (node === search.stations.length)
    return { mean: 0, variance: REFERENCE_VARIANCE * breakVariance }
  const { meanSun } = search.stations[node]
  return {
    mean: dot(weights, search.usual.dark) + meanSun * sunlit.mean,
    variance: breakVariance + meanSun ** 2 * sunlit.variance,
  }
}

/** For each node, the fits of each mode's sunlit part. None where it has no such term. */
export type SunlitFits = TrackFit[][]

/** The unknowns are all nodes' steps in order, their offsets, and their trends. */
export function fitModes(round: Round, sunlit: SunlitFits | null): NetworkFit[] {
  const { search, modes, testimony } = round
  return modes.map((mode, c) => {
    const steps = search.nodes.flatMap(({ steps }, node) =>
      steps.map((step, k) => {
        const fit = sunlit?.[node].at(c)
        const sun = fit
          ? posteriorOf(fit, k)
          : { mean: dot(mode.weights, step.sunlit), variance: mode.sunlitVariance / 2 }
        return { node, row: step.row, ...meanPrior(round, mode, node, sun) }
      }),
    )
    const offsets = search.nodes.map((_, node) => ({
      ...{ node, row: search.months, mean: 0 },
      variance: mode.breakVariance * (node < search.stations.length ? OFFSET_VARIANCE : 1),
    }))
    const precision = testimony.noise.precisions[c]
    return fitNetwork(precision, round.values[c], [...steps, ...offsets], round.trendPrecisions[c])
  })
}

/** A fit that single nodes change in turn. For each mode, and then each node. */
export interface Residuals {
  curves: Float64Array[][]
  scores: Float64Array[][]
  trends: Float64Array[]
}

export function residualsOf({ search, values }: Round, fits: NetworkFit[]): Residuals {
  const curves = fits.map(fittedCurves)
  const scores = fits.map(({ precision }, c) => {
    const left = values[c].map((own, s) => {
      const rest = own.slice()
      addMultiple(rest, -1, curves[c][s])
      if (search.reference) addMultiple(rest, -1, curves[c][search.stations.length])
      return rest
    })
    return scoresOf(precision, left)
  })
  return { curves, scores, trends: fits.map(({ means, places }) => means.slice(places.length)) }
}

export function evidenceOfNode(round: Round, residuals: Residuals, node: number): NodeEvidence {
  const { search, modes, testimony } = round
  const { hasSunTerm } = search.nodes[node]
  const weights = testimony.noise.precisions.map((precision) => weightsOf(precision, node))
  const mean = modes.map((mode, c): Track => {
    const size = search.nodes.length
    const row = round.trendPrecisions[c].subarray(node * size, (node + 1) * size)
    const trends = residuals.trends[c]
    const trend = { mean: trends[node] - dot(row, trends) / row[node], variance: 1 / row[node] }
    const curve = residuals.curves[c][node]
    const scores = residuals.scores[c][node].map((score, t) => score + weights[c][t] * curve[t])
    return trackOf(
      weights[c],
      scores,
      trend,
      meanPrior(round, mode, node, sunlitPrior(round, mode)),
    )
  })
  const sunlit = (hasSunTerm ? modes : []).map((mode, c): Track => {
    const { hours, sun, witnessed } = testimony.stations[node]
    // A change of the seasons shows the sun's part, but only against a witness: it may be climate.
    const seasonal = (t: number): number => (witnessed[t] ? sun[t] : 0)
    const own = hours[c].weights.map((weight, t) => weight + weights[c][t] * seasonal(t) ** 2)
    const scores = hours[c].scores.map(
      (score, t) =>
        score + seasonal(t) * residuals.scores[c][node][t] + own[t] * round.sunlitTaken[c][node][t],
    )
    const trend = { mean: 0, variance: SUNLIT_TREND_VARIANCE * mode.sunlitVariance }
    return trackOf(own, scores, trend, sunlitPrior(round, mode))
  })
  return { dates: round.dates[node], mean, sunlit }
}

/** Fits one node anew, so that the next node does not take the same break for its own. */
export function refitNode(
  round: Round,
  residuals: Residuals,
  node: number,
  { mean }: NodeEvidence,
): void {
  const rows = rowsOf(round.search.nodes[node])
  mean.forEach((track, c) => {
    const { nodes, months, byMonth } = round.testimony.noise.precisions[c]
    const fit = fitTrack(track, rows)
    const [curve, scores] = [biasOf(fit), residuals.scores[c]]
    for (let t = 0; t < months; t++) {
      const [at, change] = [(t * nodes + node) * nodes, curve[t] - residuals.curves[c][node][t]]
      for (let other = 0; other < nodes; other++) scores[other][t] -= byMonth[at + other] * change
    }
    residuals.curves[c][node] = curve
    residuals.trends[c][node] = fit.means[rows.length + 1]
  })
}
