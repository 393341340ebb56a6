<script setup lang="ts">
// A period typed as years or as months: "1991 to 2020", or "1991-03 to 2020-10".
import { ref, watch } from 'vue'
import { parseMonth } from '@core/series/month'
import type { Span } from '@core/series/selection'
import { describeSpan } from '@shared/reports/wording'
import { useNotices } from '../../stores/notices'

defineProps<{ label: string; placeholder: string }>()
const span = defineModel<Span | undefined>()

const notices = useNotices()
const typed = ref('')

function show(): void {
  typed.value = span.value ? describeSpan(span.value) : ''
}

function commit(): void {
  const text = typed.value.trim()
  const [, first, firstMonth = '-01', last, lastMonth = '-12'] =
    /^(\d{4})(-\d\d)?\s*(?:to|[-–: ])\s*(\d{4})(-\d\d)?$/.exec(text) ?? []
  const [from, to] = [parseMonth(first + firstMonth), parseMonth(last + lastMonth)]
  if (text === '') span.value = undefined
  else if (from !== undefined && to !== undefined && from <= to) span.value = { from, to }
  else notices.tell(`"${text}" is not a period. Type one such as 1991 to 2020.`)
  // The field must never show a period that is not in force.
  show()
}

watch(span, show, { immediate: true })
</script>

<template>
  <label class="row">
    <span class="muted">{{ label }}</span>
    <input
      v-model="typed"
      class="input"
      :placeholder="placeholder"
      title="Such as 1991 to 2020"
      @change="commit"
    />
  </label>
</template>

<style scoped>
input {
  width: 150px;
}
</style>
