import { runOrder } from '../calls/table'
import type { Engine } from './engine'
import { withContext } from './task'

/** Runs tasks on the calling thread, for commands too small to repay starting a worker. */
export function inPlaceEngine(): Engine {
  return {
    width: 1,
    run: (order, job) => withContext(order, job, (context) => runOrder(order, context)),
    close: async () => {},
  }
}
