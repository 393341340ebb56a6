<script setup lang="ts">
// How monthly means are made. It folds away, and its button says what is in force.
import { SlidersHorizontal } from '@lucide/vue'
import { computed } from 'vue'
import { DEFAULT_COMPLETENESS } from '@core/series/selection'
import { soundingOptions } from '@shared/selection-options'
import AppPopover from '../components/AppPopover.vue'
import { useSelection } from '../stores/selection'
import CompletenessField from './CompletenessField.vue'

const { counted, daily } = defineProps<{ counted: boolean; daily: boolean }>()

const selection = useSelection()
const changes = computed(() => {
  const rule = selection.minSoundings
  const needs = rule === 'wmo' ? 'WMO rule' : `${rule} or more`
  return [
    counted && rule !== DEFAULT_COMPLETENESS && needs,
    daily && selection.dailyAnomalies && 'daily anomalies',
  ].filter(Boolean)
})
const summary = computed(() => {
  const text =
    changes.value.join(', ') || (counted ? `${DEFAULT_COMPLETENESS} or more` : 'As given')
  return text[0].toUpperCase() + text.slice(1)
})
</script>

<template>
  <div class="field">
    <span aria-hidden="true">Monthly means</span>
    <AppPopover label="Monthly means">
      <template #trigger>
        <button
          class="button"
          :class="{ changed: changes.length > 0 }"
          :aria-label="`Monthly means: ${summary}`"
          :title="counted ? `Soundings that a month needs: ${summary}` : summary"
          :disabled="!counted && !daily"
        >
          <SlidersHorizontal /><span class="truncate">{{ summary }}</span>
        </button>
      </template>
      <div class="row">
        <CompletenessField v-model="selection.minSoundings" :disabled="!counted" />
      </div>
      <label class="row">
        <input v-model="selection.dailyAnomalies" type="checkbox" :disabled="!daily" />
        {{ soundingOptions.dailyAnomalies.label }}
      </label>
      <p class="muted small">{{ soundingOptions.dailyAnomalies.help }}</p>
    </AppPopover>
  </div>
</template>

<style scoped>
.button {
  justify-content: start;
  font-weight: 400;
}

.changed {
  border-color: var(--accent);
  background: var(--accent-wash);
  color: var(--accent);
}
</style>
