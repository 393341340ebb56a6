<script setup lang="ts">
// Chooses a variable and, of a grid, a place, and keeps the ticked files as one dataset.
import { computed, ref, shallowRef, watch } from 'vue'
import { netcdfOptions, quantityOptions } from '@core/datasets/options'
import type { JsonObject } from '@core/json'
import { mentionsOf } from '@core/message'
import type { ChosenFile } from '@shared/api/housekeeping'
import type { NetcdfPreview } from '@shared/api/library'
import { count, withUnit } from '@shared/reports/wording'
import CheckList from '../../../components/CheckList.vue'
import OptionsForm from '../../../components/OptionsForm.vue'
import { useResult } from '../../../composables/use-result'
import GridPlace from './GridPlace.vue'
import ImportFrame from './ImportFrame.vue'
import ReadingAccount from './ReadingAccount.vue'

const { files } = defineProps<{ files: ChosenFile[] }>()
defineEmits<{ next: [handles: string[]]; close: [] }>()

const { slice, stampedAtEnd, ignoreValidRange } = netcdfOptions
const corrections = { ...quantityOptions, slice, stampedAtEnd, ignoreValidRange }

const options = ref<JsonObject>({})
const ticked = ref(files.map(({ handle }) => handle))
const joined = computed(() => files.filter(({ handle }) => ticked.value.includes(handle)))
const handles = computed(() => joined.value.map(({ handle }) => handle))
const items = computed(() =>
  files.map(({ handle, name }) => ({
    value: handle,
    label: name,
    help: name,
    disabled: String(ticked.value) === handle,
  })),
)

const state = useResult('previewNetcdf', 'Reading the file', () => ({
  files: handles.value,
  options: options.value,
}))
const preview = state.result

/** A faulty choice can stop the reading before it finds these, and must still be there to correct. */
const known = shallowRef<Pick<NetcdfPreview, 'fields' | 'isGrid'>>({ fields: [], isGrid: false })
watch(preview, (now) => {
  const { fields, isGrid } = known.value
  if (now?.outline) known.value = now
  else if (now)
    known.value = {
      fields: now.fields.length > 0 ? now.fields : fields,
      isGrid: isGrid || now.isGrid,
    }
})
const placed = computed(() => ['at', 'region', 'atStations'].some((key) => options.value[key]))

/** That a grid needs a place is the next step, and no fault. */
const account = computed(() => {
  const { error = '', isGrid } = preview.value ?? {}
  const asksForPlace = mentionsOf(error).some((one) => 'option' in one && one.option === 'region')
  if (!preview.value || !isGrid || placed.value || !asksForPlace) return preview.value
  const text = `${joined.value.length > 1 ? 'There is a grid among these files' : 'This is a grid'}. Choose on the right where to take it.`
  return { ...preview.value, error: undefined, question: { option: 'at', text, choices: [] } }
})

const field = computed({
  get: () => String(options.value.field ?? preview.value?.parameters.field ?? ''),
  set: (name) => answer({ field: name }),
})

/** A grid is taken in one way only. */
function answer(given: JsonObject): void {
  const ways = { at: undefined, region: undefined, atStations: undefined }
  const anew = Object.keys(given).some((key) => key in ways)
  options.value = { ...options.value, ...(anew && ways), ...given }
}
</script>

<template>
  <ImportFrame
    :title="`Import ${joined.length > 1 ? `${count(joined.length, 'file')} as one dataset` : joined[0].name}`"
    :files="handles"
    :request="{ options }"
    :state="state"
    :suggested-name="preview?.suggestedName"
    :understood="Boolean(preview?.outline)"
    :waiting="files.length - joined.length"
    @next="$emit('next', handles)"
    @close="$emit('close')"
  >
    <ReadingAccount v-if="account" :preview="account" @answer="answer" />
    <template #options>
      <template v-if="files.length > 1">
        <CheckList v-model="ticked" class="files" legend="Join along time" :items="items" />
        <button v-if="joined.length > 1" class="button" @click="ticked = handles.slice(0, 1)">
          Import them one by one
        </button>
      </template>
      <label v-if="known.fields.length > 1 || options.field" class="choice">
        <h3>{{ netcdfOptions.field.label }}</h3>
        <select v-model="field" class="input">
          <option v-if="!field" value="" disabled>Choose one</option>
          <option v-for="{ name, label, unit } in known.fields" :key="name" :value="name">
            {{ withUnit(label === name ? name : `${name}: ${label}`, unit) }}
          </option>
        </select>
      </label>
      <GridPlace v-if="known.isGrid || placed" :given="options" @answer="answer" />
      <h3>Correct the reading</h3>
      <OptionsForm v-model="options" :options="corrections" :resolved="preview?.parameters" />
    </template>
  </ImportFrame>
</template>

<style scoped>
.files {
  flex: none;
  max-height: 150px;
  overflow: auto;
}

.choice {
  display: grid;
  gap: 4px;
}
</style>
