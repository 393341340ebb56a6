<script setup lang="ts">
// One level over time: its series and trend, or under a model each term's contribution.
import { computed, defineAsyncComponent } from 'vue'
import type { ProfileRequest } from '@shared/profile/request'
import ExhibitPanel from '../../components/ExhibitPanel.vue'
import ResultFrame from '../../components/ResultFrame.vue'
import { inWindowWords } from '../../components/window-words'
import { useDetail } from './use-detail'

const { request } = defineProps<{ request: ProfileRequest }>()

const FigureCanvas = defineAsyncComponent(() => import('../../components/FigureCanvas.vue'))

/** In pixels: the least for each plot of the stack, and for the axis under them. */
const [PLOT_HEIGHT, AXIS_HEIGHT] = [66, 50]

const { state, result, report } = useDetail('Reading the level', () => request)
const exhibit = computed(() => report.value?.exhibits[0])
const leastHeight = computed(() => {
  const terms = result.value?.records[0].contributions?.terms
  return terms && `${AXIS_HEIGHT + PLOT_HEIGHT * (terms.length + 3)}px`
})
</script>

<template>
  <ResultFrame :state="state" :ready="Boolean(report)">
    <ExhibitPanel v-if="report && exhibit" class="fill" :report="report" :exhibit="exhibit">
      <template #controls><slot /></template>
      <template v-if="leastHeight && exhibit.figure" #figure>
        <div class="stack fill scrolls" tabindex="0" role="group" aria-label="Contributions">
          <FigureCanvas
            :figure="exhibit.figure"
            :label="`${exhibit.title}. ${inWindowWords(exhibit.caption ?? '')}`"
            :style="{ minHeight: leastHeight }"
          />
        </div>
      </template>
    </ExhibitPanel>
  </ResultFrame>
</template>

<style scoped>
.scrolls {
  overflow: hidden auto;
  outline-offset: -2px;
}
</style>
