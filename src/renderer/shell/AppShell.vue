<script setup lang="ts">
import { computed } from 'vue'
import StateMessage from '../components/StateMessage.vue'
import { useHoldings } from '../stores/holdings'
import { useLibraryFile } from '../stores/library-file'
import { useNavigation } from '../stores/navigation'
import DropTarget from './DropTarget.vue'
import JobsBar from './JobsBar.vue'
import NoticeStack from './NoticeStack.vue'
import SelectionBar from './SelectionBar.vue'
import { useMenuActions } from './use-menu-actions'
import ViewRail from './ViewRail.vue'
import { VIEWS } from './views'

const holdings = useHoldings()
const navigation = useNavigation()
const opening = computed(() => {
  const { message, fraction = 0 } = holdings.progress ?? {}
  return (
    message &&
    `${message} (${Math.floor(100 * fraction)}%). You can quit, and it goes on next time.`
  )
})

useMenuActions()
useLibraryFile()
</script>

<template>
  <div class="shell">
    <ViewRail class="rail" />
    <SelectionBar />
    <main class="stack">
      <!-- The Library view stays within reach, since it can open another library. -->
      <StateMessage
        v-if="holdings.failure && navigation.view !== 'library'"
        kind="failed"
        title="The library cannot be read"
        :text="holdings.failure"
      >
        <button class="button" @click="holdings.refresh()">Try again</button>
        <button class="button" @click="navigation.view = 'library'">Open Library</button>
      </StateMessage>
      <component
        :is="VIEWS[navigation.view].component"
        v-else-if="holdings.loaded || holdings.failure"
      />
      <StateMessage v-else kind="busy" title="Opening the library…" :text="opening" />
      <NoticeStack />
      <DropTarget />
    </main>
    <JobsBar />
  </div>
</template>

<style scoped>
.shell {
  display: grid;
  grid-template: auto minmax(0, 1fr) auto / 72px minmax(0, 1fr);
  min-width: 1024px;
  height: 100%;
  min-height: 600px;
}

.rail {
  grid-row: 1 / -1;
}
</style>
