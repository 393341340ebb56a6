import { DataError } from '../../errors'
import { option, say } from '../../message'
import { resolveOptions } from '../../options'
import type { JsonObject } from '../../json'
import { prepareSeries } from '../../series/prepare'
import type { Series } from '../../series/series'
import { nvrOfCutoff } from './cutoff'
import { Hindsight } from './hindsight'
import { zeros } from './kernels'
import { buildModel, plainStructure, sharedNvrs, type Structure } from './model'
import { asdhrOptions } from './options'
import { sampleOf, type Sample } from './sample'
import { solve } from './solve'
import { resolveStructure } from './structure'

/** A step in the level tried at each observed time but the first. Plain data. */
export interface StepSearch {
  times: Float64Array
  /** NaN where a step cannot be told from the other terms, as at an existing intervention. */
  steps: Float64Array
  stepSes: Float64Array
  /** (step / its standard error)², or zero where the step is NaN. */
  scores: Float64Array
  /** The index of the largest score. */
  best: number
}

/** A more flexible trend would absorb the step. */
const STIFF_NVR = 1e-8

/** The sliding search. Of asdhr's options it follows the periods, interventions and stretches. */
export function searchSteps(series: Series, given: JsonObject = {}): StepSearch {
  const options = resolveOptions(asdhrOptions, given, 'asdhr')
  const sample = sampleOf(prepareSeries(series))
  return slideStep(sample, resolveStructure(sample, options, []))
}

/**
 * One backward pass gives the estimate that a refit with an intervention would, at every position
 * (de Jong and Penzer 1998): the smoother's score for the level over its information.
 */
export function slideStep(
  sample: Sample,
  { periods, interventions, stretches }: Structure,
): StepSearch {
  const model = buildModel(sample, { ...plainStructure(sample, periods), interventions, stretches })
  const stiff = Math.min(STIFF_NVR, nvrOfCutoff(model, 'trend', sample.span))
  const { head, degreesOfFreedom } = solve(model, sharedNvrs(model, stiff, 0))
  const { unknowns } = head
  const hindsight = new Hindsight(head)
  const response = zeros(model.unknowns)
  const count = sample.spacings.length
  const [times, steps, stepSes, scores] = Array.from({ length: 4 }, () => new Float64Array(count))

  let [index, observation] = [count, sample.observedTimes.length]
  for (let row = sample.times.length - 1; index > 0; hindsight.retreat(row--)) {
    hindsight.weigh(row)
    hindsight.absorb(row)
    if (Number.isNaN(sample.values[row])) continue
    if (sample.observedTimes[--observation - 1] === sample.times[row]) continue
    for (let j = 0; j < response.length; j++) response[j] = hindsight.scores[j * model.size]
    const information = hindsight.information[0] - unknowns.varianceOf(response)
    const distinct = degreesOfFreedom > 1 && information > 1e-8 * hindsight.information[0]
    const step = distinct ? hindsight.dataScore[0] / information : NaN
    const left = Math.max(
      unknowns.sumOfSquares - step ** 2 * information,
      1e-15 * unknowns.sumOfSquares,
    )
    const variance = left / (degreesOfFreedom - 1) / information
    times[--index] = sample.times[row]
    steps[index] = sample.scale * step
    stepSes[index] = sample.scale * Math.sqrt(variance)
    scores[index] = distinct ? step ** 2 / variance : 0
  }

  const best = scores.reduce((top, score, i) => (score > scores[top] ? i : top), 0)
  // What an exact fit leaves is rounding error, in which any step would look real.
  if (scores[best] > 0 && hindsight.sumOfSquares > 1e-18 * degreesOfFreedom)
    return { times, steps, stepSes, scores, best }
  throw new DataError(
    say`There is no step to find: the model fits exactly without one, or the series is too short for another. Lower ${option('findSteps')}, or leave it out.`,
  )
}
