<script setup lang="ts">
import { computed } from 'vue'
import type { DatasetGaps, DatasetGapsRequest } from '@shared/api/gaps'
import { datasetGapsReport, narrowDatasetGaps } from '@shared/reports/gaps/dataset-report'
import type { Report } from '@shared/reports/report'
import { nearestLevel } from '../../stores/offer'
import { useSelection } from '../../stores/selection'
import { useGapsSettings } from './gaps-settings'
import TabbedExhibits from './TabbedExhibits.vue'
import { DETAIL_TABS, type Tab } from './tabs'
import VerdictPanel from './VerdictPanel.vue'

const { result, asked } = defineProps<{
  result: DatasetGaps
  asked: DatasetGapsRequest
  report: Report
}>()

const selection = useSelection()
const settings = useGapsSettings()
const levels = computed(() => result.surveys.map(({ level }) => level))
const tabs = computed<Tab[]>(() => {
  const brushMonths = { month: 1, year: 12 }[result.record.axis as string]
  return [{ name: 'summary', label: 'Levels', brushMonths, rows: 'levels' }]
})
const detail = computed(() => {
  const level = nearestLevel(levels.value, selection.level)
  const narrowed = level && narrowDatasetGaps(result, level)
  if (!narrowed) return undefined
  const report = datasetGapsReport(narrowed, { ...asked, levels: [level] })
  return { report, survey: narrowed.surveys[0] }
})
</script>

<template>
  <div class="gap-panels fill">
    <TabbedExhibits
      model-value="summary"
      label="All levels"
      :report="report"
      :tabs="tabs"
      @choose-row="(_, row) => (selection.level = levels[row] ?? selection.level)"
    />
    <template v-if="detail">
      <TabbedExhibits
        v-model="settings.detail"
        label="This level"
        :report="detail.report"
        :tabs="DETAIL_TABS"
      />
      <VerdictPanel class="aside" v-bind="detail" />
    </template>
  </div>
</template>
