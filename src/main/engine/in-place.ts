import { runOrder } from '../calls/table'
import type { Engine } from './engine'
import { LibraryKeeper } from './task'

/** Runs tasks on the calling thread, for commands too small to repay starting a worker. */
export function inPlaceEngine(): Engine {
  const keeper = new LibraryKeeper()
  return {
    width: 1,
    run: async (order, job) => runOrder(order, keeper.contextFor(order, job)),
    close: async () => keeper.close(),
  }
}
