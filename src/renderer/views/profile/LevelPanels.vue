<script setup lang="ts">
// One profile, beside the series of its chosen level and above all its numbers.
import { ChevronDown, ChevronRight } from '@lucide/vue'
import { computed } from 'vue'
import { termsOf } from '@shared/profile/model'
import type { Profile } from '@shared/profile/results'
import type { Report } from '@shared/reports/report'
import ExhibitPanel from '../../components/ExhibitPanel.vue'
import TabBar from '../../components/TabBar.vue'
import { useSelection } from '../../stores/selection'
import { curveRequest } from './curve-request'
import LevelSeries from './LevelSeries.vue'
import LevelTable from './LevelTable.vue'
import LevelTriangle from './LevelTriangle.vue'
import { useProfileSettings } from './profile-settings'
import TrendPanel from './TrendPanel.vue'
import { useLevelChoice } from './use-level-choice'

const props = defineProps<{ profile: Profile; report: Report; coefficients?: Report }>()

const [settings, selection] = [useProfileSettings(), useSelection()]
const { level, row, curve, source, exhibit, chooseRow, chooseNearest } = useLevelChoice(props)
const table = computed(() => props.report.exhibits[0].table())
const request = computed(() => curveRequest(props.profile, level.value, row.value))
const modelled = computed(() => termsOf(props.profile.request) !== null)
const ofTriangle = computed(() =>
  [source.value, props.profile.request.hinge !== undefined && 'without the hinge']
    .filter(Boolean)
    .join(' · '),
)

const tabs = computed(() => [
  { name: 'level' as const, label: modelled.value ? 'Contributions' : 'Series' },
  ...(props.coefficients ? [{ name: 'coefficients' as const, label: 'Coefficients' }] : []),
  ...(settings.takes.dated ? [{ name: 'triangle' as const, label: 'Triangle' }] : []),
  // A model's exhibits leave no room for them below.
  ...(modelled.value ? [{ name: 'numbers' as const, label: 'Numbers' }] : []),
])
const beside = computed({
  get: () => tabs.value.find(({ name }) => name === settings.beside)?.name ?? 'level',
  set: (chosen) => (settings.beside = chosen),
})
const unfolded = computed(() => modelled.value || settings.tableShown)
</script>

<template>
  <div class="panels fill" :class="{ modelled }">
    <ExhibitPanel :report="report" :exhibit="exhibit" @plot-click="chooseNearest" />
    <div class="stack beside">
      <div v-if="tabs.length > 1" class="row">
        <TabBar v-model="beside" label="Beside the profile" :tabs="tabs" />
        <template v-if="beside === 'triangle'">
          <span class="muted small truncate fill">A click sets the period.</span>
          <button
            class="button"
            :disabled="selection.from === undefined && selection.to === undefined"
            @click="selection.$patch({ from: undefined, to: undefined })"
          >
            Whole record
          </button>
        </template>
      </div>
      <div v-if="beside !== 'numbers'" class="stack level">
        <TrendPanel
          v-if="coefficients && beside === 'coefficients'"
          class="fill"
          :report="coefficients"
          may-scroll
        />
        <LevelTriangle v-else-if="beside === 'triangle'" :request="request" :told="report.warnings">
          <span v-if="ofTriangle" class="curve muted small truncate" :title="ofTriangle">{{
            ofTriangle
          }}</span>
        </LevelTriangle>
        <LevelSeries v-else :request="request">
          <span v-if="curve" class="curve muted small truncate" :title="curve">{{ curve }}</span>
        </LevelSeries>
      </div>
      <section
        v-if="beside === 'numbers' || (beside === 'level' && !modelled)"
        class="panel numbers"
        :class="{ unfolded }"
        aria-label="Numbers"
      >
        <button
          v-if="!modelled"
          class="button quiet"
          :aria-expanded="unfolded"
          @click="settings.tableShown = !unfolded"
        >
          <component :is="unfolded ? ChevronDown : ChevronRight" />{{
            level === 'none' ? 'Numbers' : 'Numbers at every level'
          }}
        </button>
        <LevelTable
          v-if="unfolded"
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
/* A model's profile can have several plots. */
.panels.modelled {
  grid-template-columns: minmax(0, 5fr) minmax(0, 6fr);
}

div.beside {
  gap: 6px;
}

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
