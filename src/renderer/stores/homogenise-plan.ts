// What a run would do to the library, so that it never replaces an analyst's edits unasked.
import { DEFAULT_COMPLETENESS } from '@core/series/selection'
import { IGRA_DATASET } from '@shared/datasets'
import { ADJUSTED_DATASET, type HomogeniseRequest } from '@shared/homogenise/request'
import type { Homogenisation } from '@shared/homogenise/results'
import { call } from '../bridge/workstation'
import { sameJson } from '../composables/same-json'
import { isHeld, type Held } from './versions'

export type Wish = Omit<HomogeniseRequest, 'name' | 'edits' | 'replace'>

export interface Plan {
  request: HomogeniseRequest
  /** The adjusted dataset that it adds to, or replaces if the request says so. */
  kept: Homogenisation | null
}

function settingsOf(wish: Wish): unknown[] {
  const { dataset = IGRA_DATASET, reference, minSoundings = DEFAULT_COMPLETENESS } = wish
  const variable = dataset === IGRA_DATASET && wish.variable
  return [dataset, reference ?? null, variable, minSoundings, Boolean(wish.dailyAnomalies)]
}

/** `stations` are all that the wish comes to. Their edits are kept where the settings are the same. */
export async function planUnder(name: string, wish: Wish, stations: string[]): Promise<Plan> {
  const kept = await call('openHomogenisation', { name })
  const replace = kept !== null && !sameJson(settingsOf(kept.request), settingsOf(wish))
  const edits = replace ? [] : (kept?.request.edits ?? [])
  return {
    kept,
    request: {
      ...wish,
      name,
      replace,
      edits: edits.filter((one) => stations.includes(one.station)),
    },
  }
}

/** Under the first of adjusted, adjusted-2 and so on that is free or has the same settings. */
export async function planSafely(wish: Wish, stations: string[], library: Held): Promise<Plan> {
  for (let number = 1; ; number++) {
    const name = number === 1 ? ADJUSTED_DATASET : `${ADJUSTED_DATASET}-${number}`
    const plan = await planUnder(name, wish, stations)
    if (plan.kept ? !plan.request.replace : !isHeld(name, library)) return plan
  }
}
