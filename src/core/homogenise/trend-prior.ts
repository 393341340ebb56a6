// Each station has a trend of its own, which is much like its neighbours'.
import { inverseOf, matrixOf, multiply } from '../numerics/dense'
import { dot } from '../statistics'
import type { Mode } from './modes'
import type { Search, TrendSpread } from './search-state'

const ASSUMED: TrendSpread = { regional: 0.15 ** 2, local: 0.03 ** 2 }
/** In km, over which regional trends are alike. */
const REGION = 3000
/** A trend that all stations share is climate, and may be anything. */
const SHARED = 10
/** Less a reference, what they share is its drift. */
const DRIFT = 0.12 ** 2

function kernelsOf({
  stations,
  distances,
  nodes,
}: Search): Record<keyof TrendSpread | 'shared', Float64Array> {
  const size = stations.length
  const near = (i: number, j: number): number =>
    distances ? Math.exp(-((distances[i * size + j] / REGION) ** 2) / 2) : 1
  return {
    regional: matrixOf(nodes.length, (i, j) => (i < size ? near(i, j) : 0)),
    shared: matrixOf(nodes.length, (i) => (i < size ? 1 : 0)),
    local: matrixOf(nodes.length, (i, j) => (i === j && i < size ? 1 : 0)),
  }
}

/** A reference has the regional trends too, so that departures from it have less of them. */
function assumedSpread({ anchored }: Search): TrendSpread {
  return anchored ? { ...ASSUMED, regional: ASSUMED.regional / 10 } : ASSUMED
}

/** The inverse of the covariance of the nodes' trends in mode `c`. */
export function trendPrecision(search: Search, { breakVariance }: Mode, c: number): Float64Array {
  const { regional, local } = search.trends[c] ?? assumedSpread(search)
  const kernels = kernelsOf(search)
  const covariance = kernels.local.map(
    (own, at) =>
      local * own +
      regional * kernels.regional[at] +
      (search.anchored ? 0 : SHARED * kernels.shared[at]),
  )
  if (search.reference) covariance[covariance.length - 1] = DRIFT
  return inverseOf(
    covariance.map((value) => value * breakVariance),
    search.nodes.length,
  )
}

/** How many stations' worth the assumption counts for. */
const ASSUMPTION_WEIGHT = 1

/** MacKay's step toward the spread that makes the fitted trends likeliest. */
export function learnTrendSpread(
  search: Search,
  mode: Mode,
  c: number,
  fitted: { means: Float64Array; covariance: Float64Array },
): TrendSpread {
  const size = search.nodes.length
  const precision = trendPrecision(search, mode, c)
  const rows = Array.from({ length: size }, (_, i) => precision.subarray(i * size, (i + 1) * size))
  const doubts = rows.map((row) => multiply(fitted.covariance, row))
  const learned = matrixOf(size, (i, j) => rows[i][j] - dot(rows[i], doubts[j]))
  const pull = multiply(precision, fitted.means)
  const [kernels, assumed] = [kernelsOf(search), assumedSpread(search)]
  const next = (part: keyof TrendSpread): number => {
    const share = (search.trends[c] ?? assumed)[part]
    const variance = share * mode.breakVariance
    const seen = variance * dot(pull, multiply(kernels[part], pull))
    const freedom = Math.max(0, variance * dot(kernels[part], learned))
    return (share * seen + ASSUMPTION_WEIGHT * assumed[part]) / (freedom + ASSUMPTION_WEIGHT)
  }
  return { regional: next('regional'), local: next('local') }
}
