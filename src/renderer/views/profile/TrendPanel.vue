<script setup lang="ts">
// A report's one exhibit, with its table as a profile's reads best.
import type { Report } from '@shared/reports/report'
import ExhibitPanel from '../../components/ExhibitPanel.vue'
import TrendTable from './TrendTable.vue'

defineProps<{ report: Report }>()
</script>

<template>
  <ExhibitPanel :report="report" :exhibit="report.exhibits[0]">
    <template #table="{ table }">
      <TrendTable :label="report.exhibits[0].title" :table="table" />
    </template>
  </ExhibitPanel>
</template>
