<script setup lang="ts">
// Saves the chosen stations as a group, or removes the group that is given.
import { computed, ref, useId } from 'vue'
import { explanationOf } from '@core/errors'
import type { StationGroup } from '@shared/api/stations'
import { count } from '@shared/reports/wording'
import { sameName } from '@shared/stations/survey'
import { call } from '../../bridge/workstation'
import AppDialog from '../../components/AppDialog.vue'
import { inWindowWords } from '../../components/window-words'
import { useNotices } from '../../stores/notices'
import { useChosenStations } from './chosen-stations'

const { groups, removing } = defineProps<{ groups: StationGroup[]; removing?: StationGroup }>()
const emit = defineEmits<{ close: []; changed: [groups: StationGroup[]] }>()

const chosen = useChosenStations()
const formId = useId()
const name = ref('')
const failure = ref<string>()

const title = computed(() =>
  removing
    ? `Remove “${removing.name}”?`
    : `Save ${count(chosen.stations.length, 'station')} as a group`,
)
const replaced = computed(() =>
  groups.find((group) => !group.builtIn && sameName(group.name, name.value)),
)

async function submit(): Promise<void> {
  const stations = chosen.stations.map(({ id }) => id)
  try {
    const changed = await (removing
      ? call('removeStationGroup', { name: removing.name })
      : call('saveStationGroup', { name: name.value, stations }))
    useNotices().tell(removing ? `Removed “${removing.name}”.` : `Saved “${name.value.trim()}”.`)
    emit('changed', changed)
    emit('close')
  } catch (error) {
    failure.value = inWindowWords(explanationOf(error))
  }
}
</script>

<template>
  <AppDialog :title="title" :width="400" @close="$emit('close')">
    <form :id="formId" class="stack" @submit.prevent="submit">
      <p v-if="removing">Its stations and their data stay in the library.</p>
      <label v-else class="field"
        ><span>Name</span><input v-model="name" class="input" @input="failure = undefined"
      /></label>
      <p v-if="replaced" class="callout warning">
        This replaces the group of that name, which has
        {{ count(replaced.stations.length, 'station') }}.
      </p>
      <p v-if="failure" class="callout danger" role="alert">{{ failure }}</p>
    </form>
    <template #actions>
      <button class="button" @click="$emit('close')">Cancel</button>
      <button class="button primary" :form="formId">{{ removing ? 'Remove' : 'Save' }}</button>
    </template>
  </AppDialog>
</template>
