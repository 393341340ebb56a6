import type { homogeniseCalls } from '@shared/api/homogenise'
import { keepHomogenisation } from '../analyses/homogenise/keep'
import { openHomogenisation } from '../analyses/homogenise/open'
import { planHomogenisation } from '../analyses/homogenise/plan'
import { searchPatch } from '../analyses/homogenise/search-patch'
import { fanOut } from './fan-out'
import { inMain, type Implementations } from './implementation'

export const homogenising: Implementations<typeof homogeniseCalls> = {
  homogenise: inMain(
    { planHomogenisation, searchPatch, keepHomogenisation },
    async (request, context) => {
      const { orders, ...plan } = await context.run('planHomogenisation', request)
      const total = orders.reduce((sum, { patch }) => sum + patch.targets.length, 0)
      let done = 0
      const advance = (stations: number): void =>
        context.report({
          message: `Homogenised ${(done += stations)} of ${total} stations`,
          fraction: done / total,
        })
      if (orders.length > 1) advance(0)
      const searched =
        orders.length === 1
          ? [await context.run('searchPatch', orders[0], { background: true })]
          : await fanOut(context, 'searchPatch', orders, (_, __, { patch }) =>
              advance(patch.targets.length),
            )
      return context.run('keepHomogenisation', { plan, searched })
    },
  ),
  openHomogenisation: ({ name }, { library }) => openHomogenisation(library(), name),
}
