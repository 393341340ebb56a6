<script setup lang="ts">
// The library as a file: back it up, check it, or change to another.
import { onBeforeUnmount, ref } from 'vue'
import { CancelledError, explanationOf } from '@core/errors'
import type { Job } from '@core/progress'
import { describeIntegrity } from '@shared/reports/holdings'
import { bridge, call } from '../../bridge/workstation'
import AppDialog from '../../components/AppDialog.vue'
import { inWindowWords } from '../../components/window-words'
import { useHoldings } from '../../stores/holdings'
import { useImports } from '../../stores/imports'
import { useJobs } from '../../stores/jobs'

defineEmits<{ close: [] }>()

interface Outcome {
  lines: string[]
  failed?: boolean
}

const holdings = useHoldings()
const imports = useImports()
const path = ref('')
const busy = ref<string>()
const outcome = ref<Outcome>()
const closing = new AbortController()

void call('status', undefined).then(
  ({ libraryPath }) => (path.value = libraryPath),
  () => {},
)
onBeforeUnmount(() => closing.abort())

async function perform(
  title: string,
  work: (job: Job) => Promise<Outcome | undefined>,
): Promise<void> {
  if (busy.value) return
  busy.value = title
  outcome.value = await useJobs()
    .run(title, work, closing)
    .catch((error: unknown) =>
      error instanceof CancelledError
        ? undefined
        : { lines: [inWindowWords(explanationOf(error))], failed: true },
    )
  busy.value = undefined
}

const backUp = (): Promise<void> =>
  perform('Backing up', async (job) => {
    const place = await bridge.save(await call('stageBackup', undefined, job))
    return place ? { lines: [`Backed up to ${place}`] } : undefined
  })

const check = (): Promise<void> =>
  perform('Checking', async (job) => {
    const report = await call('checkLibrary', undefined, job)
    return {
      lines: [describeIntegrity(report), ...report.problems],
      failed: report.problems.length > 0,
    }
  })

const change = (choice: 'library' | 'new library'): Promise<void> =>
  perform('Opening', async (job) => {
    const [file] = await bridge.choose(choice, job)
    if (!file) return undefined
    await call('openLibrary', { file: file.handle, create: choice === 'new library' }, job)
    // The selection and all settings belong to a library. The page must not count this job as running.
    setTimeout(() => location.reload())
  })
</script>

<template>
  <AppDialog title="Library file" :width="580" @close="$emit('close')">
    <code>{{ path }}</code>
    <template v-if="!holdings.failure">
      <div class="task row">
        <p class="fill">A backup is one file with everything in it, and opens like any library.</p>
        <button class="button" @click="backUp">Back up…</button>
      </div>
      <div class="task row">
        <p class="fill">Read the whole file and every sounding, looking for damage.</p>
        <button class="button" @click="check">Check integrity</button>
      </div>
    </template>
    <div v-if="bridge.desktop" class="task row">
      <p class="fill">
        {{
          imports.running
            ? 'To change library, wait for the import.'
            : 'Work in another library. This one stays as it is.'
        }}
      </p>
      <button class="button" :disabled="imports.running > 0" @click="change('library')">
        Open…
      </button>
      <button class="button" :disabled="imports.running > 0" @click="change('new library')">
        New…
      </button>
    </div>
    <p v-else class="task">
      To open another library or start a new one, stop Aloft in its terminal and run
      <code>aloft serve --library FILE</code>.
    </p>
    <p v-if="busy" class="callout" role="status">{{ busy }}… Closing this dialog stops it.</p>
    <div
      v-else-if="outcome"
      class="callout"
      :class="{ danger: outcome.failed }"
      :role="outcome.failed ? 'alert' : 'status'"
    >
      <p v-for="(line, index) in outcome.lines" :key="index">{{ line }}</p>
    </div>
  </AppDialog>
</template>

<style scoped>
.task {
  flex: none;
  padding-top: var(--gap);
  border-top: 1px solid var(--line);
}
</style>
