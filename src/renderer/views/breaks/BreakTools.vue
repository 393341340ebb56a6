<script setup lang="ts">
// Rejects, restores, moves and adds a station's breaks, and undoes that. The model is a typed month.
import { Redo2, Undo2 } from '@lucide/vue'
import { useEventListener } from '@vueuse/core'
import { computed } from 'vue'
import type { Break } from '@core/homogenise/adjustment'
import { formatMonth, type Month } from '@core/series/month'
import type { AdjustedStation, Homogenisation } from '@shared/homogenise/results'
import { describePeriod } from '@shared/reports/wording'
import { typedMonth } from '../../composables/typed-month'
import { useBreakEdits } from '../../stores/break-edits'
import { canUndo, type Change } from '../../stores/edit-history'
import { useNotices } from '../../stores/notices'

const { homogenisation, station, chosen } = defineProps<{
  homogenisation: Homogenisation
  station: AdjustedStation
  chosen: Break | undefined
}>()
const typed = defineModel<string>({ required: true })
const emit = defineEmits<{ choose: [month: Month] }>()

const [edits, notices] = [useBreakEdits(), useNotices()]
const history = computed(() => edits.expectedAt(homogenisation, station.station))
const possible = computed(() => ({
  undo: canUndo(history.value),
  redo: history.value.future.length > 0,
}))
const rejected = computed(() => chosen?.status === 'rejected')
/** A break that is being changed may not be where the list has it. */
const settled = computed(
  () =>
    chosen &&
    edits
      .waitingAt(homogenisation.request.name, station.station)
      .every((change) => !('month' in change) || change.month !== chosen.month),
)

function ask(change: Change): void {
  edits.ask({ name: homogenisation.request.name, title: station.member.name, change })
}

function rejectOrRestore(): void {
  if (chosen)
    ask({
      action: rejected.value ? 'restore' : 'reject',
      station: station.station,
      month: chosen.month,
    })
}

function place(moved?: Break): void {
  const month = typedMonth(typed.value)
  const { from, to } = station.span
  if (month === undefined)
    return notices.tell(
      'Type the first month after the break, such as 1995-07, or click the figure.',
    )
  if (month <= from || month > to)
    return notices.tell(
      `${formatMonth(month)} is not within the record, ${describePeriod(from, to)}.`,
    )
  const { station: id } = station
  ask(
    moved
      ? { action: 'move', station: id, month: moved.month, to: month }
      : { action: 'add', station: id, month },
  )
  emit('choose', month)
  typed.value = ''
}

function step(action: 'undo' | 'redo'): void {
  if (possible.value[action]) ask({ action, station: station.station })
}

useEventListener(window, 'keydown', (event) => {
  const { ctrlKey, metaKey, shiftKey, altKey, target } = event
  const key = event.key.toLowerCase()
  // Text that is being typed has an undo of its own.
  const typing = target instanceof HTMLInputElement && target.value !== ''
  if (!(ctrlKey || metaKey) || altKey || !['z', 'y'].includes(key)) return
  if (typing || document.querySelector('[role=dialog]')) return
  event.preventDefault()
  step(key === 'y' || shiftKey ? 'redo' : 'undo')
})
</script>

<template>
  <button class="button toggle" :disabled="!settled" @click="rejectOrRestore">
    {{ rejected ? 'Restore' : 'Reject' }}
  </button>
  <form class="row" @submit.prevent="place()">
    <input
      v-model="typed"
      class="input"
      aria-label="Month of a break"
      placeholder="YYYY-MM"
      title="The first month after the break. Type it, or click the figure."
    />
    <button type="button" class="button" :disabled="!settled || rejected" @click="place(chosen)">
      Move there
    </button>
    <button class="button">Add there</button>
  </form>
  <div class="steps">
    <button
      class="button quiet"
      aria-label="Undo"
      title="Undo this station’s last edit (Ctrl+Z)"
      :disabled="!possible.undo"
      @click="step('undo')"
    >
      <Undo2 />
    </button>
    <button
      class="button quiet"
      aria-label="Redo"
      title="Redo (Ctrl+Shift+Z)"
      :disabled="!possible.redo"
      @click="step('redo')"
    >
      <Redo2 />
    </button>
  </div>
</template>

<style scoped>
.toggle {
  width: 68px;
}

form {
  flex: none;
  gap: 4px;
}

input {
  width: 86px;
  font-variant-numeric: tabular-nums;
}

.steps {
  display: flex;
}
</style>
