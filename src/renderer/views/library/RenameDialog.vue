<script setup lang="ts">
import { ref } from 'vue'
import { explanationOf } from '@core/errors'
import { call } from '../../bridge/workstation'
import AppDialog from '../../components/AppDialog.vue'
import { inWindowWords } from '../../components/window-words'
import { useHoldings } from '../../stores/holdings'
import { useImports } from '../../stores/imports'
import { useJobs } from '../../stores/jobs'

const { name } = defineProps<{ name: string }>()
const emit = defineEmits<{ close: [] }>()

const typed = ref(name)
const refusal = ref<string>()
const busy = ref(false)

async function rename(): Promise<void> {
  const newName = typed.value.trim()
  if (busy.value || newName === '') return
  if (newName === name) return emit('close')
  busy.value = true
  try {
    await useJobs().run('Renaming', (job) => call('rename', { name, newName }, job))
    useImports().reports = []
    await useHoldings().refresh()
    emit('close')
  } catch (error) {
    refusal.value = inWindowWords(explanationOf(error))
  }
  busy.value = false
}
</script>

<template>
  <AppDialog :title="`Rename ${name}`" @close="$emit('close')">
    <input
      v-model="typed"
      class="input"
      aria-label="New name"
      maxlength="200"
      @keydown.enter="rename"
    />
    <p v-if="refusal" class="callout danger" role="alert">{{ refusal }}</p>
    <p v-else class="muted small">Saved analyses follow the new name. Your own scripts do not.</p>
    <template #actions>
      <button class="button" @click="$emit('close')">Cancel</button>
      <button class="button primary" :disabled="busy || !typed.trim()" @click="rename">
        Rename
      </button>
    </template>
  </AppDialog>
</template>
