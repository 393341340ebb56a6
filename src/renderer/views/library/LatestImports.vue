<script setup lang="ts">
// What became of each file just now. Those that need the user come first, and the rest fold away.
import { CircleAlert, CircleCheck, CircleMinus, X } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { ImportOutcome } from '@shared/api/library'
import { count } from '@shared/reports/wording'
import { inWindowWords } from '../../components/window-words'
import { useImports } from '../../stores/imports'
import ImportNotes from './ImportNotes.vue'

const ICONS = {
  imported: CircleCheck,
  unchanged: CircleCheck,
  refused: CircleAlert,
  'passed over': CircleMinus,
}
const MOST_SHOWN = 200

const imports = useImports()
const unfolded = ref(false)

const isPlain = ({ status, warnings, skippedLines }: ImportOutcome): boolean =>
  (status === 'imported' || status === 'unchanged') && warnings.length + skippedLines === 0

const reports = computed(() =>
  imports.reports.filter(
    ({ file }) => ![...imports.tables, ...imports.netcdf].some(({ handle }) => handle === file),
  ),
)
const unread = computed(() =>
  reports.value.flatMap(({ file, name, format }) =>
    file && format === 'netcdf' ? { handle: file, name } : [],
  ),
)
const shown = computed(() => {
  const refused = reports.value.filter(({ error }) => error)
  const notable = reports.value.filter((report) => !report.error && !isPlain(report))
  const plain = unfolded.value || reports.value.length <= 3 ? reports.value.filter(isPlain) : []
  return [...refused, ...notable, ...plain].slice(0, MOST_SHOWN)
})
const tally = computed(() =>
  Object.keys(ICONS)
    .map((status) => ({
      status,
      files: reports.value.filter((report) => report.status === status),
    }))
    .flatMap(({ status, files }) =>
      files.length > 0 ? `${count(files.length, 'file')} ${status}` : [],
    )
    .join(', '),
)
</script>

<template>
  <section v-if="reports.length > 0" class="latest panel" aria-label="Latest import">
    <header class="row">
      <h2 class="fill" aria-live="polite">{{ tally }}</h2>
      <button v-if="unread.length > 1" class="button" @click="imports.netcdf = unread">
        Join the NetCDF files…
      </button>
      <button
        v-if="reports.length > 3 && reports.some(isPlain)"
        class="button quiet"
        :aria-expanded="unfolded"
        @click="unfolded = !unfolded"
      >
        {{ unfolded ? 'Show less' : 'Show all' }}
      </button>
      <button class="button quiet" aria-label="Dismiss the report" @click="imports.reports = []">
        <X />
      </button>
    </header>
    <ul v-if="shown.length > 0" tabindex="0" aria-label="Files">
      <li v-for="(report, index) in shown" :key="index" :data-status="report.status">
        <component :is="ICONS[report.status]" />
        <div class="text fill">
          <p v-if="report.error" role="alert">{{ inWindowWords(report.error) }}</p>
          <p v-else>
            <strong>{{ report.name }}</strong> {{ inWindowWords(report.summary) }}
          </p>
          <ImportNotes :report="report" />
        </div>
        <button
          v-if="report.file && report.canSkipBadLines"
          class="button"
          :disabled="imports.running > 0"
          @click="imports.importReadable(report.file)"
        >
          Import what is readable
        </button>
        <button
          v-else-if="report.file && report.format === 'netcdf'"
          class="button"
          @click="imports.netcdf = [{ handle: report.file, name: report.name }]"
        >
          Read as a dataset…
        </button>
        <button
          v-else-if="report.file"
          class="button"
          @click="imports.tables = [{ handle: report.file, name: report.name }]"
        >
          Read as a table…
        </button>
      </li>
    </ul>
  </section>
</template>

<style scoped>
.latest {
  flex: none;
}

header {
  padding: 3px 6px 3px 12px;
}

ul {
  display: grid;
  gap: 8px;
  max-height: 30vh;
  padding: 0 12px 10px;
  overflow: auto;
  outline-offset: -2px;
}

li {
  display: flex;
  gap: 8px;
  align-items: start;
}

li > svg {
  margin-top: 2px;
  color: var(--good);
}

.text {
  display: grid;
  gap: 4px;
  overflow-wrap: anywhere;
}

strong {
  margin-right: 4px;
  font-weight: 600;
}

[data-status='passed over'] > svg {
  color: var(--muted);
}

[data-status='refused'] > svg,
[role='alert'] {
  color: var(--danger);
}
</style>
