<script setup lang="ts">
import { computed } from 'vue'
import { appliesToTopic, profileOptions, YEAR_PARTS, type YearPart } from '@shared/profile/options'
import { describeSeason } from '@shared/reports/profile/labels'
import LevelPicker from './LevelPicker.vue'
import OverlayPicker from './OverlayPicker.vue'
import SpanField from './SpanField.vue'
import StationPicker from './StationPicker.vue'
import { useProfileSettings } from './profile-settings'

const settings = useProfileSettings()

const season = computed<YearPart>({
  get: () => settings.choices.season[0],
  set: (chosen) => (settings.choices.season = [chosen]),
})
</script>

<template>
  <div class="row toolbar">
    <slot />
    <span class="fill" />
    <select v-if="settings.topic.seasonal" v-model="season" class="input" aria-label="Season">
      <option v-for="part in YEAR_PARTS" :key="part" :value="part">
        {{ describeSeason(part) }}
      </option>
    </select>
    <SpanField
      v-if="appliesToTopic(profileOptions.base, settings.show)"
      v-model="settings.choices.base"
      :label="profileOptions.base.label"
      placeholder="whole period"
    />
    <OverlayPicker />
    <LevelPicker v-if="settings.takes.levels" />
    <StationPicker />
  </div>
</template>

<style scoped>
.toolbar {
  flex: none;
  flex-wrap: wrap;
}
</style>
