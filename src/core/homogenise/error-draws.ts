// The error that adjustments leave, as draws: of the sizes, of breaks that may not be real, and of missed ones.
import { addMultiple } from '../numerics/columns'
import { solveUpper } from '../numerics/dense'
import { seededRandom, type Random } from '../random'
import { ERROR_DRAWS, type ErrorTerm } from './adjustment'
import { isOfNode, type Candidate, type MissedStep } from './missed'
import type { Posterior } from './network-fit'
import { rowsOf } from './round'
import { probabilityOfStep, type Solution } from './solution'

/** What may or may not be so. */
interface Doubt {
  probability: number
  /** In each draw, the share of its size that is an error. All modes have the same. */
  shares: Float64Array
}

/** Scaled to a mean square of one, so that few draws give the right size. */
function normals(random: Random): Float64Array {
  const draws = Float64Array.from({ length: ERROR_DRAWS }, () => random.normal())
  const size = Math.hypot(...draws) / Math.sqrt(ERROR_DRAWS)
  return draws.map((draw) => draw / size)
}

/** For each unknown and each missed step, its error in each draw. */
function drawErrors(
  fit: Posterior & { factor: Float64Array },
  steps: Doubt[],
  missed: (Doubt & MissedStep)[],
  random: Random,
): { unknowns: Float64Array[]; missed: Float64Array[] } {
  const size = fit.means.length
  const sizes = missed.map(({ probability, shares, mean, variance }) =>
    normals(random).map((own, i) => mean * shares[i] + Math.sqrt(probability * variance) * own),
  )
  const unknowns = Array.from(fit.means, () => normals(random))
  const now = new Float64Array(size)
  for (let i = 0; i < ERROR_DRAWS; i++) {
    for (let k = 0; k < size; k++) now[k] = unknowns[k][i]
    missed.forEach(({ pull }, j) => addMultiple(now, -sizes[j][i], pull))
    solveUpper(fit.factor, size, now)
    steps.forEach(({ probability, shares }, k) => {
      if (probability > 0.999) return
      const column = fit.covariance.subarray(k * size, (k + 1) * size)
      addMultiple(now, (-shares[i] * fit.means[k]) / column[k], column)
    })
    for (let k = 0; k < size; k++) unknowns[k][i] = now[k]
  }
  return { unknowns, missed: sizes }
}

/** Less likely candidates add nothing to any interval. */
const LEAST_PROBABILITY = 0.002

/** For each station. Shapes are at all of the network's levels. */
export function errorTermsOf(solution: Solution, all: Candidate[]): ErrorTerm[][] {
  const { round, fits, posteriors, sunlit, unknowns } = solution
  const { nodes, stations, network } = round.search
  // Patches of one network must not repeat each other's draws.
  const random = seededRandom(
    ...stations.flatMap(({ source }) => [...source.id].map((one) => one.charCodeAt(0))),
  )
  // The errors that are to be expected add up, and only the rest may cancel.
  const expected = normals(seededRandom(0))
  const sharesOf = (chance: number): Float64Array =>
    normals(random).map((own, i) => chance * expected[i] + Math.sqrt(chance * (1 - chance)) * own)
  const doubts = nodes.map(({ steps }, node) =>
    steps.map((step, k) => {
      const probability = step.fixed ? 1 : probabilityOfStep(solution, node, k)
      return { probability, shares: sharesOf(1 - probability) }
    }),
  )
  const candidates = all
    .filter(({ probability }) => probability >= LEAST_PROBABILITY)
    .map((candidate) => ({ ...candidate, shares: sharesOf(candidate.probability) }))
  const disputes = nodes.flatMap(({ steps }, node) =>
    steps
      .filter(({ mistaken, fixed }) => mistaken > 0 && !fixed)
      .map((step) => ({ node, step, shares: sharesOf(step.mistaken) })),
  )
  const missedIn = (
    some: typeof candidates,
    part: 'mean' | 'sunlit',
    c: number,
  ): (Doubt & MissedStep)[] =>
    some.map(({ probability, shares, [part]: steps }) => ({ probability, shares, ...steps[c] }))

  const terms = stations.map((): ErrorTerm[] => [])
  round.modes.forEach(({ shape }, c) => {
    const fit = { ...posteriors[c], factor: fits[c].factor }
    const drawn = drawErrors(fit, doubts.flat(), missedIn(candidates, 'mean', c), random)
    stations.forEach((station, node) => {
      const own = candidates.filter((candidate) => isOfNode(candidate, node))
      // A step wrongly given to the reference, or to the other of two stations, is every station's error.
      const disputed = disputes.filter(
        (dispute) => [node, stations.length].includes(dispute.node) || !round.search.reference,
      )
      const national = new Map<number, Float64Array>()
      candidates.forEach(({ nodes, row }, j) => {
        if (nodes.length === 1 || !nodes.includes(node)) return
        national.set(
          row,
          drawn.missed[j].map((draw, i) => draw + (national.get(row)?.[i] ?? 0)),
        )
      })
      const rows = [
        ...rowsOf(station),
        ...own.map(({ row }) => row),
        ...national.keys(),
        ...disputed.map(({ step }) => step.row),
      ]
      const termOf = (isSunlit: boolean, draws: Float64Array[]): ErrorTerm => {
        const steps = new Float32Array(ERROR_DRAWS * draws.length)
        draws.forEach((ofStep, k) => {
          if (station.steps.at(k)?.ofReference) return
          ofStep.forEach((draw, i) => (steps[i * draws.length + k] = draw))
        })
        const months = draws.map((_, k) => network.span.from + rows[k])
        return { sunlit: isSunlit, shape: Array.from(shape), months, steps }
      }
      const dark = [
        ...station.steps.map((step) => drawn.unknowns[unknowns.get(step) as number]),
        ...own.map((candidate) => drawn.missed[candidates.indexOf(candidate)]),
        ...national.values(),
        ...disputed.map(({ step, shares }) =>
          shares.map(
            (share) =>
              (step.ofReference ? share : -share) * fit.means[unknowns.get(step) as number],
          ),
        ),
      ]
      if (station.hasSunTerm) {
        const ofSun = drawErrors(sunlit[node][c], doubts[node], missedIn(own, 'sunlit', c), random)
        const draws = [...ofSun.unknowns.slice(0, station.steps.length), ...ofSun.missed]
        draws.forEach((draw, k) => addMultiple(dark[k], -station.meanSun, draw))
        terms[node].push(termOf(true, draws))
      }
      terms[node].push(termOf(false, dark))
    })
  })
  return terms
}
