<script setup lang="ts">
import { computed, ref } from 'vue'
import { DEFAULT_COMPLETENESS, type Completeness } from '@core/series/selection'

defineProps<{ disabled: boolean }>()
const rule = defineModel<Completeness>({ required: true })

const PRESETS: { rule: Completeness; label: string }[] = [
  { rule: DEFAULT_COMPLETENESS, label: '10 soundings (IGRA)' },
  { rule: 1, label: 'Any sounding' },
  { rule: 'wmo', label: 'The WMO rule' },
]

const numberChosen = ref(false)
const choice = computed<Completeness | 'number'>({
  get: () =>
    !numberChosen.value && PRESETS.some((preset) => preset.rule === rule.value)
      ? rule.value
      : 'number',
  set: (chosen) => {
    numberChosen.value = chosen === 'number'
    if (chosen !== 'number') rule.value = chosen
    else if (rule.value === 'wmo') rule.value = DEFAULT_COMPLETENESS
  },
})

function setNumber({ target }: Event): void {
  const input = target as HTMLInputElement
  if (input.checkValidity()) rule.value = input.valueAsNumber
  else input.value = String(rule.value)
}
</script>

<template>
  <label class="field" title="The WMO rule: fewer than 11 days missing, and fewer than 5 in a row">
    <span>A month needs</span>
    <select v-model="choice" class="input" :disabled="disabled">
      <option v-for="preset in PRESETS" :key="preset.rule" :value="preset.rule">
        {{ preset.label }}
      </option>
      <option value="number">A number…</option>
    </select>
  </label>
  <label v-if="choice === 'number'" class="field">
    <span>Soundings</span>
    <input
      class="input"
      type="number"
      min="1"
      max="999"
      required
      :value="rule"
      :disabled="disabled"
      @change="setNumber"
    />
  </label>
</template>

<style scoped>
.field {
  flex: none;
}

input {
  width: 64px;
}
</style>
