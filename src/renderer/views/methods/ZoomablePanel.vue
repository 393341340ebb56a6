<script setup lang="ts">
// An exhibit whose zoom outlasts a change of settings.
import { ZoomIn, ZoomOut } from '@lucide/vue'
import { computed } from 'vue'
import type { Exhibit, Report } from '@shared/reports/report'
import ExhibitPanel from '../../components/ExhibitPanel.vue'
import { useKeptZoom } from './kept-zoom'

const { report, exhibit, zoomKey } = defineProps<{
  report: Report
  exhibit: Exhibit
  /** The zoom is forgotten when this changes. */
  zoomKey: string
}>()

const { zoomable, zoomed, follow, keep, zoomIn, reset } = useKeptZoom(() => zoomKey)
const kept = computed(() => keep(exhibit))
</script>

<template>
  <ExhibitPanel class="fill" :report="report" :exhibit="kept" @ready="follow">
    <template #controls>
      <slot name="controls" />
      <div v-if="zoomable" class="zoom">
        <button
          class="button quiet"
          title="Zoom in. On the figure, scroll to zoom and drag to pan."
          aria-label="Zoom in"
          @click="zoomIn"
        >
          <ZoomIn />
        </button>
        <button
          class="button quiet"
          title="Reset zoom"
          aria-label="Reset zoom"
          :disabled="!zoomed"
          @click="reset"
        >
          <ZoomOut />
        </button>
      </div>
    </template>
    <template #footer><slot name="footer" /></template>
  </ExhibitPanel>
</template>

<style scoped>
.zoom {
  display: flex;
  margin-right: -8px;
}
</style>
