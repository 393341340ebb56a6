import { observedRows, pick } from '../../numerics/columns'
import { iterate, type IteratedFit, type Settings } from './iterate'
import type { LinearMap } from './linear-map'
import { countUpTo, nodesOf, presenceOf } from './nodes'
import { trendSmoother } from './trend'

/** Periods of the past that a season is estimated from, unless `seasonalWidth` says otherwise. */
const MEMORY = 10
const LEAST_ROWS = 5
/** In periods. A time rounded in print still starts its period. */
const ROUNDING = 1e-3

/** The rows of one period, and a fit to the rows from `start` up to it that extends over it. */
interface Revision {
  start: number
  end: number
  /** Null while there is too little past to tell a season from the trend. */
  fit: IteratedFit | null
}

/** Estimates that look only backward. */
export class Past {
  readonly trust: Float64Array
  readonly firstRow: number
  private readonly observed: number[]
  private readonly observedTimes: Float64Array

  constructor(
    private readonly times: Float64Array,
    private readonly values: Float64Array,
    private readonly settings: Settings,
  ) {
    this.trust = presenceOf(values)
    this.observed = observedRows(values)
    this.observedTimes = pick(times, this.observed)
    this.firstRow = this.observed[0]
  }

  /** The season of the period that begins at `row`. */
  revise(row: number): Revision {
    const { times, values, trust, settings } = this
    const { season } = settings
    if (!season) return { start: 0, end: times.length, fit: null }
    const { period, width = MEMORY * period } = season
    const origin = times[this.firstRow]
    const elapsed = Math.floor((times[row] - origin) / period + ROUNDING)
    const nextStart = origin + (elapsed + 1 - ROUNDING) * period
    const end = countUpTo(times, Math.max(times[row], nextStart))
    if (elapsed < 2) return { start: 0, end, fit: null }

    const start = this.windowStart(row, Math.max(width, settings.trend.width))
    const fit = iterate(
      times.subarray(start, end),
      values.slice(start, end).fill(NaN, row - start),
      trust.slice(start, end).fill(0, row - start),
      // The window is centred on the present, so `width` of the past is half of it.
      { ...settings, season: { ...season, width: season.width && 2 * season.width } },
    )
    return { start, end, fit: fit.converged ? fit : null }
  }

  /** From the rows `start` to `end` to the trend at `time`. */
  trendAt(time: number, end: number): { start: number; smoother: LinearMap } {
    const { trend } = this.settings
    const start = this.windowStart(end, trend.width)
    const nodes = nodesOf(this.times.subarray(start, end), this.trust.subarray(start, end))
    const latest = nodes.times[nodes.times.length - 1]
    // A moving average trails the last observation; the others carry on for half a width at most.
    const target =
      trend.estimator === 'moving-average'
        ? latest - trend.width / 2
        : Math.min(time, latest + Math.min(trend.width / 2, latest - nodes.times[0]))
    return { start, smoother: trendSmoother(nodes, Float64Array.of(target), trend) }
  }

  /** The first row of the latest `length` of observed time before `end`, however long ago that was. */
  private windowStart(end: number, length: number): number {
    const count = countUpTo(this.observed, end - 1)
    const inside = countUpTo(this.observedTimes, this.observedTimes[count - 1] - length)
    return this.observed[Math.max(0, Math.min(inside, count - LEAST_ROWS))]
  }
}
