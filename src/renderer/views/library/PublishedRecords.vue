<script setup lang="ts">
// Each is fetched with one click, and the dialog stays so that another can follow.
import { onUnmounted } from 'vue'
import { PUBLISHED, PUBLISHED_NAMES, type PublishedName } from '@core/published/records'
import { inWindowWords } from '../../components/window-words'
import { useDownloads } from '../../stores/downloads'

const { names = PUBLISHED_NAMES, ready = [] } = defineProps<{
  names?: PublishedName[]
  /** Those whose button adds them to something, and no longer fetches them. */
  ready?: PublishedName[]
}>()
defineEmits<{ add: [name: PublishedName] }>()

const downloads = useDownloads()

const isWaiting = (name: PublishedName): boolean => downloads.waiting.includes(name)

const verbOf = (name: PublishedName): string => (ready.includes(name) ? 'Add' : 'Fetch')

downloads.listed = true
onUnmounted(() => {
  downloads.listed = false
  // The library may change before the list is next shown.
  downloads.outcomes = {}
})
</script>

<template>
  <ul class="records" aria-label="Published records">
    <li v-for="name in names" :key="name">
      <div class="text fill">
        <p>
          <strong>{{ PUBLISHED[name].label }}</strong>
          <span class="muted small">{{ PUBLISHED[name].credit }}</span>
        </p>
        <p v-if="downloads.outcomes[name]?.error" class="failure small" role="alert">
          {{ inWindowWords(downloads.outcomes[name].error) }}
        </p>
        <p v-else-if="downloads.outcomes[name]" class="done small" role="status">
          {{
            downloads.outcomes[name].status === 'unchanged'
              ? 'Already up to date'
              : 'In the library'
          }}
          as “{{ name }}”
        </p>
        <p v-else class="muted small">{{ PUBLISHED[name].about }}</p>
      </div>
      <button
        class="button"
        :aria-label="`${verbOf(name)} ${PUBLISHED[name].label}`"
        :aria-disabled="isWaiting(name)"
        @click="ready.includes(name) ? $emit('add', name) : downloads.downloadPublished(name)"
      >
        {{ isWaiting(name) ? 'Fetching…' : verbOf(name) }}
      </button>
    </li>
  </ul>
</template>

<style scoped>
.records {
  display: grid;
  gap: 8px;
  padding: 0;
}

li {
  display: flex;
  gap: 12px;
  align-items: start;
}

.text {
  overflow-wrap: anywhere;
}

strong {
  margin-right: 8px;
  font-weight: 600;
}

.button {
  flex: none;
  justify-content: center;
  width: 84px;
}

.button[aria-disabled='true'] {
  color: var(--muted);
}

.failure {
  color: var(--danger);
}

.done {
  color: var(--good);
}
</style>
