<script setup lang="ts">
import { MapPin } from '@lucide/vue'
import { computed, ref } from 'vue'
import { describeStation } from '@shared/reports/wording'
import { searchStations } from '@shared/stations/matching'
import AppPopover from '../../components/AppPopover.vue'
import NearNames from '../../components/NearNames.vue'
import { useHoldings } from '../../stores/holdings'
import { useSelection } from '../../stores/selection'
import CheckList from '../../components/CheckList.vue'
import { useProfileSettings } from './profile-settings'

const holdings = useHoldings()
const selection = useSelection()
const settings = useProfileSettings()
const search = ref('')

const chosen = computed<string[]>({
  get: () =>
    settings.group.length > 1 ? settings.group : selection.station ? [selection.station.id] : [],
  set(ids) {
    if (ids.length === 1) selection.selectStation(ids[0])
    else selection.group = ids
  },
})
const matches = computed(() =>
  searchStations(
    holdings.stations.filter(({ id, held }) => held || chosen.value.includes(id)),
    search.value,
  ),
)
const items = computed(() =>
  matches.value.found.map((station) => ({ value: station.id, label: describeStation(station) })),
)
</script>

<template>
  <AppPopover label="Choose stations">
    <template #trigger>
      <button class="button">
        <MapPin />{{ chosen.length > 1 ? `${chosen.length} stations` : 'Add stations' }}
      </button>
    </template>
    <input
      v-model="search"
      class="input"
      type="search"
      aria-label="Find a station"
      placeholder="Find a station"
    />
    <div class="row">
      <button
        class="button"
        @click="chosen = [...new Set([...chosen, ...items.map(({ value }) => value)])]"
      >
        Add all listed
      </button>
      <button class="button" :disabled="chosen.length < 2" @click="selection.group = []">
        Only the selected one
      </button>
    </div>
    <label class="row">
      <input v-model="settings.choices.groupMean" type="checkbox" :disabled="chosen.length < 2" />
      Show their mean, from anomalies
    </label>
    <NearNames v-if="matches.near" :text="search" />
    <CheckList v-model="chosen" legend="Stations" :items="items" />
  </AppPopover>
</template>
