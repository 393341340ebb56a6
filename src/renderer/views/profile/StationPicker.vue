<script setup lang="ts">
// Several stations, or several sites of the selected dataset.
import { MapPin } from '@lucide/vue'
import { computed, ref } from 'vue'
import { distinct } from '@shared/collections'
import { describeSite } from '@shared/datasets'
import { searchStations } from '@shared/stations/matching'
import AppPopover from '../../components/AppPopover.vue'
import CheckList from '../../components/CheckList.vue'
import NearNames from '../../components/NearNames.vue'
import { useHoldings } from '../../stores/holdings'
import { useSelection } from '../../stores/selection'
import { useProfileSettings } from './profile-settings'

const holdings = useHoldings()
const selection = useSelection()
const settings = useProfileSettings()
const search = ref('')

const ofSites = computed(() => settings.allSites.length > 1)
const chosen = computed<string[]>({
  get() {
    const several = ofSites.value ? settings.sites : settings.group
    const one = ofSites.value ? selection.own?.site : selection.station
    return several.length > 1 ? several : one ? [one.id] : []
  },
  set(ids) {
    const { reference } = selection
    if (ofSites.value && reference) {
      const site = ids.length === 0 || ids.includes(reference.site ?? '') ? reference.site : ids[0]
      selection.select({ ...reference, site })
      selection.sites = ids
    } else if (ids.length === 1) selection.selectStation(ids[0])
    else {
      // The bar must offer what the stations have, and not what a series has.
      if (!selection.station && ids.length > 0) selection.selectStation(ids[0])
      selection.group = ids
    }
  },
})
const matches = computed(() =>
  searchStations(
    ofSites.value
      ? settings.allSites
      : holdings.stations.filter(({ id, held }) => held || chosen.value.includes(id)),
    search.value,
  ),
)
const items = computed(() =>
  matches.value.found.map((site) => ({ value: site.id, label: describeSite(site) })),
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
        @click="chosen = distinct([...chosen, ...items.map(({ value }) => value)])"
      >
        Add all listed
      </button>
      <button
        class="button"
        :disabled="chosen.length < 2"
        @click="selection.$patch({ group: [], sites: [] })"
      >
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
