<script setup lang="ts">
import { computed } from 'vue'
import type { Survey } from '@core/gaps/survey'
import { monthAt } from '@core/series/monthly'
import { findingsOf, formatShare, HEADLINES, stepName } from '@shared/reports/gaps/verdict'
import type { Report } from '@shared/reports/report'
import ExhibitPanel from '../../components/ExhibitPanel.vue'
import { inWindowWords } from '../../components/window-words'
import { useSelection } from '../../stores/selection'

const { report, survey } = defineProps<{ report: Report; survey: Survey }>()

const selection = useSelection()
const exhibit = computed(() => report.exhibits.find(({ name }) => name === 'verdict'))
const figures = computed(() => {
  const { series, missing, longest } = survey
  return [
    [`${stepName(series)}s`, series.values.length],
    ['missing', missing],
    ['share', formatShare(missing / series.values.length)],
    ['longest gap', longest],
  ]
})

/** Only calendar times can be put in the selection bar. */
const bestPeriod = computed(() => {
  const { covered, series } = survey
  if (!covered || !selection.dated) return undefined
  return { from: monthAt(series.axis, covered.from), to: monthAt(series.axis, covered.to) }
})
const applied = computed(
  () => selection.from === bestPeriod.value?.from && selection.to === bestPeriod.value?.to,
)
</script>

<template>
  <ExhibitPanel v-if="exhibit" :report="report" :exhibit="exhibit">
    <template #table>
      <div class="verdict fill" role="group" aria-label="Findings" tabindex="0">
        <p class="headline" :class="{ good: ['complete', 'scattered'].includes(survey.verdict) }">
          {{ HEADLINES[survey.verdict] }}
        </p>
        <dl v-if="survey.verdict !== 'uneven times'">
          <div v-for="[name, value] in figures" :key="name">
            <dt class="muted">{{ name }}</dt>
            <dd>{{ value }}</dd>
          </div>
        </dl>
        <div v-for="{ topic, text } in findingsOf(survey)" :key="topic">
          <h3>{{ topic }}</h3>
          <p>{{ inWindowWords(text) }}</p>
        </div>
        <button
          v-if="bestPeriod"
          class="button"
          :aria-pressed="applied"
          @click="selection.$patch(applied ? { from: undefined, to: undefined } : bestPeriod)"
        >
          Use this period
        </button>
        <slot />
      </div>
    </template>
  </ExhibitPanel>
</template>

<style scoped>
.verdict {
  display: flex;
  flex-direction: column;
  gap: 10px;
  padding: 4px 12px 12px;
  overflow: auto;
  outline-offset: -2px;
}

.headline {
  color: var(--warning);
  font-size: 17px;
  font-weight: 620;
}

.headline.good {
  color: var(--good);
}

dl {
  display: flex;
  justify-content: space-between;
  margin: 0;
  padding: 8px 0;
  border-block: 1px solid var(--line);
}

dl > div {
  display: flex;
  flex-direction: column-reverse;
}

dt {
  font-size: 11px;
}

dd {
  margin: 0;
  font-size: 17px;
  font-weight: 560;
  font-variant-numeric: tabular-nums;
}

.button {
  align-self: start;
}
</style>
