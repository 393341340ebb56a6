<script setup lang="ts">
import type { RunningJob } from '../stores/jobs'

defineProps<{ job: RunningJob }>()
</script>

<template>
  <div class="row small" role="group" :aria-label="job.title">
    <strong class="truncate">{{ job.title }}</strong>
    <progress v-if="job.progress?.fraction === undefined" :aria-label="job.title" />
    <progress v-else :aria-label="job.title" :value="job.progress.fraction" />
    <button class="button" :disabled="job.cancelling" @click="job.cancel()">
      {{ job.cancelling ? 'Stopping…' : 'Cancel' }}
    </button>
    <span class="muted truncate fill">{{ job.progress?.message }}</span>
  </div>
</template>

<style scoped>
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
