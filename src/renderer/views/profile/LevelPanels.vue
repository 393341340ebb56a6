<script setup lang="ts">
// One profile, beside the series of its chosen level and above all its numbers.
import { ChevronDown, ChevronRight } from '@lucide/vue'
import { computed } from 'vue'
import { distinct } from '@shared/collections'
import { IGRA_DATASET } from '@shared/datasets'
import type { Profile } from '@shared/profile/results'
import { levelTopicName } from '@shared/profile/topics'
import type { Report } from '@shared/reports/report'
import ExhibitPanel from '../../components/ExhibitPanel.vue'
import ResultFrame from '../../components/ResultFrame.vue'
import { sameJson } from '../../composables/same-json'
import LevelTable from './LevelTable.vue'
import { useProfileSettings } from './profile-settings'
import { withMethods } from './taken-options'
import { useDetail } from './use-detail'
import { useLevelChoice } from './use-level-choice'

const props = defineProps<{ profile: Profile; report: Report }>()

const settings = useProfileSettings()
const { level, row, curve, exhibit, chooseRow, chooseNearest } = useLevelChoice(props)
const table = computed(() => props.report.exhibits[0].table())

/** The chosen row's curve alone. */
const { state: detail, report: levelReport } = useDetail('Reading the level', () => {
  const { request, records } = props.profile
  const { dataset, hours, season, method, period } = row.value ?? {}
  const datasets = distinct(records[0].rows.map((one) => one.dataset))
  const word = request.dataset.at(Math.max(0, datasets.indexOf(dataset ?? '')))
  const [first] = request.records
  const own = first.kind === 'series' ? first.name : IGRA_DATASET
  const hour = request.hour.find((one) => hours?.includes(one)) ?? request.hour[0]
  return {
    ...request,
    ...request.comparePeriods.find((other) => sameJson(other, period)),
    dataset: word === undefined ? [] : [word],
    sameMonths: request.sameMonths && word !== own,
    hour: request.difference ? request.hour : [hour],
    season: [season ?? request.season[0]],
    ...withMethods(request, [request.method.find((one) => one === method) ?? request.method[0]]),
    levels: level.value === 'none' ? undefined : [level.value],
    comparePeriods: [],
    show: levelTopicName(level.value),
  }
})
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
            <template v-if="curve" #controls
              ><span class="curve muted small truncate" :title="curve">{{ curve }}</span></template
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
          :record="profile.records[0]"
          :chosen="row"
          @choose="chooseRow"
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

.curve {
  max-width: 45%;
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
