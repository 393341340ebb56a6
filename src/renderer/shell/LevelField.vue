<script setup lang="ts">
// One of the levels that are held, or any other pressure, typed in place of the list.
import { ref, useTemplateRef, watch } from 'vue'
import { describeLevel, type Level } from '@core/series/selection'
import { levelOptions } from '@shared/selection-options'
import { useNotices } from '../stores/notices'

defineProps<{ level?: Level; levels: Level[]; anyLevel: boolean }>()
const emit = defineEmits<{ choose: [level: Level] }>()

const notices = useNotices()
const typing = ref(false)
const input = useTemplateRef('input')
watch(input, () => input.value?.focus())

function choose({ target }: Event): void {
  const { value } = target as HTMLSelectElement
  const { data } = levelOptions.level.schema.safeParse(value)
  if (data) emit('choose', data)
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
    <select v-else :value="level ?? 'none'" class="input" :disabled="!level" @change="choose">
      <option v-if="!level">none</option>
      <option v-for="known in levels" :key="known" :value="known">
        {{ describeLevel(known) }}
      </option>
      <option v-if="anyLevel" value="">Other…</option>
    </select>
  </label>
</template>

<style scoped>
input {
  width: 88px;
}
</style>
