<script setup lang="ts">
// A profile's numbers from the top down, as in its figure. Choosing a row chooses its level.
import { computed } from 'vue'
import type { Level } from '@core/series/selection'
import type { Table } from '@shared/reports/table'
import TrendTable from './TrendTable.vue'

const { table, levels, level } = defineProps<{
  label: string
  table: Table
  levels: Level[]
  level: Level
}>()
defineEmits<{ choose: [level: Level, dataset: string] }>()

type Row = Table['rows'][number]

const levelOf = (row: Row): Level => (row.pressureHpa ?? 'none') as Level
const height = (row: Row): number => levels.indexOf(levelOf(row))
const shown = computed<Table>(() => ({
  ...table,
  rows: [...table.rows].sort((a, b) => height(b) - height(a)),
}))
const isChosen = (row: Row): boolean => levelOf(row) === level
</script>

<template>
  <TrendTable
    follow
    :label="label"
    :table="shown"
    :is-chosen="isChosen"
    @choose="$emit('choose', levelOf($event), String($event.dataset))"
  />
</template>
