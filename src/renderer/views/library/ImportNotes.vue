<script setup lang="ts">
// What an import left out or assumed.
import type { ImportReport } from '@shared/imports'
import { count } from '@shared/reports/wording'
import WarningList from '../../components/WarningList.vue'

defineProps<{ report: ImportReport }>()
</script>

<template>
  <WarningList :warnings="report.warnings" />
  <div v-if="report.skipped.length > 0" class="callout warning small">
    <p>
      <strong>{{ count(report.skippedLines, 'line') }} skipped</strong>
    </p>
    <ul tabindex="0" aria-label="Skipped lines">
      <li v-for="({ line, cause }, index) in report.skipped" :key="index">
        Line {{ line }}: {{ cause }}.
      </li>
    </ul>
  </div>
</template>

<style scoped>
ul {
  max-height: 110px;
  padding: 0;
  overflow: auto;
  list-style: none;
}
</style>
