import { DataError, UsageError } from '../../errors'
import { option, say } from '../../message'
import { minimiseScalar } from '../../numerics/minimise'
import { prepareSeries } from '../../series/prepare'
import type { Series } from '../../series/series'
import { dot, present } from '../../statistics'
import { nvrOfCutoff } from './cutoff'
import { LinearSmoother } from './linear-smoother'
import { buildModel, plainStructure, sharedNvrs } from './model'
import { describeLength, sampleOf, type Sample } from './sample'
import { solve } from './solve'

/** Plain data. Periods are in the series' time unit. */
export interface PeriodScan {
  /** Ascending, and even in frequency. */
  periods: Float64Array
  /** R²ₛ: the share of the detrended series that a fixed wave of each period explains. */
  shares: Float64Array
  /** The highest local maxima, best first, refined between the scanned periods. */
  peaks: { period: number; share: number }[]
}

/** A peak is about one cycle per record wide. */
const TRIALS_PER_PEAK = 4
/** In cycles per record. They bound the default range, and any range. */
const USUAL_CYCLES = 500
const MOST_CYCLES = 10_000
const PEAKS = 5

/**
 * Mindham and Tych's period scan (equation 9). Each period is fitted together with the trend. The
 * amplitudes are fixed and the trend is too stiff for the longest period, or everything would fit.
 */
export function scanPeriods(series: Series, range?: readonly number[]): PeriodScan {
  const whole = sampleOf(prepareSeries(series))
  const sample = sampleOf({ ...whole, times: whole.observedTimes, values: present(whole.values) })
  const [shortest, longest] = scanRange(sample, range)
  const shareAt = shareOfWave(sample, 2 * longest)
  const width = 1 / shortest - 1 / longest
  const count = Math.max(20, Math.ceil(TRIALS_PER_PEAK * sample.span * width)) + 1
  const periods = Float64Array.from(
    { length: count },
    (_, i) => 1 / (1 / shortest - (width * i) / (count - 1)),
  )
  const shares = periods.map(shareAt)

  const peaks = Array.from(shares.keys())
    .filter((i) => shares[i] > shares[i - 1] && shares[i] >= shares[i + 1])
    .sort((a, b) => shares[b] - shares[a])
    .slice(0, PEAKS)
    .map((i) => {
      const search = { scanPoints: 3, tolerance: (periods[i + 1] - periods[i - 1]) / 500 }
      const top = minimiseScalar((at) => -shareAt(at), [periods[i - 1], periods[i + 1]], search)
      return { period: top.at, share: -top.value }
    })
    .sort((a, b) => b.share - a.share)
  return { periods, shares, peaks }
}

function scanRange(sample: Sample, range: readonly number[] | undefined): readonly number[] {
  const { span, medianSpacing, spacings, observedTimes } = sample
  const usual = [Math.max(2 * medianSpacing, span / USUAL_CYCLES), span / 4]
  if (observedTimes.length < 10 || (!range && usual[0] >= usual[1])) {
    throw new DataError('The series is too short to scan for periods. Choose a longer record.')
  }
  if (!range) return usual
  if (range.length !== 2 || !(range[0] < range[1])) {
    throw new UsageError(
      say`${option('scanRange')} takes two periods, the shorter first, such as 2,120.`,
    )
  }
  const least = Math.max(1.99 * spacings[0], 1 / (MOST_CYCLES / span + 1 / range[1]))
  if (range[0] >= least && range[1] <= span) return range
  throw new DataError(
    say`${option('scanRange')} is too wide for this record. Keep it between ${describeLength(sample, 1.006 * least)} and ${describeLength(sample, 0.999 * span)}.`,
  )
}

/**
 * With fixed amplitudes the trend's gains do not depend on the period. So the trend is filtered
 * once, and each wave is a regression among series that the same smoother has detrended.
 */
function shareOfWave(sample: Sample, trendCutoff: number): (period: number) => number {
  const { times, standardised } = sample
  const model = buildModel(sample, plainStructure(sample, []))
  const nvrs = sharedNvrs(model, nvrOfCutoff(model, 'trend', trendCutoff), 0)
  const smoother = new LinearSmoother(solve(model, nvrs).head)
  const detrended = standardised.slice()
  smoother.toResiduals(detrended)
  if (dot(detrended, detrended) < 1e-20 * times.length) return () => 0
  const [cosine, sine, cosineLeft, sineLeft] = Array.from({ length: 4 }, () => times.slice())

  return (period) => {
    for (let i = 0; i < times.length; i++) {
      const turns = (times[i] - times[0]) / period
      const angle = 2 * Math.PI * (turns - Math.round(turns))
      cosineLeft[i] = cosine[i] = Math.cos(angle)
      sineLeft[i] = sine[i] = Math.sin(angle)
    }
    smoother.toResiduals(cosineLeft)
    smoother.toResiduals(sineLeft)
    // A term that the sampling hides, such as the sine of a period of two steps, is left out.
    const unseen = 1e-6 * times.length
    const cosineEnergy = dot(cosine, cosineLeft)
    const perCosine = cosineEnergy > unseen ? 1 / cosineEnergy : 0
    const overlap = dot(sine, cosineLeft) * perCosine
    const sineEnergy = dot(sine, sineLeft) - overlap ** 2 * cosineEnergy
    const alongCosine = dot(cosine, detrended)
    const ofSine =
      sineEnergy > unseen ? (dot(sine, detrended) - overlap * alongCosine) / sineEnergy : 0
    const ofCosine = alongCosine * perCosine - overlap * ofSine

    let [explained, total] = [0, 0]
    for (let i = 0; i < times.length; i++) {
      const wave = ofCosine * cosine[i] + ofSine * sine[i]
      explained += wave ** 2
      total += (wave + detrended[i] - ofCosine * cosineLeft[i] - ofSine * sineLeft[i]) ** 2
    }
    return explained / total
  }
}
