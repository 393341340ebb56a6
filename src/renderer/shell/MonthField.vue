<script setup lang="ts">
// One end of the period. A year alone means its January, or its December at the `end`.
import { ref, watch } from 'vue'
import { formatMonth, type Month } from '@core/series/month'
import { typedMonth } from '../composables/typed-month'
import { useNotices } from '../stores/notices'

const { label, end } = defineProps<{
  label: string
  end?: boolean
  disabled: boolean
  invalid?: boolean
}>()
const month = defineModel<Month | undefined>()

const notices = useNotices()
const typed = ref('')

function show(): void {
  typed.value = month.value === undefined ? '' : formatMonth(month.value)
}

function commit(): void {
  const text = typed.value.trim()
  const parsed = typedMonth(text, end)
  if (text === '' || parsed !== undefined) month.value = parsed
  else notices.tell(`"${text}" is not a month. Type one such as 1979-01, or a year.`)
  // The field must never show a period that is not in force.
  show()
}

watch(month, show, { immediate: true })
</script>

<template>
  <label class="field">
    <span>{{ label }}</span>
    <input
      v-model="typed"
      class="input"
      :placeholder="end ? 'last' : 'first'"
      title="YYYY-MM"
      :disabled="disabled"
      :aria-invalid="invalid"
      @change="commit"
    />
  </label>
</template>

<style scoped>
.field {
  flex: none;
}

input {
  width: 80px;
  font-variant-numeric: tabular-nums;
}
</style>
