<script setup lang="ts">
// Above a result: a search that runs or has failed, edits that were not made, and data that have changed.
import { computed } from 'vue'
import { formatMonth } from '@core/series/month'
import type { Homogenisation } from '@shared/homogenise/results'
import { count } from '@shared/reports/wording'
import { call } from '../../bridge/workstation'
import { inWindowWords } from '../../components/window-words'
import { useBreakEdits, type Asked } from '../../stores/break-edits'
import { useHomogenising } from '../../stores/homogenising'
import { isOutdated } from './outdated'

const { homogenisation } = defineProps<{ homogenisation?: Homogenisation }>()

const [homogenising, edits] = [useHomogenising(), useBreakEdits()]
const outdated = computed(() =>
  homogenisation?.warnings
    .filter(isOutdated)
    .map(({ text }) => inWindowWords(text))
    .join(' '),
)

function describe({ change, title }: Asked): string {
  const what = 'month' in change ? `the break of ${formatMonth(change.month)}` : 'the last edit'
  return `Could not ${change.action} ${what} at ${title}.`
}

function retry(one: Asked): void {
  edits.dismiss(one)
  edits.ask(one)
}

function runAgain({ request, stations }: Homogenisation): void {
  void homogenising.run({
    title: `Homogenising ${count(stations.length, 'station')}`,
    request: async () =>
      ((await call('openHomogenisation', { name: request.name })) ?? { request }).request,
  })
}
</script>

<template>
  <div v-if="homogenising.running" class="callout strip row small" role="status">
    <strong>{{ homogenising.running.title }}</strong>
    <progress aria-label="Done so far" :value="homogenising.running.progress?.fraction ?? 0" />
    <span class="truncate fill">{{ homogenising.running.progress?.message }}</span>
    <button class="button" @click="homogenising.running.cancel()">Cancel</button>
  </div>
  <div v-else-if="homogenisation && outdated" class="callout warning strip row small" role="status">
    <span class="fill">{{ outdated }}</span>
    <button class="button" @click="runAgain(homogenisation)">Run again</button>
  </div>
  <div v-if="homogenising.failure" class="callout danger strip row small" role="alert">
    <span class="fill">
      {{ homogenising.failure.title }} failed. {{ inWindowWords(homogenising.failure.cause) }}
    </span>
    <button class="button" @click="homogenising.failure = undefined">Dismiss</button>
  </div>
  <div v-if="edits.refused.length > 0" class="refused" role="alert">
    <div v-for="(one, place) in edits.refused" :key="place" class="callout danger strip row small">
      <span class="fill">{{ describe(one) }} {{ inWindowWords(one.cause) }}</span>
      <button class="button" @click="retry(one)">Try again</button>
      <button class="button" @click="edits.dismiss(one)">Dismiss</button>
    </div>
  </div>
</template>

<style scoped>
.refused {
  display: grid;
  flex: none;
  gap: 4px;
  max-height: 104px;
  overflow: auto;
}
</style>
