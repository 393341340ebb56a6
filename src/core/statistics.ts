// Summaries of columns in which NaN stands for a missing value. Each is NaN when nothing is left.

/** The median absolute value of a standard normal. */
export const NORMAL_MEDIAN = 0.6744897501960817

export function present(values: ArrayLike<number>): Float64Array {
  return Float64Array.from(values).filter((value) => !Number.isNaN(value))
}

export function countPresent(values: ArrayLike<number>): number {
  let count = 0
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) count++
  return count
}

export function mean(values: ArrayLike<number>): number {
  let sum = 0
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) sum += values[i]
  return sum / countPresent(values)
}

/** The sample standard deviation, with n − 1. */
export function standardDeviation(values: ArrayLike<number>): number {
  const centre = mean(values)
  const squares = present(values).map((value) => (value - centre) ** 2)
  return Math.sqrt((mean(squares) * squares.length) / (squares.length - 1))
}

/** Interpolates between order statistics, as R and numpy do by default. */
export function quantileOfSorted(sorted: ArrayLike<number>, share: number): number {
  if (sorted.length === 0) return NaN
  const position = share * (sorted.length - 1)
  const below = Math.floor(position)
  return sorted[below] + (position - below) * (sorted[Math.ceil(position)] - sorted[below])
}

export function quantile(values: ArrayLike<number>, share: number): number {
  return quantileOfSorted(present(values).sort(), share)
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5)
}

/** Of the first `count` values, none missing, which it reorders. Hoare's selection beats a sort. */
export function medianInPlace(values: Float64Array, count: number = values.length): number {
  const middle = count >> 1
  for (let low = 0, high = count - 1; low < high;) {
    const pivot = values[middle]
    let up = low
    let down = high
    while (up <= down) {
      while (values[up] < pivot) up++
      while (values[down] > pivot) down--
      if (up > down) break
      const held = values[up]
      values[up++] = values[down]
      values[down--] = held
    }
    if (down < middle) low = up
    if (up > middle) high = down
  }
  if (count % 2 === 1) return values[middle]
  let below = -Infinity
  for (let i = 0; i < middle; i++) if (values[i] > below) below = values[i]
  return (below + values[middle]) / 2
}

/** The smallest and the largest value. */
export function extent(values: ArrayLike<number>): [number, number] {
  let [low, high] = [Infinity, -Infinity]
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low) low = values[i]
    if (values[i] > high) high = values[i]
  }
  return low > high ? [NaN, NaN] : [low, high]
}

export function dot(left: ArrayLike<number>, right: ArrayLike<number>): number {
  let sum = 0
  for (let i = 0; i < left.length; i++) sum += left[i] * right[i]
  return sum
}
