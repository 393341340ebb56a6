<script setup lang="ts">
// Shows what was understood of a table, asks what the file cannot tell, and keeps it as a series.
import { computed, ref, watch } from 'vue'
import type { JsonObject } from '@core/json'
import type { Message } from '@core/message'
import type { ChosenFile } from '@shared/api/housekeeping'
import { count } from '@shared/reports/wording'
import AppDialog from '../../../components/AppDialog.vue'
import OptionsForm from '../../../components/OptionsForm.vue'
import StateMessage from '../../../components/StateMessage.vue'
import { inWindowWords } from '../../../components/window-words'
import { useResult } from '../../../composables/use-result'
import { useHoldings } from '../../../stores/holdings'
import { useImports } from '../../../stores/imports'
import { optionsFor } from '../table-form'
import TableReading from './TableReading.vue'

const { file } = defineProps<{ file: ChosenFile; waiting: number }>()
const emit = defineEmits<{ next: []; close: [] }>()

const holdings = useHoldings()
const imports = useImports()
const options = ref<JsonObject>({})
const typed = ref<{ name?: string; unit?: string }>({})
const replace = ref(false)
const refusal = ref<Message | null>()
const saving = ref(false)

const {
  result: preview,
  busy,
  failure,
} = useResult('previewTable', 'Reading the table', () => ({
  file: file.handle,
  options: options.value,
}))
const form = computed(() => preview.value && optionsFor(preview.value))
const name = computed({
  get: () => typed.value.name ?? preview.value?.suggestedName ?? '',
  set: (text) => (typed.value.name = text),
})
const unit = computed({
  get: () => typed.value.unit ?? preview.value?.reading?.unit ?? '',
  set: (text) => (typed.value.unit = text),
})
const taken = computed(
  () => !saving.value && holdings.series.some((series) => series.name === name.value.trim()),
)
const ready = computed(
  () =>
    preview.value?.reading &&
    !busy.value &&
    !saving.value &&
    name.value.trim() !== '' &&
    (!taken.value || replace.value),
)

watch(name, () => {
  replace.value = false
  refusal.value = undefined
})

async function keep(): Promise<void> {
  if (!ready.value) return
  saving.value = true
  const table = {
    options: options.value,
    name: name.value,
    unit: unit.value,
    replace: replace.value,
  }
  const [report] = await imports.importTable(file.handle, table)
  saving.value = false
  refusal.value = report?.error
  if (report?.series) emit('next')
  else imports.reports = imports.reports.filter((other) => other !== report)
}
</script>

<template>
  <AppDialog :title="`Import ${file.name}`" :width="1080" @close="$emit('close')">
    <div class="layout">
      <StateMessage v-if="failure" kind="failed" title="The file cannot be read" :text="failure" />
      <StateMessage v-else-if="!preview" kind="busy" title="Reading the table…" />
      <TableReading
        v-else
        :preview="preview"
        :unit="unit"
        :aria-busy="busy"
        @answer="(answer) => (options = { ...options, ...answer })"
      />
      <div v-if="form" class="corrections">
        <h3>Correct the reading</h3>
        <OptionsForm v-model="options" :options="form" :resolved="preview?.reading?.parameters" />
      </div>
    </div>
    <p v-if="refusal" class="callout danger" role="alert">{{ inWindowWords(refusal) }}</p>
    <template #actions>
      <label class="row"
        >Name<input v-model="name" class="name input" maxlength="200" @keydown.enter="keep"
      /></label>
      <label class="row"
        >Unit<input v-model="unit" class="unit input" maxlength="40" @keydown.enter="keep"
      /></label>
      <label v-if="taken" class="taken row small"
        ><input v-model="replace" type="checkbox" />Replace the series of this name</label
      >
      <span class="fill" />
      <button v-if="waiting > 0" class="button" @click="$emit('next')">
        Skip ({{ count(waiting, 'more', 'more') }})
      </button>
      <button class="button" @click="$emit('close')">Cancel</button>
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

.corrections {
  padding: 0 4px 4px 16px;
  overflow: auto;
  border-left: 1px solid var(--line);
}

h3 {
  margin-bottom: 8px;
}

.name {
  width: 260px;
}

.unit {
  width: 80px;
}

.taken {
  color: var(--warning);
}
</style>
