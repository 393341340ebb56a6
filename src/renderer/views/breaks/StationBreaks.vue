<script setup lang="ts">
// One station's breaks, with the evidence for them and what they do to its trends.
import type { ECElementEvent } from 'echarts/core'
import { computed, ref } from 'vue'
import { formatMonth, type Month } from '@core/series/month'
import type { AdjustedStation, Homogenisation } from '@shared/homogenise/results'
import { suspectsStep } from '@shared/records/steps'
import { sizesExhibit } from '@shared/reports/breaks/sizes'
import { TRENDS } from '@shared/reports/breaks/station-report'
import type { Report } from '@shared/reports/report'
import ExhibitPanel from '../../components/ExhibitPanel.vue'
import ResultFrame from '../../components/ResultFrame.vue'
import TabBar from '../../components/TabBar.vue'
import WarningList from '../../components/WarningList.vue'
import { typedMonth } from '../../composables/typed-month'
import BreakList from './BreakList.vue'
import { useBreaksSettings } from './breaks-settings'
import BreakTools from './BreakTools.vue'
import ExhibitTabs from './ExhibitTabs.vue'
import { isOutdated } from './outdated'
import { useEvidence } from './use-evidence'
import { useTimeCursor } from './use-time-cursor'

const props = defineProps<{
  homogenisation: Homogenisation
  station: AdjustedStation
  /** Of this station's breaks alone. */
  list: Report
}>()

const EVIDENCE = {
  neighbours: 'Neighbours',
  reference: 'Reference',
  'day-night': 'Day − night',
  anomalies: 'Anomalies',
  adjustments: 'Adjustments',
  history: 'History',
}
const OUTCOMES = [
  { name: 'sizes', label: 'Size' },
  { name: TRENDS, label: 'Before and after' },
  { name: 'served', label: 'Who served' },
] as const

const settings = useBreaksSettings()
const evidence = useEvidence(props, () => 'sections')
const trends = useEvidence(props, () => (settings.outcome === TRENDS ? 'trends' : null))
const typed = ref('')

/** The nearest to the month that was chosen, so that the choice follows a break through its edits. */
const chosen = computed(() => {
  const { station, breaks } = props.station
  const month = settings.chosen?.station === station ? settings.chosen.month : 0
  return breaks.toSorted((a, b) => Math.abs(a.month - month) - Math.abs(b.month - month)).at(0)
})
const choose = (month: Month): void =>
  void (settings.chosen = { station: props.station.station, month })

const follow = useTimeCursor(
  () => ({ 'chosen-break': chosen.value?.month, 'picked-month': typedMonth(typed.value) }),
  (month) => (typed.value = formatMonth(month)),
)
function chooseMark({ data }: ECElementEvent): void {
  const { month } = (data ?? {}) as { month?: Month }
  if (month !== undefined) choose(month)
}

const outcome = computed(() => (settings.outcome === TRENDS ? trends : evidence))
const outcomeExhibit = computed(() => {
  const { homogenisation, station } = props
  const exhibits = outcome.value.report.value?.exhibits
  const exhibit = exhibits?.find(({ name }) => name === settings.outcome)
  if (exhibit?.name !== 'sizes' || !chosen.value || station.levels.length < 2) return exhibit
  const stations = [{ ...station, breaks: [chosen.value] }]
  const { figure, caption } = sizesExhibit({ ...homogenisation, stations })
  return { ...exhibit, title: `Size at ${formatMonth(chosen.value.month)}`, figure, caption }
})
/** The remedy of a suspected step would lead to this very view. */
const warnings = computed(() =>
  (trends.report.value ?? props.list).warnings
    .filter((one) => !isOutdated(one))
    .map((one) => (suspectsStep(one) ? { ...one, remedy: undefined } : one)),
)
</script>

<template>
  <div class="columns fill">
    <div class="stack">
      <ResultFrame :state="evidence.state" :ready="Boolean(evidence.report.value)">
        <ExhibitTabs
          v-if="evidence.report.value"
          v-model="settings.evidence"
          class="fill"
          label="Evidence"
          :report="evidence.report.value"
          :labels="EVIDENCE"
          @ready="follow"
          @mark-click="chooseMark"
        />
      </ResultFrame>
      <BreakList class="list" v-bind="props" :chosen="chosen" @choose="choose">
        <BreakTools
          v-model="typed"
          :homogenisation="homogenisation"
          :station="station"
          :chosen="chosen"
          @choose="choose"
        />
      </BreakList>
    </div>
    <div class="stack">
      <TabBar v-model="settings.outcome" label="Outcome" :tabs="OUTCOMES" />
      <ResultFrame :state="outcome.state" :ready="Boolean(outcomeExhibit)">
        <ExhibitPanel
          v-if="outcome.report.value && outcomeExhibit"
          class="fill"
          :report="outcome.report.value"
          :exhibit="outcomeExhibit"
          @mark-click="chooseMark"
        >
          <template v-if="settings.outcome === TRENDS" #footer
            ><p class="period muted">{{ outcome.report.value.subtitle }}</p></template
          >
        </ExhibitPanel>
      </ResultFrame>
      <WarningList :warnings="warnings" />
    </div>
  </div>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 2fr) minmax(0, 1fr);
  gap: var(--gap);
}

.period {
  margin-top: -6px;
  padding: 0 12px 8px;
  font-size: 11.5px;
  line-height: 1.35;
}

.list {
  /* As tall as its heading, its caption and its rows, while the evidence keeps most of the room. */
  flex: 0 0 calc(98px + 28px * v-bind('station.breaks.length'));
  min-height: 150px;
  max-height: 42%;
}

.columns :deep(:is(.chosen-break, .picked-month)) {
  position: absolute;
  z-index: 1;
  translate: -50%;
  pointer-events: none;
}

.columns :deep(.chosen-break) {
  width: 9px;
  border: 1.5px solid var(--ink);
  border-radius: 3px;
}

.columns :deep(.picked-month) {
  width: 2px;
  background: var(--good);
}
</style>
