<script setup lang="ts">
import { computed, ref } from 'vue'
import { datasetLabel } from '@shared/records/record'
import { breaksReport } from '@shared/reports/breaks/report'
import AppDialog from '../../components/AppDialog.vue'
import ResultFrame from '../../components/ResultFrame.vue'
import ViewFrame from '../../components/ViewFrame.vue'
import { useHomogenising } from '../../stores/homogenising'
import { useNavigation } from '../../stores/navigation'
import { useRawRecords } from '../../stores/raw-records'
import ProfileFrame from '../profile/ProfileFrame.vue'
import BreaksTabs from './BreaksTabs.vue'
import HomogeniseForm from './HomogeniseForm.vue'
import JobNews from './JobNews.vue'
import NetworkBreaks from './NetworkBreaks.vue'
import NotHomogenised from './NotHomogenised.vue'
import StationBreaks from './StationBreaks.vue'
import { useHomogenisation } from './use-homogenisation'

const [navigation, homogenising, raw] = [useNavigation(), useHomogenising(), useRawRecords()]
const { offered, name, state, homogenisation, station } = useHomogenisation()
const asking = ref(false)

const ofStation = computed(() => navigation.breaksTab === 'station')
const report = computed(() => {
  const whole = homogenisation.value
  if (!whole || !station.value) return undefined
  return breaksReport(ofStation.value ? { ...whole, stations: [station.value] } : whole)
})
const subtitle = computed(() => {
  const { reference } = homogenisation.value?.request ?? {}
  const against = reference === undefined ? '' : `, against “${datasetLabel(reference)}”`
  return report.value && `${report.value.subtitle}${against} · kept as “${name.value}”`
})
</script>

<template>
  <ProfileFrame v-if="navigation.inProfile && raw.place" title="Breaks">
    <template #controls><BreaksTabs /></template>
    <p class="muted small">
      Steps that the record shows by itself. With witnesses, homogenising finds far smaller ones.
    </p>
  </ProfileFrame>
  <ViewFrame
    v-else
    :title="report?.title ?? 'Breaks'"
    :subtitle="subtitle"
    :simulated="report?.simulated"
  >
    <template v-if="raw.place" #controls>
      <select
        v-if="offered.length > 1"
        v-model="name"
        class="input names"
        aria-label="Adjusted dataset"
      >
        <option v-for="one in offered" :key="one">{{ one }}</option>
      </select>
      <button
        v-if="name"
        class="button"
        :disabled="Boolean(homogenising.running)"
        @click="asking = true"
      >
        Homogenise…
      </button>
      <BreaksTabs />
    </template>
    <NotHomogenised v-if="!name" />
    <template v-else>
      <JobNews :homogenisation="homogenisation" />
      <ResultFrame :state="state" :ready="Boolean(report)">
        <template v-if="homogenisation && station && report">
          <StationBreaks
            v-if="ofStation"
            :key="`${name} ${station.station}`"
            :homogenisation="homogenisation"
            :station="station"
            :list="report"
          />
          <NetworkBreaks v-else :homogenisation="homogenisation" :report="report" />
        </template>
      </ResultFrame>
    </template>
    <AppDialog v-if="asking" title="Homogenise" @close="asking = false">
      <HomogeniseForm @started="asking = false" />
    </AppDialog>
  </ViewFrame>
</template>

<style scoped>
.names {
  max-width: 180px;
}
</style>
