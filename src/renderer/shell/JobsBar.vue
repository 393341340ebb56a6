<script setup lang="ts">
import { computed } from 'vue'
import { count } from '@shared/reports/wording'
import { useHoldings } from '../stores/holdings'
import { useJobs } from '../stores/jobs'

const holdings = useHoldings()
const { jobs } = useJobs()

const summary = computed(() =>
  holdings.failure
    ? 'The library cannot be read'
    : `${count(holdings.held.length, 'station')} and ${count(holdings.series.length, 'series', 'series')} in the library`,
)
</script>

<template>
  <footer class="small" aria-label="Jobs">
    <div v-for="job in jobs" :key="job.id" class="row" role="group" :aria-label="job.title">
      <strong class="truncate">{{ job.title }}</strong>
      <progress v-if="job.progress?.fraction === undefined" :aria-label="job.title" />
      <progress v-else :aria-label="job.title" :value="job.progress.fraction" />
      <button class="button" :disabled="job.cancelling" @click="job.cancel()">
        {{ job.cancelling ? 'Stopping…' : 'Cancel' }}
      </button>
      <span class="muted truncate fill">{{ job.progress?.message }}</span>
    </div>
    <p v-if="jobs.length === 0" class="row muted">{{ holdings.loaded ? summary : '' }}</p>
  </footer>
</template>

<style scoped>
footer {
  display: flex;
  gap: 20px;
  height: 30px;
  padding: 0 12px;
  border-top: 1px solid var(--line);
  background: var(--surface);
}

footer > * {
  flex: 1 1 0;
}

strong {
  font-weight: 600;
}

progress {
  flex: 0 1 180px;
  min-width: 40px;
}

.button {
  height: 24px;
}
</style>
