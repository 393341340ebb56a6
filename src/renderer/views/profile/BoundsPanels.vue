<script setup lang="ts">
import { computed } from 'vue'
import { describeLevel } from '@core/series/selection'
import type { Profile } from '@shared/profile/results'
import { explainBounds } from '@shared/reports/profile/bounds'
import type { Report } from '@shared/reports/report'
import ExhibitPanel from '../../components/ExhibitPanel.vue'
import { inWindowWords } from '../../components/window-words'
import LevelTable from './LevelTable.vue'
import { useLevelChoice } from './use-level-choice'

const props = defineProps<{ profile: Profile; report: Report }>()

const { level, row, curve, exhibit, chooseRow, chooseNearest } = useLevelChoice(props)
const table = computed(() => props.report.exhibits[0].table())
const explanation = computed(() =>
  row.value ? explainBounds(row.value).map((text) => inWindowWords(text)) : [],
)
</script>

<template>
  <div class="panels fill">
    <ExhibitPanel :report="report" :exhibit="exhibit" @plot-click="chooseNearest" />
    <section class="panel stack" aria-label="Bounds in words">
      <div class="words">
        <h2>
          {{ level === 'none' ? 'In words' : `At ${describeLevel(level)}`
          }}{{ curve && `: ${curve}` }}
        </h2>
        <p v-for="sentence in explanation" :key="sentence">{{ sentence }}</p>
      </div>
      <LevelTable
        label="Bounds at each level"
        :table="table"
        :record="profile.records[0]"
        :chosen="row"
        @choose="chooseRow"
      />
    </section>
  </div>
</template>

<style scoped src="./panels.css" />

<style scoped>
section.stack {
  overflow: hidden;
}

.words {
  display: grid;
  gap: 4px;
  padding: 10px 12px 0;
}
</style>
