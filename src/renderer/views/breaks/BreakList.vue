<script setup lang="ts">
// A station's breaks to choose among, and what the search could not have seen. The slot holds the tools.
import { computed } from 'vue'
import type { Break } from '@core/homogenise/adjustment'
import { formatMonth, type Month } from '@core/series/month'
import { describeLevel } from '@core/series/selection'
import type { AdjustedStation, Homogenisation } from '@shared/homogenise/results'
import {
  describeEvidence,
  describeStatus,
  describeStep,
  largestStep,
} from '@shared/reports/breaks/labels'
import type { Report } from '@shared/reports/report'
import type { Cell, Table } from '@shared/reports/table'
import DataTable from '../../components/DataTable.vue'
import ExhibitPanel from '../../components/ExhibitPanel.vue'
import { useBreakEdits } from '../../stores/break-edits'

const { homogenisation, station, list } = defineProps<{
  homogenisation: Homogenisation
  station: AdjustedStation
  list: Report
  chosen: Break | undefined
}>()
defineEmits<{ choose: [month: Month] }>()

const UNDER_WAY = { reject: 'rejecting…', restore: 'restoring…', move: 'moving…', add: 'adding…' }

const edits = useBreakEdits()
const unit = computed(() => homogenisation.quantity.changeUnit)

const limit = computed(() => {
  const steps = (station.smallestStep ?? [])
    .map((size, at) => ({ size: Math.abs(size), level: station.levels[at] }))
    .filter(({ size }) => Number.isFinite(size))
    .sort((one, other) => one.size - other.size)
    .map(({ size, level }) =>
      [Number(size.toPrecision(2)), unit.value, level !== 'none' && `at ${describeLevel(level)}`]
        .filter(Boolean)
        .join(' '),
    )
  if (steps.length === 0)
    return 'With no neighbour or reference, a large step could have been missed.'
  const range = steps.length > 1 ? `from ${steps[0]} to ${steps.at(-1)}` : steps[0]
  return `The smallest step that is found half the time here: ${range}.`
})
const exhibit = computed(() => ({ ...list.exhibits[0], figure: undefined, caption: limit.value }))

/** Never rounded to certainty. */
const chanceOf = (cell: Cell): string =>
  typeof cell !== 'number' ? '' : cell > 0.99 ? '> 0.99' : cell < 0.01 ? '< 0.01' : cell.toFixed(2)

const table = computed<Table>(() => {
  const waiting = edits
    .waitingAt(homogenisation.request.name, station.station)
    .flatMap((change) => ('month' in change ? change : []))
  const known = station.breaks.map((one) => {
    const change = waiting.findLast(({ action, month }) => action !== 'add' && month === one.month)
    return {
      month: one.month,
      status: change ? UNDER_WAY[change.action] : describeStatus(one),
      evidence: describeEvidence(one),
      probability: one.probability,
      step: describeStep(largestStep(station, one), unit.value),
    }
  })
  const added = waiting.flatMap(({ action, month }) =>
    action === 'add' ? { month, status: UNDER_WAY.add } : [],
  )
  return {
    columns: [
      { key: 'month', label: 'Month' },
      { key: 'status', label: 'Status' },
      { key: 'evidence', label: 'Evidence' },
      { key: 'probability', label: 'Probability' },
      { key: 'step', label: 'Largest size ± 95%' },
    ],
    rows: [...known, ...added]
      .sort((one, other) => one.month - other.month)
      .map((row) => ({ ...row, at: row.month, month: formatMonth(row.month) })),
  }
})
</script>

<template>
  <ExhibitPanel :report="list" :exhibit="exhibit">
    <template #controls><slot /></template>
    <template #table>
      <DataTable
        v-if="table.rows.length > 0"
        label="Breaks of this station"
        follow
        :table="table"
        :is-chosen="({ at }) => at === chosen?.month"
        @choose="({ at }) => $emit('choose', Number(at))"
      >
        <template #probability="{ row }">{{ chanceOf(row.probability) }}</template>
      </DataTable>
      <p v-else class="none muted fill">
        No break was found. To add one, click the figure or type its month.
      </p>
    </template>
  </ExhibitPanel>
</template>

<style scoped>
.none {
  display: grid;
  place-items: center;
}
</style>
