<script setup lang="ts">
// A profile of whichever topic is in force. The view that shows it gives the tabs.
import { computed } from 'vue'
import { coefficientsReport, profileReport } from '@shared/reports/profile/report'
import { listOf } from '@shared/reports/wording'
import NeedsData from '../../components/NeedsData.vue'
import OtherChoices from '../../components/OtherChoices.vue'
import ResultFrame from '../../components/ResultFrame.vue'
import StateMessage from '../../components/StateMessage.vue'
import ViewFrame from '../../components/ViewFrame.vue'
import WarningList from '../../components/WarningList.vue'
import { remedyButtons, useSharedRemedy } from '../../composables/use-remedies'
import { useResult } from '../../composables/use-result'
import { useOtherDatasets } from '../../stores/other-datasets'
import { useSelection } from '../../stores/selection'
import BoundsPanels from './BoundsPanels.vue'
import BreaksPanels from './BreaksPanels.vue'
import HomogeniseOffer from './HomogeniseOffer.vue'
import LevelPanels from './LevelPanels.vue'
import MethodControls from './MethodControls.vue'
import { useTrendModel } from './model/trend-model'
import ProfileToolbar from './ProfileToolbar.vue'
import SavedAnalyses from './SavedAnalyses.vue'
import TrendPanel from './TrendPanel.vue'
import { useProfileSettings } from './profile-settings'

defineProps<{ /** Until there is a result. */ title: string }>()

const settings = useProfileSettings()
const model = useTrendModel()
const lacking = computed(() =>
  settings.modelled ? listOf(model.missing.map((name) => `“${name}”`)) : '',
)
const state = useResult('profile', 'Computing the profile', () =>
  lacking.value ? null : settings.request,
)
const profile = computed(() => state.result.value)

/** A survey is read as a table, even where its stations happen to share a period. */
const report = computed(() => {
  if (!profile.value) return undefined
  const made = profileReport(profile.value, settings.notices)
  const { ownPeriods, show } = profile.value.request
  if (!ownPeriods || show !== 'profile') return made
  const caption =
    'Every level and hour of each station, over the station’s own period unless one is set above.'
  return {
    ...made,
    exhibits: [{ ...made.exhibits[0], title: 'Survey', caption, figure: undefined }],
  }
})

const selection = useSelection()
const others = useOtherDatasets()
const sharedRemedy = useSharedRemedy()
const comparing = computed(() => others.overlaid.length > 0 || others.subtracted)
const advised = computed(() => remedyButtons(state.failure.value, [settings.remedy, sharedRemedy]))

/** Yearly values have no seasons, and no months for anomalies or steps. */
const tooCoarse = computed(() => {
  const shown = [selection.version, ...others.overlaid]
  const yearly = shown.some((one) => (one?.dataset ?? one?.series)?.axis === 'year')
  return yearly && (settings.tab !== 'profile' || String(settings.choices.season) !== 'all')
})

function showWholeYear(): void {
  settings.tab = 'profile'
  settings.choices.season = ['all']
}

/** The topic, where it is of one record, which has panels of its own. */
const single = computed(() => {
  const { records, request } = profile.value ?? {}
  return records?.length === 1 && !request?.ownPeriods ? request?.show : undefined
})

/** Months and the survey have no room for them. */
const coefficients = computed(() => {
  if (!profile.value) return undefined
  const { regress, steps, show, ownPeriods } = profile.value.request
  const shown = regress.length + steps.length > 0 && show !== 'months' && !ownPeriods
  return shown ? coefficientsReport(profile.value, settings.notices) : undefined
})
</script>

<template>
  <ViewFrame
    :title="report?.title ?? title"
    :subtitle="report?.subtitle"
    :simulated="report?.simulated"
    :adjusted="selection.adjusted && !others.stationsInstead"
  >
    <template #controls>
      <MethodControls :resolved="report?.parameters" />
      <SavedAnalyses :request="state.busy.value ? undefined : profile?.request" />
      <slot name="controls" />
    </template>
    <NeedsData v-if="!settings.request" />
    <template v-else>
      <ProfileToolbar><slot /></ProfileToolbar>
      <StateMessage
        v-if="lacking"
        class="panel"
        kind="failed"
        :title="`This library has no ${lacking}`"
        text="The model regresses on what was removed, or is in another library. Download or import it again from the Model panel, or go on without it."
      >
        <button class="button" @click="model.panelOpen = true">Change the model</button>
        <button class="button" @click="model.dropMissing()">Go on without it</button>
      </StateMessage>
      <ResultFrame v-else :state="state" :ready="Boolean(report)">
        <template v-if="report && profile">
          <LevelPanels
            v-if="single === 'profile'"
            :profile="profile"
            :report="report"
            :coefficients="coefficients"
          />
          <BreaksPanels v-else-if="single === 'breaks'" :profile="profile" :report="report" />
          <BoundsPanels v-else-if="single === 'bounds'" :profile="profile" :report="report" />
          <div v-else class="pair fill">
            <TrendPanel class="fill" :report="report" :may-scroll="settings.modelled" />
            <TrendPanel v-if="coefficients" class="fill" :report="coefficients" may-scroll />
          </div>
          <HomogeniseOffer :warnings="report.warnings" />
          <WarningList
            :warnings="[...settings.waiting, ...report.warnings]"
            :remedy="settings.remedy"
          />
        </template>
        <template #remedy>
          <button v-for="{ label, apply } in advised" :key="label" class="button" @click="apply">
            {{ label }}
          </button>
          <button v-if="model.inUse" class="button" @click="model.panelOpen = true">
            Change the model
          </button>
          <button v-if="tooCoarse" class="button" @click="showWholeYear">
            Show the whole year’s profile
          </button>
          <button v-if="comparing" class="button" @click="others.clear()">
            Leave out the other datasets
          </button>
          <OtherChoices />
        </template>
      </ResultFrame>
    </template>
  </ViewFrame>
</template>

<style scoped>
.pair {
  display: flex;
  gap: var(--gap);
}
</style>
