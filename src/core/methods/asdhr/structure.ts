import { DataError, UsageError } from '../../errors'
import { option, say, setting } from '../../message'
import { formatTime } from '../../series/time-axis'
import { warningKind, type Warning } from '../../warnings'
import { plainStructure, type Stretch, type Structure } from './model'
import type { AsdhrOptions } from './options'
import { checkPeriods, defaultPeriods } from './periods'
import { readTime } from './rows'
import { describeLength, type Sample } from './sample'
import type { WalkShape } from './walk'

/** NVRs go as up to the sixth power of the time unit, and beyond this leave the range of numbers. */
const MOST_UNIT_DIGITS = 20

const divergentStart = warningKind({
  code: 'divergent-start',
  severity: 'caution',
  scope: 'row',
  brief: 'unreliable before the first observation',
})

/** The model that the options ask for, checked against the series. */
export function resolveStructure(
  sample: Sample,
  options: AsdhrOptions,
  warnings: Warning[],
): Structure {
  const { noise, interventionKind } = options
  const timeUnit = options.timeUnit ?? (sample.axis === 'month' ? 1 : sample.medianSpacing)
  checkTimeUnit(sample, timeUnit)
  const trend = walkShape('trend', options.trendOrder, options.trendAlpha)
  const harmonic = walkShape('harmonic', options.harmonicOrder, options.harmonicAlpha)
  const interventions = readChanges(sample, options.interventions, 'interventions')
  interventions.sort((a, b) => a - b)
  const stretches = readStretches(sample, options)

  if (options.periods) checkPeriods(sample, options.periods)
  const plain = { ...plainStructure(sample, []), interventions, stretches }
  const periods = options.periods ?? defaultPeriods(sample, plain, options.period, warnings)

  if (trend.order === 0 && ['slope', 'trend', 'all'].includes(interventionKind)) {
    throw new UsageError(
      say`${setting({ interventionKind })} needs a trend with a slope. Use ${setting({ trendOrder: 1 })} or 2.`,
    )
  }
  if (periods.length === 0 && interventionKind === 'amplitudes') {
    throw new UsageError(
      say`${setting({ interventionKind: 'amplitudes' })} needs a period. Give one with ${option('periods')}.`,
    )
  }
  if (sample.firstRow > 0 && Math.min(trend.alpha, harmonic.alpha) < 1) {
    warnings.push(
      divergentStart(
        'A smoothed random walk diverges backward in time, so the rows before the first observation are unreliable. Their standard errors show how much.',
      ),
    )
  }
  return { timeUnit, noise, trend, harmonic, periods, interventions, interventionKind, stretches }
}

function checkTimeUnit(sample: Sample, timeUnit: number): void {
  if (Math.abs(Math.log10(timeUnit / sample.medianSpacing)) <= MOST_UNIT_DIGITS) return
  throw new UsageError(
    say`${setting({ timeUnit })} is too far from the spacing of the observations, ${describeLength(sample, sample.medianSpacing)}, for the fit to keep its precision. Give one near that spacing, or leave ${option('timeUnit')} out.`,
  )
}

function walkShape(part: string, order: number, alpha: number): WalkShape {
  if (order === 0 && alpha < 1) {
    throw new UsageError(
      say`${option(`${part}Alpha`)} below 1 needs ${setting({ [`${part}Order`]: 1 })} or 2: at order 0 the level would decay to zero.`,
    )
  }
  return { order, alpha }
}

/** Times at which something changes, which need observations on both sides. */
function readChanges(sample: Sample, texts: string[] | undefined, key: string): number[] {
  const { axis, observedTimes } = sample
  const [first, last] = [observedTimes[0], observedTimes[observedTimes.length - 1]]
  const times = (texts ?? []).map((text) => readTime(sample, text, key))
  times.forEach((time, i) => {
    const written = formatTime(axis, time)
    if (times.indexOf(time) < i)
      throw new UsageError(say`${option(key)} has ${written} twice. List it once.`)
    if (time > first && time <= last) return
    throw new DataError(
      say`${option(key)} has ${written}, but the observations run from ${formatTime(axis, first)} to ${formatTime(axis, last)}. Give a time after the first of them, up to the last.`,
    )
  })
  return times
}

function readStretches(sample: Sample, options: AsdhrOptions): Stretch[] {
  const starts = readChanges(sample, options.stretches, 'stretches')
  const factors = (given: number[] | undefined, key: string): number[] => {
    if (given === undefined || given.length === starts.length) return given ?? starts.map(() => 1)
    throw new UsageError(
      say`${option(key)} needs one factor for each time in ${option('stretches')}: it has ${given.length}, for ${starts.length}.`,
    )
  }
  const trend = factors(options.stretchTrend, 'stretchTrend')
  const harmonic = factors(options.stretchHarmonic, 'stretchHarmonic')
  const noise = factors(options.stretchNoise, 'stretchNoise')
  return starts
    .map((start, i) => ({ start, trend: trend[i], harmonic: harmonic[i], noise: noise[i] }))
    .sort((a, b) => a.start - b.start)
}
