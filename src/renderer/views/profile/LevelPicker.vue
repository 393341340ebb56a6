<script setup lang="ts">
import { Rows3 } from '@lucide/vue'
import { computed } from 'vue'
import { describeLevel, fromGroundUp, STANDARD_LEVELS, type Level } from '@core/series/selection'
import { profileOptions } from '@shared/profile/options'
import AppPopover from '../../components/AppPopover.vue'
import CheckList from '../../components/CheckList.vue'
import OptionField from '../../components/OptionField.vue'
import { useOtherDatasets } from '../../stores/other-datasets'
import { useSelection } from '../../stores/selection'
import { useProfileSettings } from './profile-settings'

const LEVELS: Level[] = ['surface', ...STANDARD_LEVELS]

const selection = useSelection()
const others = useOtherDatasets()
const settings = useProfileSettings()
const levels = computed<Level[]>({
  get: () => settings.choices.levels ?? [],
  set: (chosen) => (settings.choices.levels = chosen.length > 0 ? fromGroundUp(chosen) : undefined),
})
const overlaidLevels = computed(() =>
  others.overlaid
    .flatMap(({ dataset }) => dataset?.levels ?? LEVELS)
    .filter((level) => level !== 'none'),
)
const items = computed(() =>
  fromGroundUp([
    ...(selection.offer?.levels ?? LEVELS),
    ...overlaidLevels.value,
    ...levels.value,
  ]).map((value) => ({
    value,
    label: describeLevel(value),
  })),
)
</script>

<template>
  <AppPopover label="Levels">
    <template #trigger>
      <button class="button">
        <Rows3 />Levels{{ levels.length > 0 ? ` (${levels.length})` : '' }}
      </button>
    </template>
    <CheckList v-model="levels" legend="Show only" :items="items" :columns="3" />
    <OptionField
      v-model="settings.choices.levels"
      :option="profileOptions.levels"
      unset="all held"
    />
    <button class="button" :disabled="levels.length === 0" @click="levels = []">Clear</button>
  </AppPopover>
</template>
