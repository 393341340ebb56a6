// The interventions' steps in the level, apart from the rest of the trend.
import { formatTime } from '../../series/time-axis'
import { warningKind, type Warning } from '../../warnings'
import { listOf } from '../../wording'
import type { Pass } from './filter'
import type { Model } from './model'

interface LevelStep {
  time: number
  /** Its place among the unknowns. */
  unknown: number
}

const stepInTrend = warningKind({
  code: 'step-in-trend',
  severity: 'caution',
  scope: 'row',
  brief: 'trend includes fitted steps',
})

export function levelSteps({ jumps, size }: Model): LevelStep[] {
  return jumps.flatMap(({ time, state }, i) => (state === 0 ? { time, unknown: size + i } : []))
}

/** As the trend would have gone on from its start with no steps. Changes of slope stay in it. */
export function trendWithoutSteps({ model, unknowns }: Pass, trend: Float64Array): Float64Array {
  const { times, scale } = model.sample
  const steps = levelSteps(model)
  return trend.map((value, row) =>
    steps.reduce(
      (rest, { time, unknown }) =>
        times[row] >= time ? rest - scale * unknowns.estimate[unknown] : rest,
      value,
    ),
  )
}

/** For weights on the trend, the weights on the unknowns that take the steps out again. */
export function stepCancelling(model: Model, trendWeights: Float64Array): number[] {
  const weights = new Array<number>(model.unknowns).fill(0)
  for (const { time, unknown } of levelSteps(model)) {
    trendWeights.forEach((weight, row) => {
      if (model.sample.times[row] >= time) weights[unknown] -= weight
    })
  }
  return weights
}

export function warnOfSteps(model: Model): Warning {
  const times = levelSteps(model).map(({ time }) => formatTime(model.sample.axis, time))
  const [steps, them] = times.length > 1 ? ['steps', 'them'] : ['step', 'it']
  return stepInTrend(
    `The trend includes the ${steps} fitted at ${listOf(times)}, so its slope counts ${them} as change.`,
    `A table of slopes also gives the one without ${them}.`,
  )
}
