<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue'
import { optionsOf } from '@core/methods/decompose'
import { findMethod } from '@core/methods/table'
import { trendOptions } from '@core/trends/estimate-trend'
import { refused } from '@core/warnings'
import type { StationGroup } from '@shared/api/stations'
import { describeSurvey } from '@shared/reports/station-map'
import type { Colouring } from '@shared/stations/options'
import AppPopover from '../../components/AppPopover.vue'
import MethodSelect from '../../components/MethodSelect.vue'
import NearNames from '../../components/NearNames.vue'
import OptionsForm from '../../components/OptionsForm.vue'
import ResultFrame from '../../components/ResultFrame.vue'
import StateMessage from '../../components/StateMessage.vue'
import TabBar from '../../components/TabBar.vue'
import ViewFrame from '../../components/ViewFrame.vue'
import WarningList from '../../components/WarningList.vue'
import { useHoldings } from '../../stores/holdings'
import { useSelection } from '../../stores/selection'
import ChosenBar from './ChosenBar.vue'
import FilterBar from './FilterBar.vue'
import GroupDialog from './GroupDialog.vue'
import ListOffer from './ListOffer.vue'
import MapPanel from './MapPanel.vue'
import { useStationSettings } from './station-settings'
import StationTable from './StationTable.vue'
import { useSurvey } from './use-survey'

const COLOURS: { name: Colouring; label: string }[] = [
  { name: 'length', label: 'Record length' },
  { name: 'completeness', label: 'Completeness' },
  { name: 'trend', label: 'Trend' },
]

const holdings = useHoldings()
const selection = useSelection()
const REVERSED = refused(
  'The period ends before it starts, so it holds no months.',
  'Swap From and To.',
)

const settings = useStationSettings()
const { current, whole, state, groups } = useSurvey()
const map = useTemplateRef('map')
const table = useTemplateRef('table')
const groupDialog = ref<{ removing?: StationGroup }>()

const hasList = computed(() => holdings.stations.some(({ listed }) => listed))

function showAll(): void {
  settings.text = ''
  settings.filters = {}
}
</script>

<template>
  <ViewFrame title="Stations" :subtitle="describeSurvey(whole ?? current)">
    <template #controls>
      <AppPopover v-if="settings.colour === 'trend'" label="Trend settings">
        <MethodSelect v-model="settings.method" />
        <OptionsForm v-model="settings.trend" :options="trendOptions" />
        <h2>Options of the method</h2>
        <OptionsForm
          v-model="settings.method.options"
          :options="optionsOf(findMethod(settings.method.name))"
        />
      </AppPopover>
      <span class="muted">Colour by</span>
      <TabBar v-model="settings.colour" label="Colour by" :tabs="COLOURS" />
    </template>
    <ListOffer v-if="!hasList" />
    <WarningList v-if="selection.reversed" :warnings="[REVERSED]" />
    <div class="panels fill">
      <div class="stack">
        <ResultFrame :state="state" :ready="Boolean(whole)">
          <MapPanel v-if="whole" ref="map" :survey="whole" @picked="table?.reveal($event)" />
        </ResultFrame>
      </div>
      <section class="list panel stack" aria-label="Stations">
        <FilterBar
          :groups="groups.result.value ?? []"
          @remove-group="groupDialog = { removing: $event }"
        />
        <NearNames v-if="current.near" :text="current.text" />
        <StationTable
          v-if="current.stations.length > 0"
          ref="table"
          :survey="current"
          @picked="map?.reveal($event)"
        />
        <StateMessage
          v-else-if="holdings.stations.length === 0"
          kind="empty"
          title="No stations yet"
          text="Get the station list to see what NOAA has."
        />
        <StateMessage
          v-else
          kind="empty"
          title="No station matches"
          text="Change the search or the filters."
        >
          <button class="button" @click="showAll">Show all stations</button>
        </StateMessage>
        <ChosenBar :shown="current.stations" @save-group="groupDialog = {}" />
      </section>
    </div>
    <GroupDialog
      v-if="groupDialog"
      :groups="groups.result.value ?? []"
      :removing="groupDialog.removing"
      @changed="groups.result.value = $event"
      @close="groupDialog = undefined"
    />
  </ViewFrame>
</template>

<style scoped>
.panels {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(480px, 48%, 720px);
  gap: var(--gap);
}

.list {
  gap: 0;
  overflow: hidden;
}
</style>
