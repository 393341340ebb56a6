<script setup lang="ts">
// An empty, busy or failed state. The slot holds the buttons for what to do next.
import { CircleAlert, Inbox, LoaderCircle } from '@lucide/vue'
import type { Message } from '@core/message'
import { inWindowWords } from './window-words'

defineProps<{ kind: 'empty' | 'busy' | 'failed'; title: string; text?: Message }>()

const ICONS = { empty: Inbox, busy: LoaderCircle, failed: CircleAlert }
</script>

<template>
  <div class="state fill" :class="kind" :role="kind === 'failed' ? 'alert' : 'status'">
    <component :is="ICONS[kind]" :stroke-width="1.5" />
    <h2>{{ title }}</h2>
    <p v-if="text" class="muted">{{ inWindowWords(text) }}</p>
    <div v-if="$slots.default" class="row"><slot /></div>
  </div>
</template>

<style scoped>
.state {
  display: flex;
  flex-direction: column;
  gap: 8px;
  align-items: center;
  justify-content: center;
  padding: 20px;
  text-align: center;
}

.state > svg {
  width: 34px;
  height: 34px;
  color: var(--muted);
}

.failed > svg {
  color: var(--danger);
}

.busy > svg {
  color: var(--accent);
}

h2 {
  font-size: 15px;
}

p {
  max-width: 520px;
  overflow-wrap: anywhere;
}

.row {
  flex-wrap: wrap;
  justify-content: center;
  margin-top: 6px;
}

@media (prefers-reduced-motion: no-preference) {
  .busy > svg {
    animation: turn 1.2s linear infinite;
  }
}

@keyframes turn {
  to {
    rotate: 1turn;
  }
}
</style>
