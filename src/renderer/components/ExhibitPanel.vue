<script setup lang="ts">
// A figure with its table, its export and its command. Every result is shown in one of these.
import { Download, Info, SquareTerminal, Table2 } from '@lucide/vue'
import type { ECElementEvent, EChartsType } from 'echarts/core'
import { computed, defineAsyncComponent, ref } from 'vue'
import { provenanceOf } from '@shared/reports/provenance'
import type { Exhibit, Report } from '@shared/reports/report'
import { copyText } from '../composables/copy-text'
import DataTable from './DataTable.vue'
import { inWindowWords } from './window-words'

const { report, exhibit } = defineProps<{
  report: Report
  exhibit: Exhibit
  /** In pixels. With less room than this the figure scrolls. */
  leastHeight?: number
  /** Before the figure scrolls, its caption does. */
  captionYields?: boolean
}>()
defineEmits<{
  ready: [chart: EChartsType]
  markClick: [event: ECElementEvent]
  plotClick: [x: number, y: number, plot: number]
}>()

const FigureCanvas = defineAsyncComponent(() => import('./FigureCanvas.vue'))
const ExportDialog = defineAsyncComponent(() => import('./ExportDialog.vue'))
const ProvenanceDialog = defineAsyncComponent(() => import('./ProvenanceDialog.vue'))

const scrolling = (label: string): object => ({
  class: 'scrolls',
  tabindex: 0,
  role: 'group',
  'aria-label': label,
})

const tableChosen = ref(false)
const dialog = ref<'export' | 'provenance'>()
const table = computed(() => exhibit.table())
const caption = computed(() => inWindowWords(exhibit.caption ?? ''))
const figure = computed(() => (tableChosen.value ? undefined : exhibit.figure))

function copyCommand(): Promise<void> {
  return copyText(provenanceOf(report, exhibit).command, 'the command')
}
</script>

<template>
  <section class="exhibit panel" :aria-label="exhibit.title">
    <header class="row">
      <h2 class="truncate fill" :title="exhibit.title">{{ exhibit.title }}</h2>
      <slot name="controls" />
      <div class="tools">
        <button
          v-if="exhibit.figure"
          class="button quiet"
          title="Show as a table"
          aria-label="Show as a table"
          :aria-pressed="tableChosen"
          @click="tableChosen = !tableChosen"
        >
          <Table2 />
        </button>
        <button
          class="button quiet"
          title="Sources and methods"
          aria-label="Sources and methods"
          @click="dialog = 'provenance'"
        >
          <Info />
        </button>
        <button
          class="button quiet"
          title="Copy as command"
          aria-label="Copy as command"
          @click="copyCommand"
        >
          <SquareTerminal />
        </button>
        <button class="button quiet" @click="dialog = 'export'"><Download />Export</button>
      </div>
    </header>
    <slot v-if="figure" name="figure">
      <div
        class="stack fill"
        :style="captionYields && { flexBasis: `${leastHeight ?? 0}px` }"
        v-bind="leastHeight ? scrolling('Figure') : {}"
      >
        <FigureCanvas
          :style="{ minHeight: `${leastHeight ?? 0}px` }"
          :figure="figure"
          :label="`${exhibit.title}. ${caption}`"
          @ready="$emit('ready', $event)"
          @mark-click="$emit('markClick', $event)"
          @plot-click="(x, y, plot) => $emit('plotClick', x, y, plot)"
        />
      </div>
    </slot>
    <slot v-else name="table" :table="table"
      ><DataTable :label="exhibit.title" :table="table"
    /></slot>
    <p
      v-if="caption && (figure || !exhibit.figure)"
      class="caption muted"
      v-bind="captionYields ? scrolling('Caption') : {}"
    >
      {{ caption }}
    </p>
    <slot name="footer" />
    <ExportDialog
      v-if="dialog === 'export'"
      :report="report"
      :exhibit="exhibit"
      @close="dialog = undefined"
    />
    <ProvenanceDialog
      v-if="dialog === 'provenance'"
      :report="report"
      :exhibit="exhibit"
      @close="dialog = undefined"
    />
  </section>
</template>

<style scoped>
.exhibit {
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
  overflow: hidden;
}

header {
  flex: none;
  padding: 5px 6px 3px 12px;
}

.tools {
  display: flex;
}

.scrolls {
  overflow: hidden auto;
  outline-offset: -2px;
}

.caption {
  padding: 4px 12px 8px;
  font-size: 11.5px;
  line-height: 1.35;
}

.caption.scrolls {
  flex-shrink: 1000;
  min-height: calc(3lh + 6px);
}
</style>
