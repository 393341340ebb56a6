<script setup lang="ts">
// Any table, sortable, with only the rows in view drawn. A slot named after a column's key draws its cells.
import { useVirtualizer } from '@tanstack/vue-virtual'
import { computed, onMounted, ref, useTemplateRef, watch } from 'vue'
import { shownColumns, type Table } from '@shared/reports/table'
import { cellText, compareCells, fullText, isNumeric } from './table-cells'

type Row = Table['rows'][number]

const {
  table,
  isChosen,
  follow,
  elastic = 'warning',
} = defineProps<{
  label: string
  table: Table
  /** Makes rows choosable, and marks those that are chosen. */
  isChosen?: (row: Row) => boolean
  /** Keeps the first chosen row in view. */
  follow?: boolean
  /** The key of the column that is cut off before the table has to scroll sideways. */
  elastic?: string
}>()
defineEmits<{ choose: [row: Row, event: MouseEvent | KeyboardEvent] }>()

const ROW_HEIGHT = 28

const order = ref<{ key: string; descending: boolean }>()
const columns = computed(() =>
  shownColumns(table.columns).map((column) => ({ ...column, numeric: isNumeric(table, column) })),
)
const rows = computed(() => {
  if (!order.value) return table.rows
  const { key, descending } = order.value
  return [...table.rows].sort((a, b) => compareCells(a[key], b[key], descending))
})

const scroller = useTemplateRef('scroller')
const virtualizer = useVirtualizer(
  computed(() => ({
    count: rows.value.length,
    getScrollElement: () => scroller.value,
    estimateSize: () => ROW_HEIGHT,
    overscan: 12,
  })),
)
const shown = computed(() => virtualizer.value.getVirtualItems().map(({ index }) => index))
const above = computed(() => (shown.value[0] ?? 0) * ROW_HEIGHT)
const below = computed(() => (rows.value.length - shown.value.length) * ROW_HEIGHT - above.value)

function sortBy(key: string): void {
  if (order.value?.key !== key) order.value = { key, descending: false }
  else order.value = order.value.descending ? undefined : { key, descending: true }
}

function directionOf(key: string): 'ascending' | 'descending' | undefined {
  if (order.value?.key !== key) return undefined
  return order.value.descending ? 'descending' : 'ascending'
}

function step(
  { currentTarget }: KeyboardEvent,
  to: 'nextElementSibling' | 'previousElementSibling',
): void {
  ;((currentTarget as HTMLElement)[to] as HTMLElement | null)?.focus()
}

/** Scrolls to the first row that matches. */
function reveal(matches: (row: Row) => boolean): void {
  const index = rows.value.findIndex(matches)
  if (index >= 0) virtualizer.value.scrollToIndex(index, { align: 'center' })
}

/** Once the table has its size, and not under the user's own hand, where the row is in view already. */
function revealChosen(): void {
  requestAnimationFrame(() => {
    if (follow && isChosen && !scroller.value?.contains(document.activeElement)) reveal(isChosen)
  })
}
onMounted(revealChosen)
watch(() => follow && isChosen && table.rows.findIndex(isChosen), revealChosen)

defineExpose({ reveal })
</script>

<template>
  <div ref="scroller" class="data-table fill" tabindex="0" role="group" :aria-label="label">
    <table :aria-label="label" :aria-rowcount="rows.length + 1">
      <thead>
        <tr>
          <th
            v-for="{ key, label: heading, numeric } in columns"
            :key="key"
            :class="{ numeric }"
            :aria-sort="directionOf(key)"
          >
            <button @click="sortBy(key)">{{ heading }}</button>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-if="above > 0" aria-hidden="true" :style="{ height: `${above}px` }" />
        <tr
          v-for="(index, place) in shown"
          :key="index"
          :aria-rowindex="index + 2"
          :aria-current="isChosen?.(rows[index]) || undefined"
          :tabindex="isChosen ? (place === 0 ? 0 : -1) : undefined"
          @click="$emit('choose', rows[index], $event)"
          @keydown.enter.space.self.prevent="$emit('choose', rows[index], $event)"
          @keydown.down.self.prevent="step($event, 'nextElementSibling')"
          @keydown.up.self.prevent="step($event, 'previousElementSibling')"
        >
          <td
            v-for="column in columns"
            :key="column.key"
            :class="{
              numeric: column.numeric,
              elastic: column.key === elastic && rows[index][elastic],
            }"
            :title="fullText(rows[index][column.key], column)"
          >
            <slot :name="column.key" :row="rows[index]">{{
              cellText(rows[index][column.key], column)
            }}</slot>
          </td>
        </tr>
        <tr v-if="below > 0" aria-hidden="true" :style="{ height: `${below}px` }" />
      </tbody>
    </table>
  </div>
</template>

<style scoped src="./data-table.css"></style>
