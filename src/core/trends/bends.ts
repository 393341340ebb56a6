// A trend that turns, as ozone's did, leaves residuals about a line that a step or two also fit. So
// the steps that are found must do better than a bend, and are then sought again beside any bend.
import type { Month } from '../series/month'
import { dot } from '../statistics'
import { fitSlowNoise } from './low-frequency'
import { fitNoise } from './noise-model'
import { regress, SEASON_COUNT, type Observations, type Regression } from './regression'
import { bestMonth, openRows, regressBeside, searchSteps } from './steps'
import { without, type Step } from './steps'

export const MOST_BENDS = 2
/** What a step or a bend must take off the squared residuals, in variances of the slow noise. */
const COST = 20
/** On a record that bends anyway, another bend is likelier than a step, which then costs this much more. */
const STEP_IN_CURVE = 1.75
/** Observed months on either side. Over fewer, a new slope is no trend, and would mimic a step. */
const SHORTEST_LEG = 60
/** The share of the residuals' variance that a slow curve explains, from which it could hide a step. */
const NOTABLE_CURVE = 0.1

/** Steps that reach the p-value `level`, and the bends that they were weighed against and kept. */
export function stepsAndBends(
  observations: Observations,
  level: number,
): { steps: Step[]; bends: Month[] } {
  const steps = searchSteps(observations, level, [])
  // A bend passes for noise, so it can also hide a step.
  const doubtful = steps.length > 0 || isCurved(observations)
  const months = steps.map(({ month }) => month)
  if (!doubtful) return { steps, bends: [] }
  const { bends, stepped } = bestModel(observations, months)
  if (bends.length === 0) return { steps, bends }
  return { steps: stepped ? searchSteps(observations, level, bends) : [], bends }
}

function isCurved(observations: Observations): boolean {
  const { times } = observations
  const [start, length] = [times[0], times[times.length - 1] - times[0]]
  const powers = [times.slice(), times.slice(), times.slice()]
  for (let row = 0; row < times.length; row++) {
    const share = (times[row] - start) / length
    for (let i = 0, power = share; i < powers.length; i++) powers[i][row] = power *= share
  }
  const [line, curve] = [[], powers].map((columns) => squaresOf(regress(observations, columns)))
  return curve < (1 - NOTABLE_CURVE) * line
}

const squaresOf = ({ residuals }: Regression): number => dot(residuals, residuals)

/** The step that fits best beside a bend. Each draws the other from its place if it is sought first. */
function stepBesideBend(observations: Observations): Month[] {
  const { times } = observations
  let [best, least] = [[] as Month[], Infinity]
  for (let row = SHORTEST_LEG; row <= times.length - SHORTEST_LEG; row += SHORTEST_LEG / 2) {
    const month = bestMonth(observations, [], [times[row]])
    if (month === null) continue
    const squares = squaresOf(regressBeside(observations, [month], [times[row]]))
    if (squares < least) [best, least] = [[month], squares]
  }
  return best
}

/** Tries one bend and two: beside the steps, in place of each or all, and with one step sought anew. */
function bestModel(
  observations: Observations,
  steps: Month[],
): { bends: Month[]; stepped: boolean } {
  const fewer = steps.length > 1 ? steps.map((_, i) => without(steps, i)) : []
  const others = steps.length > 0 ? [steps, ...fewer] : []
  const models = [...others, stepBesideBend(observations), []].flatMap((kept) => {
    const [first] = bestBend(observations, kept, [])
    if (first === undefined) return []
    // One bend settles between two real ones, so it moves once the second is there.
    const second = bestBend(observations, kept, [first])
    const pair = [...bestBend(observations, kept, second), ...second]
    return [[first], pair].map((bends) => ({ kept, bends }))
  })
  const fits = [{ kept: steps, bends: [] }, ...models].map(({ kept, bends }) => {
    const regression = regressBeside(observations, kept, bends)
    return {
      bends,
      regression,
      squares: squaresOf(regression),
      stepped: kept.length > 0,
      terms: (bends.length > 0 ? STEP_IN_CURVE : 1) * kept.length + bends.length,
    }
  })
  // The noise is measured where no bend is left in it.
  const { regression } = fits.reduce((a, b) => (b.squares < a.squares ? b : a))
  const variance = slowVariance(observations, regression)
  const costs = fits.map(({ squares, terms }) => squares + COST * variance * terms)
  return fits[costs.indexOf(Math.min(...costs))] ?? fits[0]
}

/** A fit that was searched for takes up the slow swings, so this is never less than AR(1) noise has. */
function slowVariance(observations: Observations, regression: Regression): number {
  const line = regress(observations).weights
  const measured = fitSlowNoise(observations, regression).errorOf(line).scale ** 2
  const covariance = fitNoise(observations, regression.residuals)
  const modelled =
    (dot(line, covariance(line)) * squaresOf(regression)) / regression.degreesOfFreedom
  return Math.max(measured, modelled) / dot(line, line)
}

/** Where one more bend lowers the squared residuals most, if there is room for one. */
function bestBend(observations: Observations, steps: Month[], others: Month[]): Month[] {
  const { times } = observations
  const gains = gainsOfBends(observations, regressBeside(observations, steps, others))
  const open = openRows(times, others, SHORTEST_LEG)
  let [best, largest] = [[] as Month[], 0]
  for (let row = times.length - 2; row >= 0; row--) {
    if (open[row] && gains[row] > largest) [best, largest] = [[times[row]], gains[row]]
  }
  return best
}

/** For each observation, by how much a bend there would lower the regression's squared residuals. */
export function gainsOfBends(
  { times, seasons }: Observations,
  { residuals, directions }: Regression,
): Float64Array {
  const gains = new Float64Array(times.length)
  const counts = new Float64Array(SEASON_COUNT)
  for (const season of seasons) counts[season]++
  // Moving the bend back a row adds a multiple of a step to its column, so its sums can run.
  const columns = [residuals, ...directions]
  const spreads = directions.map((direction) => dot(direction, direction))
  const [later, overlaps] = [columns.map(() => 0), columns.map(() => 0)]
  const [laterCounts, sums] = [new Float64Array(SEASON_COUNT), new Float64Array(SEASON_COUNT)]
  let [total, squares] = [0, 0]
  for (let row = times.length - 2; row >= 0; row--) {
    const [rise, rows] = [times[row + 1] - times[row], times.length - 1 - row]
    squares += rise * (2 * total + rise * rows)
    total += rise * rows
    laterCounts[seasons[row + 1]]++
    let spread = squares
    for (let season = 0; season < SEASON_COUNT; season++) {
      sums[season] += rise * laterCounts[season]
      if (counts[season] > 0) spread -= sums[season] ** 2 / counts[season]
    }
    for (let i = 0; i < columns.length; i++) {
      later[i] += columns[i][row + 1]
      overlaps[i] += rise * later[i]
      if (i > 0) spread -= overlaps[i] ** 2 / spreads[i - 1]
    }
    gains[row] = overlaps[0] ** 2 / spread
  }
  return gains
}
