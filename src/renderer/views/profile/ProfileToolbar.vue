<script setup lang="ts">
import { computed } from 'vue'
import { appliesToTopic, profileOptions, type YearPart } from '@shared/profile/options'
import LevelPicker from './LevelPicker.vue'
import ModelPanel from './model/ModelPanel.vue'
import OverlayPicker from './OverlayPicker.vue'
import SeasonField from './SeasonField.vue'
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
    <ModelPanel />
    <SeasonField v-if="settings.topic.seasonal" v-model="season" />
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
