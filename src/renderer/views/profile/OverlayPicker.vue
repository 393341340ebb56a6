<script setup lang="ts">
import { GitCompareArrows } from '@lucide/vue'
import { computed } from 'vue'
import { METHODS } from '@core/methods/table'
import type { Span } from '@core/series/selection'
import { SEASONS } from '@core/series/season'
import type { YearPart } from '@shared/profile/options'
import AppPopover from '../../components/AppPopover.vue'
import CheckList from '../../components/CheckList.vue'
import { useOtherDatasets } from '../../stores/other-datasets'
import DatasetOverlays from './DatasetOverlays.vue'
import SpanField from './SpanField.vue'
import { useProfileSettings } from './profile-settings'
import { withMethods } from './taken-options'

const settings = useProfileSettings()
const others = useOtherDatasets()
const choices = computed(() => settings.choices)

const hours = computed({
  get: () => (choices.value.difference ? 'difference' : choices.value.hour ? 'both' : 'selected'),
  set(chosen) {
    choices.value.hour = chosen === 'selected' ? undefined : [0, 12]
    choices.value.difference = chosen === 'difference'
  },
})
const methods = computed<string[]>({
  get: () => choices.value.method.slice(1),
  set: (more) =>
    Object.assign(choices.value, withMethods(choices.value, [choices.value.method[0], ...more])),
})
const seasons = computed<YearPart[]>({
  get: () => choices.value.season.slice(1),
  set: (more) => (choices.value.season = [choices.value.season[0], ...more]),
})
const otherMethods = computed(() =>
  METHODS.filter(({ name }) => name !== choices.value.method[0]).map(({ name, label }) => ({
    value: name,
    label,
  })),
)
const otherSeasons = computed(() =>
  SEASONS.filter((season) => season !== choices.value.season[0]).map((value) => ({
    value,
    label: value,
  })),
)
const count = computed(
  () =>
    (settings.modelled ? 0 : methods.value.length) +
    seasons.value.length +
    choices.value.comparePeriods.length +
    others.overlaid.length +
    Number(Boolean(others.subtracted)) +
    Number(others.sameMonths && others.canSample) +
    Number(settings.takes.hour && hours.value !== 'selected'),
)

function setPeriod(index: number, span: Span | undefined): void {
  choices.value.comparePeriods.splice(index, 1, ...(span ? [span] : []))
}
</script>

<template>
  <AppPopover label="Compare">
    <template #trigger>
      <button class="button">
        <GitCompareArrows />Compare{{ count > 0 ? ` (${count})` : '' }}
      </button>
    </template>
    <p v-if="!settings.overlaid" class="callout small">
      A section has no overlays; only differences apply to it.
    </p>
    <DatasetOverlays />
    <label v-if="settings.takes.hour" class="field">
      <span>Launch hours</span>
      <select v-model="hours" class="input">
        <option value="selected">The hour selected above</option>
        <option value="both">00 and 12 UTC, overlaid</option>
        <option value="difference">The difference, 00 − 12 UTC</option>
      </select>
    </label>
    <p v-if="settings.modelled" class="muted small">Other methods rest under a trend model.</p>
    <CheckList v-else v-model="methods" legend="Other methods" :items="otherMethods" />
    <CheckList v-model="seasons" legend="Other seasons" :items="otherSeasons" :columns="4" />
    <h2>Other periods</h2>
    <SpanField
      v-for="(span, index) in [...choices.comparePeriods, undefined]"
      :key="index"
      :model-value="span"
      :label="`Period ${index + 2}`"
      placeholder="1981 to 2000"
      @update:model-value="setPeriod(index, $event)"
    />
  </AppPopover>
</template>
