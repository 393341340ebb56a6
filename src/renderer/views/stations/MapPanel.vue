<script setup lang="ts">
import { computed, shallowRef, useTemplateRef } from 'vue'
import { loadLand, type Land } from '@shared/figures/map/land'
import { mapFigure } from '@shared/figures/map/map-figure'
import { PROJECTIONS, shows } from '@shared/figures/map/projections'
import { isStepWarning } from '@shared/records/steps'
import { stationMapReport, type Survey } from '@shared/reports/station-map'
import { markStations } from '@shared/stations/marks'
import type { ProjectionName } from '@shared/stations/options'
import ExhibitPanel from '../../components/ExhibitPanel.vue'
import TabBar from '../../components/TabBar.vue'
import WarningList from '../../components/WarningList.vue'
import { useSharedRemedy, type Remedy } from '../../composables/use-remedies'
import { useNotices } from '../../stores/notices'
import { useChosenStations } from './chosen-stations'
import { useStationSettings } from './station-settings'
import StationMap from './StationMap.vue'

const { survey } = defineProps<{ survey: Survey }>()
const emit = defineEmits<{ picked: [id: string] }>()

const TABS: { name: ProjectionName; label: string }[] = [
  { name: 'world', label: 'World' },
  { name: 'south-polar', label: 'South polar' },
  { name: 'north-polar', label: 'North polar' },
]

const settings = useStationSettings()
const chosen = useChosenStations()
const sharedRemedy = useSharedRemedy()
const canvas = useTemplateRef('canvas')

// The stations are drawn at once, and the coasts follow.
const land = shallowRef<Land>(() => [])
loadLand().then((loaded) => (land.value = loaded), useNotices().fail)

const map = computed(() => markStations(survey.stations, survey.colour, survey.selection.variable))
const figure = computed(() => mapFigure(map.value, settings.viewport, land.value))
const report = computed(() => stationMapReport(survey, settings.viewport, figure.value))
/** That the names are only near is said beside the search box. */
const warnings = computed(() => report.value.warnings.filter(({ code }) => code !== 'near-names'))

function pick(id: string, adding: boolean): void {
  if (adding) chosen.toggle(id)
  else chosen.choose([id])
  emit('picked', id)
}

/** The breaks to show are those of the stations that have any, and not of the selected one. */
const remedy: Remedy = (advised) => {
  const stepped = survey.stations.filter(({ trend }) => trend?.warnings.some(isStepWarning))
  const go = advised.show === 'breaks' && sharedRemedy(advised)
  if (!go) return undefined
  return () => {
    chosen.choose(stepped.map(({ id }) => id))
    chosen.analyse()
    go()
  }
}

defineExpose({
  /** Brings a station into sight, if it is not. */
  reveal(id: string): void {
    const place = map.value.marks.find((mark) => mark.id === id)?.place
    if (!place || canvas.value?.inSight(id)) return
    settings.viewport = shows(PROJECTIONS[settings.projection], place[1])
      ? { ...settings.viewport, centre: settings.viewport.zoom > 1 ? place : undefined }
      : { projection: 'world', zoom: 1 }
  },
})
</script>

<template>
  <ExhibitPanel class="fill" :report="report" :exhibit="report.exhibits[0]">
    <template #controls>
      <TabBar
        label="Projection"
        :tabs="TABS"
        :model-value="settings.projection"
        @update:model-value="settings.viewport = { projection: $event, zoom: 1 }"
      />
    </template>
    <template #figure>
      <StationMap
        ref="canvas"
        v-model="settings.viewport"
        :map="map"
        :survey="survey"
        :land="land"
        :chosen="chosen.ids"
        @pick="pick"
        @enclose="chosen.add"
      />
    </template>
  </ExhibitPanel>
  <WarningList :warnings="warnings" :remedy="remedy" />
</template>
