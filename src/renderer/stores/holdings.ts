import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import { messageOf } from '@core/errors'
import { unwatchedJob, type Progress } from '@core/progress'
import type { Contents } from '@shared/api/housekeeping'
import { call } from '../bridge/workstation'

/** What the library holds. `useLibraryFile` has it read. Call `refresh` after anything that changes it. */
export const useHoldings = defineStore('holdings', () => {
  const contents = shallowRef<Contents>()
  const failure = ref<string>()
  /** An older library may first have variables to compute. */
  const progress = shallowRef<Progress>()
  /** Goes up when the data change, so that results are computed again. */
  const revision = ref(0)
  let lastRequest = 0

  const stations = computed(() => contents.value?.stations ?? [])
  const held = computed(() => stations.value.filter((station) => station.held))
  const series = computed(() => contents.value?.series ?? [])

  async function read(changed: boolean): Promise<void> {
    const request = ++lastRequest
    try {
      const fresh = await call('contents', undefined, {
        ...unwatchedJob(),
        report: (news) => (progress.value = news),
      })
      if (request !== lastRequest && !changed) return
      const known = contents.value
      const differs = JSON.stringify(fresh) !== JSON.stringify(known)
      if (differs) contents.value = fresh
      if (known && (changed || differs)) revision.value++
      failure.value = undefined
    } catch (error) {
      failure.value = messageOf(error)
    }
  }

  return {
    loaded: computed(() => contents.value !== undefined),
    empty: computed(() => held.value.length + series.value.length === 0),
    failure,
    progress,
    revision,
    stations,
    held,
    series,
    refresh: (): Promise<void> => read(true),
    /** Computes results again only if something differs. */
    reread: (): Promise<void> => read(false),
  }
})
