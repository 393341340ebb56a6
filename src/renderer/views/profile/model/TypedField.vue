<script setup lang="ts" generic="Value">
// A value typed in its notation. What is refused stays in the field with the reason, and changes nothing.
import { computed, ref, useId, watch } from 'vue'
import type { Notation } from '@shared/selection-options'

const { notation, value } = defineProps<{
  label: string
  placeholder: string
  notation: Notation<Value>
  value: Value | undefined
}>()
const emit = defineEmits<{ /** Undefined for an empty field. */ set: [value: Value | undefined] }>()

const id = useId()
const written = computed(() => (value === undefined ? '' : notation.write(value)))
const typed = ref('')
const refused = ref(false)

function show(): void {
  typed.value = written.value
  refused.value = false
}

function commit(): void {
  const text = typed.value.trim()
  const { data } = notation.schema.safeParse(notation.read(text))
  if (text !== '' && data === undefined) return void (refused.value = true)
  emit('set', text === '' ? undefined : data)
  show()
}

watch(written, show, { immediate: true })
</script>

<template>
  <input
    v-model="typed"
    class="input typed"
    :aria-label="label"
    :placeholder="placeholder"
    :aria-invalid="refused"
    :aria-describedby="refused ? id : undefined"
    @input="refused = false"
    @change="commit"
    @blur="typed !== written && commit()"
  />
  <p v-if="refused" :id="id" class="refusal small" role="alert">
    Not applied: it must be {{ notation.expects }}.
  </p>
</template>

<style scoped>
.typed {
  flex: 1 1 0;
}

/* On a line of its own, under the row that the field is in. */
.refusal {
  flex: 1 0 100%;
  order: 1;
  color: var(--danger);
}
</style>
