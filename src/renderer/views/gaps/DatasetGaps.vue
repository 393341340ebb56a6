<script setup lang="ts">
import { computed } from 'vue'
import type { DatasetGaps, DatasetGapsRequest } from '@shared/api/gaps'
import { datasetGapsReport, narrowDatasetGaps } from '@shared/reports/gaps/dataset-report'
import type { Report } from '@shared/reports/report'
import { nearestLevel } from '../../stores/offer'
import { useSelection } from '../../stores/selection'
import LevelGaps from './LevelGaps.vue'
import TabbedExhibits from './TabbedExhibits.vue'
import type { Tab } from './tabs'

const { result, asked } = defineProps<{
  result: DatasetGaps
  asked: DatasetGapsRequest
  report: Report
}>()

const selection = useSelection()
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
    <LevelGaps v-if="detail" label="This level" v-bind="detail" />
  </div>
</template>
