import * as z from 'zod'
import { homogeniseRequest } from '../homogenise/request'
import type { Homogenisation } from '../homogenise/results'
import { returns } from './call'

/** `contents` and `inventory` list an adjusted dataset among `datasets`, with its `adjusted` set. */
export const homogeniseCalls = {
  /**
   * Keeps the result, and gives the whole dataset. Where the name has one with the same settings, the
   * stations that are named take the request's edits in place of their own, and the others stay. So
   * to edit one station of many, name it alone: only its patch is run again.
   */
  homogenise: returns<Homogenisation>().given(homogeniseRequest),
  /** Null where no adjusted dataset has the name. */
  openHomogenisation: returns<Homogenisation | null>().given(z.object({ name: z.string() })),
}
