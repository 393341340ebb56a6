<script setup lang="ts">
// The start of a table as it is written, with the columns in use marked.
import { computed } from 'vue'
import type { TablePreview } from '@core/formats/table/reading'

const { preview } = defineProps<{ preview: TablePreview }>()

const MOST_COLUMNS = 60
const ROLES = {
  time: 'Time',
  value: 'Value',
  level: 'Level',
  station: 'Station',
  position: 'Position',
  count: 'Count',
  unused: '',
}

const roles = computed(() => {
  const widest = Math.max(...preview.rows.map(({ cells }) => cells.length))
  return Array.from(
    { length: Math.min(MOST_COLUMNS, widest) },
    (_, index) => preview.columns[index]?.role ?? 'unused',
  )
})
</script>

<template>
  <div class="raw panel" tabindex="0" role="group" aria-label="The first rows as written">
    <table>
      <thead>
        <tr>
          <th>Line</th>
          <th v-for="(role, index) in roles" :key="index" :class="role">
            {{ index + 1 }} {{ ROLES[role] }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ line, cells } in preview.rows" :key="line">
          <td class="muted">{{ line }}</td>
          <td v-for="(role, index) in roles" :key="index" class="truncate" :class="role">
            {{ cells[index] }}
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.raw {
  flex: none;
  max-height: 168px;
  overflow: auto;
}

table {
  min-width: 100%;
  border-spacing: 0;
  font-size: 12px;
  font-variant-numeric: tabular-nums;
}

th,
td {
  max-width: 220px;
  padding: 1px 9px;
  text-align: left;
  white-space: nowrap;
}

th {
  position: sticky;
  top: 0;
  padding-block: 3px;
  border-bottom: 1px solid var(--line);
  background: var(--raised);
  color: var(--muted);
  font-size: 11px;
}

th:first-child {
  width: 44px;
}

td:is(.time, .level, .station) {
  background: var(--hover);
}

td.value {
  background: var(--accent-wash);
}

th:is(.time, .value, .level, .station) {
  color: var(--ink);
}
</style>
