<script setup lang="ts">
import type { HeldKind } from '@shared/api/library'
import { IGRA_DATASET } from '@shared/datasets'
import { count, listOf } from '@shared/reports/wording'
import { call } from '../../bridge/workstation'
import AppDialog from '../../components/AppDialog.vue'
import { useHoldings } from '../../stores/holdings'
import { useImports } from '../../stores/imports'
import { useJobs } from '../../stores/jobs'
import { useNotices } from '../../stores/notices'

const { kind, name, title } = defineProps<{
  kind: HeldKind
  name: string
  title: string
}>()
const emit = defineEmits<{ close: [] }>()

const notices = useNotices()
const adjusted = useHoldings().datasets.find(
  (held) => kind === 'dataset' && held.name === name,
)?.adjusted

/** The adjusted datasets that are made of it. */
const resting = useHoldings()
  .datasets.filter(({ adjusted, sites }) =>
    kind === 'station'
      ? adjusted?.source === IGRA_DATASET && sites.some(({ id }) => id === name)
      : adjusted?.source === name,
  )
  .map((held) => `“${held.name}”`)

async function remove(): Promise<void> {
  emit('close')
  await useJobs()
    .run('Removing', (job) => call('remove', { kind, names: [name] }, job))
    .then(() => notices.tell(`Removed ${title}.`), notices.fail)
  useImports().reports = []
  await useHoldings().refresh()
}
</script>

<template>
  <AppDialog :title="`Remove ${title}?`" @close="$emit('close')">
    <p v-if="adjusted">
      Its adjustments{{ adjusted.edits > 0 ? `, and your ${count(adjusted.edits, 'edit')},` : '' }}
      will be deleted from the library. This cannot be undone. The raw records stay as they are.
    </p>
    <p v-else>
      {{ kind === 'station' ? `All soundings and means of ${name}` : `The values of this ${kind}` }}
      will be deleted from the library. This cannot be undone. Your own files are not touched, and
      can be imported again.
    </p>
    <p v-if="resting.length > 0" class="callout warning">
      {{ listOf(resting) }} {{ resting.length > 1 ? 'keep' : 'keeps' }} only steps over these
      values, and will lack them until they are imported again.
    </p>
    <template #actions>
      <button class="button" @click="$emit('close')">Keep it</button>
      <button class="button danger" @click="remove">Remove</button>
    </template>
  </AppDialog>
</template>
