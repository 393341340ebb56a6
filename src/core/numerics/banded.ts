import { BandedSubstitution, type Combination } from './banded-substitution'

/**
 * Solves a banded least-squares problem by symmetric elimination, holding only the front: the few
 * unknowns that later rows still touch. It is Cholesky's method, with one difference. Each penalty
 * on a change is met by eliminating the old value at once, so that its weight is never added to the
 * data's and subtracted again. Weights of 10³⁰ then cost no accuracy.
 */
export class BandedElimination {
  /** Of the whole normal matrix, less that of the penalties given to `drift`. */
  logDeterminant = 0
  /** The lower triangle of the normal equations, with the right-hand side as a last row. */
  private readonly front: Float64Array
  private readonly stride: number
  private readonly column: Float64Array
  private readonly pivots: Float64Array
  private recorded = 0

  /** `drifts` is how many to record for `substitute`; leave it out for the totals alone. */
  constructor(
    private readonly size: number,
    drifts?: number,
  ) {
    this.stride = size + 1
    this.front = new Float64Array(this.stride ** 2)
    this.column = new Float64Array(this.stride)
    this.pivots = new Float64Array(drifts === undefined ? 0 : (drifts + size) * (size + 2))
  }

  /** Adds `weight` · unknown² to the sum of squares. */
  shrink(index: number, weight: number): void {
    this.front[index * this.stride + index] += weight
  }

  /** Adds 2 · `weight` · multiplier · unknown, which puts the unknown in the multiplier's sum. `later` > `earlier`. */
  couple(later: number, earlier: number, weight: number): void {
    this.front[later * this.stride + earlier] += weight
  }

  /**
   * Makes an unknown, or its excess over the next, the Lagrange multiplier that adds `weight` · (its
   * sum)². Without this its sum is held at zero.
   */
  penaliseThrough(index: number, weight: number, lessNext: boolean): void {
    this.shrink(index, -1 / weight)
    if (lessNext) {
      this.shrink(index + 1, -1 / weight)
      this.couple(index + 1, index, 1 / weight)
    }
    this.logDeterminant += Math.log(weight)
  }

  /** Adds (value − combination)². */
  observe({ indices, weights }: Combination, value: number): void {
    const { front, stride, size } = this
    for (let i = 0; i < indices.length; i++) {
      const row = indices[i] * stride
      const weight = weights[i]
      for (let j = 0; j <= i; j++) front[row + indices[j]] += weight * weights[j]
      front[size * stride + indices[i]] += weight * value
    }
    front[size * stride + size] += value * value
  }

  /** Adds to one unknown's right-hand side. */
  load(index: number, amount: number): void {
    this.front[this.size * this.stride + index] += amount
  }

  /** Replaces an unknown by its sum with the one after it. */
  accumulate(index: number): void {
    const { front, stride } = this
    const [row, next] = [index * stride, index + 1]
    const below = row + stride
    front[below + next] += front[row + index] - 2 * front[below + index]
    for (let j = 0; j <= index; j++) front[below + j] -= front[row + j]
    for (let i = below + stride; i < front.length; i += stride) front[i + next] -= front[i + index]
  }

  /** Replaces an unknown by a new one, adding `weight` · (new − old)². */
  drift(index: number, weight: number): void {
    this.logDeterminant += Math.log(this.eliminate(index, weight) / weight)
  }

  /** Eliminates an unknown, and leaves its place to a new one. A multiplier's pivot is negative. */
  release(index: number): void {
    this.logDeterminant += Math.log(Math.abs(this.eliminate(index, 0)))
  }

  /** Eliminates what is left, and returns the least sum of squares. */
  finish(): number {
    for (let i = 0; i < this.size; i++) this.release(i)
    return this.front[this.front.length - 1]
  }

  /** After `finish`: the solution at the end, ready to be walked back. */
  substitute(): BandedSubstitution {
    return new BandedSubstitution(this.size, this.pivots, this.recorded)
  }

  private eliminate(index: number, weight: number): number {
    const { front, stride, column, pivots } = this
    for (let j = 0; j < index; j++) column[j] = front[index * stride + j]
    for (let j = index; j < stride; j++) column[j] = front[j * stride + index]
    const pivot = column[index] + weight
    const inverse = 1 / pivot
    subtractOuterProduct(front, column, inverse)
    const kept = weight * inverse
    for (let j = 0; j < index; j++) front[index * stride + j] = kept * column[j]
    for (let j = index; j < stride; j++) front[j * stride + index] = kept * column[j]

    if (pivots.length > 0) {
      // The old unknown in terms of the new front: coefficients, a constant, and its own variance.
      const start = this.recorded
      for (let j = 0; j < this.size; j++) pivots[start + j] = -column[j] * inverse
      pivots[start + index] = kept
      pivots[start + this.size] = column[this.size] * inverse
      pivots[start + stride] = inverse
      this.recorded += stride + 1
    }
    return pivot
  }
}

/** Two rows at a time, which halves the loop overhead where nearly all the time goes. */
function subtractOuterProduct(lower: Float64Array, column: Float64Array, scale: number): void {
  const stride = column.length
  const odd = stride % 2
  if (odd) lower[0] -= scale * column[0] * column[0]
  for (let i = odd; i < stride; i += 2) {
    const first = i * stride
    const second = first + stride
    const upper = scale * column[i]
    const under = scale * column[i + 1]
    for (let j = 0; j <= i; j++) {
      const entry = column[j]
      lower[first + j] -= upper * entry
      lower[second + j] -= under * entry
    }
    lower[second + i + 1] -= under * column[i + 1]
  }
}
