<script setup lang="ts">
// How monthly means are made. It folds away, and its button says what is in force.
import { SlidersHorizontal } from '@lucide/vue'
import { computed } from 'vue'
import { DEFAULT_COMPLETENESS } from '@core/series/selection'
import { distinct } from '@shared/collections'
import { datasetLabel } from '@shared/records/record'
import { fillOptions, NEIGHBOURS, neighboursIn, soundingOptions } from '@shared/selection-options'
import AppPopover from '../components/AppPopover.vue'
import { useHoldings } from '../stores/holdings'
import { useNavigation } from '../stores/navigation'
import { useSelection } from '../stores/selection'
import { hasLevels, versionsOf } from '../stores/versions'
import { useProfileSettings } from '../views/profile/profile-settings'
import CompletenessField from './CompletenessField.vue'

const { counted, daily, dated } = defineProps<{
  counted: boolean
  daily: boolean
  dated: boolean
}>()

const [selection, holdings, navigation] = [useSelection(), useHoldings(), useNavigation()]
const fills = computed(() => dated && ['methods', 'profile'].includes(navigation.view))
const profile = useProfileSettings()
const fillingRests = computed(() => navigation.inProfile && profile.modelled)
/** The other datasets that have this place, and the present choice even if it has not. */
const fillSources = computed(() => {
  const { place, version, own, fillFrom } = selection
  const versions = place ? versionsOf(place, holdings) : []
  const adjusted = versions.filter((one) => one.dataset?.adjusted && one.word !== version?.word)
  const others = versions.filter(
    (one) =>
      one.word !== version?.word &&
      one.word !== own?.word &&
      !one.dataset?.adjusted &&
      version &&
      hasLevels(one) === hasLevels(version),
  )
  return distinct([
    NEIGHBOURS,
    ...adjusted.map(({ word }) => `${NEIGHBOURS}:${word}`),
    ...others.map(({ word }) => word),
    fillFrom ?? NEIGHBOURS,
  ])
})
function labelOf(word: string): string {
  const neighbours = neighboursIn(word)
  if (!neighbours) return datasetLabel(word)
  return neighbours.dataset ? `Neighbours in ${datasetLabel(neighbours.dataset)}` : 'Neighbours'
}
const changes = computed(() => {
  const rule = selection.minSoundings
  const needs = rule === 'wmo' ? 'WMO rule' : `${rule} or more`
  return [
    counted && rule !== DEFAULT_COMPLETENESS && needs,
    daily && selection.dailyAnomalies && 'daily anomalies',
    fills.value && selection.fillFrom && !fillingRests.value && 'filled',
  ].filter(Boolean)
})
const summary = computed(() => {
  const text =
    changes.value.join(', ') || (counted ? `${DEFAULT_COMPLETENESS} or more` : 'As given')
  return text[0].toUpperCase() + text.slice(1)
})
</script>

<template>
  <div class="field">
    <span aria-hidden="true">Monthly means</span>
    <AppPopover label="Monthly means">
      <template #trigger>
        <button
          class="button"
          :class="{ changed: changes.length > 0 }"
          :aria-label="`Monthly means: ${summary}`"
          :title="counted ? `Soundings that a month needs: ${summary}` : summary"
          :disabled="!counted && !daily && !fills"
        >
          <SlidersHorizontal /><span class="truncate">{{ summary }}</span>
        </button>
      </template>
      <div class="row">
        <CompletenessField v-model="selection.minSoundings" :disabled="!counted" />
      </div>
      <label class="row">
        <input v-model="selection.dailyAnomalies" type="checkbox" :disabled="!daily" />
        {{ soundingOptions.dailyAnomalies.label }}
      </label>
      <p class="muted small">{{ soundingOptions.dailyAnomalies.help }}</p>
      <template v-if="fills">
        <label class="row">
          {{ fillOptions.fillFrom.label }}
          <select v-model="selection.fillFrom" class="input fill" :disabled="fillingRests">
            <option :value="undefined">The record alone</option>
            <option v-for="word in fillSources" :key="word" :value="word">
              {{ labelOf(word) }}
            </option>
          </select>
        </label>
        <p class="muted small">
          {{
            fillingRests
              ? 'This rests under a trend model, which fills no gaps.'
              : fillOptions.fillFrom.help
          }}
        </p>
      </template>
    </AppPopover>
  </div>
</template>

<style scoped>
.button {
  justify-content: start;
  font-weight: 400;
}
</style>
