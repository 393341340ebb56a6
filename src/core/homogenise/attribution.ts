// Between a lone station and its reference, a step may be either's.
import { BREAK_MAGNITUDES, evidenceOf } from './bayes-factor'
import { settle } from './search'
import { evidenceOfStep, likelihoodsOfStep, type Solution } from './solution'

/**
 * Gives the reference the steps that are likelier its own: small ones, with no event in the history
 * and nothing in day less night. Each step keeps the chance that this was the wrong choice.
 */
export function shareWithReference(solution: Solution): Solution {
  const { search, dates } = solution.round
  const { stations, reference } = search
  if (!reference || stations.length > 1) return solution
  const [[station], [own, theirs]] = [stations, dates]
  const chances = station.steps.map(({ row }, k) => {
    const { mean, sunlit } = evidenceOfStep(solution, 0, k)
    const ifTheirs = likelihoodsOfStep(solution, 0, k).mean.map((likelihood, c) => ({
      ...likelihood,
      prior: solution.evidence[1].mean[c].prior,
    }))
    const rates = (own.unrecorded[row] + own.recorded[row]) / theirs.unrecorded[row]
    return 1 / (1 + rates * Math.exp(mean + sunlit - evidenceOf(ifTheirs, BREAK_MAGNITUDES)))
  })
  const steps = station.steps.map((step, k) => ({
    ...step,
    mistaken: Math.min(chances[k], 1 - chances[k]),
  }))
  station.steps = steps.filter((_, k) => chances[k] <= 0.5)
  reference.steps = steps.filter((_, k) => chances[k] > 0.5)
  return settle(solution)
}
