<script setup lang="ts">
// The two panels of one level or series: its gaps, and the verdict on them.
import type { Survey } from '@core/gaps/survey'
import type { Report } from '@shared/reports/report'
import { useGapsSettings } from './gaps-settings'
import TabbedExhibits from './TabbedExhibits.vue'
import { DETAIL_TABS } from './tabs'
import VerdictPanel from './VerdictPanel.vue'

defineProps<{ label: string; report: Report; survey: Survey }>()

const settings = useGapsSettings()
</script>

<template>
  <TabbedExhibits v-model="settings.detail" :label="label" :report="report" :tabs="DETAIL_TABS" />
  <VerdictPanel class="aside" :report="report" :survey="survey"><slot /></VerdictPanel>
</template>
