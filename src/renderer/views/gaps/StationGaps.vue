<script setup lang="ts">
import { computed } from 'vue'
import { describeLevel } from '@core/series/selection'
import { variableInfo } from '@core/series/variables'
import type { GapsRequest, StationGaps } from '@shared/api/gaps'
import { hoursInUse } from '@shared/reports/gaps/hours'
import { narrowToLevel, stationGapsReport } from '@shared/reports/gaps/station-report'
import type { Report } from '@shared/reports/report'
import OtherChoices from '../../components/OtherChoices.vue'
import StateMessage from '../../components/StateMessage.vue'
import { useSelection } from '../../stores/selection'
import { useGapsSettings } from './gaps-settings'
import LevelGaps from './LevelGaps.vue'
import TabbedExhibits from './TabbedExhibits.vue'
import { HOURS_TAB, OVERVIEW_TABS, type Tab } from './tabs'

const { result, asked } = defineProps<{ result: StationGaps; asked: GapsRequest; report: Report }>()

const selection = useSelection()
const settings = useGapsSettings()
const level = computed(() =>
  variableInfo(asked.variable).wholeSounding ? 'surface' : selection.level,
)
const detail = computed(() => {
  const narrowed = 'lack' in result ? undefined : narrowToLevel(result, level.value)
  if (!narrowed) return undefined
  const report = stationGapsReport(narrowed, { ...asked, levels: [level.value] })
  return { report, survey: narrowed.surveys[0] }
})

function chooseRow({ rows }: Tab, row: number): void {
  if (rows === 'hours') {
    const hour = hoursInUse(result.launches)[row] ?? selection.hour
    selection.hour = hour === 'unknown' ? 'all' : hour
  } else if (
    rows === 'levels' &&
    'surveys' in result &&
    !variableInfo(asked.variable).wholeSounding
  ) {
    selection.level = result.surveys[row]?.level ?? selection.level
  }
}
</script>

<template>
  <div v-if="'lack' in result" class="stack fill">
    <StateMessage class="panel" kind="empty" title="Nothing for this selection" :text="result.lack">
      <OtherChoices any-hour />
    </StateMessage>
    <TabbedExhibits
      class="launches"
      model-value="hours"
      label="Station"
      :report="report"
      :tabs="[HOURS_TAB]"
      @choose-row="chooseRow"
    />
  </div>
  <div v-else class="gap-panels fill">
    <TabbedExhibits
      v-model="settings.overview"
      label="All levels"
      :report="report"
      :tabs="OVERVIEW_TABS"
      @choose-row="chooseRow"
    />
    <LevelGaps v-if="detail" label="This level" v-bind="detail">
      <p class="hint muted small">
        Drag along a time axis to choose a period. Click a level or an hour to select it.
      </p>
    </LevelGaps>
    <StateMessage
      v-else
      class="panel aside"
      kind="empty"
      :title="`No values at ${describeLevel(level)}`"
      text="Click a level in the figure, or choose one in the bar above."
    />
  </div>
</template>

<style scoped>
.launches {
  flex: 1.5 1 0;
}

.hint {
  margin-top: auto;
}
</style>
