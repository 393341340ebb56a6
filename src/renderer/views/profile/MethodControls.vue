<script setup lang="ts">
import { computed } from 'vue'
import type { JsonObject } from '@core/json'
import { resolveOptions } from '@core/options'
import { trendOptions } from '@core/trends/trend-estimate'
import type { MethodChoice } from '@shared/api/fields'
import { appliesToTopic, profileOptionsWhere } from '@shared/profile/options'
import AppPopover from '../../components/AppPopover.vue'
import MethodSelect from '../../components/MethodSelect.vue'
import OptionsForm from '../../components/OptionsForm.vue'
import { useProfileSettings } from './profile-settings'
import { optionsOfMethods, REGRESSION_OPTIONS } from './taken-options'

defineProps<{ resolved?: JsonObject }>()

const settings = useProfileSettings()

const method = computed<MethodChoice>({
  get: () => ({ name: settings.choices.method[0], options: settings.choices.methodOptions }),
  set({ name, options }) {
    const overlays = settings.choices.method.slice(1).filter((other) => other !== name)
    Object.assign(settings.choices, { method: [name, ...overlays], methodOptions: options })
  },
})
const others = computed(() =>
  profileOptionsWhere((option) => !option.ownControl && appliesToTopic(option, settings.show)),
)
const otherValues = computed<JsonObject>({
  get: () => settings.choices as JsonObject,
  set: (given) =>
    Object.assign(
      settings.choices,
      resolveOptions(
        others.value,
        Object.fromEntries(Object.keys(others.value).map((key) => [key, given[key]])),
        'a profile',
      ),
    ),
})
const options = computed(() => ({
  ...((settings.modelled || settings.request?.methodOptions.robust === true) && REGRESSION_OPTIONS),
  ...(!settings.modelled && optionsOfMethods(settings.choices.method)),
}))
</script>

<template>
  <select
    v-if="settings.modelled"
    class="input"
    aria-label="Method"
    title="The method rests under a trend model, which is a regression on the observed months."
    disabled
  >
    <option>Regression</option>
  </select>
  <MethodSelect v-else-if="!settings.topic.ownMethod" v-model="method" />
  <AppPopover label="Settings">
    <template v-if="Object.keys(others).length > 0">
      <h2>{{ settings.topic.title }}</h2>
      <OptionsForm v-model="otherValues" :options="others" />
    </template>
    <h2>Slope and interval</h2>
    <OptionsForm v-model="settings.choices.trend" :options="trendOptions" />
    <h2>{{ settings.modelled ? 'Regression' : 'Method' }}</h2>
    <OptionsForm v-model="settings.choices.methodOptions" :options="options" :resolved="resolved" />
  </AppPopover>
</template>
