// What stops a reading. The sentences follow "Cannot read FILE: ", so they start small.
import type { ReadingQuestion } from '../../datasets/dataset'
import { DataError } from '../../errors'
import { say, type Message } from '../../message'
import { count } from '../../wording'

/** Beside `DATASET_LIMITS`. They bound what a damaged header can make us allocate or wait for. */
export const NETCDF_LIMITS = {
  headerBytes: 16 * 2 ** 20,
  variables: 5000,
  dimensions: 8,
  /** In one file, and five times as many in all. Hourly values since 1940 have 750,000. */
  times: 2_000_000,
  /** Along any other dimension. */
  coordinates: 100_000,
  /** HDF5 inflates a chunk whole, and needs about three times its size to do so. */
  chunkBytes: 512 * 2 ** 20,
  /** Of the grid cells that are used. A global 0.25° grid at 37 levels has 40 billion in 85 years of months. */
  cells: 100e9,
  /** Single values that several files hold, and that are kept to be compared. */
  overlaps: 5_000_000,
  /** Up to here, single times stay as they are. More become monthly means at once. */
  singleValues: 2_000_000,
}

export class NetcdfFault extends DataError {
  constructor(
    explanation: Message,
    /** Where a choice would settle it. */
    readonly question?: ReadingQuestion,
  ) {
    super(explanation)
  }

  in(file: string): NetcdfFault {
    return new NetcdfFault(say`Cannot read ${file}: ${this.explanation}`, this.question)
  }
}

export function damaged(cause: string): NetcdfFault {
  return new NetcdfFault(`it is damaged or cut short (${cause}). Download or copy it again.`)
}

export function refuseBeyond(
  most: number,
  found: number,
  things: string,
  remedy: Message = 'Cut out the part that you need, as with ncks or cdo.',
): void {
  if (found <= most) return
  const limit = most.toLocaleString('en-GB')
  throw new NetcdfFault(
    say`it has ${count(found, things, things)}, and the limit is ${limit}. ${remedy}`,
  )
}
