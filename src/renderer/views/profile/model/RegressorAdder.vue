<script setup lang="ts">
// Any series of the library, or one station and level of a dataset.
import { computed, ref, watch } from 'vue'
import { isPublished, PUBLISHED } from '@core/published/records'
import { describeLevel, type Level } from '@core/series/selection'
import { describeSite } from '@shared/datasets'
import { useHoldings } from '../../../stores/holdings'
import { namesHeld } from './held-regressors'
import { useTrendModel } from './trend-model'

const [holdings, model] = [useHoldings(), useTrendModel()]

const names = computed(() => namesHeld(holdings))
const name = computed({
  get: () => (names.value.includes(model.candidate) ? model.candidate : ''),
  set: (chosen) => (model.candidate = chosen),
})
const dataset = computed(() => holdings.datasets.find((one) => one.name === name.value))
const ifSeveral = <Item,>(items: Item[] = []): Item[] => (items.length > 1 ? items : [])
const sites = computed(() => ifSeveral(dataset.value?.sites))
const levels = computed(() => ifSeveral(dataset.value?.levels))
const [site, level] = [ref<string>(), ref<Level>()]

watch(name, () => ([site.value, level.value] = [sites.value.at(0)?.id, levels.value.at(0)]), {
  immediate: true,
})

function add(): void {
  model.add([name.value, site.value, level.value].filter((part) => part !== undefined).join('@'))
  // Another part of a dataset often follows, as for the QBO.
  if (sites.value.length + levels.value.length === 0) name.value = ''
}
</script>

<template>
  <div class="row">
    <select v-model="name" class="input fill" aria-label="Series to add">
      <option value="">{{ names.length > 0 ? 'Choose a series…' : 'No series is held' }}</option>
      <option v-for="one in names" :key="one" :value="one">
        {{ isPublished(one) ? `${one} (${PUBLISHED[one].label})` : one }}
      </option>
    </select>
    <select v-if="sites.length > 0" v-model="site" class="input fill" aria-label="Its station">
      <option v-for="one in sites" :key="one.id" :value="one.id">{{ describeSite(one) }}</option>
    </select>
    <select v-if="levels.length > 0" v-model="level" class="input" aria-label="Its level">
      <option v-for="one in levels" :key="one" :value="one">{{ describeLevel(one) }}</option>
    </select>
    <button class="button" :disabled="name === ''" @click="add">Add</button>
    <button class="button" title="Import a file of your own" @click="model.importFile()">
      Import…
    </button>
  </div>
</template>
