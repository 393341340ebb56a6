<script setup lang="ts">
import { computed, ref } from 'vue'
import { pastImportsReport } from '@shared/reports/imports'
import DataTable from '../../components/DataTable.vue'
import ExhibitPanel from '../../components/ExhibitPanel.vue'
import ResultFrame from '../../components/ResultFrame.vue'
import { inWindowWords } from '../../components/window-words'
import { useResult } from '../../composables/use-result'
import { formatMoment, importFacts } from './facts'
import ImportNotes from './ImportNotes.vue'
import ListAndDetail from './ListAndDetail.vue'

const past = useResult('pastImports', 'Reading the imports', () => ({}))
const chosenId = ref<number>()

const all = computed(() => past.result.value ?? [])
const report = computed(() => pastImportsReport(all.value))
const chosen = computed(() => all.value.find(({ id }) => id === chosenId.value) ?? all.value.at(0))
</script>

<template>
  <ResultFrame :state="past" :ready="Boolean(past.result.value)">
    <ListAndDetail
      :title="chosen?.report.name"
      :simulated="chosen?.report.simulated"
      :facts="chosen ? importFacts(chosen) : {}"
    >
      <template #list>
        <ExhibitPanel :report="report" :exhibit="report.exhibits[0]">
          <template #table="{ table }">
            <DataTable
              label="Past imports"
              :table="table"
              :is-chosen="(row) => row.number === chosen?.id"
              @choose="chosenId = Number($event.number)"
            >
              <template #file="{ row }"
                ><div class="file truncate">{{ row.file }}</div></template
              >
              <template #importedAt="{ row }">{{ formatMoment(row.importedAt) }}</template>
            </DataTable>
          </template>
        </ExhibitPanel>
      </template>
      <template v-if="chosen">
        <p>{{ inWindowWords(chosen.report.summary) }}</p>
        <ImportNotes :report="chosen.report" />
      </template>
    </ListAndDetail>
  </ResultFrame>
</template>

<style scoped>
.file {
  max-width: 260px;
}
</style>
