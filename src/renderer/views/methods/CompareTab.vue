<script setup lang="ts">
import { computed, ref } from 'vue'
import { COMPONENT_FIGURES, type ComponentFigure } from '@shared/reports/compare/components'
import StateMessage from '../../components/StateMessage.vue'
import EntrySelect from './EntrySelect.vue'
import { useMethodSettings } from './method-settings'
import type { Shown } from './use-comparison'
import ZoomablePanel from './ZoomablePanel.vue'

const { shown } = defineProps<{ shown: Shown }>()

const settings = useMethodSettings()
const figure = ref<ComponentFigure>('components')
const exhibit = computed(() => shown.report.exhibits.find(({ name }) => name === figure.value))
const fitted = computed(() => shown.comparison.fits.some(({ decomposition }) => decomposition))
const span = computed(() => {
  const { times } = shown.comparison.record
  return [shown.report.title, times[0], times.at(-1)].join()
})
</script>

<template>
  <ZoomablePanel
    v-if="exhibit && fitted"
    :report="shown.report"
    :exhibit="exhibit"
    :zoom-key="span"
  >
    <template #controls>
      <label class="row">
        <span class="muted small">Panels</span>
        <select v-model="figure" class="input" aria-label="Panels">
          <option v-for="({ title }, name) in COMPONENT_FIGURES" :key="name" :value="name">
            {{ name === 'components' ? 'All' : title }}
          </option>
        </select>
      </label>
      <EntrySelect
        label="Difference from"
        :model-value="settings.reference.id"
        @update:model-value="settings.referenceId = $event"
      />
    </template>
  </ZoomablePanel>
  <StateMessage
    v-else
    class="panel"
    kind="failed"
    title="No method could fit this series"
    text="Each method’s reason is in the list. Change its settings, or add ASDHR or Uneven time, which take any times."
  />
</template>
