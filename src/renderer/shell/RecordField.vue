<script setup lang="ts">
import { ChevronDown } from '@lucide/vue'
import {
  ComboboxAnchor,
  ComboboxContent,
  ComboboxGroup,
  ComboboxInput,
  ComboboxItem,
  ComboboxLabel,
  ComboboxRoot,
} from 'reka-ui'
import { computed, nextTick, ref, useId, useTemplateRef, watch } from 'vue'
import { describeSite } from '@shared/datasets'
import { describeNear } from '@shared/stations/naming'
import { useHoldings } from '../stores/holdings'
import { useSelection } from '../stores/selection'
import { entriesOf, keyOf, listEntries } from './record-list'

const holdings = useHoldings()
const selection = useSelection()
const id = useId()
const root = useTemplateRef('root')
const open = ref(false)
/** Undefined while the field shows what is selected. */
const typed = ref<string>()

const entries = computed(() => entriesOf(holdings))
const chosen = computed({
  get: () => (selection.reference && selection.own ? keyOf(selection.reference) : undefined),
  set(key) {
    const entry = entries.value.find((one) => one.key === key)
    if (entry) selection.select(entry.reference)
  },
})
const label = computed(() => {
  const listed = entries.value.find(({ key }) => key === chosen.value)?.label
  return listed ?? (selection.own?.site ? describeSite(selection.own.site) : '')
})
const listed = computed(() => listEntries(entries.value, typed.value ?? '', chosen.value))
const placeholder = computed(() => {
  if (!holdings.loaded) return holdings.failure ? 'No library' : 'Reading the library…'
  return holdings.empty ? 'Nothing in the library yet' : 'Name, ID or WMO number'
})
const outcome = computed(() => {
  if (!typed.value) return ''
  if (listed.value.groups.length === 0) return `Nothing in the library matches “${typed.value}”.`
  return listed.value.near ? describeNear(typed.value) : ''
})

watch(open, (shown) => shown || (typed.value = undefined))
watch(typed, (text) => text !== undefined && nextTick(() => root.value?.highlightFirstItem?.()), {
  flush: 'post',
})

/** So that typing starts a search, and does not edit the name. */
function selectText({ target }: Event): void {
  if (typed.value === undefined) void nextTick(() => (target as HTMLInputElement).select())
}
</script>

<template>
  <div class="field">
    <label :for="id">Station or series</label>
    <ComboboxRoot
      ref="root"
      v-model="chosen"
      v-model:open="open"
      :disabled="holdings.empty"
      ignore-filter
      open-on-click
    >
      <ComboboxAnchor class="record-anchor">
        <ComboboxInput
          :id="id"
          class="input"
          spellcheck="false"
          :model-value="typed ?? label"
          :placeholder="placeholder"
          :title="label"
          @input="typed = $event.target.value"
          @focus="selectText"
          @click="selectText"
          @keyup.enter.esc="selectText"
        />
        <ChevronDown />
      </ComboboxAnchor>
      <ComboboxContent
        class="record-list floating"
        position="popper"
        align="start"
        aria-label="Stations and series"
        :side-offset="4"
        :collision-padding="10"
      >
        <p v-if="outcome" class="muted small" aria-hidden="true">{{ outcome }}</p>
        <ComboboxGroup v-for="{ heading, entries: some, more } in listed.groups" :key="heading">
          <ComboboxLabel class="record-heading truncate">
            {{ heading }}
            <template v-if="more > 0">
              · type to find {{ more.toLocaleString('en') }} more</template
            >
          </ComboboxLabel>
          <ComboboxItem v-for="entry in some" :key="entry.key" class="truncate" :value="entry.key">
            {{ entry.label }}
          </ComboboxItem>
        </ComboboxGroup>
      </ComboboxContent>
    </ComboboxRoot>
    <span class="visually-hidden" aria-live="polite">{{ outcome }}</span>
  </div>
</template>

<style>
.record-anchor {
  position: relative;
}

.record-anchor .input {
  width: 100%;
  padding-right: 22px;
  text-overflow: ellipsis;
}

.record-anchor svg {
  position: absolute;
  top: 7px;
  right: 4px;
  pointer-events: none;
}

.record-list {
  width: 380px;
  max-height: min(460px, var(--reka-combobox-content-available-height));
  padding: 4px;
  overflow: auto;
}

.record-list :is(p, [role='option'], .record-heading) {
  padding: 3px 8px;
  border-radius: 4px;
}

.record-heading {
  margin-top: 2px;
  color: var(--muted);
  font-size: 11px;
  font-weight: 600;
}

.record-list [role='option'] {
  cursor: pointer;
}

.record-list [data-state='checked'] {
  color: var(--accent);
  font-weight: 600;
}

.record-list [data-highlighted] {
  background: var(--accent-wash);
}
</style>
