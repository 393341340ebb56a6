import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import { messageOf } from '@core/errors'
import { unwatchedJob, type Progress } from '@core/progress'
import type { Contents } from '@shared/api/housekeeping'
import { call } from '../bridge/workstation'

/** Told by the moment of saving, which a renaming keeps, so that the command line's are followed too. */
function renamesBetween(before: Contents | undefined, after: Contents): Map<string, string> {
  const [old, fresh] = [before, after].map((one) => (one ? [...one.series, ...one.datasets] : []))
  const lacking = (from: typeof old, other: typeof old): typeof old =>
    from.filter(({ name }) => other.every((one) => one.name !== name))
  return new Map(
    lacking(old, fresh).flatMap(({ name, savedAt, observed }) =>
      lacking(fresh, old)
        .filter((one) => one.savedAt === savedAt && one.observed === observed)
        .map((one) => [name, one.name] as const),
    ),
  )
}

/** What the library holds. `useLibraryFile` has it read. Call `refresh` after anything that changes it. */
export const useHoldings = defineStore('holdings', () => {
  const contents = shallowRef<Contents>()
  const failure = ref<string>()
  /** An older library may first have variables to compute. */
  const progress = shallowRef<Progress>()
  /** Goes up when the data change, so that results are computed again. */
  const revision = ref(0)
  let lastRequest = 0
  /** The new names of series and datasets, at the latest change. */
  let renames = new Map<string, string>()

  const stations = computed(() => contents.value?.stations ?? [])
  const held = computed(() => stations.value.filter((station) => station.held))
  const series = computed(() => contents.value?.series ?? [])
  const datasets = computed(() => contents.value?.datasets ?? [])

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
      if (differs) {
        renames = renamesBetween(known, fresh)
        contents.value = fresh
      }
      if (known && (changed || differs)) revision.value++
      failure.value = undefined
    } catch (error) {
      failure.value = messageOf(error)
    }
  }

  /** A series' or a dataset's name, or a word for one of its sites, after any renaming. */
  function presentName(word: string): string {
    const [was, now] = [...renames].find(([name]) => `${word}:`.startsWith(`${name}:`)) ?? ['', '']
    return now + word.slice(was.length)
  }

  return {
    loaded: computed(() => contents.value !== undefined),
    empty: computed(() => held.value.length + series.value.length + datasets.value.length === 0),
    failure,
    progress,
    revision,
    stations,
    held,
    series,
    datasets,
    presentName,
    refresh: (): Promise<void> => read(true),
    /** Computes results again only if something differs. */
    reread: (): Promise<void> => read(false),
  }
})
