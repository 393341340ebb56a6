<script setup lang="ts">
// A table with a row for each method, which it names as the figures do.
import { computed } from 'vue'
import type { MethodChoice } from '@shared/api/fields'
import { identify, settingsText, type Identity } from '@shared/reports/compare/method-list'
import type { Column, Table } from '@shared/reports/table'
import DataTable from '../../components/DataTable.vue'
import MethodSwatch from './MethodSwatch.vue'

const { table, methods } = defineProps<{
  label: string
  table: Table
  methods: MethodChoice[]
  /** The name of a row that is none of the methods. */
  other?: string
}>()

const identities = computed(() => {
  const left = identify(methods).map((identity, index) => ({
    identity,
    settings: settingsText(methods[index].options),
  }))
  const pairs = table.rows.flatMap((row): [object, Identity][] => {
    const index = left.findIndex(
      ({ identity, settings }) => identity.name === row.method && settings === row.settings,
    )
    return index < 0 ? [] : [[row, left.splice(index, 1)[0].identity]]
  })
  return new Map(pairs)
})

/** The same decimals down a column, so that the methods can be compared at a glance. */
function withDigits(column: Column): Column {
  const numbers = table.rows.map((row) => Number(row[column.key] ?? NaN)).filter(Number.isFinite)
  if (column.digits !== undefined || numbers.every(Number.isInteger)) return column
  const magnitude = Math.floor(Math.log10(Math.max(...numbers.map(Math.abs))))
  return magnitude < -6
    ? column
    : { ...column, digits: Math.max(0, magnitude < 0 ? 2 - magnitude : 3 - magnitude) }
}
const aligned = computed(() => ({ ...table, columns: table.columns.map(withDigits) }))
</script>

<template>
  <DataTable class="methods" :label="label" :table="aligned" elastic="chosen">
    <template #method="{ row }">
      <span v-if="identities.has(row)" class="row">
        <MethodSwatch :identity="identities.get(row)!" />{{ identities.get(row)!.label }}
      </span>
      <span v-else>{{ other }}</span>
    </template>
  </DataTable>
</template>

<style scoped>
.methods.fill {
  flex: 0 1 auto;
}
</style>
