<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue'
import { computed, useTemplateRef } from 'vue'
import type { Message } from '@core/message'
import type { Survey } from '@shared/reports/station-map'
import type { Column, Table } from '@shared/reports/table'
import { warningCell } from '@shared/reports/warnings'
import { formatSigned } from '@shared/reports/wording'
import { trendUnit } from '@shared/stations/marks'
import DataTable from '../../components/DataTable.vue'
import SimulatedBadge from '../../components/SimulatedBadge.vue'
import { besideBadge, inWindowWords } from '../../components/window-words'
import { useChosenStations } from './chosen-stations'

const { survey } = defineProps<{ survey: Survey }>()
const emit = defineEmits<{ picked: [id: string] }>()

const chosen = useChosenStations()
const list = useTemplateRef('list')

const LEADING: Column[] = [
  { key: 'name', label: 'Name' },
  { key: 'id', label: 'ID' },
  { key: 'country', label: 'Country' },
]
const COMPLETENESS: Column = { key: 'completeness', label: 'Complete (%)', digits: 0 }
const RECORD: Column[] = [
  { key: 'period', label: 'Period' },
  { key: 'years', label: 'Years' },
  { key: 'latitude', label: 'Lat. (°)', digits: 1 },
]

/** There is no room for all at once, so trends take the place of the record's length and latitude. */
const columns = computed<Column[]>(() => {
  if (!survey.trends) return [...LEADING, COMPLETENESS, ...RECORD]
  const label = `Trend (${trendUnit(survey.selection.variable).replace(' per ', '/')})`
  return [...LEADING, COMPLETENESS, RECORD[0], { key: 'trend', label }]
})

const rank = ({ held, trend }: Survey['stations'][number]): number =>
  typeof trend?.slope === 'number' ? 0 : held ? 1 : 2

const table = computed<Table>(() => ({
  columns: columns.value,
  // Stations with a trend come first, then those held, or they would be lost among thousands.
  rows: [...survey.stations]
    .sort((one, other) => rank(one) - rank(other))
    .map(({ held, trend, mobile, ...station }) => ({
      ...station,
      name: besideBadge(station.name, station.simulated),
      period: [...new Set([station.firstYear, station.lastYear])].join('–'),
      listed: Boolean(station.listed),
      held: Boolean(held),
      latitude: mobile ? 'mobile' : station.latitude,
      trend: trend?.slope,
      significant: trend?.significant,
      warning: trend && warningCell(trend.warnings),
    })),
}))

function choose(id: string, event: MouseEvent | KeyboardEvent): void {
  const space = 'key' in event && event.key === ' '
  if (event.ctrlKey || event.metaKey || event.shiftKey || space) chosen.toggle(id)
  else chosen.choose([id])
  emit('picked', id)
}

defineExpose({ reveal: (id: string): void => list.value?.reveal((row) => row.id === id) })
</script>

<template>
  <DataTable
    ref="list"
    class="stations"
    label="Station list"
    :table="table"
    :is-chosen="(row) => chosen.ids.has(String(row.id))"
    @choose="(row, event) => choose(String(row.id), event)"
  >
    <template #name="{ row }">
      <span class="name row">
        <input
          type="checkbox"
          tabindex="-1"
          :aria-label="`Choose ${row.name}`"
          :checked="chosen.ids.has(String(row.id))"
          @click.stop="chosen.toggle(String(row.id))"
        />
        <span class="truncate" :class="{ held: row.held }">{{ row.name }}</span>
      </span>
    </template>
    <template #country="{ row }"
      ><SimulatedBadge v-if="row.simulated" /><span v-else class="country truncate">{{
        row.country
      }}</span></template
    >
    <template #trend="{ row }">
      <span
        v-if="row.warning"
        class="warning"
        role="img"
        :aria-label="inWindowWords(row.warning as Message)"
        :title="inWindowWords(row.warning as Message)"
        ><TriangleAlert
      /></span>
      <template v-if="typeof row.trend === 'number'">
        {{ formatSigned(row.trend, 3)
        }}<span class="star" :title="row.significant ? 'Significant' : undefined">{{
          row.significant ? '*' : ''
        }}</span>
      </template>
    </template>
  </DataTable>
</template>

<style scoped>
.stations :deep(:is(th, td)) {
  padding: 0 5px;
}

.stations :deep(:is(th, td):first-child) {
  width: 100%;
  max-width: 0;
  padding-left: 10px;
}

.stations :deep(tbody) {
  font-size: 12px;
  user-select: none;
}

.warning {
  display: inline-block;
  height: 15px;
  vertical-align: text-top;
  color: var(--warning);
}

.name input {
  flex: none;
}

.held {
  font-weight: 600;
}

.country {
  display: block;
  width: 68px;
}

.star {
  display: inline-block;
  width: 7px;
}
</style>
