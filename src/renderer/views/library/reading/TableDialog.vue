<script setup lang="ts">
// Shows what was understood of a table, asks what the file cannot tell, and keeps it as a series or a dataset.
import { computed, ref } from 'vue'
import type { JsonObject } from '@core/json'
import type { ChosenFile } from '@shared/api/housekeeping'
import OptionsForm from '../../../components/OptionsForm.vue'
import { useResult } from '../../../composables/use-result'
import ImportFrame from './ImportFrame.vue'
import RawRows from './RawRows.vue'
import ReadingAccount from './ReadingAccount.vue'
import SeriesPlot from './SeriesPlot.vue'
import { optionsFor } from './table-form'

const { file } = defineProps<{ file: ChosenFile; waiting: number }>()
defineEmits<{ next: []; close: [] }>()

const options = ref<JsonObject>({})
const typedUnit = ref<string>()

const state = useResult('previewTable', 'Reading the table', () => ({
  file: file.handle,
  options: options.value,
}))
const preview = state.result
const form = computed(() => preview.value && optionsFor(preview.value, options.value))
/** A series' unit is only a label. A dataset's is among its options, since its values are converted. */
const unit = computed({
  get: () => typedUnit.value ?? preview.value?.reading?.unit ?? '',
  set: (text) => (typedUnit.value = text),
})
</script>

<template>
  <ImportFrame
    :title="`Import ${file.name}`"
    :files="[file.handle]"
    :request="{ options, unit: preview?.dataset ? undefined : unit }"
    :state="state"
    :suggested-name="preview?.suggestedName"
    :understood="Boolean(preview?.dataset?.outline ?? preview?.reading)"
    :waiting="waiting"
    @next="$emit('next')"
    @close="$emit('close')"
  >
    <template v-if="preview">
      <RawRows v-if="preview.rows.length > 0" :preview="preview" />
      <ReadingAccount
        :preview="preview.dataset ?? { ...preview, warnings: preview.reading?.warnings ?? [] }"
        @answer="(answer) => (options = { ...options, ...answer })"
      />
      <SeriesPlot v-if="preview.reading" :series="preview.reading.series" :unit="unit" />
    </template>
    <template v-if="form" #options>
      <h3>Correct the reading</h3>
      <OptionsForm
        v-model="options"
        :options="form"
        :resolved="(preview?.dataset ?? preview?.reading)?.parameters"
      />
    </template>
    <template #fields="{ keep }">
      <label v-if="!preview?.dataset" class="row"
        >Unit<input v-model="unit" class="unit input" maxlength="40" @keydown.enter="keep"
      /></label>
    </template>
  </ImportFrame>
</template>

<style scoped>
.unit {
  width: 80px;
}
</style>
