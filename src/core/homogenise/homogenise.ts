import { DataError } from '../errors'
import type { Job } from '../progress'
import type { Homogenised } from './adjustment'
import type { Edit, Network } from './network'

/**
 * Finds the breaks of a network of up to about 50 stations, applies the edits, and estimates all
 * sizes. The same input always gives the same result. An edit that fits no break is a `UsageError`.
 */
export function homogenise(_network: Network, _edits: Edit[], _job?: Job): Homogenised {
  throw new DataError('The search for breaks is not in this build.')
}
