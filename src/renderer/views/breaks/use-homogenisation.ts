import { computed, type ComputedRef, type WritableComputedRef } from 'vue'
import type { AdjustedStation, Homogenisation } from '@shared/homogenise/results'
import { useResult, type ResultState } from '../../composables/use-result'
import { useBreakEdits } from '../../stores/break-edits'
import { useHoldings } from '../../stores/holdings'
import { useHomogenising } from '../../stores/homogenising'
import { useRawRecords } from '../../stores/raw-records'
import { useSelection } from '../../stores/selection'
import { versionOf } from '../../stores/versions'

interface Opened {
  /** The names of the adjusted datasets that have the selected station. */
  offered: ComputedRef<string[]>
  name: WritableComputedRef<string | undefined>
  state: ResultState
  /** Never that of another name. */
  homogenisation: ComputedRef<Homogenisation | undefined>
  station: ComputedRef<AdjustedStation | undefined>
}

/** The adjusted dataset whose breaks are shown. One that is chosen in the selection bar comes first. */
export function useHomogenisation(): Opened {
  const [holdings, selection, raw] = [useHoldings(), useSelection(), useRawRecords()]
  const [homogenising, edits] = [useHomogenising(), useBreakEdits()]

  const sites = computed(
    () =>
      new Map(
        raw.adjusted.flatMap(({ name }) => {
          const site = raw.place && versionOf(name, raw.place, holdings)?.site
          return site ? [[name, site.id]] : []
        }),
      ),
  )
  const offered = computed(() => [...sites.value.keys()])
  const name = computed({
    get: () =>
      [selection.version?.word, homogenising.preferred, ...offered.value].find(
        (word) => word !== undefined && sites.value.has(word),
      ),
    set(word) {
      homogenising.preferred = word
      if (selection.adjusted) selection.dataset = word
    },
  })

  const state = useResult('openHomogenisation', 'Reading the breaks', () =>
    name.value === undefined ? null : { name: name.value },
  )
  const homogenisation = computed(() => {
    const known = [state.result.value, state.busy.value && edits.latest].flatMap((one) =>
      one && one.request.name === name.value ? one : [],
    )
    return known.sort((one, other) => other.savedAt.localeCompare(one.savedAt)).at(0)
  })
  const station = computed(() =>
    homogenisation.value?.stations.find((one) => one.station === sites.value.get(name.value ?? '')),
  )
  return { offered, name, state, homogenisation, station }
}
