<script setup lang="ts">
import { Search, Trash2 } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { Inventory } from '@shared/api/library'
import { formatBytes, holdingsReport } from '@shared/reports/holdings'
import type { Table } from '@shared/reports/table'
import { count } from '@shared/reports/wording'
import { searchStations } from '@shared/stations/matching'
import DataTable from '../../components/DataTable.vue'
import ExhibitPanel from '../../components/ExhibitPanel.vue'
import NearNames from '../../components/NearNames.vue'
import SimulatedBadge from '../../components/SimulatedBadge.vue'
import { besideBadge } from '../../components/window-words'
import { useNavigation } from '../../stores/navigation'
import { useSelection } from '../../stores/selection'
import { formatMoment, seriesFacts, stationFacts } from './facts'
import ListAndDetail from './ListAndDetail.vue'
import RemoveDialog from './RemoveDialog.vue'

type Row = Table['rows'][number]

const { inventory } = defineProps<{ inventory: Inventory }>()
defineEmits<{ soundings: [] }>()

const selection = useSelection()
const navigation = useNavigation()
const sought = ref('')
const removing = ref<{ kind: 'station' | 'series'; name: string; title: string }>()

const report = computed(() => holdingsReport(inventory))
const holding = computed(() =>
  inventory.stations.find(({ station }) => station.id === selection.station?.id),
)
const series = computed(() => selection.series)
const chosen = computed(() => holding.value?.station ?? series.value)
const sources = computed(
  () => holding.value?.sources ?? (series.value?.source ? [series.value.source] : []),
)

const matches = computed(() =>
  searchStations(
    report.value.exhibits[0]
      .table()
      .rows.map((row) => ({ id: String(row.station ?? ''), name: String(row.name), row })),
    sought.value,
  ),
)

function onScreen({ columns }: Table): Table {
  const holds = ({ soundings, derived, monthlyMeans, values }: Row): string =>
    Object.entries({
      sounding: soundings,
      'derived set': derived,
      'monthly mean': monthlyMeans,
      value: values,
    })
      .flatMap(([noun, number]) => (number ? count(Number(number), noun) : []))
      .join(', ')
  return {
    columns: columns.flatMap((column) =>
      column.key === 'to' ? [column, { key: 'holds', label: 'Holds' }] : column,
    ),
    rows: matches.value.found.map(({ row }) => ({ ...row, holds: holds(row) })),
  }
}

function choose({ station, name }: Row): void {
  if (station) selection.selectStation(String(station))
  else selection.selectSeries(String(name))
}

function isChosen({ station, name }: Row): boolean {
  return station ? station === selection.station?.id : name === selection.series?.name
}

function askToRemove(title: string): void {
  removing.value = holding.value
    ? { kind: 'station', name: holding.value.station.id, title }
    : { kind: 'series', name: title, title }
}
</script>

<template>
  <ListAndDetail
    :title="chosen?.name"
    :simulated="chosen?.simulated"
    :facts="holding ? stationFacts(holding) : series ? seriesFacts(series) : {}"
  >
    <template #list>
      <ExhibitPanel :report="report" :exhibit="report.exhibits[0]">
        <template #controls>
          <label class="row muted">
            <Search /><input
              v-model="sought"
              class="input"
              type="search"
              aria-label="Find by name or ID"
              placeholder="Name or ID"
            />
          </label>
        </template>
        <template #table="{ table }">
          <NearNames v-if="matches.near" :text="sought" />
          <DataTable
            label="Stations and series held"
            :table="onScreen(table)"
            :is-chosen="isChosen"
            follow
            elastic="holds"
            @choose="choose"
          >
            <template #name="{ row }">
              <span class="name row"
                ><span class="truncate">{{ besideBadge(String(row.name), row.simulated) }}</span
                ><SimulatedBadge v-if="row.simulated"
              /></span>
            </template>
            <template #bytes="{ row }">{{ formatBytes(Number(row.bytes)) }}</template>
            <template #importedAt="{ row }">{{
              formatMoment(row.importedAt).slice(0, 10)
            }}</template>
          </DataTable>
        </template>
      </ExhibitPanel>
    </template>

    <template v-if="chosen">
      <div class="row">
        <button v-if="holding" class="button" @click="navigation.view = 'profile'">
          Show its trends
        </button>
        <button v-else class="button" @click="navigation.view = 'methods'">Decompose it</button>
        <button v-if="holding?.soundings" class="button" @click="$emit('soundings')">
          See a sounding
        </button>
      </div>
      <h3 v-if="sources.length > 0">Source files</h3>
      <p v-for="{ name, sha256, importedAt } in sources" :key="name + sha256">
        {{ name }}<br />
        <span class="muted small" :title="`SHA-256 ${sha256}`">
          Imported {{ formatMoment(importedAt) }} UTC · {{ sha256.slice(0, 8) }}
        </span>
      </p>
      <button class="remove button danger" @click="askToRemove(chosen.name)">
        <Trash2 />Remove…
      </button>
    </template>
    <RemoveDialog v-if="removing" v-bind="removing" @close="removing = undefined" />
  </ListAndDetail>
</template>

<style scoped>
.name {
  max-width: 270px;
}

.remove {
  align-self: start;
  margin-top: auto;
}
</style>
