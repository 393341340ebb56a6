<script setup lang="ts">
import { Pencil, Search, Trash2 } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { HeldKind, Inventory } from '@shared/api/library'
import { formatBytes, holdingsReport } from '@shared/reports/holdings'
import type { Table } from '@shared/reports/table'
import { count } from '@shared/reports/wording'
import { searchStations } from '@shared/stations/matching'
import AdjustedBadge from '../../components/AdjustedBadge.vue'
import DataTable from '../../components/DataTable.vue'
import ExhibitPanel from '../../components/ExhibitPanel.vue'
import NearNames from '../../components/NearNames.vue'
import SimulatedBadge from '../../components/SimulatedBadge.vue'
import WarningList from '../../components/WarningList.vue'
import { besideBadge } from '../../components/window-words'
import { useNavigation } from '../../stores/navigation'
import { useSelection } from '../../stores/selection'
import { hasLevels } from '../../stores/versions'
import { datasetFacts, formatMoment, seriesFacts, stationFacts } from './facts'
import ListAndDetail from './ListAndDetail.vue'
import RemoveDialog from './RemoveDialog.vue'
import RenameDialog from './RenameDialog.vue'

type Row = Table['rows'][number]

const { inventory } = defineProps<{ inventory: Inventory }>()
defineEmits<{ soundings: [] }>()

const selection = useSelection()
const navigation = useNavigation()
const sought = ref('')
const removing = ref<{ kind: HeldKind; name: string; title: string }>()
const renaming = ref<string>()

const report = computed(() => holdingsReport(inventory))
const holding = computed(() =>
  inventory.stations.find(({ station }) => station.id === selection.version?.station?.id),
)
const series = computed(() => selection.version?.series)
const dataset = computed(() => selection.version?.dataset)
const chosen = computed(() => holding.value?.station ?? dataset.value ?? series.value)
const sources = computed(
  () =>
    (holding.value ?? dataset.value)?.sources ??
    (series.value?.source ? [series.value.source] : []),
)
const facts = computed(() => {
  if (holding.value) return stationFacts(holding.value)
  return dataset.value ? datasetFacts(dataset.value) : series.value ? seriesFacts(series.value) : {}
})
const layered = computed(() => selection.version && hasLevels(selection.version))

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
    rows: matches.value.found.map(({ row }) => ({ ...row, holds: row.contents ?? holds(row) })),
  }
}

const dayOf = (time: unknown): string => String(time ?? '').replace(/T.*/, '')

function choose({ station, name }: Row): void {
  if (station) selection.selectIn({ kind: 'station', name: String(station) })
  else selection.selectSeries(String(name))
}

const isAdjusted = ({ station, name }: Row): boolean =>
  !station && inventory.datasets.some((held) => held.adjusted && held.name === name)

function isChosen({ station, name }: Row): boolean {
  return station
    ? station === holding.value?.station.id
    : !holding.value && name === chosen.value?.name
}

function askToRemove(title: string): void {
  removing.value = holding.value
    ? { kind: 'station', name: holding.value.station.id, title }
    : { kind: dataset.value ? 'dataset' : 'series', name: title, title }
}
</script>

<template>
  <ListAndDetail :title="chosen?.name" :simulated="chosen?.simulated" :facts="facts">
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
                ><SimulatedBadge v-if="row.simulated" /><AdjustedBadge v-if="isAdjusted(row)"
              /></span>
            </template>
            <template #from="{ row }">{{ dayOf(row.from) }}</template>
            <template #to="{ row }">{{ dayOf(row.to) }}</template>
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
        <button v-if="layered" class="button" @click="navigation.view = 'profile'">
          Show its trends
        </button>
        <button v-else class="button" @click="navigation.view = 'methods'">Decompose it</button>
        <button
          v-if="dataset?.adjusted"
          class="button"
          @click="navigation.$patch({ view: 'breaks', breaksTab: 'network' })"
        >
          See its breaks
        </button>
        <button v-if="holding?.soundings" class="button" @click="$emit('soundings')">
          See a sounding
        </button>
      </div>
      <template v-if="dataset">
        <WarningList :warnings="dataset.warnings" whole />
        <p v-if="dataset.treatments.length > 0" class="muted small">
          {{ dataset.treatments.join(' ') }}
        </p>
      </template>
      <h3 v-if="sources.length > 0">Source files</h3>
      <p v-for="{ name, sha256, importedAt } in sources" :key="name + sha256">
        {{ name }}<br />
        <span class="muted small" :title="`SHA-256 ${sha256}`">
          Imported {{ formatMoment(importedAt) }} UTC · {{ sha256.slice(0, 8) }}
        </span>
      </p>
      <div class="upkeep row">
        <button v-if="!holding" class="button" @click="renaming = chosen.name">
          <Pencil />Rename…
        </button>
        <button class="button danger" @click="askToRemove(chosen.name)"><Trash2 />Remove…</button>
      </div>
    </template>
    <RenameDialog v-if="renaming" :name="renaming" @close="renaming = undefined" />
    <RemoveDialog v-if="removing" v-bind="removing" @close="removing = undefined" />
  </ListAndDetail>
</template>

<style scoped>
.name {
  max-width: 270px;
}

/* In reach, however much is said above. */
.upkeep {
  position: sticky;
  bottom: -12px;
  margin: auto 0 -12px;
  padding: 8px 0 12px;
  background: var(--surface);
}
</style>
