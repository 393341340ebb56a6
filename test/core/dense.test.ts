import { expect, test } from 'vitest'
import {
  choleskyInPlace,
  eigenpairs,
  inverseOf,
  matrixOf,
  solveLower,
  solveUpper,
  withLeastEigenvalue,
} from '@core/numerics/dense'

const SIZE = 7
/** Second differences, whose inverse and eigenvalues are known in closed form. */
const differences = matrixOf(SIZE, (i, j) => (i === j ? 2 : Math.abs(i - j) === 1 ? -1 : 0))
const inverse = (i, j) => ((Math.min(i, j) + 1) * (SIZE - Math.max(i, j))) / (SIZE + 1)
const close = (values) => Array.from(values, (value) => expect.closeTo(value, 11))

test('inverts and solves', () => {
  expect([...inverseOf(differences, SIZE)]).toEqual(close(matrixOf(SIZE, inverse)))
  const factor = choleskyInPlace(differences.slice(), SIZE)
  const column = new Float64Array(SIZE).fill(1, 2, 3)
  solveLower(factor, SIZE, column)
  solveUpper(factor, SIZE, column)
  expect([...column]).toEqual(close(column.map((_, i) => inverse(i, 2))))
})

test('finds eigenpairs, the largest first', () => {
  eigenpairs(differences, SIZE).forEach(({ value, vector }, k) => {
    const angle = ((SIZE - k) * Math.PI) / (SIZE + 1)
    expect(value).toBeCloseTo(2 - 2 * Math.cos(angle), 11)
    const wave = vector.map((_, i) => (Math.sign(vector[0]) * Math.sin((i + 1) * angle)) / 2)
    expect([...vector]).toEqual(close(wave))
  })
})

test('raises only the eigenvalues that are too small', () => {
  // Its eigenvalues are 3 and −1.
  expect([...withLeastEigenvalue(Float64Array.of(1, 2, 2, 1), 2, 1)]).toEqual(close([2, 1, 1, 2]))
})
