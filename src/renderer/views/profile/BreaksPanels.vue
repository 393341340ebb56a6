<script setup lang="ts">
// Suspected steps beside the station's history, and what they would do to the trends.
import { computed } from 'vue'
import type { Profile } from '@shared/profile/results'
import { profileReport } from '@shared/reports/profile/report'
import type { Report } from '@shared/reports/report'

import ExhibitPanel from '../../components/ExhibitPanel.vue'
import TrendTable from './TrendTable.vue'

const { profile, report } = defineProps<{ profile: Profile; report: Report }>()

const steps = computed(() =>
  profileReport({ ...profile, request: { ...profile.request, show: 'steps' } }),
)
const table = computed(() => report.exhibits[0].table())
</script>

<template>
  <div class="panels fill">
    <ExhibitPanel :report="report" :exhibit="report.exhibits[0]">
      <template v-if="table.rows.length > 0" #footer>
        <TrendTable elastic="description" class="events" label="Steps and history" :table="table" />
      </template>
    </ExhibitPanel>
    <ExhibitPanel :report="steps" :exhibit="steps.exhibits[0]" />
  </div>
</template>

<style scoped src="./panels.css" />

<style scoped>
div.panels {
  grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
}

div.events {
  flex: none;
  max-height: 190px;
  border-top: 1px solid var(--line);
}
</style>
