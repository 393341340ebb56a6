<script setup lang="ts">
import { computed } from 'vue'
import { describeStation } from '@shared/reports/wording'
import { useHoldings } from '../stores/holdings'
import { useSelection, type HeldReference } from '../stores/selection'

const holdings = useHoldings()
const selection = useSelection()

const entry = (
  reference: HeldReference,
  label: string,
  simulated: boolean,
): { reference: HeldReference; label: string } => ({
  reference,
  label: simulated && !/simulated/i.test(label) ? `${label}, simulated` : label,
})

const groups = computed(() => ({
  Stations: holdings.held
    .map((station) =>
      entry({ kind: 'station', name: station.id }, describeStation(station), station.simulated),
    )
    .sort((a, b) => a.label.localeCompare(b.label)),
  Series: holdings.series.map(({ name, simulated }) =>
    entry({ kind: 'series', name }, name, simulated),
  ),
}))

const reference = computed({
  get: () => (holdings.empty ? null : selection.reference),
  set: (chosen) => chosen && selection.select(chosen),
})
</script>

<template>
  <label class="field">
    <span>Station or series</span>
    <select v-model="reference" class="input" :disabled="holdings.empty">
      <option v-if="holdings.empty" :value="null">Nothing in the library yet</option>
      <template v-for="(entries, heading) in groups" :key="heading">
        <optgroup v-if="entries.length > 0" :label="heading">
          <option v-for="{ reference: value, label } in entries" :key="value.name" :value="value">
            {{ label }}
          </option>
        </optgroup>
      </template>
    </select>
  </label>
</template>
