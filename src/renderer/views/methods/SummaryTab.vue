<script setup lang="ts">
import { computed } from 'vue'

import { fullText } from '@core/warnings'
import { describeChosen } from '@shared/reports/compare/chosen'
import { hasSteps } from '@shared/reports/compare/comparison'
import type { Table } from '@shared/reports/table'
import ExhibitPanel from '../../components/ExhibitPanel.vue'
import StateMessage from '../../components/StateMessage.vue'
import { useMethodSettings } from './method-settings'
import MethodTable from './MethodTable.vue'
import type { Shown } from './use-comparison'

const { shown } = defineProps<{ shown: Shown }>()

const settings = useMethodSettings()
const slopes = computed(() => shown.report.exhibits[0])
const season = computed(() => shown.report.exhibits.find(({ name }) => name === 'mean-season'))
const numbers = computed(() => ({
  ...slopes.value,
  title: 'Summary',
  caption: `${hasSteps(shown.comparison.fits) ? 'Trend counts fitted steps as change. ' : ''}SD is the standard deviation. A small remainder does not make a method better: a more flexible trend always leaves less.`,
  figure: undefined,
}))

const refusal = computed(() => {
  const { fits } = shown.comparison
  if (fits.some(({ numbers }) => typeof numbers?.slope === 'number')) return undefined
  return fits.find(({ decomposition }) => decomposition) ?? fits[0]
})

/** On screen, only what each method chose for itself, with the warnings beneath. Exports have it all. */
function brief({ columns, rows }: Table): Table {
  const { fits } = shown.comparison
  return {
    columns: [
      ...columns.filter(({ key }) => key !== 'parameters' && key !== 'warning'),
      { key: 'chosen', label: 'Chosen by the method' },
    ],
    rows: rows.map((row, index) => ({ ...row, chosen: describeChosen(fits[index]) })),
  }
}
</script>

<template>
  <div class="figures fill">
    <StateMessage
      v-if="refusal"
      class="panel"
      kind="empty"
      title="No slope"
      :text="refusal.reason ? fullText(refusal.reason) : ''"
    >
      <button
        v-if="refusal.decomposition && !settings.trend.allowSparse"
        class="button"
        @click="settings.trend.allowSparse = true"
      >
        Allow sparse records
      </button>
    </StateMessage>
    <ExhibitPanel v-else class="fill" :report="shown.report" :exhibit="slopes" />
    <ExhibitPanel v-if="season" class="fill" :report="shown.report" :exhibit="season" />
  </div>
  <ExhibitPanel class="numbers" :report="shown.report" :exhibit="numbers">
    <template #table="{ table }">
      <MethodTable
        label="Summary"
        :table="brief(table)"
        :methods="shown.comparison.fits.map(({ method }) => method)"
      />
    </template>
  </ExhibitPanel>
</template>

<style scoped>
.figures {
  display: flex;
  gap: var(--gap);
}

.numbers {
  flex: 0 1 auto;
  max-height: 50%;
}
</style>
