<script setup lang="ts">
// The library as a file: back it up, check it, restore it, or change to another.
import { onBeforeUnmount, ref } from 'vue'
import { CancelledError, explanationOf } from '@core/errors'
import type { Job } from '@core/progress'
import type { ChosenFile } from '@shared/api/housekeeping'
import {
  describeDamagedCopy,
  describeIntegrity,
  describeRestoration,
} from '@shared/reports/holdings'
import { bridge, call } from '../../bridge/workstation'
import AppDialog from '../../components/AppDialog.vue'
import { inWindowWords } from '../../components/window-words'
import { useImports } from '../../stores/imports'
import { useJobs } from '../../stores/jobs'
import { useLibraryFile } from '../../stores/library-file'

defineEmits<{ close: [] }>()

interface Outcome {
  lines: string[]
  failed?: boolean
}

const imports = useImports()
const libraryFile = useLibraryFile()
const path = ref('')
/** Chosen, and waiting for the user's consent. */
const backup = ref<ChosenFile>()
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
  backup.value = undefined
  outcome.value = await useJobs()
    .run(title, work, closing)
    .catch((error: unknown) =>
      error instanceof CancelledError
        ? undefined
        : { lines: inWindowWords(explanationOf(error)).split('\n'), failed: true },
    )
  busy.value = undefined
}

const backUp = (): Promise<void> =>
  perform('Backing up', async (job) => {
    const copy = await call('stageBackup', undefined, job)
    const { problems } = copy
    const place = await bridge.save(copy)
    if (problems.length === 0) return place ? { lines: [`Backed up to ${place}`] } : undefined
    const lines = place
      ? describeDamagedCopy(place, problems)
      : ['The library is damaged. No copy was saved.', ...problems]
    return { lines, failed: true }
  })

const chooseBackup = (): Promise<void> =>
  perform('Choosing a backup', async (job) => {
    backup.value = (await bridge.choose('backup', job)).at(0)
    return undefined
  })

const restore = ({ handle, name }: ChosenFile): Promise<void> =>
  perform('Restoring', async (job) => {
    const done = await libraryFile.replacing(() => call('restore', { file: handle }, job))
    return { lines: describeRestoration(name, done) }
  })

const startAfresh = (): Promise<void> =>
  perform('Starting', async (job) => {
    await libraryFile.replacing(() => call('startLibrary', undefined, job))
    return { lines: ['Started an empty library.'] }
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
    <template v-if="!libraryFile.removed">
      <div class="task row">
        <p class="fill">A backup is one file with everything in it, and opens like any library.</p>
        <button class="button" @click="backUp">Back up…</button>
      </div>
      <div class="task row">
        <p class="fill">Read the whole file and its checksums, looking for damage.</p>
        <button class="button" @click="check">Check integrity</button>
      </div>
    </template>
    <div class="task row">
      <p class="fill">Put a backup in this library’s place. What it replaces is kept.</p>
      <button class="button" @click="chooseBackup">Restore…</button>
    </div>
    <div v-if="libraryFile.removed" class="task row">
      <p class="fill">The file is gone. Begin again with an empty library in its place.</p>
      <button class="button" @click="startAfresh">Start afresh</button>
    </div>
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
    <div v-else-if="backup" class="callout row" role="status">
      <p class="fill">Check {{ backup.name }}, and replace this library with it?</p>
      <button class="button" @click="backup = undefined">Cancel</button>
      <button class="button primary" @click="restore(backup)">Replace library</button>
    </div>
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

.callout {
  overflow-wrap: anywhere;
}
</style>
