<script setup lang="ts">
import { Play, Square } from '@lucide/vue'
import { computed } from 'vue'
import { STUDIES } from '@core/simulation/studies/table'
import OptionsForm from '../../components/OptionsForm.vue'
import { useSelection } from '../../stores/selection'
import MethodTicks from './MethodTicks.vue'
import { useStudies } from './studies'
import { useStudySettings } from './study-settings'
import InputField from './InputField.vue'

const settings = useStudySettings()
const studies = useStudies()
const selection = useSelection()

const methods = computed<string[]>({
  get: () => [settings.given.methods ?? settings.study.options.methods.default].flat().map(String),
  set: (chosen) => (settings.given = { ...settings.given, methods: chosen }),
})

/** A field that refused its value would silently keep the old one, so the study waits for it. */
function submit({ target }: Event): void {
  const refused = (target as HTMLFormElement).querySelector<HTMLElement>('[aria-invalid=true]')
  if (refused) {
    refused.closest('details')?.setAttribute('open', '')
    refused.focus()
  } else if (!studies.running) void studies.run(settings.request)
}
</script>

<template>
  <form class="panel fill" aria-label="New study" @submit.prevent="submit">
    <div class="row top">
      <select v-model="settings.name" class="input fill" aria-label="Study">
        <option v-for="{ name, label } in STUDIES" :key="name" :value="name">{{ label }}</option>
      </select>
      <button v-if="studies.running" type="button" class="button" @click="studies.running.cancel()">
        <Square />Stop
      </button>
      <button v-else class="button primary"><Play />Run</button>
    </div>
    <div class="fields fill">
      <p class="small">{{ settings.study.summary }}</p>
      <InputField
        v-if="settings.study.needs.includes('pool')"
        v-model="settings.inputs.pool"
        label="Complete series"
        help="Monthly temperatures with no gap. A file has the columns station, time and value."
      />
      <InputField
        v-if="settings.study.needs.includes('patterns')"
        v-model="settings.inputs.patterns"
        label="Gap patterns"
        help="The missing months of real stations. A file has a column soundings_per_month."
      />
      <label v-if="settings.study.needs.includes('record') && selection.source" class="row">
        <input v-model="settings.ownRecord" type="checkbox" />
        Use the selected record’s gaps and noise
      </label>
      <MethodTicks v-if="settings.study.options.methods" v-model="methods" />
      <OptionsForm :key="settings.name" v-model="settings.given" :options="settings.options" />
    </div>
  </form>
</template>

<style scoped>
form {
  display: flex;
  flex-direction: column;
}

.top {
  padding: 10px 12px;
  border-bottom: 1px solid var(--line);
}

.top select {
  font-weight: 600;
}

.fields {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--gap);
  align-content: start;
  padding: 10px 12px;
  overflow-y: auto;
}

label {
  font-weight: 500;
}
</style>
