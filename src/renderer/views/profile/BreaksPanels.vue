<script setup lang="ts">
// Suspected steps beside the station's history, and what they would do to the trends.
import { computed } from 'vue'
import type { Profile } from '@shared/profile/results'
import { profileReport } from '@shared/reports/profile/report'
import type { Report } from '@shared/reports/report'
import DataTable from '../../components/DataTable.vue'
import ExhibitPanel from '../../components/ExhibitPanel.vue'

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
        <DataTable
          class="events"
          label="Steps and history"
          :table="table"
          :style="{ maxHeight: `${Math.min(190, 34 + 28 * table.rows.length)}px` }"
        />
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

.events {
  border-top: 1px solid var(--line);
}
</style>
