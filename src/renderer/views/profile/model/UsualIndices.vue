<script setup lang="ts">
// Those that the library lacks. One that arrives stays listed, to be added with one more click.
import { computed } from 'vue'
import { PUBLISHED, PUBLISHED_NAMES } from '@core/published/records'
import JobProgress from '../../../components/JobProgress.vue'
import { DOWNLOADING, useDownloads } from '../../../stores/downloads'
import { useHoldings } from '../../../stores/holdings'
import { useJobs } from '../../../stores/jobs'
import PublishedRecords from '../../library/PublishedRecords.vue'
import { useProfileSettings } from '../profile-settings'
import { namesHeld } from './held-regressors'
import { useTrendModel } from './trend-model'

const [holdings, downloads, { jobs }] = [useHoldings(), useDownloads(), useJobs()]
const [settings, model] = [useProfileSettings(), useTrendModel()]

const isHeld = (name: string): boolean => namesHeld(holdings).includes(name)
const lacked = PUBLISHED_NAMES.filter(
  (name) => PUBLISHED[name].reader.kind === 'index' && !isHeld(name),
)
const names = computed(() =>
  lacked.filter(
    (name) => !isHeld(name) || settings.choices.regress.every((one) => one.name !== name),
  ),
)
const job = computed(() => jobs.find(({ title }) => title === DOWNLOADING))
const startsUnfolded =
  downloads.waiting.length > 0 || lacked.some((name) => model.missing.includes(name))
</script>

<template>
  <details v-if="names.length > 0" :open="startsUnfolded">
    <summary>Download the usual indices</summary>
    <PublishedRecords
      class="indices"
      :names="names"
      :ready="names.filter(isHeld)"
      @add="model.add"
    />
    <JobProgress v-if="job" :job="job" />
  </details>
</template>

<style scoped>
.indices {
  margin-block: 8px 4px;
}
</style>
