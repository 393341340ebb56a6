<script setup lang="ts">
// One of a report's exhibits at a time.
import { computed } from 'vue'
import type { Report } from '@shared/reports/report'
import ExhibitPanel from '../../components/ExhibitPanel.vue'
import TabBar from '../../components/TabBar.vue'

const { report, labels } = defineProps<{
  report: Report
  label: string
  /** Of the exhibits to offer, by their names. */
  labels: Record<string, string>
  /** What a click on a figure does. */
  hint?: string
}>()
const wanted = defineModel<string>({ required: true })

const offered = computed(() =>
  report.exhibits.flatMap((exhibit) =>
    exhibit.name in labels ? { name: exhibit.name, label: labels[exhibit.name], exhibit } : [],
  ),
)
const shown = computed(
  () => offered.value.find(({ name }) => name === wanted.value) ?? offered.value[0],
)
</script>

<template>
  <ExhibitPanel :report="report" :exhibit="shown.exhibit">
    <template #controls>
      <span v-if="hint && shown.exhibit.figure" class="muted small truncate">{{ hint }}</span>
      <TabBar
        :model-value="shown.name"
        :label="label"
        :tabs="offered"
        @update:model-value="wanted = $event"
      />
    </template>
  </ExhibitPanel>
</template>
