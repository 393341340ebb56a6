import studentCdf from '@stdlib/stats-base-dists-t-cdf'
import studentQuantile from '@stdlib/stats-base-dists-t-quantile'

/** The error of a slope: `bias` plus `scale` times a Student's t. */
export interface SlopeError {
  scale: number
  degreesOfFreedom: number
  bias: number
  /** A further standard error, which is independent of the rest and not itself estimated. */
  known?: number
}

/** As good as infinite, which Student's distribution does not take. */
const MOST_DEGREES_OF_FREEDOM = 1e6

/**
 * The error without its known part, and with it by Welch and Satterthwaite's rule. The worse of the two
 * counts: with few degrees of freedom, that rule lets a small further error narrow an interval.
 */
function eitherOf({ known = 0, ...own }: SlopeError): SlopeError[] {
  const scale = Math.hypot(own.scale, known)
  const freedom = own.degreesOfFreedom * (scale / own.scale) ** 4
  return [own, { ...own, scale, degreesOfFreedom: Math.min(freedom, MOST_DEGREES_OF_FREEDOM) }]
}

/** The chance of an error at least this large, either way: the p-value of a slope of this size. */
export function chanceOfError(error: SlopeError, size: number): number {
  if (error.known) return Math.max(...eitherOf(error).map((own) => chanceOfError(own, size)))
  const { scale, degreesOfFreedom, bias } = error
  const tail = (distance: number): number =>
    distance === 0 ? 0.5 : studentCdf(-distance / scale, degreesOfFreedom)
  return Math.min(1, tail(Math.abs(size) - bias) + tail(Math.abs(size) + bias))
}

/** The size that the error stays within with the chance `confidence`, a share. */
export function halfWidth(error: SlopeError, confidence: number): number {
  if (error.known) return Math.max(...eitherOf(error).map((own) => halfWidth(own, confidence)))
  let low = error.scale * studentQuantile((1 + confidence) / 2, error.degreesOfFreedom)
  let high = low + Math.abs(error.bias)
  while (high - low > 1e-6 * high) {
    const middle = (low + high) / 2
    if (chanceOfError(error, middle) > 1 - confidence) low = middle
    else high = middle
  }
  return high
}
