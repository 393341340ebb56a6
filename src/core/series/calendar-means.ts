// Columns with a row for each of some consecutive months, NaN where there is no value.

/** The mean of each calendar month, NaN with fewer than `fewest` years. The first row's is at `firstMonth`. */
export function calendarMeans(values: Float64Array, firstMonth: number, fewest = 1): Float64Array {
  const [sums, counts] = [new Float64Array(12), new Float64Array(12)]
  for (let t = 0; t < values.length; t++) {
    if (Number.isNaN(values[t])) continue
    sums[(t + firstMonth) % 12] += values[t]
    counts[(t + firstMonth) % 12]++
  }
  return sums.map((sum, month) => (counts[month] >= fewest ? sum / counts[month] : NaN))
}

export function lessByMonth(
  values: Float64Array,
  means: Float64Array,
  firstMonth: number,
): Float64Array {
  const rest = new Float64Array(values.length)
  for (let t = 0; t < values.length; t++) rest[t] = values[t] - means[(t + firstMonth) % 12]
  return rest
}

/** Less the calendar months' means of `basis`. */
export function lessNormals(values: Float64Array, basis: Float64Array = values): Float64Array {
  return lessByMonth(values, calendarMeans(basis, 0, 2), 0)
}
