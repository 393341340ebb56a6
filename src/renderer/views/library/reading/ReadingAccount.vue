<script setup lang="ts">
// What was understood of a file, and what stands in the way. An answer or a remedy sets options.
import { computed } from 'vue'
import type { DatasetPreview } from '@core/datasets/dataset'
import { readingOptions } from '@core/datasets/options'
import type { JsonObject } from '@core/json'
import FactList from '../../../components/FactList.vue'
import WarningList from '../../../components/WarningList.vue'
import { inWindowWords } from '../../../components/window-words'
import { asValuesOf, remedyButtons, type Remedy } from '../../../composables/use-remedies'
import { outlineFacts } from '../facts'

const { preview } = defineProps<{ preview: Omit<DatasetPreview, 'parameters'> }>()
const emit = defineEmits<{ answer: [options: JsonObject] }>()

const remedy: Remedy = (settings) => {
  const options = asValuesOf(readingOptions, settings)
  return options && ((): void => emit('answer', options))
}
const advised = computed(() => remedyButtons(preview.error, [remedy], readingOptions))
</script>

<template>
  <WarningList :warnings="preview.warnings" :remedy="remedy" :options="readingOptions" whole />
  <div v-if="preview.question" class="question callout" role="group" aria-label="Question">
    <p role="status">
      <strong>{{ preview.question.text }}</strong>
    </p>
    <div v-if="preview.question.choices.length > 0" class="choices">
      <button
        v-for="{ value, label } in preview.question.choices"
        :key="value"
        class="button"
        @click="emit('answer', { [preview.question.option]: value })"
      >
        <span class="truncate">{{ label }}</span>
      </button>
    </div>
  </div>
  <div v-if="preview.error" class="callout danger" role="alert">
    {{ inWindowWords(preview.error, readingOptions) }}
    <div v-if="advised.length > 0" class="choices">
      <button v-for="{ label, apply } in advised" :key="label" class="button" @click="apply">
        {{ label }}
      </button>
    </div>
  </div>
  <section v-if="preview.outline" class="outline panel" aria-label="The dataset as it was read">
    <FactList :facts="outlineFacts(preview.outline, 40)" />
  </section>
  <ul aria-label="What was understood">
    <li v-for="sentence in preview.understood" :key="sentence">{{ sentence }}</li>
  </ul>
</template>

<style scoped>
ul {
  padding-left: 18px;
}

.outline {
  padding: 8px 12px;
  background: var(--raised);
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

.button {
  max-width: 100%;
}
</style>
