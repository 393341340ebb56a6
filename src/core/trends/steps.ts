import type { Month } from '../series/month'
import { dot } from '../statistics'
import { fitSlowNoise } from './low-frequency'
import { fitNoise } from './noise-model'
import { regress, SEASON_COUNT, type Observations, type Regression } from './regression'
import { chanceOfError } from './slope-error'

/** A step from `month` on. */
export interface Step {
  month: Month
  size: number
  /** For a month chosen beforehand. */
  pValue: number
}

/** Observed months that a step needs on either side, before the next step or the end. */
export const SHORTEST_SEGMENT = 18
const MOST_STEPS = 4
/** Each step takes its part of the slow swings that measure the noise, so short records get fewer. */
const MONTHS_PER_STEP = 100
/** Steps fitted together soak up noise, so each further one makes the test this much stricter. */
const FURTHER_STEP_COST = 10
/** The test asks for about five standard errors or more, so a step below this is dropped untested. */
const LEAST_STRENGTH = 3.5

/** A column for each of the steps that these observations can tell from the ends and from each other. */
export function stepColumns({ times }: Observations, months: Month[]): Float64Array[] {
  return [...new Set(months.map((month) => firstRowFrom(times, month)))]
    .filter((row) => row > 0 && row < times.length)
    .map((row) => new Float64Array(times.length).fill(1, row))
}

/** The same for bends, from which on the line has another slope. */
export function bendColumns({ times }: Observations, bends: Month[]): Float64Array[] {
  return bends
    .filter(
      (bend, i) => openRows(times, bends.slice(0, i), SEASON_COUNT)[firstRowFrom(times, bend)],
    )
    .map((bend) => times.map((time) => Math.max(0, time - bend)))
}

/** On time, the season, these steps and these bends. */
export function regressBeside(
  observations: Observations,
  steps: Month[],
  bends: Month[],
): Regression {
  const columns = [...stepColumns(observations, steps), ...bendColumns(observations, bends)]
  return regress(observations, columns)
}

/** Each step, beside the bent line, the season and the others. Null where too few data lie round it. */
export function measureSteps(
  observations: Observations,
  months: Month[],
  bends: Month[],
): (Step | null)[] {
  return measureFitted(fitSteps(observations, months, bends))
}

interface StepFit {
  observations: Observations
  months: Month[]
  regression: Regression
  /** For each month, on the values, giving the step's size. */
  weights: (Float64Array | null)[]
}

export function fitSteps(observations: Observations, months: Month[], bends: Month[]): StepFit {
  const { times } = observations
  const weights = months.map((month, index) => {
    const others = without(months, index)
    if (!openRows(times, others, SEASON_COUNT / 2)[firstRowFrom(times, month)]) return null
    const [step] = stepColumns(observations, [month])
    const own = regressBeside(observations, others, bends).residualsOf(step)
    const spread = dot(own, own)
    for (let i = 0; i < own.length; i++) own[i] /= spread
    return own
  })
  const regression = regressBeside(observations, months, bends)
  return { observations, months, regression, weights }
}

function measureFitted({ observations, months, regression, weights }: StepFit): (Step | null)[] {
  if (regression.degreesOfFreedom < SEASON_COUNT) return months.map(() => null)
  const noise = fitSlowNoise(observations, regression)
  return weights.map((own, i) => {
    if (!own) return null
    const size = dot(own, observations.values)
    const pValue = chanceOfError(noise.errorOf(own), size)
    return Number.isFinite(size + pValue) ? { month: months[i], size, pValue } : null
  })
}

/** Each step's size in standard errors of plain AR(1) noise. This ranks them as their p-values do. */
function strengthsOf({ observations, regression, weights }: StepFit): number[] {
  const { residuals, degreesOfFreedom } = regression
  const covariance = fitNoise(observations, residuals)
  const variance = dot(residuals, residuals) / degreesOfFreedom
  return weights.map((own) => {
    if (!own) return 0
    const error = Math.sqrt(variance * dot(own, covariance(own)))
    return Math.abs(dot(own, observations.values)) / error || 0
  })
}

/**
 * Steps that all reach the p-value `level`. One large step passes for noise while another is tested, so
 * several are fitted first and the weakest dropped in turn.
 */
export function searchSteps(observations: Observations, level: number, bends: Month[]): Step[] {
  let months: Month[] = []
  const most = Math.min(MOST_STEPS, observations.times.length / MONTHS_PER_STEP)
  while (months.length < most) {
    const next = bestMonth(observations, months, bends)
    if (next === null) break
    months.push(next)
  }
  while (months.length > 0) {
    months.forEach(
      (month, i) => (months[i] = bestMonth(observations, without(months, i), bends) ?? month),
    )
    const fit = fitSteps(observations, months, bends)
    const strengths = strengthsOf(fit)
    const weakest = strengths.indexOf(Math.min(...strengths))
    if (strengths[weakest] >= LEAST_STRENGTH) {
      const steps = measureFitted(fit)
      const strictest = level / FURTHER_STEP_COST ** (months.length - 1)
      if (steps.every((step): step is Step => step !== null && step.pValue <= strictest))
        return steps
    }
    months = without(months, weakest)
  }
  return []
}

/** Where one more step lowers the squared residuals most, from running sums over the later rows. */
export function bestMonth(
  observations: Observations,
  others: Month[],
  bends: Month[],
): Month | null {
  const { times, seasons } = observations
  const { residuals, directions } = regressBeside(observations, others, bends)
  const open = openRows(times, others, SHORTEST_SEGMENT)
  const spreads = directions.map((direction) => dot(direction, direction))
  const overlaps = directions.map(() => 0)
  const [counts, laterCounts] = [new Float64Array(SEASON_COUNT), new Float64Array(SEASON_COUNT)]
  for (let row = 0; row < seasons.length; row++) counts[seasons[row]]++

  let best: Month | null = null
  for (let row = times.length - 1, sum = 0, spread = 0, largest = 0; row > 0; row--) {
    sum += residuals[row]
    spread += 1 - (2 * laterCounts[seasons[row]]++ + 1) / counts[seasons[row]]
    let left = spread
    for (let i = 0; i < directions.length; i++) {
      overlaps[i] += directions[i][row]
      left -= overlaps[i] ** 2 / spreads[i]
    }
    if (open[row] && sum ** 2 / left > largest) [largest, best] = [sum ** 2 / left, times[row]]
  }
  return best
}

/** Marks the rows that lie at least `margin` rows from the ends and from every step. */
export function openRows(times: Float64Array, steps: Month[], margin: number): Uint8Array {
  const open = new Uint8Array(times.length).fill(1)
  for (const edge of [0, times.length, ...steps.map((month) => firstRowFrom(times, month))]) {
    open.fill(0, Math.max(0, edge - margin + 1), edge + margin)
  }
  return open
}

/** The number of rows if all are earlier. */
function firstRowFrom(times: Float64Array, month: Month): number {
  let row = 0
  while (row < times.length && times[row] < month) row++
  return row
}

export function without(months: Month[], index: number): Month[] {
  return months.filter((_, i) => i !== index)
}
