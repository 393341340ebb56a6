<script setup lang="ts">
// A profile's numbers from the top down, as in its figure. Choosing a row chooses its level and curve.
import { computed } from 'vue'
import type { ProfiledRecord, TrendRow } from '@shared/profile/results'
import type { Table } from '@shared/reports/table'
import TrendTable from './TrendTable.vue'

const { table, record, chosen } = defineProps<{
  label: string
  /** It has the rows of `record`, in their order. */
  table: Table
  record: ProfiledRecord
  chosen?: TrendRow
}>()
defineEmits<{ choose: [row: TrendRow] }>()

type Row = Table['rows'][number]

const behind = (row: Row): TrendRow => record.rows[table.rows.indexOf(row)]
const height = (row: Row): number =>
  record.levels.findIndex((level) => level === (row.pressureHpa ?? 'none'))
const shown = computed<Table>(() => ({
  ...table,
  rows: [...table.rows].sort((a, b) => height(b) - height(a)),
}))
const isChosen = (row: Row): boolean => behind(row) === chosen
</script>

<template>
  <TrendTable
    follow
    :label="label"
    :table="shown"
    :is-chosen="isChosen"
    @choose="$emit('choose', behind($event))"
  />
</template>
