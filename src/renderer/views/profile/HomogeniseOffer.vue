<script setup lang="ts">
// Under a raw profile with a suspected step: homogenises in one click, and overlays the result.
import { computed } from 'vue'
import type { Warning } from '@core/warnings'
import { suspectsStep } from '@shared/records/steps'
import { count } from '@shared/reports/wording'
import { useHoldings } from '../../stores/holdings'
import { planSafely } from '../../stores/homogenise-plan'
import { useHomogenising } from '../../stores/homogenising'
import { useNavigation } from '../../stores/navigation'
import { useOtherDatasets } from '../../stores/other-datasets'
import { useRawRecords } from '../../stores/raw-records'
import { useSelection } from '../../stores/selection'
import { useProfileSettings } from './profile-settings'

const { warnings } = defineProps<{ warnings: Warning[] }>()

const [holdings, selection, navigation] = [useHoldings(), useSelection(), useNavigation()]
const [homogenising, raw] = [useHomogenising(), useRawRecords()]
const [others, settings] = [useOtherDatasets(), useProfileSettings()]

/** Those of the profile. */
const stations = computed(() => {
  if (settings.tab === 'survey') return raw.places.map(({ id }) => id)
  const several = [settings.group, settings.sites].find(({ length }) => length > 1)
  return several ?? [raw.place?.id ?? '']
})
const made = computed(() => {
  const whole = raw.adjusted.filter(({ sites }) => {
    const ids = new Set(sites.map(({ id }) => id))
    return stations.value.every((id) => ids.has(id))
  })
  return (whole.find(({ name }) => name === homogenising.preferred) ?? whole.at(0))?.name
})
const offered = computed(() => {
  const drawn = [selection.version, ...others.overlaid, others.subtracted]
  const isRaw = drawn.every((one) => !one?.dataset?.adjusted) && !others.subtracted
  return isRaw && !others.stationsInstead && selection.version?.here && warnings.some(suspectsStep)
})

function overlay(name: string): void {
  if (!others.overlays.includes(name)) others.overlays = [...others.overlays, name]
  // A section has room for one dataset only.
  if (navigation.inProfile && settings.topic.section) settings.tab = 'profile'
}

async function homogenise(): Promise<void> {
  const [ids, read] = [stations.value, raw.settings]
  const wish = { ...read, stations: raw.version?.station || raw.places.length > 1 ? ids : [] }
  const result = await homogenising.run({
    title: `Homogenising ${ids.length > 1 ? count(ids.length, 'station') : raw.place?.name || ids[0]}`,
    request: async () => (await planSafely(wish, ids, holdings)).request,
  })
  if (result) overlay(result.request.name)
}
</script>

<template>
  <div v-if="offered" class="callout strip row small">
    <span class="fill">
      {{
        made
          ? `These are the raw values. “${made}” has them adjusted for breaks.`
          : 'A step is suspected in these raw values. Homogenising adjusts a copy, and its intervals allow for the doubt.'
      }}
    </span>
    <button v-if="made" class="button primary" @click="overlay(made)">Overlay the adjusted</button>
    <button
      v-else
      class="button primary"
      :disabled="Boolean(homogenising.running)"
      @click="homogenise"
    >
      {{ homogenising.running ? 'Homogenising…' : 'Homogenise' }}
    </button>
  </div>
</template>
