<script setup lang="ts">
// One profile, beside the series of its chosen level and above all its numbers.
import { ChevronDown, ChevronRight } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { Level } from '@core/series/selection'
import { distinct } from '@shared/collections'
import { IGRA_DATASET } from '@shared/datasets'
import type { Profile } from '@shared/profile/results'
import { levelTopicName } from '@shared/profile/topics'
import { datasetLabel } from '@shared/records/record'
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

/** Of overlaid datasets: the one whose row was chosen, or else the first that has the level. */
const wanted = ref<string>()
const dataset = computed(() => {
  const { rows } = props.profile.records[0]
  const names = distinct(rows.map((row) => row.dataset))
  const having = rows
    .filter(({ place, monthsObserved }) => place === level.value && monthsObserved > 0)
    .map((row) => row.dataset)
  const name = having.find((one) => one === wanted.value) ?? having.at(0) ?? names[0]
  const word = props.profile.request.dataset.at(names.indexOf(name))
  return { word, label: names.length > 1 ? datasetLabel(name) : undefined }
})

function chooseRow(chosen: Level, name: string): void {
  wanted.value = name
  choose(chosen)
}

/** Of the dataset's first curve, over the profile's own period. */
const { state: detail, report: levelReport } = useDetail('Reading the level', () => {
  const { request } = props.profile
  const [first] = request.records
  const { word } = dataset.value
  const own = first.kind === 'series' ? first.name : IGRA_DATASET
  return {
    ...request,
    dataset: word === undefined ? [] : [word],
    sameMonths: request.sameMonths && word !== own,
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
              ><span class="muted small">{{ dataset.label ?? 'first curve' }}</span></template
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
