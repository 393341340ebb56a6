<script setup lang="ts">
// One method of the list: its slope or its failure, and its settings.
import { SlidersHorizontal, X } from '@lucide/vue'
import { computed, useTemplateRef, watch } from 'vue'
import type { MethodFit } from '@core/compare/method-fit'
import type { Slope } from '@core/compare/without-steps'
import { optionsOf } from '@core/methods/decompose'
import { findMethod } from '@core/methods/table'
import { fullText } from '@core/warnings'
import { settingsText, type Identity } from '@shared/reports/compare/method-list'
import { formatNumber, formatSigned } from '@shared/reports/wording'
import OptionsForm from '../../components/OptionsForm.vue'
import { inWindowWords } from '../../components/window-words'
import { useMethodSettings, type Entry } from './method-settings'
import MethodSwatch from './MethodSwatch.vue'

const { entry, fit } = defineProps<{
  entry: Entry
  identity: Identity
  fit?: MethodFit
  unit: string
  unfolded: boolean
}>()
defineEmits<{ toggle: [] }>()

const settings = useMethodSettings()
const method = computed(() => findMethod(entry.name))
const given = computed(() => settingsText(entry.options).replace(/:(?!\d)/g, ' · '))
const reason = computed(() => inWindowWords(fit?.reason ? fullText(fit.reason) : ''))
const options = computed({
  get: () => entry.options,
  set: (chosen) => settings.replace(entry.id, chosen),
})

/** To the second digit of the interval's width, which is all that it can tell. */
function describe({ slope, ciLow, ciHigh }: Slope): { value: string; interval?: string } {
  if (slope === null) return { value: 'None' }
  if (ciLow === null || ciHigh === null) return { value: formatSigned(slope) }
  const decimals = Math.min(12, Math.max(0, 1 - Math.floor(Math.log10((ciHigh - ciLow) / 2))))
  const interval = [ciLow, ciHigh].map((end) => formatNumber(end, decimals)).join(' to ')
  return { value: formatSigned(slope, decimals), interval: `(${interval})` }
}

const slopes = computed(() => {
  const numbers = fit?.numbers
  if (!numbers || numbers.slope === null) return []
  const { withoutSteps } = numbers
  if (!withoutSteps) return [{ ...describe(numbers), label: '' }]
  return [
    { ...describe(numbers), label: 'With steps' },
    { ...describe(withoutSteps), label: 'Without steps' },
  ]
})

const form = useTemplateRef('form')
watch(form, () => form.value?.parentElement?.scrollIntoView({ block: 'nearest' }))
</script>

<template>
  <li :aria-label="identity.label">
    <div class="row">
      <MethodSwatch :identity="identity" />
      <h3 class="truncate fill" :title="method.summary">{{ identity.label }}</h3>
      <div class="tools">
        <button
          class="button quiet"
          title="Settings"
          :aria-label="`Settings of ${identity.label}`"
          :aria-expanded="unfolded"
          @click="$emit('toggle')"
        >
          <SlidersHorizontal />
        </button>
        <button
          class="button quiet"
          title="Remove"
          :aria-label="`Remove ${identity.label}`"
          :disabled="settings.entries.length === 1"
          @click="settings.remove(entry.id)"
        >
          <X />
        </button>
      </div>
    </div>
    <div class="result small">
      <p v-if="!fit" class="muted">No result yet</p>
      <p v-else-if="!fit.decomposition" class="failure">{{ reason }}</p>
      <template v-else-if="slopes.length > 0">
        <p v-for="{ label, value, interval } in slopes" :key="label" class="slope">
          <span v-if="label" class="which muted">{{ label }}</span>
          <strong>{{ value }}</strong> {{ unit }}
          <span class="muted">{{ interval }}</span>
        </p>
      </template>
      <p v-else class="muted" :title="reason">No slope: see the warning</p>
      <p v-if="given" class="muted">{{ given }}</p>
    </div>
    <div v-if="unfolded" ref="form" class="settings stack">
      <p class="muted small">{{ method.summary }}</p>
      <OptionsForm
        v-model="options"
        :options="optionsOf(method)"
        :resolved="{ ...fit?.decomposition?.diagnostics, ...fit?.decomposition?.parameters }"
      />
      <button v-if="given" class="button" @click="options = {}">Back to the defaults</button>
    </div>
  </li>
</template>

<style scoped>
li {
  padding: 4px 6px 8px 12px;
  border-top: 1px solid var(--line);
}

.tools {
  display: flex;
}

.button[aria-expanded='true'] {
  background: var(--accent-wash);
  color: var(--accent);
}

.result {
  padding-left: 22px;
  overflow-wrap: anywhere;
}

.slope {
  font-variant-numeric: tabular-nums;
}

.slope span {
  white-space: nowrap;
}

.which {
  display: block;
}

.failure {
  color: var(--danger);
}

.settings {
  padding: 8px 6px 4px 0;
}
</style>
