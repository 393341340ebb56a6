<script setup lang="ts">
import { computedAsync } from '@vueuse/core'
import { computed, ref } from 'vue'
import { explanationOf } from '@core/errors'
import { resolveOptions } from '@core/options'
import { exportContent } from '@shared/export/content'
import { describeFormat, formatsOf, isFigureFormat } from '@shared/export/formats'
import { COLUMN_WIDTHS, pageOptions } from '@shared/export/page'
import type { Exhibit, Report } from '@shared/reports/report'
import { useExports } from '../stores/exports'
import AppDialog from './AppDialog.vue'
import OptionsForm from './OptionsForm.vue'
import TabBar from './TabBar.vue'
import { inWindowWords } from './window-words'

const { report, exhibit } = defineProps<{ report: Report; exhibit: Exhibit }>()
const emit = defineEmits<{ close: [] }>()

const PREVIEW_LINES = 24

const exports = useExports()
const tabs = formatsOf(exhibit).map((name) => ({ name, label: describeFormat(name) }))
const format = computed({
  get: () => (tabs.some(({ name }) => name === exports.format) ? exports.format : 'csv'),
  set: (chosen) => (exports.format = chosen),
})
const saving = ref(false)
const failure = ref<string>()

const preview = computedAsync<{ image?: string; text?: string; error?: string }>(async () => {
  const chosen = format.value
  try {
    const { text } = await exportContent(
      report,
      exhibit,
      chosen,
      resolveOptions(pageOptions, exports.page, 'a figure'),
    )
    return isFigureFormat(chosen)
      ? { image: `data:image/svg+xml,${encodeURIComponent(text)}` }
      : { text: chosen === 'nc' ? text : text.split('\n', PREVIEW_LINES).join('\n') }
  } catch (error) {
    return { error: inWindowWords(explanationOf(error)) }
  }
}, {})

async function save(): Promise<void> {
  saving.value = true
  try {
    if (await exports.save(report, exhibit, format.value)) emit('close')
  } catch (error) {
    failure.value = inWindowWords(explanationOf(error))
  } finally {
    saving.value = false
  }
}
</script>

<template>
  <AppDialog :title="`Export: ${exhibit.title}`" :width="944" @close="$emit('close')">
    <div class="layout">
      <div class="stack">
        <TabBar v-model="format" label="Format" :tabs="tabs" />
        <template v-if="isFigureFormat(format)">
          <div class="row">
            <button
              v-for="(figureWidth, name) in COLUMN_WIDTHS"
              :key="name"
              class="button"
              :aria-pressed="
                (exports.page.figureWidth ?? pageOptions.figureWidth.default) === figureWidth
              "
              @click="exports.page = { ...exports.page, figureWidth }"
            >
              {{ name }}
            </button>
          </div>
          <OptionsForm v-model="exports.page" :options="pageOptions" />
        </template>
        <p class="muted small">
          {{ format === 'csv' ? 'A second file beside it' : 'The file also' }} records the sources,
          the settings, the warnings and the command that repeats this result.
        </p>
      </div>
      <div class="preview" tabindex="0" role="group" aria-label="Preview">
        <img v-if="preview.image" :src="preview.image" alt="The figure as it will be exported" />
        <pre v-else-if="preview.text"><code>{{ preview.text }}</code></pre>
      </div>
    </div>
    <p v-if="preview.error ?? failure" class="callout danger" role="alert">
      {{ preview.error ?? failure }}
    </p>
    <template #actions>
      <button class="button" @click="$emit('close')">Cancel</button>
      <button class="button primary" :disabled="saving || Boolean(preview.error)" @click="save">
        Save {{ describeFormat(format) }}…
      </button>
    </template>
  </AppDialog>
</template>

<style scoped>
.layout {
  display: grid;
  grid-template-columns: 324px minmax(0, 1fr);
  gap: 18px;
}

.preview {
  display: flex;
  height: 460px;
  padding: 12px;
  overflow: auto;
  border-radius: var(--radius);
  background: var(--page);
}

img {
  max-width: 100%;
  max-height: 100%;
  margin: auto;
  object-fit: contain;
}

pre {
  margin: 0;
}
</style>
