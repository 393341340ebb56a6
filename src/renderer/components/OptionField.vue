<script setup lang="ts">
// One option's control. It passes on only values that the option accepts; undefined is the default.
import { computed, ref, useId, watch } from 'vue'
import type { Json } from '@core/json'
import { formatValue, type Option } from '@core/options'
import { formatNumber } from '@shared/reports/wording'

// Without a default, Vue would turn an absent `resolved` into false.
const {
  option,
  resolved = null,
  unset = 'automatic',
} = defineProps<{ option: Option; resolved?: Json; unset?: string }>()
const value = defineModel<Json | undefined>()

const id = useId()
const asText = (given: unknown): string =>
  Array.isArray(given) && !option.format ? given.join(', ') || 'none' : formatValue(option, given)
const typed = ref(asText(value.value))
const invalid = ref(false)

watch(value, () => {
  typed.value = asText(value.value)
  invalid.value = false
})

const placeholder = computed(() => {
  if (option.default !== undefined) return asText(option.default)
  if (resolved === null || value.value !== undefined) return unset
  return `${unset}: ${typeof resolved === 'number' ? formatNumber(resolved) : asText(resolved)}`
})

function commit(): void {
  const text = typed.value.trim()
  const parsed = option.schema.safeParse(text)
  invalid.value = text !== '' && !parsed.success
  if (!invalid.value) value.value = text === '' ? undefined : (parsed.data as Json)
}
</script>

<template>
  <div class="option">
    <label :for="id">{{ option.label }}</label>
    <input
      v-if="option.kind === 'flag'"
      :id="id"
      type="checkbox"
      :checked="value === true"
      :aria-describedby="`${id}-help`"
      @change="value = value === true ? undefined : true"
    />
    <select
      v-else-if="option.choices"
      :id="id"
      v-model="typed"
      class="input"
      :aria-describedby="`${id}-help`"
      @change="commit"
    >
      <option value="">{{ placeholder }}</option>
      <template v-for="choice in option.choices" :key="choice">
        <option
          v-if="choice !== option.default || String(choice) === typed"
          :value="String(choice)"
        >
          {{ choice }}
        </option>
      </template>
    </select>
    <input
      v-else
      :id="id"
      v-model="typed"
      class="input"
      :placeholder="placeholder"
      :aria-invalid="invalid"
      :aria-describedby="`${id}-help`"
      @change="commit"
    />
    <p
      :id="`${id}-help`"
      :class="invalid ? 'invalid' : 'muted'"
      :role="invalid ? 'alert' : undefined"
    >
      {{ invalid ? `Not applied: it must be ${option.expects}.` : option.help }}
    </p>
  </div>
</template>

<style scoped>
.option {
  display: grid;
  grid-template-columns: 1fr 144px;
  gap: 2px 8px;
  align-items: center;
}

label {
  font-weight: 500;
}

input[type='checkbox'] {
  justify-self: start;
}

p {
  grid-column: 1 / -1;
  font-size: 11.5px;
  line-height: 1.35;
}

.invalid {
  color: var(--danger);
}
</style>
