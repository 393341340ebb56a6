// Dense symmetric matrices, stored by rows in one array.

/** The lower factor L of a positive definite matrix, in place of its lower triangle. */
export function choleskyInPlace(matrix: Float64Array, size: number): Float64Array {
  for (let i = 0; i < size; i++) {
    const row = i * size
    for (let j = 0; j <= i; j++) {
      const sum = matrix[row + j] - product(matrix, row, matrix, j * size, j)
      // Rounding can take a pivot of a nearly singular matrix below zero.
      matrix[row + j] =
        j < i ? sum / matrix[j * size + j] : Math.sqrt(Math.max(sum, 1e-13 * matrix[row + i]))
    }
  }
  return matrix
}

/** The sum of products of `count` entries of two arrays, from the given places. */
export function product(
  left: Float64Array,
  leftAt: number,
  right: Float64Array,
  rightAt: number,
  count: number,
): number {
  // One running sum alone leaves the processor waiting on itself.
  let a = 0
  let b = 0
  let c = 0
  let d = 0
  let i = leftAt
  let j = rightAt
  const end = leftAt + count
  for (; i + 3 < end; i += 4, j += 4) {
    a += left[i] * right[j]
    b += left[i + 1] * right[j + 1]
    c += left[i + 2] * right[j + 2]
    d += left[i + 3] * right[j + 3]
  }
  for (; i < end; i++, j++) a += left[i] * right[j]
  return a + b + c + d
}

/** Solves L x = b, in place of b. */
export function solveLower(factor: Float64Array, size: number, values: Float64Array): void {
  for (let i = 0; i < size; i++) {
    values[i] = (values[i] - product(factor, i * size, values, 0, i)) / factor[i * size + i]
  }
}

/** Solves Lᵀ x = b, in place of b. */
export function solveUpper(factor: Float64Array, size: number, values: Float64Array): void {
  for (let i = size - 1; i >= 0; i--) {
    const value = (values[i] /= factor[i * size + i])
    for (let k = 0; k < i; k++) values[k] -= factor[i * size + k] * value
  }
}

/** The inverse of L Lᵀ. */
export function inverseOfFactor(factor: Float64Array, size: number): Float64Array {
  // Row i holds column i of the inverse of L.
  const columns = new Float64Array(size * size)
  for (let i = 0; i < size; i++) {
    const row = i * size
    for (let j = i; j < size; j++) {
      const sum = (j === i ? 1 : 0) - product(factor, j * size + i, columns, row + i, j - i)
      columns[row + j] = sum / factor[j * size + j]
    }
  }
  const inverse = new Float64Array(size * size)
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const value = product(columns, i * size + i, columns, j * size + i, size - i)
      inverse[i * size + j] = inverse[j * size + i] = value
    }
  }
  return inverse
}

export function inverseOf(matrix: Float64Array, size: number): Float64Array {
  return inverseOfFactor(choleskyInPlace(matrix.slice(), size), size)
}

export function multiply(matrix: Float64Array, vector: Float64Array): Float64Array {
  const size = vector.length
  return vector.map((_, i) => product(matrix, i * size, vector, 0, size))
}

/** Adds `factor · v vᵀ`, in place. */
export function addOuter(matrix: Float64Array, factor: number, vector: Float64Array): void {
  const size = vector.length
  for (let i = 0; i < size; i++) {
    const own = factor * vector[i]
    if (own === 0) continue
    for (let j = 0; j < size; j++) matrix[i * size + j] += own * vector[j]
  }
}

export function matrixOf(size: number, entry: (i: number, j: number) => number): Float64Array {
  const matrix = new Float64Array(size * size)
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) matrix[i * size + j] = matrix[j * size + i] = entry(i, j)
  }
  return matrix
}

export interface Eigenpair {
  value: number
  vector: Float64Array
}

/** By Jacobi's rotations, the largest first. */
export function eigenpairs(symmetric: Float64Array, size: number): Eigenpair[] {
  const matrix = symmetric.slice()
  const vectors = matrixOf(size, (i, j) => (i === j ? 1 : 0))
  const negligible = 1e-14 * Math.sqrt(product(matrix, 0, matrix, 0, size * size))
  for (let sweep = 0, turned = true; turned && sweep < 50; sweep++) {
    turned = false
    for (let p = 1; p < size; p++) {
      for (let q = 0; q < p; q++) {
        const off = matrix[p * size + q]
        if (!(Math.abs(off) > negligible)) continue
        turned = true
        const angle = Math.atan((2 * off) / (matrix[p * size + p] - matrix[q * size + q])) / 2
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
        const rotate = (target: Float64Array, one: number, other: number, step: number): void => {
          for (let k = 0; k < size * step; k += step) {
            const [a, b] = [target[one + k], target[other + k]]
            target[one + k] = cos * a + sin * b
            target[other + k] = cos * b - sin * a
          }
        }
        rotate(matrix, p * size, q * size, 1)
        rotate(matrix, p, q, size)
        rotate(vectors, p * size, q * size, 1)
      }
    }
  }
  return Array.from({ length: size }, (_, i) => ({
    value: matrix[i * size + i],
    vector: vectors.slice(i * size, (i + 1) * size),
  })).sort((one, other) => other.value - one.value)
}

/** The nearest matrix with no eigenvalue below `least`. */
export function withLeastEigenvalue(
  symmetric: Float64Array,
  size: number,
  least: number,
): Float64Array {
  const mended = symmetric.slice()
  for (const { value, vector } of eigenpairs(symmetric, size)) {
    if (value < least) addOuter(mended, least - value, vector)
  }
  return mended
}
