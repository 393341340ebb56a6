<script setup lang="ts">
import { computed } from 'vue'
import { tableOptions } from '@core/formats/table/options'
import type { TablePreview } from '@core/formats/table/reading'
import type { JsonObject } from '@core/json'
import { mentionsOf } from '@core/message'
import { prepareSeries } from '@core/series/prepare'
import { sliceSeries } from '@core/series/series'
import { drawSeries } from '@shared/figures/series-figure'
import type { Figure } from '@shared/reports/report'
import { count } from '@shared/reports/wording'
import FigureCanvas from '../../../components/FigureCanvas.vue'
import WarningList from '../../../components/WarningList.vue'
import { buttonLabel, inWindowWords } from '../../../components/window-words'
import { asValuesOf, type Remedy } from '../../../composables/use-remedies'
import RawRows from './RawRows.vue'

const { preview, unit } = defineProps<{ preview: TablePreview; unit: string }>()
const emit = defineEmits<{ answer: [options: JsonObject] }>()

const MOST_POINTS = 20_000

const remedy: Remedy = (settings) => {
  const options = asValuesOf(tableOptions, settings)
  return options && ((): void => emit('answer', options))
}
const advised = computed(() =>
  mentionsOf(preview.error ?? '').flatMap((mention) =>
    'settings' in mention ? [mention.settings] : [],
  ),
)
const prepared = computed(() => preview.reading && prepareSeries(preview.reading.series))
const cut = computed(() => (prepared.value?.times.length ?? 0) > MOST_POINTS)
const figure = computed<Figure | undefined>(() => {
  if (!prepared.value) return undefined
  const series = sliceSeries(prepared.value, 0, MOST_POINTS)
  const quantity = { label: 'Value', unit, changeUnit: unit }
  return { draw: (style) => drawSeries(style, series, quantity), dense: series.times.length > 3000 }
})
</script>

<template>
  <div class="reading stack">
    <RawRows v-if="preview.rows.length > 0" :preview="preview" />
    <WarningList
      v-if="preview.reading"
      :warnings="preview.reading.warnings"
      :remedy="remedy"
      whole
    />
    <div v-if="preview.question" class="question callout" role="group" aria-label="Question">
      <p role="status">
        <strong>{{ preview.question.text }}</strong>
      </p>
      <div class="choices">
        <button
          v-for="{ value, label } in preview.question.choices"
          :key="value"
          class="button"
          @click="emit('answer', { [preview.question.option]: value })"
        >
          {{ label }}
        </button>
      </div>
    </div>
    <div v-if="preview.error" class="callout danger" role="alert">
      {{ inWindowWords(preview.error) }}
      <div v-if="advised.length > 0" class="choices">
        <button
          v-for="settings in advised"
          :key="buttonLabel(settings)"
          class="button"
          @click="remedy(settings)?.()"
        >
          {{ buttonLabel(settings) }}
        </button>
      </div>
    </div>
    <ul aria-label="What was understood">
      <li v-for="sentence in preview.understood" :key="sentence">{{ sentence }}</li>
    </ul>
    <FigureCanvas v-if="figure" class="plot" :figure="figure" label="The series as it was read" />
    <p v-if="cut" class="muted small">
      The plot shows only the first {{ count(MOST_POINTS, 'row') }}.
    </p>
  </div>
</template>

<style scoped>
.reading {
  overflow: auto;
  overflow-wrap: anywhere;
}

ul {
  padding-left: 18px;
}

.question {
  padding: 12px;
}

.choices {
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
  margin-top: 8px;
}

.plot {
  min-height: 190px;
}
</style>
