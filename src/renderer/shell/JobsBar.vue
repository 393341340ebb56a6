<script setup lang="ts">
import { computed } from 'vue'
import { count } from '@shared/reports/wording'
import JobProgress from '../components/JobProgress.vue'
import { useHoldings } from '../stores/holdings'
import { useJobs } from '../stores/jobs'

/** More would not fit the narrowest window. */
const MOST_SHOWN = 4

const holdings = useHoldings()
const { jobs } = useJobs()

/** Those that are stopping give way to those that can still be cancelled. */
const shown = computed(() => {
  const running = jobs.filter(({ cancelling }) => !cancelling)
  return (jobs.length > MOST_SHOWN && running.length > 0 ? running : jobs).slice(0, MOST_SHOWN)
})

const summary = computed(() => {
  const { failure, held, datasets, series } = holdings
  if (failure) return 'The library cannot be read'
  const ofDatasets = datasets.length > 0 ? `, ${count(datasets.length, 'dataset')}` : ''
  return `${count(held.length, 'station')}${ofDatasets} and ${count(series.length, 'series', 'series')} in the library`
})
</script>

<template>
  <footer class="small" aria-label="Jobs">
    <JobProgress v-for="job in shown" :key="job.id" :job="job" />
    <p v-if="jobs.length > shown.length" class="row muted more">
      {{ jobs.length - shown.length }} more
    </p>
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

footer > .more {
  flex: none;
}
</style>
