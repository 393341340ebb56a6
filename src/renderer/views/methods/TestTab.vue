<script setup lang="ts">
import { computed } from 'vue'
import { holdoutOptions } from '@core/compare/holdout'
import { describeFillSource } from '@shared/records/filled'
import { holdoutReport, verdictOf } from '@shared/reports/compare/holdout'
import ExhibitPanel from '../../components/ExhibitPanel.vue'
import StateMessage from '../../components/StateMessage.vue'
import WarningList from '../../components/WarningList.vue'
import { useHoldoutTest } from './holdout-test'
import InlineOptions from './InlineOptions.vue'
import { useMethodSettings } from './method-settings'
import MethodTable from './MethodTable.vue'

const settings = useMethodSettings()
const test = useHoldoutTest()

const report = computed(() => test.result && holdoutReport(test.result))
const ranking = computed(
  () =>
    report.value && {
      ...report.value.exhibits[0],
      title: 'Ranking',
      caption:
        'How far the trend moves shows stability, not accuracy: the stiffest method would always move least.',
      figure: undefined,
    },
)
</script>

<template>
  <div class="setup panel">
    <InlineOptions v-model="settings.test" class="fill" :options="holdoutOptions" />
    <button v-if="test.busy" class="button" @click="test.cancel()">Stop the test</button>
    <button v-else class="button primary" @click="test.start()">Run the test</button>
  </div>
  <StateMessage
    v-if="test.busy"
    class="panel"
    kind="busy"
    title="Testing the methods…"
    text="You can go on working meanwhile."
  >
    <progress aria-label="Progress of the test" :value="test.progress?.fraction ?? 0" />
  </StateMessage>
  <StateMessage
    v-else-if="test.failure"
    class="panel"
    kind="failed"
    title="No ranking"
    :text="test.failure"
  />
  <template v-else-if="test.result && report && ranking">
    <p class="callout" role="status">{{ verdictOf(test.result) }}</p>
    <ExhibitPanel class="fill" :report="report" :exhibit="report.exhibits[0]" />
    <ExhibitPanel class="ranking" :report="report" :exhibit="ranking">
      <template #table="{ table }">
        <MethodTable
          label="Ranking"
          :table="table"
          :methods="test.result.methods"
          :other="`From ${describeFillSource(test.result.loaded.fillFrom ?? '')}`"
        />
      </template>
    </ExhibitPanel>
    <WarningList :warnings="report.warnings" :remedy="settings.remedy" />
  </template>
  <StateMessage
    v-else
    class="panel"
    kind="empty"
    title="Which method should you believe here?"
    text="The test hides a tenth of the observations, in stretches as long as this record’s own gaps, and fits every method again. Those that restore the hidden values best are the ones to trust in the real gaps."
  />
</template>

<style scoped>
.setup {
  display: flex;
  gap: 24px;
  padding: 8px 12px;
}

.ranking {
  flex: 0 1 auto;
  max-height: 42%;
}
</style>
