import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import { presentId } from '@shared/stations/renamed'
import { heldIds } from '@shared/stations/survey'
import { useHoldings } from '../../stores/holdings'
import { useNavigation } from '../../stores/navigation'
import { useSelection } from '../../stores/selection'

/** The stations picked in the table or on the map. Unlike the shared selection, they need not be held. */
export const useChosenStations = defineStore('chosenStations', () => {
  const holdings = useHoldings()
  const selection = useSelection()
  const ids = shallowRef<ReadonlySet<string>>(new Set(selection.group))
  const stations = computed(() => holdings.stations.filter(({ id }) => ids.value.has(id)))
  const held = computed(() => heldIds(stations.value))

  function choose(chosen: string[]): void {
    ids.value = new Set(chosen)
    if (chosen.length === 1 && held.value.length === 1) {
      selection.selectStation(chosen[0])
    }
  }

  function toggle(id: string): void {
    const others = [...ids.value].filter((other) => other !== id)
    choose(ids.value.has(id) ? others : [...others, id])
  }

  function analyse(): void {
    selection.selectStation(held.value[0])
    if (held.value.length > 1) selection.group = [...held.value]
    useNavigation().view = 'profile'
  }

  watch(
    () => holdings.stations,
    (known) => (ids.value = new Set([...ids.value].map((id) => presentId(id, known)))),
    { flush: 'sync' },
  )

  // A station picked elsewhere is shown as chosen here.
  watch(
    () => selection.station?.id,
    (id) => {
      if (id && !ids.value.has(id)) ids.value = new Set([id])
    },
    { immediate: true },
  )

  return {
    ids,
    stations,
    held,
    choose,
    toggle,
    add: (more: string[]): void => choose([...new Set([...ids.value, ...more])]),
    analyse,
  }
})
