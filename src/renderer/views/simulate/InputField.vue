<script setup lang="ts">
// Where a study's complete series or gap patterns come from.
import { useId } from 'vue'
import { INPUT_NAMES } from '@shared/api/studies'
import { bridge } from '../../bridge/workstation'
import { useJobs } from '../../stores/jobs'
import type { InputChoice } from './study-settings'

const { label } = defineProps<{ label: string; help: string }>()
const choice = defineModel<InputChoice>()
const id = useId()
const jobs = useJobs()

function pick({ target }: Event): void {
  choice.value = INPUT_NAMES.find((name) => name === (target as HTMLSelectElement).value)
}

async function chooseFile(): Promise<void> {
  const [file] = await jobs.run('Choosing a file', (job) => bridge.choose('files', job))
  if (file) choice.value = file
}
</script>

<template>
  <div class="source">
    <label :for="id">{{ label }}</label>
    <div class="row">
      <select
        :id="id"
        class="input fill"
        :value="typeof choice === 'object' ? 'file' : (choice ?? '')"
        :aria-describedby="`${id}-help`"
        @change="pick"
      >
        <option value="">The library’s, else simulated</option>
        <option value="library">The library’s</option>
        <option value="simulated">Built-in, simulated</option>
        <option v-if="typeof choice === 'object'" value="file">{{ choice.name }}</option>
      </select>
      <button type="button" class="button" :aria-label="`File of ${label}`" @click="chooseFile">
        File…
      </button>
    </div>
    <p :id="`${id}-help`" class="muted">{{ help }}</p>
  </div>
</template>

<style scoped>
.source {
  display: grid;
  gap: 2px;
  grid-template-columns: minmax(0, 1fr);
}

label {
  font-weight: 500;
}

p {
  font-size: 11.5px;
  line-height: 1.35;
}
</style>
