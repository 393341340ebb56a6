// A solution in the terms of the result: sizes by level, and what witnessed to them.
import type { Month } from '../series/month'
import type { Span } from '../series/selection'
import { dot, mean, median } from '../statistics'
import type { Break, StationAdjustment, StepSize, Witness } from './adjustment'
import { isOfNode, type Candidate } from './missed'
import { outsideModes } from './modes'
import { evidenceOfStep, peakOfStep, probabilityOfStep, type Solution } from './solution'
import { posteriorOf } from './track'

/** The size of a node's step `k` as `ofMean · mean + ofSunlit · sunlit`, later less earlier. */
function sizeOf(
  solution: Solution,
  node: number,
  k: number,
  ofMean: number,
  ofSunlit: number,
): StepSize {
  const { round, posteriors, sunlit, unknowns } = solution
  const { steps, meanSun } = round.search.stations[node]
  const step = steps[k]
  // What the modes leave out is as doubtful as before.
  const { sizes } = round.search
  const [dark, inSun] = [sizes.breaks, sizes.sunlit].map((own) => outsideModes(own, round.modes))
  const errors = Array.from(step.mean, (_, level) => {
    const at = level * (step.mean.length + 1)
    let variance = ofMean ** 2 * dark[at] + (ofSunlit + ofMean * meanSun) ** 2 * inSun[at]
    round.modes.forEach(({ shape }, c) => {
      const fit = sunlit[node].at(c)
      const ofLevel = posteriorOf(posteriors[c], unknowns.get(step) as number).variance
      variance +=
        shape[level] ** 2 *
        (ofMean ** 2 * ofLevel + (fit ? ofSunlit ** 2 * posteriorOf(fit, k).variance : 0))
    })
    return Math.sqrt(variance)
  })
  return {
    sizes: Array.from(step.mean, (own, level) => -ofMean * own - ofSunlit * step.sunlit[level]),
    errors,
  }
}

/** A witness speaks for a break from this log Bayes factor on. */
const SPEAKS = 1

function witnessesOfStep(solution: Solution, node: number, k: number): Witness[] {
  const { search, dates } = solution.round
  const { row } = search.stations[node].steps[k]
  const { witnessed, contrasted, recorded, unrecorded } = dates[node]
  const { mean: ofLevel, sunlit } = evidenceOfStep(solution, node, k)
  const others = witnessed[row] ? otherWitnesses(solution, node) : []
  const weighed: [Witness, number][] = [
    ...others.map((witness): [Witness, number] => [
      witness,
      ofLevel + (contrasted[row] ? 0 : sunlit),
    ]),
    ['hours', contrasted[row] ? sunlit : -Infinity],
    ['history', Math.log(recorded[row] / unrecorded[row])],
  ]
  const ranked = weighed
    .filter(([, weight]) => weight > -Infinity)
    .sort((one, other) => other[1] - one[1])
  const speaking = ranked.filter(
    ([witness, weight], i) => i === 0 || weight >= (witness === 'history' ? 0 : SPEAKS),
  )
  // A break that has a witness was sized by it, even where that alone would not have found it.
  const sized = speaking.some(([witness]) => witness !== 'history') ? [] : others
  return [...speaking.map(([witness]) => witness), ...sized]
}

export function breakOf(solution: Solution, node: number, k: number): Break {
  const { network, stations } = solution.round.search
  const { steps, launches, meanSun, hasSunTerm } = stations[node]
  const { from, to } = peakOfStep(solution, node, k)
  return {
    month: network.span.from + steps[k].row,
    status: 'found',
    probability: probabilityOfStep(solution, node, k) * (1 - steps[k].mistaken),
    dates: { from: network.span.from + from, to: network.span.from + to },
    witnesses: witnessesOfStep(solution, node, k),
    anyHour: sizeOf(solution, node, k, 1, -meanSun),
    sunlit: hasSunTerm ? sizeOf(solution, node, k, 0, 1) : null,
    byHour: launches
      .map(({ hour, sun }) => ({ hour, ...sizeOf(solution, node, k, 1, mean(sun)) }))
      .sort((one, other) => (one.hour ?? 0) - (other.hour ?? 0)),
  }
}

/** The reference's slight steps change nothing, and are not worth a doubtful mention. */
const SURE = 0.9

