<script setup lang="ts">
// One level over time: its series and trend, or under a model each term's contribution.
import { computed } from 'vue'
import type { ProfileRequest } from '@shared/profile/request'
import ExhibitPanel from '../../components/ExhibitPanel.vue'
import ResultFrame from '../../components/ResultFrame.vue'
import { useDetail } from './use-detail'

const { request } = defineProps<{ request: ProfileRequest }>()

/** In pixels. More terms need no more, since they share a plot where there is no room for one each. */
const LEAST_HEIGHT = { withTerms: 340, without: 220 }

const { state, result, report } = useDetail('Reading the level', () => request)
const leastHeight = computed(() => {
  const terms = result.value?.records[0].contributions?.terms
  return terms && LEAST_HEIGHT[terms.length > 0 ? 'withTerms' : 'without']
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
      :caption-yields="Boolean(leastHeight)"
    >
      <template #controls><slot /></template>
    </ExhibitPanel>
  </ResultFrame>
</template>
