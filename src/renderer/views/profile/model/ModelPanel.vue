<script setup lang="ts">
// The terms of a trend model. It folds away, and its button says what is in force.
import { Spline } from '@lucide/vue'
import { computed } from 'vue'
import AppPopover from '../../../components/AppPopover.vue'
import { useProfileSettings } from '../profile-settings'
import ModelForm from './ModelForm.vue'
import { useTrendModel } from './trend-model'

const [settings, model] = [useProfileSettings(), useTrendModel()]

const acting = computed(() => [
  ...(model.resting ? [] : model.terms),
  ...(settings.request?.exclude.length ? ['months left out'] : []),
])
const summary = computed(() => {
  const rests = model.resting || (model.inUse && acting.value.length === 0)
  const name = rests ? 'Model rests' : 'Model'
  return acting.value.length > 0 ? `${name}${rests ? ';' : ':'} ${acting.value.join(', ')}` : name
})
</script>

<template>
  <AppPopover v-model:open="model.panelOpen" label="Model" :width="440">
    <template #trigger>
      <button class="button model" :class="{ changed: acting.length > 0 }" :title="summary">
        <Spline /><span class="truncate">{{ summary }}</span>
      </button>
    </template>
    <ModelForm />
  </AppPopover>
</template>

<style scoped>
.model {
  max-width: 100%;
}
</style>
