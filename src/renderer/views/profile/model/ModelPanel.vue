<script setup lang="ts">
// The terms of a trend model. It folds away, and its button says what is in force.
import { Spline } from '@lucide/vue'
import { useElementSize } from '@vueuse/core'
import { computed, useTemplateRef } from 'vue'
import AppPopover from '../../../components/AppPopover.vue'
import { useProfileSettings } from '../profile-settings'
import ModelForm from './ModelForm.vue'
import { useTrendModel } from './trend-model'

/** In pixels: the button's icon, padding and border. */
const AROUND_TEXT = 44

const [settings, model] = [useProfileSettings(), useTrendModel()]

const acting = computed(() => [
  ...(model.resting ? [] : model.terms),
  ...(settings.request?.exclude.length ? ['months left out'] : []),
])
const rests = computed(() => model.resting || (model.inUse && acting.value.length === 0))
const name = computed(() => (rests.value ? 'Model rests' : 'Model'))
const summary = computed(() =>
  acting.value.length > 0
    ? `${name.value}${rests.value ? ';' : ':'} ${acting.value.join(', ')}`
    : name.value,
)

const { width: room } = useElementSize(useTemplateRef('room'))
const { width: needed } = useElementSize(useTemplateRef('ruler'))
/** Where the words do not fit it counts, as the buttons beside it do. */
const shown = computed(() => {
  if (needed.value + AROUND_TEXT <= room.value) return summary.value
  if (rests.value || acting.value.length === 0) return name.value
  const more = Math.max(0, (settings.request?.regress.length ?? 0) - 1)
  return `${name.value} (${acting.value.length + more})`
})
</script>

<template>
  <div ref="room" class="room">
    <span ref="ruler" class="ruler" :data-text="summary" />
    <AppPopover v-model:open="model.panelOpen" label="Model" :width="440">
      <template #trigger>
        <button
          class="button model"
          :class="{ changed: acting.length > 0 }"
          :title="summary"
          :aria-label="summary"
        >
          <Spline /><span class="truncate">{{ shown }}</span>
        </button>
      </template>
      <ModelForm />
    </AppPopover>
  </div>
</template>

<style scoped>
.room {
  display: flex;
  flex: 1 1 0;
  justify-content: end;
  min-width: 104px;
}

.ruler {
  position: fixed;
  font-weight: 500;
  white-space: nowrap;
  visibility: hidden;
}

.ruler::before {
  content: attr(data-text);
}

.model {
  max-width: 100%;
}
</style>
