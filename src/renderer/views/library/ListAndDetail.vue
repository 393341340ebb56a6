<script setup lang="ts">
// A list, and beside it the facts of the chosen row.
import FactList from '../../components/FactList.vue'
import SimulatedBadge from '../../components/SimulatedBadge.vue'
import { besideBadge } from '../../components/window-words'

defineProps<{
  title?: string
  simulated?: boolean
  facts: Record<string, string | number | false | null | undefined>
}>()
</script>

<template>
  <div class="pair fill">
    <slot name="list" />
    <section class="detail panel stack" aria-label="Details" tabindex="0">
      <header v-if="title" class="row">
        <h2>{{ besideBadge(title, simulated) }}</h2>
        <SimulatedBadge v-if="simulated" />
      </header>
      <p v-else class="muted">Choose a row to see more.</p>
      <FactList :facts="facts" />
      <slot />
    </section>
  </div>
</template>

<style scoped>
.pair {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) 330px;
  gap: var(--gap);
}

.detail {
  gap: 12px;
  padding: 12px 14px;
  overflow: auto;
  overflow-wrap: anywhere;
}

h2 {
  font-size: 14px;
}
</style>
