import { DataError, UsageError } from '../../errors'
import { option, say, setting } from '../../message'
import { TIME_UNITS } from '../../series/time-axis'
import { warningKind, type Warning } from '../../warnings'
import { noSeason, unseenSeason } from '../common-warnings'
import { nvrOfCutoff } from './cutoff'
import type { Pass } from './filter'
import { buildModel, sharedNvrs, type Structure, type Wave } from './model'
import { runFilter, type Filtered } from './run-filter'
import { closeSpacing, describeLength, type Sample } from './sample'

const MOST_HARMONICS = 6
const MOST_PERIODS = 30
/** The 95% points of χ² with one and two degrees of freedom. */
const SIGNIFICANT = [3.841, 5.991]
/** A term whose variance is this many times that under even sampling is a guess, not a fit. */
const MOST_INFLATION = 25
/** Allows for times rounded in print, and for months of unequal length. */
const SLACK = 0.95

const fewPeriods = warningKind({
  code: 'few-periods',
  severity: 'caution',
  scope: 'row',
  brief: 'fewer than two periods',
})

/** The length of the season, if it is known and the observations are close enough to show it. */
export function visibleSeason(sample: Sample, given: number | undefined): number | undefined {
  const season = given ?? TIME_UNITS[sample.axis].year
  return season !== undefined && resolves(sample, season) ? season : undefined
}

export function isHarmonic(period: number, season: number): boolean {
  const ratio = season / period
  return ratio > 0.5 && Math.abs(ratio - Math.round(ratio)) < 0.002 * ratio
}

/** The season and its significant harmonics. `structure` gives the rest of the model. */
export function defaultPeriods(
  sample: Sample,
  structure: Structure,
  given: number | undefined,
  warnings: Warning[],
): number[] {
  const season = given ?? TIME_UNITS[sample.axis].year
  if (season === undefined) {
    throw new UsageError(
      say`The times are plain numbers, so the length of the season is unknown. Give it with ${option('period')}, list ${option('periods')}, or use ${setting({ periods: 'none' })} for a trend alone.`,
    )
  }
  if (given === undefined && !resolves(sample, season)) {
    warnings.push(
      noSeason(
        `The observations are about ${describeLength(sample, sample.medianSpacing)} apart, too far to show a yearly season, so only a trend was fitted.`,
        say`${setting({ scanPeriods: true })} looks for longer cycles, and ${option('periods')} fits them.`,
      ),
    )
    return []
  }
  checkPeriods(sample, [season])
  const candidates = Array.from({ length: MOST_HARMONICS }, (_, i) => season / (i + 1)).filter(
    (period) => resolves(sample, period),
  )
  for (; candidates.length > 1; candidates.pop()) {
    const model = buildModel(sample, { ...structure, periods: candidates })
    const nvrs = sharedNvrs(model, nvrOfCutoff(model, 'trend', 3 * season), 0)
    const trial = runFilter(model, nvrs, { keep: false, mayCollapse: false })
    if (trial.fault || trial.degreesOfFreedom < 5) continue
    if (!model.waves.every((wave) => isWellSampled(trial.head, wave))) continue
    return candidates.filter((_, i) => i === 0 || isSignificant(trial, model.waves[i]))
  }
  return candidates
}

export function checkPeriods(sample: Sample, periods: number[]): void {
  if (periods.length > MOST_PERIODS) {
    throw new UsageError(
      say`${option('periods')} takes up to ${MOST_PERIODS} periods. Keep the strongest.`,
    )
  }
  periods.forEach((period, i) => {
    const length = describeLength(sample, period)
    if (periods.indexOf(period) < i) {
      throw new UsageError(say`${option('periods')} has ${period} twice. List each period once.`)
    }
    if (period < 2 * SLACK * sample.spacings[0]) {
      throw new DataError(
        say`The observations are at least ${describeLength(sample, sample.spacings[0])} apart, too far to show a period of ${length}. Give a longer period, or use ${setting({ periods: 'none' })} for a trend alone.`,
      )
    }
    if (period > sample.span) {
      throw new DataError(
        say`The record is too short: it spans ${describeLength(sample, sample.span)}, less than the period of ${length}. Use ${setting({ method: 'asdhr', periods: 'none' })} for a trend alone.`,
      )
    }
  })
}

/** Warns where the longest period is seen too briefly, or the season only in part. */
export function samplingWarnings(sample: Sample, periods: number[], season?: number): Warning[] {
  const warnings: Warning[] = []
  const longest = Math.max(0, ...periods)
  if (sample.span + sample.medianSpacing < 2 * SLACK * longest) {
    warnings.push(
      fewPeriods(
        `The record holds fewer than two periods of ${describeLength(sample, longest)}, so that wave and the trend are hard to tell apart.`,
      ),
    )
  }
  if (season === undefined || !periods.some((period) => isHarmonic(period, season))) return warnings
  const unseen = longestUnseenPhase(sample, season)
  if (unseen > Math.max(season / 8, 1.5 * closeSpacing(sample))) {
    warnings.push(
      unseenSeason(
        `Part of the season is never observed (${describeLength(sample, unseen)} between the nearest observations, in every period). The seasonal there, and with it the trend's level, rests on the harmonics alone.`,
      ),
    )
  }
  return warnings
}

function longestUnseenPhase({ observedTimes }: Sample, season: number): number {
  const bins = 48
  const earliest = new Float64Array(bins).fill(Infinity)
  const latest = new Float64Array(bins)
  for (let i = 0; i < observedTimes.length; i++) {
    const turns = (observedTimes[i] - observedTimes[0]) / season
    const phase = turns - Math.floor(turns)
    const bin = Math.floor(phase * bins)
    if (phase < earliest[bin]) earliest[bin] = phase
    if (phase > latest[bin]) latest[bin] = phase
  }
  let [longest, previous] = [0, 0]
  for (let bin = 0; bin < bins; bin++) {
    if (earliest[bin] === Infinity) continue
    longest = Math.max(longest, earliest[bin] - previous)
    previous = latest[bin]
  }
  return season * Math.max(longest, 1 - previous)
}

function resolves(sample: Sample, period: number): boolean {
  return period >= 2 * SLACK * closeSpacing(sample)
}

// With fixed amplitudes, a term's value is one of the filter's unknowns.

function isWellSampled({ model, unknowns }: Pass, { states }: Wave): boolean {
  const evenVariance = 2 / model.sample.observedTimes.length
  return states.every((state) => unknowns.covariance(state, state) < MOST_INFLATION * evenVariance)
}

/** Wald's test that both terms are zero. */
function isSignificant({ head: { unknowns }, noiseVariance }: Filtered, { states }: Wave): boolean {
  const [cosine, sine] = states
  const cosineVariance = unknowns.covariance(cosine, cosine)
  let statistic = unknowns.estimate[cosine] ** 2 / cosineVariance
  if (states.length > 1) {
    const shared = unknowns.covariance(cosine, sine) / cosineVariance
    const variance = unknowns.covariance(sine, sine) - shared ** 2 * cosineVariance
    statistic += (unknowns.estimate[sine] - shared * unknowns.estimate[cosine]) ** 2 / variance
  }
  return statistic > SIGNIFICANT[states.length - 1] * noiseVariance
}
