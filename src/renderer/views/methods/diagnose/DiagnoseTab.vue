<script setup lang="ts">
import { computed } from 'vue'
import { appliesTo, DIAGNOSTIC_NAMES } from '@core/diagnostics/diagnose'
import type { JsonObject } from '@core/json'
import { findMethod } from '@core/methods/table'
import type { SeriesSource } from '@shared/api/series'
import { DIAGNOSTIC_FIGURES, diagnosticReport } from '@shared/reports/diagnostics/diagnostic-report'
import OtherChoices from '../../../components/OtherChoices.vue'
import ResultFrame from '../../../components/ResultFrame.vue'
import WarningList from '../../../components/WarningList.vue'
import { sameJson } from '../../../composables/same-json'
import { useResult } from '../../../composables/use-result'
import { useSelection } from '../../../stores/selection'
import EntrySelect from '../EntrySelect.vue'
import InlineOptions from '../InlineOptions.vue'
import { choiceOf, useMethodSettings } from '../method-settings'
import ZoomablePanel from '../ZoomablePanel.vue'
import { NEARBY_OPTIONS, remediesOf } from './remedies'

const { titled } = defineProps<{
  /** The series that the view's title names. A figure of another is not shown under it. */
  titled?: SeriesSource
}>()

const selection = useSelection()
const settings = useMethodSettings()

const offered = computed(() =>
  DIAGNOSTIC_NAMES.filter((name) => appliesTo(name, settings.diagnosed.name)),
)
const name = computed(() =>
  offered.value.includes(settings.diagnostic) ? settings.diagnostic : offered.value[0],
)
const groups = computed(() =>
  [...new Set(offered.value.map((known) => DIAGNOSTIC_FIGURES[known].group))].map((group) => ({
    group,
    names: offered.value.filter((known) => DIAGNOSTIC_FIGURES[known].group === group),
  })),
)

const state = useResult(
  'diagnose',
  'Diagnosing',
  () =>
    selection.filledSource && {
      source: selection.filledSource,
      method: choiceOf(settings.diagnosed),
      name: name.value,
    },
)
const underItsTitle = computed(() => !titled || sameJson(titled, state.asked.value?.source))
const report = computed(() =>
  state.result.value && underItsTitle.value ? diagnosticReport(state.result.value) : undefined,
)
const remedies = computed(() => state.result.value && remediesOf(state.result.value.diagnosis))
const nearby = computed(() =>
  Object.entries(findMethod(settings.diagnosed.name).options).filter(([key]) =>
    NEARBY_OPTIONS[name.value]?.includes(key),
  ),
)

function apply(changes: JsonObject | undefined): void {
  // While busy, the figure is of other options, or even of another method.
  if (state.busy.value) return
  settings.replace(settings.diagnosed.id, { ...settings.diagnosed.options, ...changes })
}
</script>

<template>
  <div class="choices panel">
    <EntrySelect
      label="Method"
      :model-value="settings.diagnosed.id"
      @update:model-value="settings.diagnosedId = $event"
    />
    <div class="groups fill">
      <div v-for="{ group, names } in groups" :key="group" role="group" :aria-label="group">
        <button
          v-for="known in names"
          :key="known"
          class="button quiet small"
          :aria-pressed="known === name"
          @click="settings.diagnostic = known"
        >
          {{ DIAGNOSTIC_FIGURES[known].title }}
        </button>
      </div>
    </div>
  </div>
  <ResultFrame :state="state" :ready="Boolean(report)">
    <template v-if="report && remedies">
      <ZoomablePanel
        :report="report"
        :exhibit="report.exhibits[0]"
        :zoom-key="report.title + report.subtitle + report.exhibits[0].name"
        @plot-click="(position: number) => apply(remedies?.atClick?.(position))"
      >
        <template #footer>
          <div v-if="remedies.hint || remedies.buttons.length > 0" class="remedies row">
            <span v-if="remedies.hint" class="small">{{ remedies.hint }}</span>
            <button
              v-for="{ label, changes } in remedies.buttons"
              :key="label"
              class="button"
              @click="apply(changes)"
            >
              {{ label }}
            </button>
          </div>
        </template>
      </ZoomablePanel>
      <WarningList :warnings="report.warnings" :remedy="settings.remedy" />
    </template>
    <template #remedy><OtherChoices one-level /></template>
  </ResultFrame>
  <InlineOptions
    v-if="nearby.length > 0"
    :key="settings.diagnosed.id"
    class="nearby panel"
    :options="Object.fromEntries(nearby)"
    :resolved="report?.parameters"
    :model-value="settings.diagnosed.options"
    @update:model-value="settings.replace(settings.diagnosed.id, $event)"
  />
</template>

<style scoped>
.choices {
  display: flex;
  gap: 12px;
  align-items: start;
  padding: 6px 6px 6px 12px;
}

.groups,
.groups > div {
  display: flex;
  flex-wrap: wrap;
}

.groups > div {
  display: contents;
}

.remedies {
  flex-wrap: wrap;
  gap: 6px;
  padding: 0 12px 10px;
}

.nearby {
  padding: 8px 12px;
}
</style>
