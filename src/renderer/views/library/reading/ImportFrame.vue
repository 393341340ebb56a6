<script setup lang="ts">
// What the dialogs for tables and NetCDF share: the reading beside its options, a name, and the import.
import { computed, ref, watch } from 'vue'
import { readingOptions } from '@core/datasets/options'
import type { Message } from '@core/message'
import type { TableImport } from '@shared/imports'
import { count } from '@shared/reports/wording'
import AppDialog from '../../../components/AppDialog.vue'
import JobProgress from '../../../components/JobProgress.vue'
import StateMessage from '../../../components/StateMessage.vue'
import { inWindowWords } from '../../../components/window-words'
import type { ResultState } from '../../../composables/use-result'
import { useHoldings } from '../../../stores/holdings'
import { IMPORTING, useImports } from '../../../stores/imports'
import { useJobs } from '../../../stores/jobs'

const { files, request, suggestedName, understood, state } = defineProps<{
  title: string
  /** Handles. */
  files: string[]
  request: TableImport
  /** Of the preview. */
  state: ResultState
  /** Undefined until there is a preview. */
  suggestedName?: string
  understood: boolean
  /** How many more files wait for their turn. */
  waiting: number
}>()
const emit = defineEmits<{ next: []; close: [] }>()

const [holdings, imports, { jobs }] = [useHoldings(), useImports(), useJobs()]
const typed = ref<string>()
const replace = ref(false)
const refusal = ref<Message | null>()
const saving = ref(false)

const name = computed({
  get: () => typed.value ?? suggestedName ?? '',
  set: (text) => (typed.value = text),
})
const taken = computed(() => {
  const has = (held: { name: string }[]): boolean =>
    !saving.value && held.some((one) => one.name === name.value.trim())
  return has(holdings.series) ? 'series' : has(holdings.datasets) && 'dataset'
})
const ready = computed(
  () =>
    understood &&
    !state.busy.value &&
    !saving.value &&
    name.value.trim() !== '' &&
    (!taken.value || replace.value),
)
/** The dialog covers the bar of jobs. */
const job = computed(() =>
  jobs.findLast(({ title }) => title === (saving.value ? IMPORTING : state.title)),
)

watch(name, () => (replace.value = false))
watch([name, () => JSON.stringify([files, request])], () => (refusal.value = undefined))

async function keep(): Promise<void> {
  if (!ready.value) return
  saving.value = true
  const table = { ...request, name: name.value, replace: replace.value }
  const before = imports.reports
  const [report] = await imports.importTable(files, table)
  saving.value = false
  refusal.value = report ? report.error : 'The import did not finish, so nothing was added.'
  if (report?.series) emit('next')
  else if (!closed) imports.reports = before
}

/** An import goes on without the dialog, and its refusal must then stand among the reports. */
let closed = false
function close(): void {
  closed = true
  emit('close')
}
</script>

<template>
  <AppDialog :title="title" :width="1080" @close="close">
    <div class="layout" :inert="saving || undefined">
      <StateMessage
        v-if="state.failure.value"
        kind="failed"
        title="The file was not read"
        :text="state.failure.value"
      >
        <button class="button" @click="state.retry()">Try again</button>
      </StateMessage>
      <StateMessage
        v-else-if="suggestedName === undefined"
        kind="busy"
        :title="`${state.title}…`"
      />
      <div v-else class="reading stack" :aria-busy="state.busy.value"><slot /></div>
      <div class="corrections stack"><slot name="options" /></div>
    </div>
    <p v-if="refusal" class="callout danger" role="alert">
      {{ inWindowWords(refusal, readingOptions) }}
    </p>
    <template #actions>
      <JobProgress v-if="saving && job" class="fill" :job="job" />
      <template v-else>
        <label class="row"
          >Name<input v-model="name" class="name input" maxlength="200" @keydown.enter="keep"
        /></label>
        <slot name="fields" :keep="keep" />
        <label v-if="taken" class="taken row small"
          ><input v-model="replace" type="checkbox" />Replace the {{ taken }} of this name</label
        >
        <span class="muted small truncate fill">{{ job?.progress?.message }}</span>
        <button v-if="waiting > 0" class="button" :disabled="saving" @click="$emit('next')">
          Skip ({{ count(waiting, 'more', 'more') }})
        </button>
        <button class="button" :disabled="saving" @click="close">Cancel</button>
      </template>
      <button class="button primary" :disabled="!ready" @click="keep">Add to library</button>
    </template>
  </AppDialog>
</template>

<style scoped>
.layout {
  display: grid;
  flex: 0 1 590px;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) 330px;
  gap: 16px;
  min-height: 0;
}

.reading {
  overflow: auto;
  overflow-wrap: anywhere;
}

.corrections {
  padding: 0 4px 4px 16px;
  overflow: auto;
  border-left: 1px solid var(--line);
}

.name {
  width: 260px;
}

.taken {
  color: var(--warning);
}
</style>
