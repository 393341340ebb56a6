// Collections whose stations each have their own times (CF 9.3).
import { NetcdfFault } from './faults'
import { plainName, textOf, type NetcdfHeader, type NetcdfVariable } from './file'
import type { Part } from './part'
import type { Stamps } from './times'

/** In a contiguous ragged array, the variable that says how many times each station has. */
export function raggedCounts(
  header: NetcdfHeader,
  times: string | undefined,
): NetcdfVariable | undefined {
  const indexed = header.variables.find(
    (one) => textOf(one, 'instance_dimension') && one.dimensions[0] === times,
  )
  const counts = header.variables.find(
    (one) =>
      one.shape.length === 1 &&
      times &&
      plainName(textOf(one, 'sample_dimension')) === plainName(times),
  )
  if (!indexed) return counts
  throw new NetcdfFault(
    'its stations are stored as an indexed ragged array, which Aloft does not read. Write it with a dimension for stations and one for time, or as a contiguous ragged array.',
  )
}

function someStamps(stamps: Stamps, first: number, length: number): Stamps {
  const { seconds, widths } = stamps
  return {
    ...stamps,
    seconds: seconds.subarray(first, first + length),
    widths: widths?.subarray(first, first + length),
  }
}

export function raggedParts(whole: Part, lengths: Float64Array): Part[] {
  const { axes, start, count, stamps, targets } = whole
  const total = lengths.reduce((sum, length) => sum + (length || 0), 0)
  if (total > count[axes.time] || lengths.some((length) => length < 0 || length % 1 > 0)) {
    throw new NetcdfFault(
      'the lengths of its stations’ records do not fit its times. Write or download it again.',
    )
  }
  let next = 0
  return targets.flatMap((target, i) => {
    const [first, length] = [next, lengths[i] || 0]
    next += length
    const own = { start: start.with(axes.time, first), count: count.with(axes.time, length) }
    return length > 0
      ? { ...whole, ...own, stamps: someStamps(stamps, first, length), targets: [target] }
      : []
  })
}

/** Each station has its own row of times, padded with missing ones. */
export function incompleteParts(whole: Part): Part[] {
  const { axes, start, count, stamps, targets } = whole
  const length = count[axes.time]
  return targets.map((target, i) => ({
    ...whole,
    start: start.with(axes.row, i),
    count: count.with(axes.row, 1),
    stamps: someStamps(stamps, i * length, length),
    targets: [target],
  }))
}
