<script setup lang="ts">
import { trendOptions } from '@core/trends/estimate-trend'
import AppPopover from '../../components/AppPopover.vue'
import NeedsData from '../../components/NeedsData.vue'
import OptionsForm from '../../components/OptionsForm.vue'
import OtherChoices from '../../components/OtherChoices.vue'
import ResultFrame from '../../components/ResultFrame.vue'
import TabBar from '../../components/TabBar.vue'
import ViewFrame from '../../components/ViewFrame.vue'
import WarningList from '../../components/WarningList.vue'
import { useSelection } from '../../stores/selection'
import CompareTab from './CompareTab.vue'
import DiagnoseTab from './diagnose/DiagnoseTab.vue'
import { TABS, useMethodSettings } from './method-settings'
import MethodList from './MethodList.vue'
import SummaryTab from './SummaryTab.vue'
import TestTab from './TestTab.vue'
import { useComparison } from './use-comparison'

const selection = useSelection()
const settings = useMethodSettings()
const { state, shown, measuring } = useComparison()
</script>

<template>
  <ViewFrame
    :title="shown?.report.title ?? 'Methods'"
    :subtitle="shown?.report.subtitle"
    :simulated="shown?.report.simulated"
    :adjusted="selection.adjusted"
  >
    <template v-if="selection.source" #controls>
      <TabBar v-model="settings.tab" label="Task" :tabs="TABS" />
      <AppPopover label="Slope">
        <h2>Slope and interval</h2>
        <OptionsForm v-model="settings.trend" :options="trendOptions" />
      </AppPopover>
    </template>
    <NeedsData v-if="!selection.source" />
    <div v-else class="columns fill">
      <MethodList :shown="shown" />
      <div class="stack">
        <TestTab v-if="settings.tab === 'test'" />
        <DiagnoseTab v-else-if="settings.tab === 'diagnose'" :titled="shown?.source" />
        <ResultFrame v-else :state="state" :ready="Boolean(shown)">
          <template v-if="shown">
            <CompareTab v-if="settings.tab === 'compare'" :shown="shown" :aria-busy="measuring" />
            <SummaryTab v-else :shown="shown" />
            <WarningList :warnings="shown.report.warnings" :remedy="settings.remedy" />
          </template>
          <template #remedy><OtherChoices one-level /></template>
        </ResultFrame>
      </div>
    </div>
  </ViewFrame>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template: minmax(0, 1fr) / 288px minmax(0, 1fr);
  gap: var(--gap);
}
</style>
