<script setup lang="ts">
import { Bookmark, Trash2 } from '@lucide/vue'
import { ref, shallowRef } from 'vue'
import type { ProfileRequest } from '@shared/profile/request'
import type { DocumentSummary } from '@shared/saved'
import { call } from '../../bridge/workstation'
import AppDialog from '../../components/AppDialog.vue'
import { useNotices } from '../../stores/notices'
import { useProfileSettings } from './profile-settings'

const { request } = defineProps<{ request?: ProfileRequest }>()

const notices = useNotices()
const settings = useProfileSettings()
const shown = ref(false)
const name = ref('')
const doomed = ref<string>()
const saved = shallowRef<DocumentSummary[]>([])

async function attempt(action: () => Promise<unknown>): Promise<void> {
  try {
    await action()
    saved.value = await call('listAnalyses', undefined)
  } catch (error) {
    notices.fail(error)
  }
}

const show = (): Promise<void> => attempt(async () => (shown.value = true))

const save = (): Promise<void> =>
  attempt(async () => {
    if (!request) return
    await call('saveAnalysis', { name: name.value.trim(), request })
    notices.tell(`Saved the analysis "${name.value.trim()}".`)
    name.value = ''
  })

const open = (chosen: string): Promise<void> =>
  attempt(async () => {
    settings.open(await call('openAnalysis', { name: chosen }))
    shown.value = false
  })

const remove = (chosen: string): Promise<void> =>
  attempt(() => call('removeAnalysis', { name: chosen }))
</script>

<template>
  <button class="button" @click="show"><Bookmark />Saved</button>
  <AppDialog v-if="shown" title="Saved analyses" :width="520" @close="shown = false">
    <form class="row" @submit.prevent="save">
      <input
        v-model="name"
        class="input fill"
        aria-label="Name of this analysis"
        placeholder="Name this analysis"
      />
      <button class="button primary" :disabled="!request || name.trim() === ''">
        {{ saved.some((other) => other.name === name.trim()) ? 'Replace' : 'Save' }}
      </button>
    </form>
    <p class="muted small">
      The stations, period and settings are kept. On opening, Aloft computes the numbers again and
      warns if the data have changed.
    </p>
    <div v-for="analysis in saved" :key="analysis.name" class="row">
      <span class="truncate fill" :title="analysis.name">{{ analysis.name }}</span>
      <span class="muted small">{{ analysis.savedAt.slice(0, 10) }}</span>
      <button class="button" :aria-label="`Open ${analysis.name}`" @click="open(analysis.name)">
        Open
      </button>
      <button
        class="button"
        :class="doomed === analysis.name ? 'danger' : 'quiet'"
        :aria-label="`${doomed === analysis.name ? 'Really remove' : 'Remove'} ${analysis.name}`"
        @click="doomed === analysis.name ? remove(analysis.name) : (doomed = analysis.name)"
        @blur="doomed = undefined"
      >
        <Trash2 />{{ doomed === analysis.name ? 'Really remove' : '' }}
      </button>
    </div>
  </AppDialog>
</template>
