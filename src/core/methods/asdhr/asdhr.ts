import type { JsonObject } from '../../json'
import { say, setting } from '../../message'
import { formatTime, TIME_UNITS } from '../../series/time-axis'
import { warningKind, type Warning } from '../../warnings'
import { correlatedNoise } from '../common-warnings'
import { defineMethod, type Fit, type OnPass } from '../method'
import { smoothComponents } from './components'
import { cutoffOfNvr } from './cutoff'
import type { Pass } from './filter'
import { LinearSmoother } from './linear-smoother'
import { buildModel, type Model, type Nvrs, type Structure } from './model'
import { chooseNvrs } from './nvrs'
import { asdhrOptions } from './options'
import { scanPeriods } from './period-scan'
import { isHarmonic, samplingWarnings, visibleSeason } from './periods'
import { describeInterventions, describeWaves, parametersOf, remainderCorrelation } from './report'
import { withRequestedRows } from './rows'
import { sampleOf, type Sample } from './sample'
import { solve } from './solve'
import { slideStep } from './step-search'
import { levelSteps, stepCancelling, trendWithoutSteps, warnOfSteps } from './steps'
import { resolveStructure } from './structure'

/** At this correlation, AR(1) noise makes the trend's error over a third larger than stated. */
const NOTABLE_CORRELATION = 0.3

const searchedStep = warningKind({
  code: 'searched-step',
  severity: 'caution',
  scope: 'row',
  brief: 'step found by search',
})

/**
 * Arbitrarily sampled dynamic harmonic regression: a trend and waves whose amplitudes drift, all
 * random walks, estimated by a Kalman smoother at the observations' own times.
 */
export const asdhr = defineMethod({
  name: 'asdhr',
  label: 'ASDHR',
  summary:
    'Fits a trend and drifting waves at the observed times, with standard errors; pick it for uneven times, long gaps, cycles, steps or forecasts.',
  citations: [
    'Mindham, D. A. and Tych, W. (2019). Dynamic harmonic regression and irregular sampling; avoiding pre-processing and minimising modelling assumptions. Environmental Modelling & Software.',
  ],
  options: asdhrOptions,

  fit(input, options, onPass) {
    const series = withRequestedRows(input, options)
    const sample = sampleOf(series)
    const warnings: Warning[] = []
    const asked = resolveStructure(sample, options, warnings)
    const { structure, found } = findSteps(sample, asked, options.findSteps ?? 0, onPass)
    const model = buildModel(sample, structure)
    const season = visibleSeason(sample, options.period)
    const nvrs = chooseNvrs(model, options, season, onPass)
    const filtered = solve(model, nvrs, { mayCollapse: true })

    const seasonLength = options.period ?? TIME_UNITS[sample.axis].year
    const cycles = model.periods.map(
      (period) => seasonLength !== undefined && !isHarmonic(period, seasonLength),
    )
    const components = smoothComponents(filtered, cycles)
    const { trend, seasonal, trendSe, columns, noiseSd } = components

    const correlation = remainderCorrelation(sample, components)
    warnings.push(...samplingWarnings(sample, model.periods, season))
    if (correlation > NOTABLE_CORRELATION) {
      const remedy = nvrs.trendHeld
        ? say`The trend was kept smooth; ${setting({ nvrSearch: 'likelihood' })} lets it follow shorter swings.`
        : undefined
      warnings.push(
        correlatedNoise(
          `Successive remainders are correlated (${correlation.toFixed(2)}), so asdhr's standard errors, which assume independent noise, are too small.`,
          remedy,
        ),
      )
    }
    if (found.length > 0) {
      warnings.push(
        searchedStep(
          "The search returns the best step whether or not there is one, and a found step's standard error does not allow for the search.",
          "Check it against the station's history.",
        ),
      )
    }
    const smoother = smootherOf(model, nvrs)
    const steps = stepsOf(filtered.head, trend, smoother)
    if (steps) warnings.push(warnOfSteps(model))
    const scan =
      options.scanPeriods || options.scanRange ? scanPeriods(input, options.scanRange) : null

    return {
      series,
      trend,
      seasonal,
      trendSe,
      columns: steps ? { ...columns, trendWithoutSteps: steps.trendWithout } : columns,
      steps,
      parameters: parametersOf(model, nvrs, options),
      diagnostics: {
        noiseSd,
        remainderCorrelation: correlation,
        trendCutoff: cutoffOfNvr(model, 'trend', nvrs.trend),
        trendHeld: nvrs.trendHeld,
        waves: describeWaves(model, nvrs, cycles),
        interventions: describeInterventions(filtered.head, noiseSd),
        ...(found.length > 0 && { stepSearch: found }),
        ...(scan && { periodScan: scan.peaks }),
      },
      warnings,
      transposeTrend: (weights) => smoother().transposeTrend(weights),
    }
  },
})

/** Filters again on first use, so that a fit does not hold its history, and few need this. */
function smootherOf(model: Model, nvrs: Nvrs): () => LinearSmoother {
  let smoother: LinearSmoother | undefined
  return () => (smoother ??= new LinearSmoother(solve(model, nvrs).head))
}

function stepsOf(pass: Pass, trend: Float64Array, smoother: () => LinearSmoother): Fit['steps'] {
  const { model } = pass
  const times = levelSteps(model).map(({ time }) => time)
  if (times.length === 0) return undefined
  return {
    times,
    trendWithout: trendWithoutSteps(pass, trend),
    transposeWithout: (weights) =>
      smoother().transposeTrend(weights, stepCancelling(model, weights)),
  }
}

/** Adds the best step, then the best beside it, and so on. */
function findSteps(
  sample: Sample,
  asked: Structure,
  count: number,
  onPass?: OnPass,
): { structure: Structure; found: JsonObject[] } {
  let structure = asked
  const found = Array.from({ length: count }, () => {
    onPass?.()
    const { times, steps, stepSes, scores, best } = slideStep(sample, structure)
    const interventions = [...structure.interventions, times[best]].sort((a, b) => a - b)
    structure = { ...structure, interventions }
    const time = formatTime(sample.axis, times[best])
    return { time, step: steps[best], stepSe: stepSes[best], score: scores[best] }
  })
  return { structure, found }
}
