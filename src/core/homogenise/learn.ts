// How large and how frequent breaks are, and how trends differ, is learned from the network itself.
import { addOuter, matrixOf } from '../numerics/dense'
import type { Solution } from './search'
import { ASSUMED_RATES } from './search-state'
import { posteriorOf } from './track'
import { learnTrendSpread } from './trend-prior'

/** How many breaks the assumed sizes count for. */
const ASSUMED_BREAKS = 6
/** How many months and events the assumed rates count for. */
const [ASSUMED_MONTHS, ASSUMED_EVENTS] = [1500, 8]
/** Of the breaks that no history points to, about the share that is found. */
const FOUND_SHARE = 0.7

function learnSizes({ round, posteriors, sunlit, unknowns }: Solution): void {
  const { search, modes } = round
  const sums = {
    breaks: search.assumed.breaks.map((value) => ASSUMED_BREAKS * value),
    sunlit: search.assumed.sunlit.map((value) => ASSUMED_BREAKS * value),
  }
  const counts = { breaks: ASSUMED_BREAKS, sunlit: ASSUMED_BREAKS }
  search.stations.forEach(({ steps, meanSun, hasSunTerm }, node) =>
    steps.forEach((step, k) => {
      counts.breaks++
      addOuter(
        sums.breaks,
        1,
        step.mean.map((own, level) => own - meanSun * step.sunlit[level]),
      )
      if (hasSunTerm) {
        counts.sunlit++
        addOuter(sums.sunlit, 1, step.sunlit)
      }
      modes.forEach(({ shape }, c) => {
        const ofSun = hasSunTerm ? posteriorOf(sunlit[node][c], k).variance : 0
        const ofMean = posteriorOf(posteriors[c], unknowns.get(step) as number).variance
        addOuter(sums.breaks, ofMean + meanSun ** 2 * ofSun, shape)
        addOuter(sums.sunlit, ofSun, shape)
      })
    }),
  )
  search.sizes = {
    breaks: sums.breaks.map((value) => value / counts.breaks),
    sunlit: sums.sunlit.map((value) => value / counts.sunlit),
  }
}

function learnRates({ round: { search, dates } }: Solution): void {
  const { recorded: chance } = search.rates
  let [months, events, recorded, unrecorded] = [0, 0, 0, 0]
  search.stations.forEach(({ steps }, node) => {
    const own = dates[node]
    own.witnessed.forEach((witnessed, row) => {
      if (!witnessed) return
      months++
      events += (own.recorded[row] * (1 - chance)) / chance
    })
    for (const { row } of steps.filter((step) => own.witnessed[step.row])) {
      const share = own.recorded[row] / (own.recorded[row] + own.unrecorded[row])
      recorded += share
      unrecorded += (1 - share) / FOUND_SHARE
    }
  })
  search.rates = {
    unrecorded:
      (unrecorded + ASSUMED_MONTHS * ASSUMED_RATES.unrecorded) / (months + ASSUMED_MONTHS),
    recorded: Math.min(
      0.8,
      (recorded + ASSUMED_EVENTS * ASSUMED_RATES.recorded) / (events + ASSUMED_EVENTS),
    ),
  }
}

function learnTrends({ round: { search, modes }, posteriors }: Solution): void {
  const size = search.nodes.length
  search.trends = posteriors.map(({ means, covariance }, c) => {
    const first = means.length - size
    return learnTrendSpread(search, modes[c], c, {
      means: means.slice(first),
      covariance: matrixOf(size, (i, j) => covariance[(first + i) * means.length + first + j]),
    })
  })
}

export function learnFrom(solution: Solution): void {
  learnSizes(solution)
  learnRates(solution)
  learnTrends(solution)
}
