<script setup lang="ts">
import { computed } from 'vue'
import { provenanceOf } from '@shared/reports/provenance'
import type { Exhibit, Report } from '@shared/reports/report'
import { copyText } from '../composables/copy-text'
import AppDialog from './AppDialog.vue'

const { report, exhibit } = defineProps<{ report: Report; exhibit: Exhibit }>()
defineEmits<{ close: [] }>()

const provenance = computed(() => provenanceOf(report, exhibit))
const methods = computed(() =>
  [provenance.value.methods, ...(report.citations ?? [])].filter(Boolean),
)
const settings = computed(() =>
  JSON.stringify({ ...report.parameters, diagnostics: report.diagnostics }, null, 2),
)
</script>

<template>
  <AppDialog title="Sources and methods" :width="720" @close="$emit('close')">
    <template v-if="report.methods">
      <div class="row">
        <h3 class="fill">Methods</h3>
        <button class="button" @click="copyText(methods.join('\n\n'), 'the paragraph')">
          Copy paragraph
        </button>
      </div>
      <p>{{ provenance.methods }}</p>
      <p v-for="citation in report.citations" :key="citation" class="muted small">{{ citation }}</p>
    </template>
    <div class="row">
      <h3 class="fill">Command</h3>
      <button class="button" @click="copyText(provenance.command, 'the command')">
        Copy command
      </button>
    </div>
    <code class="callout">{{ provenance.command }}</code>
    <h3 v-if="report.sources.length > 0">Source files</h3>
    <p v-for="{ name, sha256 } in report.sources" :key="sha256 + name">
      {{ name }}<br /><code class="muted">SHA-256 {{ sha256 }}</code>
    </p>
    <details>
      <summary>All settings, as resolved</summary>
      <pre><code>{{ settings }}</code></pre>
    </details>
    <p class="muted small">Aloft {{ provenance.version }}. {{ provenance.notes.join(' ') }}</p>
  </AppDialog>
</template>
