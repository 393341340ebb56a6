<script setup lang="ts">
import { computed } from 'vue'
import { prepareSeries } from '@core/series/prepare'
import { sliceSeries, type Series } from '@core/series/series'
import { drawSeries } from '@shared/figures/series-figure'
import type { Figure } from '@shared/reports/report'
import { count } from '@shared/reports/wording'
import FigureCanvas from '../../../components/FigureCanvas.vue'

const { series, unit } = defineProps<{ series: Series; unit: string }>()

const MOST_POINTS = 20_000

const prepared = computed(() => prepareSeries(series))
const figure = computed<Figure>(() => {
  const shown = sliceSeries(prepared.value, 0, MOST_POINTS)
  const quantity = { label: 'Value', unit, changeUnit: unit }
  return { draw: (style) => drawSeries(style, shown, quantity), dense: shown.times.length > 3000 }
})
</script>

<template>
  <FigureCanvas class="plot" :figure="figure" label="The series as it was read" />
  <p v-if="prepared.times.length > MOST_POINTS" class="muted small">
    The plot shows only the first {{ count(MOST_POINTS, 'row') }}.
  </p>
</template>

<style scoped>
.plot {
  min-height: 190px;
}
</style>
