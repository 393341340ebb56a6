<script setup lang="ts">
import { CloudDownload, FolderInput } from '@lucide/vue'
import { computed, defineAsyncComponent, ref } from 'vue'
import { formatBytes } from '@shared/reports/holdings'
import ResultFrame from '../../components/ResultFrame.vue'
import StateMessage from '../../components/StateMessage.vue'
import TabBar from '../../components/TabBar.vue'
import ViewFrame from '../../components/ViewFrame.vue'
import { useResult } from '../../composables/use-result'
import { useHoldings } from '../../stores/holdings'
import { useImports } from '../../stores/imports'
import DownloadDialog from './DownloadDialog.vue'
import HeldData from './HeldData.vue'
import LatestImports from './LatestImports.vue'
import LibraryFileDialog from './LibraryFileDialog.vue'
import PastImports from './PastImports.vue'
import WelcomeScreen from './WelcomeScreen.vue'

const SoundingBrowser = defineAsyncComponent(() => import('./soundings/SoundingBrowser.vue'))
const TableDialog = defineAsyncComponent(() => import('./reading/TableDialog.vue'))
const NetcdfDialog = defineAsyncComponent(() => import('./reading/NetcdfDialog.vue'))

const TABS = [
  { name: 'held', label: 'Holdings' },
  { name: 'soundings', label: 'Soundings' },
  { name: 'imports', label: 'Import history' },
] as const

const holdings = useHoldings()
const imports = useImports()
const tab = ref<(typeof TABS)[number]['name']>('held')
const dialog = ref<'download' | 'file'>()

const stocked = computed(() => !holdings.failure && !holdings.empty)
const inventory = useResult('inventory', 'Reading the library', () =>
  holdings.failure ? null : {},
)
/** The whole path is in the dialog of the library file. */
const place = computed(() => {
  const found = inventory.result.value
  const name = found?.path.split(/[\\/]/).at(-1)
  return found && stocked.value ? `${name} · ${formatBytes(found.bytes)}` : name
})
</script>

<template>
  <ViewFrame title="Library" :subtitle="place">
    <template #controls>
      <template v-if="stocked">
        <TabBar v-model="tab" label="Part of the library" :tabs="TABS" />
        <button class="button primary" @click="imports.chooseAndImport('files')">
          Import files…
        </button>
        <button class="button" @click="imports.chooseAndImport('folder')">
          <FolderInput />Import folder…
        </button>
        <button class="button" @click="dialog = 'download'"><CloudDownload />Download…</button>
      </template>
      <button class="button" @click="dialog = 'file'">Library file…</button>
    </template>

    <LatestImports v-if="tab !== 'soundings' || imports.reports.some(({ error }) => error)" />
    <StateMessage
      v-if="holdings.failure"
      class="panel"
      kind="failed"
      title="The library cannot be read"
      :text="holdings.failure"
    >
      <button class="button" @click="holdings.refresh()">Try again</button>
      <button class="button" @click="dialog = 'file'">Use another library…</button>
      <button class="button primary" @click="dialog = 'file'">Restore a backup…</button>
    </StateMessage>
    <StateMessage
      v-else-if="holdings.empty && imports.running"
      class="panel"
      kind="busy"
      title="Filling the library…"
      text="The bar below shows the progress. A file is kept whole or not at all, so it is safe to cancel."
    />
    <WelcomeScreen v-else-if="holdings.empty" @download="dialog = 'download'" />
    <SoundingBrowser v-else-if="tab === 'soundings'" />
    <PastImports v-else-if="tab === 'imports'" />
    <ResultFrame v-else :state="inventory" :ready="Boolean(inventory.result.value)">
      <HeldData
        v-if="inventory.result.value"
        :inventory="inventory.result.value"
        @soundings="tab = 'soundings'"
      />
    </ResultFrame>

    <DownloadDialog v-if="dialog === 'download'" @close="dialog = undefined" />
    <LibraryFileDialog v-if="dialog === 'file'" @close="dialog = undefined" />
    <TableDialog
      v-if="imports.tables[0]"
      :key="imports.tables[0].handle"
      :file="imports.tables[0]"
      :waiting="imports.tables.length - 1"
      @next="imports.tables = imports.tables.slice(1)"
      @close="imports.tables = []"
    />
    <NetcdfDialog
      v-else-if="imports.netcdf.length > 0"
      :key="imports.netcdf.map(({ handle }) => handle).join()"
      :files="imports.netcdf"
      @next="
        (done) => (imports.netcdf = imports.netcdf.filter(({ handle }) => !done.includes(handle)))
      "
      @close="imports.netcdf = []"
    />
  </ViewFrame>
</template>
