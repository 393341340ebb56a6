// The Bayes factor of a step, from what the data say of its size in each mode.

export interface Normal {
  mean: number
  variance: number
}

/** The log likelihood of a size x is `score · x − weight · x² / 2`. */
export interface Likelihood {
  score: number
  weight: number
  prior: Normal
}

/** Multiples of the usual variance of a break, each with its chance. */
export type Magnitudes = readonly { scale: number; chance: number }[]

/** Most changes of instrument are slight, and a few are large. */
export const BREAK_MAGNITUDES: Magnitudes = [
  { scale: 0.15, chance: 0.3 },
  { scale: 0.7, chance: 0.45 },
  { scale: 2.5, chance: 0.23 },
  { scale: 15, chance: 0.02 },
]

/** Many leave the sunlit bias as it was. */
export const SUNLIT_MAGNITUDES: Magnitudes = [
  { scale: 0.02, chance: 0.3 },
  { scale: 0.5, chance: 0.4 },
  { scale: 2.5, chance: 0.28 },
  { scale: 15, chance: 0.02 },
]

export const chanceOf = (logOdds: number): number => 1 / (1 + Math.exp(-logOdds))

export function logSum(logs: ArrayLike<number>): number {
  let [largest, sum] = [-Infinity, 0]
  for (let i = 0; i < logs.length; i++) largest = Math.max(largest, logs[i])
  if (largest === -Infinity) return largest
  for (let i = 0; i < logs.length; i++) sum += Math.exp(logs[i] - largest)
  return largest + Math.log(sum)
}

/** The posterior with its prior divided out. */
export function likelihoodOf(posterior: Normal, prior: Normal): Likelihood {
  const weight = Math.max(0, 1 / posterior.variance - 1 / prior.variance)
  return { weight, score: posterior.mean / posterior.variance - prior.mean / prior.variance, prior }
}

export function sizeGiven({ score, weight, prior }: Likelihood, scale: number): Normal {
  const variance = 1 / (weight + 1 / (scale * prior.variance))
  return { mean: prior.mean + (score - weight * prior.mean) * variance, variance }
}

export function evidenceAt(modes: Likelihood[], scale: number): number {
  let [squares, spread] = [0, 1]
  for (const { score, weight, prior } of modes) {
    const [left, variance] = [score - weight * prior.mean, scale * prior.variance]
    squares += prior.mean * (score + left) + (left * left * variance) / (1 + weight * variance)
    spread *= 1 + weight * variance
  }
  return (squares - Math.log(spread)) / 2
}

/** The log of the Bayes factor for a step against none. */
export function evidenceOf(modes: Likelihood[], magnitudes: Magnitudes): number {
  if (modes.length === 0) return 0
  return logSum(magnitudes.map(({ scale, chance }) => Math.log(chance) + evidenceAt(modes, scale)))
}

/** The multiple of the usual variance that a step is expected to have, if there is one. */
export function scaleOf(modes: Likelihood[], magnitudes: Magnitudes): number {
  const all = evidenceOf(modes, magnitudes)
  return magnitudes.reduce(
    (sum, { scale, chance }) => sum + scale * chance * Math.exp(evidenceAt(modes, scale) - all),
    0,
  )
}
