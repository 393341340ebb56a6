<script setup lang="ts">
// One profile, beside the series of its chosen level and above all its numbers.
import { ChevronDown, ChevronRight } from '@lucide/vue'
import { computed } from 'vue'
import type { Profile } from '@shared/profile/results'
import { levelTopicName } from '@shared/profile/topics'
import type { Report } from '@shared/reports/report'
import ExhibitPanel from '../../components/ExhibitPanel.vue'
import ResultFrame from '../../components/ResultFrame.vue'
import LevelTable from './LevelTable.vue'
import { useProfileSettings } from './profile-settings'
import { withMethods } from './taken-options'
import { useDetail } from './use-detail'
import { useLevelChoice } from './use-level-choice'

const props = defineProps<{ profile: Profile; report: Report }>()

const settings = useProfileSettings()
const { level, exhibit, choose, chooseNearest } = useLevelChoice(props)
const table = computed(() => props.report.exhibits[0].table())

/** Of the first curve, over the profile's own period. */
const { state: detail, report: levelReport } = useDetail('Reading the level', () => {
  const { request } = props.profile
  return {
    ...request,
    hour: request.difference ? request.hour : request.hour.slice(0, 1),
    season: request.season.slice(0, 1),
    ...withMethods(request, request.method.slice(0, 1)),
    levels: level.value === 'none' ? undefined : [level.value],
    comparePeriods: [],
    show: levelTopicName(level.value),
  }
})
const overlaid = computed(() => table.value.rows.length > props.profile.records[0].levels.length)
</script>

<template>
  <div class="panels fill">
    <ExhibitPanel :report="report" :exhibit="exhibit" @plot-click="chooseNearest" />
    <div class="stack">
      <div class="stack level">
        <ResultFrame :state="detail" :ready="Boolean(levelReport)">
          <ExhibitPanel
            v-if="levelReport"
            class="fill"
            :report="levelReport"
            :exhibit="levelReport.exhibits[0]"
          >
            <template v-if="overlaid" #controls
              ><span class="muted small">first curve</span></template
            >
          </ExhibitPanel>
        </ResultFrame>
      </div>
      <section
        class="panel numbers"
        :class="{ unfolded: settings.tableShown }"
        aria-label="Numbers"
      >
        <button
          class="button quiet"
          :aria-expanded="settings.tableShown"
          @click="settings.tableShown = !settings.tableShown"
        >
          <component :is="settings.tableShown ? ChevronDown : ChevronRight" />{{
            level === 'none' ? 'Numbers' : 'Numbers at every level'
          }}
        </button>
        <LevelTable
          v-if="settings.tableShown"
          label="Trend at each level"
          :table="table"
          :levels="profile.records[0].levels"
          :level="level"
          @choose="choose"
        />
      </section>
    </div>
  </div>
</template>

<style scoped src="./panels.css" />

<style scoped>
.level {
  flex: 5 1 0;
}

.numbers {
  display: flex;
  flex-direction: column;
  min-height: 30px;
  overflow: hidden;
}

.numbers.unfolded {
  flex: 3 1 0;
}

.numbers > button {
  justify-content: flex-start;
  outline-offset: -2px;
}
</style>