export function referenceBreaksOf(solution: Solution): Month[] {
  const { reference, stations, nodes, network } = solution.round.search
  // A lone station's steps hold its reference's.
  const node = stations.length === 1 ? 0 : stations.length
  return (reference ? nodes[node].steps : [])
    .filter(
      ({ ofReference }, k) =>
        (node > 0 || ofReference) && probabilityOfStep(solution, node, k) >= SURE,
    )
    .map(({ row }) => network.span.from + row)
}

/** Of the weight, the least that is worth a mention. */
export const LEAST_SHARE = 0.03

export function neighboursOf({ round }: Solution, node: number): StationAdjustment['neighbours'] {
  const { stations } = round.search
  const { witnessed } = round.testimony.stations[node]
  const weights = new Float64Array(stations.length)
  for (const { nodes, byMonth } of round.testimony.noise.precisions.slice(0, 3)) {
    witnessed.forEach((counts, t) => {
      const at = (t * nodes + node) * nodes
      if (!counts || byMonth[at + node] === 0) return
      for (let other = 0; other < stations.length; other++)
        weights[other] -= byMonth[at + other] / byMonth[at + node]
    })
  }
  const total = weights.reduce((sum, weight) => sum + Math.max(0, weight), 0)
  return stations
    .map(({ source }, other) => ({ station: source.id, share: weights[other] / total }))
    .filter(({ share }) => total > 0 && share >= LEAST_SHARE)
    .sort((one, other) => other.share - one.share)
}

function otherWitnesses(solution: Solution, node: number): Witness[] {
  return [
    ...(solution.round.search.stations[node].referenced ? (['reference'] as const) : []),
    ...(neighboursOf(solution, node).length > 0 ? (['neighbours'] as const) : []),
  ]
}

export function witnessesOf(solution: Solution, node: number): Witness[] {
  const { witnessed, contrasted, recorded } = solution.round.dates[node]
  return [
    ...(witnessed.includes(true) ? otherWitnesses(solution, node) : []),
    ...(contrasted.includes(true) ? (['hours'] as const) : []),
    ...(recorded.some(Boolean) ? (['history'] as const) : []),
  ]
}

/** The observed months at which no break could have been seen against others, whatever lies between. */
export function unwitnessedMonths(
  { round }: Solution,
  node: number,
): { month: number; witnessed: boolean }[] {
  const { witnessed } = round.dates[node]
  const own = round.testimony.stations[node]
  const any = witnessed.includes(true)
  return own.observed.flatMap((seen, row) =>
    seen
      ? {
          month: round.search.network.span.from + row,
          witnessed: witnessed[row] || (any && own.witnessed[row]),
        }
      : [],
  )
}

const SHORTEST_RUN = 24

export function unwitnessedRuns(months: { month: number; witnessed: boolean }[]): Span[] {
  const runs: Span[] = []
  months.forEach(({ month, witnessed }, i) => {
    if (witnessed) return
    if (i > 0 && !months[i - 1].witnessed) runs[runs.length - 1].to = month
    else runs.push({ from: month, to: month })
  })
  return runs.filter(({ from, to }) => to - from + 1 >= SHORTEST_RUN)
}

/** About the months that a small break's date is spread over. */
const DATE_SPREAD = 12

/** In the usual stretch of the record, the size at which the expected odds of a break are even. */
export function smallestStepOf(
  solution: Solution,
  node: number,
  candidates: Candidate[],
): number[] | null {
  const { search, modes, dates } = solution.round
  const { length } = search.network.levels
  const usual = Array.from({ length }, (_, level) =>
    Math.sqrt(search.sizes.breaks[level * (length + 1)]),
  )
  const scales = candidates
    .filter((candidate) => isOfNode(candidate, node) && dates[node].witnessed[candidate.row])
    .map((candidate) => {
      let [signal, cost] = [0, -2 * Math.log(DATE_SPREAD * search.rates.unrecorded)]
      candidate.mean.forEach(({ weight, prior }, c) => {
        const seen = (weight * prior.variance) / (1 + weight * prior.variance)
        signal += dot(modes[c].weights, usual) ** 2 * weight * seen
        cost -= Math.log(1 - seen) + seen
      })
      return Math.sqrt(cost / signal)
    })
  return scales.length > 0 ? usual.map((size) => size * median(scales)) : null
}
