<script setup lang="ts">
// Where a grid is taken: at a point, over a region, or at every held station.
import { computed, ref, watch } from 'vue'
import { netcdfOptions } from '@core/datasets/options'
import type { JsonObject } from '@core/json'
import { count } from '@shared/reports/wording'
import TabBar from '../../../components/TabBar.vue'
import { useHoldings } from '../../../stores/holdings'
import { useSelection } from '../../../stores/selection'

const { given } = defineProps<{ given: JsonObject }>()
const emit = defineEmits<{ answer: [options: JsonObject] }>()

const WAYS = [
  { name: 'at', label: 'Point' },
  { name: 'region', label: 'Region' },
  { name: 'atStations', label: 'Held stations' },
] as const

const [holdings, selection] = [useHoldings(), useSelection()]
const way = ref<(typeof WAYS)[number]['name']>('at')
/** Each is kept while another way is tried. */
const typed = ref({ at: '', region: '' })

const atStation = computed(() => {
  const { name, latitude = null, longitude = null } = selection.station ?? {}
  return latitude === null || longitude === null
    ? undefined
    : { name, at: `${latitude},${longitude}` }
})

function apply(): void {
  const value = way.value === 'atStations' || typed.value[way.value].trim() || undefined
  emit('answer', { [way.value]: value })
}

// A remedy's button sets them too.
watch(
  () => given,
  () => {
    const name = WAYS.find((one) => given[one.name])?.name
    if (name) way.value = name
    if (name && name !== 'atStations') typed.value[name] = String(given[name])
  },
  { immediate: true },
)
</script>

<template>
  <div class="place">
    <h3>Take the grid at</h3>
    <TabBar v-model="way" label="Take the grid at" :tabs="WAYS" @update:model-value="apply" />
    <input
      v-if="way !== 'atStations'"
      v-model="typed[way]"
      class="input"
      :aria-label="netcdfOptions[way].label"
      :placeholder="way === 'at' ? 'LAT,LON' : 'S,N or S,N,W,E'"
      @change="apply"
    />
    <p class="muted small">
      {{ netcdfOptions[way].help }}
      <template v-if="way === 'atStations'"
        >It holds {{ count(holdings.held.length, 'station') }}.</template
      >
    </p>
    <button
      v-if="way === 'at' && atStation"
      class="button"
      @click="emit('answer', { at: atStation.at })"
    >
      <span class="truncate">At {{ atStation.name }}</span>
    </button>
  </div>
</template>

<style scoped>
.place {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 4px;
}
</style>
