<script setup lang="ts">
// What to homogenise, against what, and under which name.
import { computedAsync } from '@vueuse/core'
import { computed } from 'vue'
import { IGRA_DATASET } from '@shared/datasets'
import { datasetLabel } from '@shared/records/record'
import { count } from '@shared/reports/wording'
import { useHoldings } from '../../stores/holdings'
import { planSafely, planUnder, type Plan } from '../../stores/homogenise-plan'
import { useHomogenising } from '../../stores/homogenising'
import { useNavigation } from '../../stores/navigation'
import { useRawRecords } from '../../stores/raw-records'
import { useSelection } from '../../stores/selection'
import { hasLevels } from '../../stores/versions'
import { useBreaksSettings } from './breaks-settings'
import { useScopes } from './use-scopes'

const emit = defineEmits<{ started: [] }>()

const [holdings, selection, navigation] = [useHoldings(), useSelection(), useNavigation()]
const [homogenising, raw] = [useHomogenising(), useRawRecords()]
const { form } = useBreaksSettings()
const scopes = useScopes()
const scope = computed(() => scopes.value.find(({ key }) => key === form.scope) ?? scopes.value[0])

const references = computed(() => {
  const layered = raw.version && hasLevels(raw.version)
  const { variable } = raw.settings
  const datasets = holdings.datasets.filter(
    ({ adjusted, levels, quantity }) =>
      !adjusted &&
      (levels[0] !== 'none') === layered &&
      (raw.name !== IGRA_DATASET || (quantity.variable ?? variable) === variable),
  )
  const others = layered
    ? holdings.held.slice(0, 1).map(() => IGRA_DATASET)
    : holdings.series.map(({ name }) => name)
  return [...datasets.map(({ name }) => name), ...others].filter((name) => name !== raw.name)
})
const reference = computed({
  get: () => references.value.find((name) => name === form.reference),
  set: (name) => (form.reference = name),
})

/** Of the form as it is now, however long it is until the plan is wanted. */
function planner(): () => Promise<Plan> {
  const { named, stations } = scope.value
  const wish = { ...raw.settings, ...named, reference: reference.value }
  const name = form.name.trim()
  return () => (name ? planUnder(name, wish, stations) : planSafely(wish, stations, holdings))
}
const plan = computedAsync(() => planner()().catch(() => undefined))

async function start(): Promise<void> {
  const [title, planned] = [`Homogenising ${scope.value.title}`, planner()]
  const agreed = plan.value?.request.replace && plan.value.request.name === form.name.trim()
  const { place, name: source } = raw
  emit('started')
  const result = await homogenising.run({
    title,
    request: async () => {
      const { request } = await planned()
      return { ...request, replace: request.replace && agreed }
    },
  })
  if (!result) return
  form.name = ''
  // The user may have gone on to something else meanwhile.
  const stayed = raw.name === source && raw.place?.id === place?.id
  if (!stayed || navigation.view !== 'breaks' || navigation.inProfile) return
  const { name } = result.request
  const sites = raw.adjusted.find((one) => one.name === name)?.sites ?? []
  if (selection.adjusted) selection.dataset = name
  if (sites.length > 0 && sites.every(({ id }) => id !== place?.id)) raw.select(sites[0])
  navigation.breaksTab = sites.length > 1 ? 'network' : 'station'
}
</script>

<template>
  <form class="stack" @submit.prevent="start">
    <div class="row">
      <label class="field fill">
        <span>Stations to adjust</span>
        <select
          :value="scope.key"
          class="input"
          @change="form.scope = ($event.target as HTMLSelectElement).value"
        >
          <option v-for="{ key, label } in scopes" :key="key" :value="key">{{ label }}</option>
        </select>
      </label>
      <label class="field fill" title="A dataset that has not had the same changes of instrument.">
        <span>Reference (optional)</span>
        <select v-model="reference" class="input" :disabled="references.length === 0">
          <option :value="undefined">
            {{ references.length > 0 ? 'None' : 'None in the library' }}
          </option>
          <option v-for="name in references" :key="name" :value="name">
            {{ datasetLabel(name) }}
          </option>
        </select>
      </label>
    </div>
    <details>
      <summary>Keep it as “{{ form.name.trim() || (plan?.request.name ?? '…') }}”</summary>
      <label class="field name">
        <span>Name</span>
        <input
          v-model="form.name"
          class="input"
          maxlength="200"
          :placeholder="plan?.request.name"
        />
      </label>
    </details>
    <p v-if="plan?.kept && plan.request.replace" class="callout warning">
      “{{ plan.request.name }}” was made with other settings. This replaces it, with its
      {{ count(plan.kept.stations.length, 'station') }} and
      {{ count(plan.kept.request.edits.length, 'edit') }}.
    </p>
    <p v-else-if="plan?.kept" class="muted small">
      “{{ plan.request.name }}” has the same settings, so its other stations and your edits stay.
    </p>
    <button class="button primary" :disabled="Boolean(homogenising.running)">
      {{ plan?.request.replace ? 'Homogenise and replace' : 'Homogenise' }}
    </button>
  </form>
</template>

<style scoped>
.name {
  width: 50%;
  margin-top: 6px;
}

.primary {
  align-self: start;
}
</style>
