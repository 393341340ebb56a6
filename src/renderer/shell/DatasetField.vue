<script setup lang="ts">
// Which dataset gives the selected station's values.
import { computed } from 'vue'
import { distinctBy } from '@shared/collections'
import { useHoldings } from '../stores/holdings'
import { useSelection } from '../stores/selection'
import { hasLevels, versionsOf } from '../stores/versions'

defineProps<{ /** Why IGRA is shown whatever is chosen. */ resting?: string }>()

const holdings = useHoldings()
const selection = useSelection()

/** A dataset of another place can stand for a station. Otherwise it is selected by itself. */
const versions = computed(() => {
  const { place, own, version, station } = selection
  if (!place || !own || !version) return []
  const others = versionsOf(place, holdings).filter(
    (other) => other.here || (station && hasLevels(other)),
  )
  return distinctBy([own, ...others, version], ({ word }) => word)
})
const elsewhere = computed(() => versions.value.filter(({ here }) => !here))
const word = computed({
  get: () => selection.version?.word,
  set: (chosen) => (selection.dataset = chosen === selection.own?.word ? undefined : chosen),
})
</script>

<template>
  <label class="field" :title="resting ?? selection.version?.label">
    <span>Dataset</span>
    <select v-if="resting" class="input" disabled>
      <option>IGRA only here</option>
    </select>
    <select
      v-else
      v-model="word"
      class="input"
      :class="{ adjusted: selection.adjusted }"
      :disabled="versions.length < 2"
    >
      <template v-for="one in versions" :key="one.word">
        <option v-if="one.here" :value="one.word">{{ one.label }}</option>
      </template>
      <optgroup v-if="elsewhere.length > 0" label="Not named for this station">
        <option v-for="one in elsewhere" :key="one.word" :value="one.word">{{ one.label }}</option>
      </optgroup>
    </select>
  </label>
</template>

<style scoped>
.adjusted {
  border-color: var(--accent);
  background: var(--accent-wash);
  color: var(--accent);
}
</style>
