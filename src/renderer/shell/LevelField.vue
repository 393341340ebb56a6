<script setup lang="ts">
// One of the levels that are held, or any other pressure, typed in place of the list.
import { ref, useTemplateRef, watch } from 'vue'
import { describeLevel, type Level } from '@core/series/selection'
import { levelOptions } from '@shared/selection-options'
import { useNotices } from '../stores/notices'

defineProps<{ levels: Level[]; disabled: boolean }>()
const level = defineModel<Level>({ required: true })

const notices = useNotices()
const typing = ref(false)
const input = useTemplateRef('input')
watch(input, () => input.value?.focus())

function choose({ target }: Event): void {
  const { value } = target as HTMLSelectElement
  const { data } = levelOptions.level.schema.safeParse(value)
  if (data) level.value = data
  else if (!typing.value) return void (typing.value = true)
  else if (value.trim()) notices.tell(`A level must be ${levelOptions.level.expects}.`)
  typing.value = false
}
</script>

<template>
  <label class="field">
    <span>Level</span>
    <input
      v-if="typing"
      ref="input"
      class="input"
      placeholder="hPa"
      @blur="typing && choose($event)"
      @keydown.enter="choose"
      @keydown.esc="typing = false"
    />
    <select v-else :value="level" class="input" :disabled="disabled" @change="choose">
      <option v-for="known in levels" :key="known" :value="known">
        {{ describeLevel(known) }}
      </option>
      <option value="">Other…</option>
    </select>
  </label>
</template>

<style scoped>
input {
  width: 90px;
}
</style>
