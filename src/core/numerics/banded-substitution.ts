/** A linear combination of a few of the front's unknowns, in ascending order. */
export interface Combination {
  indices: Int32Array
  weights: Float64Array
}

/**
 * Walks a `BandedElimination` backwards, one step undone at a time. At each it holds the solution
 * for the front's unknowns and their block of the inverse normal matrix.
 */
export class BandedSubstitution {
  private readonly solution: Float64Array
  private readonly inverse: Float64Array
  private readonly product: Float64Array

  constructor(
    private readonly size: number,
    private readonly pivots: Float64Array,
    private position: number,
  ) {
    this.solution = new Float64Array(size)
    this.inverse = new Float64Array(size * size)
    this.product = new Float64Array(size)
    for (let index = size - 1; index >= 0; index--) this.undoDrift(index)
  }

  undoDrift(index: number): void {
    const { size, pivots, solution, inverse, product } = this
    const start = (this.position -= size + 2)
    let value = pivots[start + size]
    let variance = pivots[start + size + 1]
    for (let i = 0; i < size; i++) {
      let sum = 0
      for (let j = 0; j < size; j++) sum += inverse[i * size + j] * pivots[start + j]
      product[i] = sum
      value += pivots[start + i] * solution[i]
      variance += pivots[start + i] * sum
    }
    product[index] = variance
    solution[index] = value
    for (let i = 0; i < size; i++)
      inverse[index * size + i] = inverse[i * size + index] = product[i]
  }

  undoAccumulate(index: number): void {
    const { size, solution, inverse } = this
    solution[index] -= solution[index + 1]
    for (let j = index * size; j < (index + 1) * size; j++) inverse[j] -= inverse[j + size]
    for (let i = index; i < inverse.length; i += size) inverse[i] -= inverse[i + 1]
  }

  value({ indices, weights }: Combination): number {
    let sum = 0
    for (let i = 0; i < indices.length; i++) sum += weights[i] * this.solution[indices[i]]
    return sum
  }

  /** In units of the variance of one observation. */
  variance({ indices, weights }: Combination): number {
    let sum = 0
    for (let i = 0; i < indices.length; i++) {
      for (let j = 0; j < indices.length; j++) {
        sum += weights[i] * weights[j] * this.inverse[indices[i] * this.size + indices[j]]
      }
    }
    return sum
  }
}
