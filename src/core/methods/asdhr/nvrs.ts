import { UsageError } from '../../errors'
import { option, say } from '../../message'
import { minimiseScalar, type Bounds } from '../../numerics/minimise'
import type { OnPass } from '../method'
import { nvrOfCutoff, type Part } from './cutoff'
import { sharedNvrs, type Model, type Nvrs } from './model'
import type { AsdhrOptions } from './options'
import { runFilter } from './run-filter'
import { meanSpacing } from './sample'

export interface NvrChoice extends Nvrs {
  /** Whether the guard kept the trend smoother than the likelihood would have it. */
  trendHeld: boolean
}

/** In log NVR. A cut-off moves by a quarter or a half of this. */
const TOLERANCE = 0.05
const MOST_ROUNDS = 4

/** Each NVR as given, or from its cut-off, or else by maximum likelihood. */
export function chooseNvrs(
  model: Model,
  options: AsdhrOptions,
  season?: number,
  onPass?: OnPass,
): NvrChoice {
  const givenTrend = given(model, 'trend', options.trendNvr, options.trendCutoff)
  const givenHarmonics = harmonicsGiven(model, options)
  const guarded = options.nvrSearch === 'guarded'
  const trendRange = logRange(model, 'trend', guarded, season)
  const harmonicRange = logRange(model, 'harmonic', guarded, season)
  const nvrsAt = (logTrend: number, logHarmonic: number): Nvrs => ({
    trend: givenTrend ?? Math.exp(logTrend),
    harmonics: givenHarmonics ?? sharedNvrs(model, 0, Math.exp(logHarmonic)).harmonics,
  })
  const deviance = (logTrend: number, logHarmonic: number): number => {
    onPass?.()
    return runFilter(model, nvrsAt(logTrend, logHarmonic), { keep: false, mayCollapse: true })
      .deviance
  }

  // Trend and amplitudes work in different bands, so taking turns settles in a round or two.
  let [trend, harmonic] = [trendRange[0], harmonicRange[0]]
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const [lastTrend, lastHarmonic] = [trend, harmonic]
    if (givenTrend === undefined) trend = search((at) => deviance(at, harmonic), trendRange)
    if (givenHarmonics || (round > 0 && Math.abs(trend - lastTrend) < 2 * TOLERANCE)) break
    harmonic = search((at) => deviance(trend, at), harmonicRange)
    if (givenTrend !== undefined || Math.abs(harmonic - lastHarmonic) < 2 * TOLERANCE) break
  }
  const trendHeld = guarded && givenTrend === undefined && trend === trendRange[1]
  return { ...nvrsAt(trend, harmonic), trendHeld }
}

function search(deviance: (logNvr: number) => number, range: Bounds): number {
  const scanPoints = Math.min(12, 3 + Math.ceil((range[1] - range[0]) / 3))
  return minimiseScalar(deviance, range, { tolerance: TOLERANCE, scanPoints }).at
}

/**
 * The NVRs to search. Autocorrelated noise pulls the likelihood toward a trend that follows the
 * weather, and a short noisy record toward a straight line with too narrow a band; the guard keeps
 * the cut-off between those.
 */
function logRange(model: Model, part: Part, guarded: boolean, season = 0): Bounds {
  const { sample, periods } = model
  const spacing = meanSpacing(sample)
  const longestPeriod = Math.max(0, ...periods)
  let [shortest, longest] = [spacing / 2, 100 * sample.span]
  if (guarded && part === 'trend') {
    shortest = Math.max(10 * spacing, 5 * season, 2 * longestPeriod)
    longest = Math.max(shortest, sample.span)
  } else if (guarded) {
    shortest = Math.max(20 * spacing, 10 * longestPeriod)
  }
  const logNvr = (cutoff: number): number => Math.log(nvrOfCutoff(model, part, cutoff))
  return [logNvr(longest), logNvr(shortest)]
}

function given(model: Model, part: Part, nvr?: number, cutoff?: number): number | undefined {
  if (cutoff === undefined) return nvr
  if (nvr === undefined) return nvrOfCutoff(model, part, cutoff)
  throw new UsageError(
    say`${option(`${part}Nvr`)} and ${option(`${part}Cutoff`)} set the same thing. Give one of them.`,
  )
}

function harmonicsGiven(model: Model, options: AsdhrOptions): number[] | undefined {
  const { harmonicNvr, harmonicCutoff } = options
  const shared = given(model, 'harmonic', harmonicNvr?.[0], harmonicCutoff)
  if (harmonicNvr && harmonicNvr.length !== 1) {
    if (harmonicNvr.length === options.periods?.length) return harmonicNvr
    throw new UsageError(
      say`${option('harmonicNvr')} has ${harmonicNvr.length} values. Give one for all periods, or list ${option('periods')} and give one for each.`,
    )
  }
  if (model.periods.length === 0) return []
  return shared === undefined ? undefined : model.periods.map(() => shared)
}
