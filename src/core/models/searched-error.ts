// The best of many candidates looks more significant than it is. Here its test and interval allow for that.
import { chanceOfError, halfWidth, type SlopeError } from '../trends/slope-error'

/** Of the midpoint rule. */
const POINTS_PER_RADIAN = 16

/** For each search, the angles between its neighbouring candidates' estimates. */
export type Turns = number[][]

/**
 * The chance that any candidate errs by `size` standard errors of its own: that the first does, or that
 * one does where its neighbour did not (Hunter 1976; Worsley 1982). For close neighbours this is the
 * bound of Davies (1987), and for unrelated ones Bonferroni's. Each search multiplies the chance, since
 * every candidate of one can go with every candidate of another.
 */
export function chanceAfterSearch(error: SlopeError, turns: Turns, size: number): number {
  const alone = chanceOfError(error, size)
  if (!(alone > 0)) return alone
  return Math.min(
    1,
    turns.reduce((chance, own) => chance * (1 + crossings(error, own, size) / alone), alone),
  )
}

function crossings(
  { scale, known = 0, degreesOfFreedom }: SlopeError,
  turns: number[],
  size: number,
): number {
  const strength = (size / Math.hypot(scale, known)) ** 2 / degreesOfFreedom
  let sum = 0
  for (const turn of turns) {
    const points = Math.ceil(POINTS_PER_RADIAN * turn)
    for (let point = 0; point < points; point++) {
      const angle = (turn * (point + 0.5)) / (2 * points)
      // One degree of freedom fewer, as the search also takes its gain out of the measured noise.
      const tail = (1 + strength / Math.cos(angle) ** 2) ** ((1 - degreesOfFreedom) / 2)
      sum += (turn * tail) / (Math.PI * points)
    }
  }
  return sum
}

/** Wide enough to hold for all the candidates at once, and so for whichever was chosen. */
export function halfWidthAfterSearch(error: SlopeError, turns: Turns, confidence: number): number {
  let low = halfWidth(error, confidence)
  if (turns.length === 0 || !(low > 0)) return low
  let high = 100 * low
  while (high - low > 1e-7 * high) {
    const middle = Math.sqrt(low * high)
    if (chanceAfterSearch(error, turns, middle) > 1 - confidence) low = middle
    else high = middle
  }
  return high
}
