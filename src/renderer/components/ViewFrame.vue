<script setup lang="ts">
// A view's heading and quiet controls, above the space that its figures take.
import AdjustedBadge from './AdjustedBadge.vue'
import SimulatedBadge from './SimulatedBadge.vue'
import { besideBadge } from './window-words'

defineProps<{ title: string; subtitle?: string; simulated?: boolean; adjusted?: boolean }>()
</script>

<template>
  <section class="view stack fill">
    <header class="row">
      <h1 class="truncate">{{ besideBadge(title, simulated) }}</h1>
      <SimulatedBadge v-if="simulated" />
      <AdjustedBadge v-if="adjusted" />
      <p class="subtitle muted small fill" :title="subtitle">{{ subtitle }}</p>
      <slot name="controls" />
    </header>
    <slot />
  </section>
</template>

<style scoped>
.view {
  padding: 10px 12px 12px;
}

header {
  flex: none;
  min-height: 30px;
}

h1 {
  max-width: 40%;
}

/* It takes up to three lines before it is cut off. */
.subtitle {
  display: -webkit-box;
  overflow: hidden;
  line-height: 15px;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
}
</style>
