<script setup lang="ts">
// Exports the selected record's values at all its levels.
import { Download } from '@lucide/vue'
import { defineAsyncComponent, ref, shallowRef } from 'vue'
import type { SeriesSource } from '@shared/api/series'
import { levelsReport } from '@shared/reports/levels'
import type { Report } from '@shared/reports/report'
import { call } from '../bridge/workstation'
import { useJobs } from '../stores/jobs'
import { useNotices } from '../stores/notices'

const { source } = defineProps<{ source: SeriesSource }>()

const ExportDialog = defineAsyncComponent(() => import('./ExportDialog.vue'))

const report = shallowRef<Report>()
const reading = ref(false)

async function open(): Promise<void> {
  const whole = { ...source }
  delete whole.level
  reading.value = true
  try {
    const loaded = await useJobs().run('Reading the record', (job) =>
      call('levelSeries', { source: whole }, job),
    )
    report.value = levelsReport(loaded)
  } catch (error) {
    useNotices().fail(error)
  } finally {
    reading.value = false
  }
}
</script>

<template>
  <button
    class="button quiet"
    title="The selected record’s values at all its levels, as CSV, NetCDF or a figure"
    :aria-busy="reading"
    @click="reading || open()"
  >
    <Download />Save all levels…
  </button>
  <ExportDialog
    v-if="report"
    :report="report"
    :exhibit="report.exhibits[0]"
    @close="report = undefined"
  />
</template>
