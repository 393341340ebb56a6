<script setup lang="ts">
// One level over time: its series and trend, or under a model each term's contribution.
import { computed } from 'vue'
import type { ProfileRequest } from '@shared/profile/request'
import ExhibitPanel from '../../components/ExhibitPanel.vue'
import ResultFrame from '../../components/ResultFrame.vue'
import { useDetail } from './use-detail'

const { request } = defineProps<{ request: ProfileRequest }>()

/** In pixels: the least for each plot of the stack, and for the legend and the axis. */
const [PLOT_HEIGHT, FRAME_HEIGHT] = [64, 110]

const { state, result, report } = useDetail('Reading the level', () => request)
const leastHeight = computed(() => {
  const terms = result.value?.records[0].contributions?.terms
  return terms && FRAME_HEIGHT + PLOT_HEIGHT * (terms.length + 3)
})
</script>

<template>
  <ResultFrame :state="state" :ready="Boolean(report)">
    <ExhibitPanel
      v-if="report"
      class="fill"
      :report="report"
      :exhibit="report.exhibits[0]"
      :least-height="leastHeight"
    >
      <template #controls><slot /></template>
    </ExhibitPanel>
  </ResultFrame>
</template>
