// A step between two records may be either's.
import { dot } from '../statistics'
import { BREAK_MAGNITUDES, chanceOf, evidenceOf } from './bayes-factor'
import { NATIONAL_SHARE } from './dates'
import { stepsAt } from './new-steps'
import { evidenceOfStep, likelihoodsOfStep, probabilityOfStep, type Solution } from './solution'

/** The log Bayes factor of a node's step `k`, if it were as large as those of node `other`. */
function evidenceAs(solution: Solution, node: number, k: number, other: number): number {
  const modes = likelihoodsOfStep(solution, node, k).mean
  return evidenceOf(
    modes.map((own, c) => ({ ...own, prior: solution.evidence[other].mean[c].prior })),
    BREAK_MAGNITUDES,
  )
}

/** A lone station's small steps, with no event in the history and nothing in day less night, are likelier its reference's. */
function betweenStationAndReference(solution: Solution): void {
  const { search, dates } = solution.round
  const [own, theirs] = dates
  search.stations[0].steps.forEach((step, k) => {
    const { mean, sunlit } = evidenceOfStep(solution, 0, k)
    const rates = theirs.unrecorded[step.row] / (own.unrecorded[step.row] + own.recorded[step.row])
    const chance = chanceOf(Math.log(rates) + evidenceAs(solution, 0, k, 1) - mean - sunlit)
    step.ofReference = chance > 0.5
    step.mistaken = Math.min(chance, 1 - chance)
  })
}

/** Only their own weather, history and sunlight say which of two stations changed. */
function betweenTwoStations(solution: Solution): void {
  const { search, dates, modes } = solution.round
  search.stations.forEach(({ steps }, node) =>
    steps.forEach((step, k) => {
      const [common] = stepsAt(solution, [{ nodes: [0, 1], row: step.row }])
      const ifOthers = common.reduce((sum, { score, weight }, c) => {
        const size = dot(modes[c].weights, step.mean)
        return sum - size * score - (size * size * weight) / 2
      }, 0)
      const [own, other] = [node, 1 - node].map(
        (one) => dates[one].unrecorded[step.row] + dates[one].recorded[step.row],
      )
      const witnessed = dates[node].witnessed[step.row]
      step.mistaken = witnessed
        ? chanceOf(Math.log(other / own) + ifOthers - evidenceOfStep(solution, node, k).sunlit)
        : 0
    }),
  )
}

/** In months. */
const SAME_TIME = 3
/** That a station changed just when its reference did. */
const COINCIDENCE = 0.15
/** The log odds by which a station's history or sunlight must speak for a break of its own. */
const OWN_EVIDENCE = 1

/** A reference's break is larger at some stations than at others, and that difference is no break of theirs. */
function besideReferenceBreaks(solution: Solution): void {
  const { search, dates } = solution.round
  const { stations, reference } = search
  const sure =
    reference?.steps.filter((_, k) => probabilityOfStep(solution, stations.length, k) > 0.9) ?? []
  stations.forEach(({ steps }, node) =>
    steps.forEach((step, k) => {
      if (!sure.some(({ row }) => Math.abs(row - step.row) <= SAME_TIME)) return
      const history = Math.log(
        1 + dates[node].recorded[step.row] / dates[node].unrecorded[step.row],
      )
      if (history > OWN_EVIDENCE || evidenceOfStep(solution, node, k).sunlit > OWN_EVIDENCE) return
      step.ofReference = true
      step.mistaken = COINCIDENCE
    }),
  )
}

/** Stations in a country. */
const COUNTRY = 3

/** What all stations show is taken for the reference's, but a few may be one country that changed its sondes. */
function betweenAllAndReference(solution: Solution): void {
  const { search, dates } = solution.round
  const node = search.stations.length
  const national = search.rates.unrecorded * NATIONAL_SHARE * Math.min(1, COUNTRY / node)
  search.nodes[node].steps.forEach((step, k) => {
    const ifTheirs = evidenceAs(solution, node, k, 0) - evidenceOfStep(solution, node, k).mean
    step.ofReference = true
    step.mistaken = Math.min(
      0.5,
      chanceOf(Math.log(national / dates[node].unrecorded[step.row]) + ifTheirs),
    )
  })
}

/** Marks the steps that are the reference's, and gives each the chance that it is another's after all. */
export function attributeSteps(solution: Solution): void {
  const { stations, reference } = solution.round.search
  if (!reference) {
    if (stations.length === 2) betweenTwoStations(solution)
  } else if (stations.length === 1) betweenStationAndReference(solution)
  else {
    besideReferenceBreaks(solution)
    betweenAllAndReference(solution)
  }
}
