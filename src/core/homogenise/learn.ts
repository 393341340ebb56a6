// How large and how frequent breaks are, and how trends differ, is learned from the network itself.
import { addMultiple } from '../numerics/columns'
import { addOuter, matrixOf } from '../numerics/dense'
import { outsideModes } from './modes'
import type { Solution } from './solution'
import { ASSUMED_RATES } from './search-state'
import { posteriorOf } from './track'
import { learnTrendSpread } from './trend-prior'

/** How many breaks the assumed sizes count for. */
const ASSUMED_BREAKS = 6
/** And how many the assumption that they have no usual sign counts for. */
const ASSUMED_UNSIGNED = 15
/** How many months and events the assumed rates count for. */
const [ASSUMED_MONTHS, ASSUMED_EVENTS] = [1500, 8]
/** Of the breaks that no history points to, about the share that is found. */
const FOUND_SHARE = 0.7

/** The mean and covariance of sizes, of which `doubt` sums the errors' covariances. */
function spreadOf(
  sizes: Float64Array[],
  doubt: Float64Array,
  assumed: Float64Array,
): { mean: Float64Array; covariance: Float64Array } {
  const mean = new Float64Array(Math.sqrt(assumed.length))
  for (const size of sizes) addMultiple(mean, 1 / (sizes.length + ASSUMED_UNSIGNED), size)
  const covariance = doubt.map((own, at) => own + ASSUMED_BREAKS * assumed[at])
  for (const size of sizes)
    addOuter(
      covariance,
      1,
      size.map((own, level) => own - mean[level]),
    )
  return { mean, covariance: covariance.map((sum) => sum / (sizes.length + ASSUMED_BREAKS)) }
}

function learnSizes({ round, posteriors, sunlit, unknowns }: Solution): void {
  const { search, modes } = round
  const [dark, inSun]: Float64Array[][] = [[], []]
  const [ofDark, ofSun] = [0, 1].map(() => modes.map(() => 0))
  search.stations.forEach(({ steps, meanSun, hasSunTerm }, node) =>
    steps.forEach((step, k) => {
      dark.push(step.mean.map((own, level) => own - meanSun * step.sunlit[level]))
      if (hasSunTerm) inSun.push(step.sunlit)
      modes.forEach((_, c) => {
        const own = hasSunTerm ? posteriorOf(sunlit[node][c], k).variance : 0
        const ofMean = posteriorOf(posteriors[c], unknowns.get(step) as number).variance
        ofDark[c] += ofMean + meanSun ** 2 * own
        ofSun[c] += own
      })
    }),
  )
  // Outside the modes, a size is as doubtful as was assumed.
  const doubtOf = (assumed: Float64Array, count: number, variances: number[]): Float64Array => {
    const doubt = outsideModes(assumed, modes).map((value) => count * value)
    modes.forEach(({ shape }, c) => addOuter(doubt, variances[c], shape))
    return doubt
  }
  const { assumed } = search
  const breaks = spreadOf(dark, doubtOf(assumed.breaks, dark.length, ofDark), assumed.breaks)
  const sun = spreadOf(inSun, doubtOf(assumed.sunlit, inSun.length, ofSun), assumed.sunlit)
  search.sizes = { breaks: breaks.covariance, sunlit: sun.covariance }
  search.usual = { dark: breaks.mean, sunlit: sun.mean }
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
