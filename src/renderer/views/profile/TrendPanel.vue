<script setup lang="ts">
// A report's one exhibit, with its table as a profile's reads best.
import { computed } from 'vue'
import type { Report } from '@shared/reports/report'
import ExhibitPanel from '../../components/ExhibitPanel.vue'
import TrendTable from './TrendTable.vue'

const { report, mayScroll } = defineProps<{
  report: Report
  /** For a model's many plots. */ mayScroll?: boolean
}>()

/** About half a window's width, and how far the plots may be squeezed from their height in print. */
const [WIDTH, SQUEEZE] = [560, 0.8]

const leastHeight = computed(() => {
  const height = mayScroll ? report.exhibits[0].figure?.printHeight?.(WIDTH) : undefined
  return height && SQUEEZE * height
})
</script>

<template>
  <ExhibitPanel :report="report" :exhibit="report.exhibits[0]" :least-height="leastHeight">
    <template #table="{ table }">
      <TrendTable :label="report.exhibits[0].title" :table="table" />
    </template>
  </ExhibitPanel>
</template>
