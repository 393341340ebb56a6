<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { BEST, EXCLUDED, HINGE, HISTORY, STEPS } from '@shared/profile/model-options'
import type { AskedStep } from '@shared/profile/model-options'
import { useProfileSettings } from '../profile-settings'
import RegressorList from './RegressorList.vue'
import { useTrendModel } from './trend-model'
import TypedField from './TypedField.vue'

const [settings, model] = [useProfileSettings(), useTrendModel()]
const choices = computed(() => settings.choices)

/** "At a month" is chosen before there is a month. */
const awaitsMonth = ref(false)
const hingeKind = computed({
  get() {
    const { hinge } = choices.value
    return hinge === BEST ? BEST : hinge !== undefined || awaitsMonth.value ? 'month' : 'none'
  },
  set(kind) {
    awaitsMonth.value = kind === 'month'
    choices.value.hinge = kind === BEST ? BEST : undefined
  },
})

const stepMonths = computed(() => choices.value.steps.filter((step) => step !== HISTORY))
const ofHistory = computed({
  get: () => choices.value.steps.includes(HISTORY),
  set: (wanted) => setSteps(stepMonths.value, wanted),
})

function setSteps(steps: AskedStep[] = [], history = ofHistory.value): void {
  choices.value.steps = STEPS.schema.parse(history ? [HISTORY, ...steps] : steps)
}

/** Makes the fields anew, so that no refused text is left in them. */
const clearings = ref(0)
watch(clearings, () => (awaitsMonth.value = false))

function clear(): void {
  model.clear()
  clearings.value++
}
</script>

<template>
  <p v-if="!settings.takes.dated" class="callout small">
    This record has no dates, so all of this rests.
  </p>
  <p v-else-if="!settings.takesModel" class="callout small">
    Here a hinge, regressors and steps rest. Only “Leave out” acts.
  </p>
  <div :key="clearings" class="form">
    <div class="line">
      <h2>Hinge</h2>
      <select v-model="hingeKind" class="input fill" aria-label="Hinge">
        <option value="none">None: one straight trend</option>
        <option value="month">At a month</option>
        <option :value="BEST">At the best month, by search</option>
      </select>
      <TypedField
        v-if="hingeKind === 'month'"
        label="Month of the hinge"
        placeholder="such as 1997-01"
        :notation="HINGE"
        :value="choices.hinge"
        @set="choices.hinge = $event"
      />
    </div>
    <RegressorList />
    <div class="line">
      <h2>Steps</h2>
      <TypedField
        label="Steps"
        placeholder="such as 1990-01, 2007-08"
        :notation="STEPS"
        :value="stepMonths"
        @set="setSteps"
      />
      <label class="row history">
        <input v-model="ofHistory" type="checkbox" />
        From the station’s history of sondes and corrections
      </label>
    </div>
    <div class="line">
      <h2>Leave out</h2>
      <TypedField
        label="Leave out"
        placeholder="such as 2002-09:2002-11, 1992"
        :notation="EXCLUDED"
        :value="choices.exclude"
        @set="choices.exclude = $event ?? []"
      />
    </div>
  </div>
  <div class="row">
    <p class="muted small fill">
      With a hinge, regressors or steps, trends are regressions on the observed months, and no gap
      is filled.
    </p>
    <button class="button" @click="clear">Clear all</button>
  </div>
</template>

<style scoped>
.form {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
}

.form > * {
  padding-block: 10px;
  border-bottom: 1px solid var(--line);
}

.form > :first-child {
  padding-top: 0;
}

.line {
  display: flex;
  flex-wrap: wrap;
  gap: 6px 8px;
  align-items: center;
}

h2 {
  width: 68px;
}

.history {
  flex: 1 0 100%;
  padding-left: 76px;
  font-size: 12px;
}
</style>
