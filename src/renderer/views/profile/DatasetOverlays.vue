<script setup lang="ts">
// The other datasets that a profile is overlaid with, or less one of them.
import { computed } from 'vue'
import { distinct } from '@shared/collections'
import { datasetLabel } from '@shared/records/record'
import { describeDataset } from '@shared/reports/datasets'
import { versionOptions } from '@shared/selection-options'
import CheckList from '../../components/CheckList.vue'
import { useOtherDatasets } from '../../stores/other-datasets'
import { useSelection } from '../../stores/selection'

const selection = useSelection()
const others = useOtherDatasets()

const items = computed(() => [
  ...others.offered
    .filter(({ word }) => !others.waiting.includes(word))
    .map(({ word, label, dataset }) => ({
      value: word,
      label,
      help: dataset && describeDataset(dataset),
      disabled: word === others.subtracted?.word,
    })),
  ...distinct(others.waiting).map((value) => ({
    value,
    label: `${datasetLabel(value)} (not for this record)`,
  })),
])
/** A dataset cannot be taken from itself, so while it is the selected one nothing is. */
const minus = computed({
  get: () => (items.value.some(({ value }) => value === others.minus) ? others.minus : undefined),
  set: (word) => (others.minus = word),
})
</script>

<template>
  <template v-if="items.length > 0">
    <CheckList v-model="others.overlays" class="datasets" legend="Other datasets" :items="items" />
    <label class="row" :title="versionOptions.minus.help">
      {{ versionOptions.minus.label }}
      <select v-model="minus" class="input fill">
        <option :value="undefined">Nothing</option>
        <option v-for="{ value, label } in items" :key="value" :value="value">{{ label }}</option>
      </select>
    </label>
  </template>
  <label v-if="items.length > 0" class="row" :class="{ muted: !others.canSample }">
    <input v-model="others.sameMonths" type="checkbox" :disabled="!others.canSample" />
    {{ versionOptions.sameMonths.label }}: only those that {{ selection.own?.label }} has
  </label>
</template>

<style scoped>
.datasets {
  max-height: 170px;
  overflow: auto;
}
</style>
