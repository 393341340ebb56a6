<script setup lang="ts">
// A profile's table as it reads best on screen: the station's name first, the long texts last, and
// stations with no trend at all beneath the others.
import { computed } from 'vue'
import { datasetLabel } from '@shared/records/record'
import type { Column, Table } from '@shared/reports/table'
import { formatNumber } from '@shared/reports/wording'
import DataTable from '../../components/DataTable.vue'

type Row = Table['rows'][number]

const { table } = defineProps<{
  label: string
  table: Table
  isChosen?: (row: Row) => boolean
}>()
defineEmits<{ choose: [row: Row] }>()

const rank = ({ key }: Column): number => ({ name: -2, dataset: -1, warning: 1 })[key] ?? 0
const shown = computed<Table>(() => {
  const telling = new Set(
    table.rows
      .filter(({ trendPerDecade }) => typeof trendPerDecade === 'number')
      .map(({ station }) => station),
  )
  const silent = ({ station }: Row): number => Number(!telling.has(station))
  return {
    rows: [...table.rows].sort((a, b) => silent(a) - silent(b)),
    columns: [...table.columns].sort((a, b) => rank(a) - rank(b)),
  }
})
const crowded = computed(() => table.columns.filter(({ exportOnly }) => !exportOnly).length > 9)

function chanceOf({ pValue }: Row): string {
  if (typeof pValue !== 'number') return ''
  return pValue < 0.001 ? '< 0.001' : formatNumber(pValue, 3)
}
</script>

<template>
  <DataTable
    :class="{ crowded }"
    :label="label"
    :table="shown"
    :is-chosen="isChosen"
    @choose="$emit('choose', $event)"
  >
    <template #dataset="{ row }">{{ datasetLabel(String(row.dataset)) }}</template>
    <template #pValue="{ row }">{{ chanceOf(row) }}</template>
  </DataTable>
</template>

<style scoped>
.crowded {
  --cell-padding: 6px;
}
</style>
