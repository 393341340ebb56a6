<script setup lang="ts">
// The worst warnings, each with its remedies. The rest fold away, so that the figure keeps its room.
import { TriangleAlert } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { OptionSet } from '@core/options'
import { fullText, worstFirst, type Warning } from '@core/warnings'
import { remedyButtons, useSharedRemedy, type Remedy } from '../composables/use-remedies'
import { inWindowWords } from './window-words'

const { warnings, whole } = defineProps<{
  warnings: Warning[]
  /** For the view's own settings. */
  remedy?: Remedy
  /** Those of the form beside it, where a key could be another option's too. */
  options?: OptionSet
  /** Folds and scrolls nothing, where the warnings are what the user must decide on. */
  whole?: boolean
}>()

const MOST_SHOWN = 3

const sharedRemedy = useSharedRemedy()
const unfolded = ref(false)
const all = computed(() => worstFirst(warnings))
/** A note is shown unasked only where there is nothing worse. */
const worst = computed(() =>
  all.value.filter(
    ({ severity }, place) => whole || place < (severity === 'note' ? 1 : MOST_SHOWN),
  ),
)
</script>

<template>
  <div v-if="all.length > 0" class="warnings callout warning small" role="note">
    <TriangleAlert />
    <ul class="fill" :class="{ unfolded, whole }" aria-label="Warnings" tabindex="0">
      <li v-for="(warning, place) in unfolded ? all : worst" :key="place">
        {{ inWindowWords(fullText(warning), options) }}
        <button
          v-for="{ label, apply } in remedyButtons(warning.remedy, [remedy, sharedRemedy], options)"
          :key="label"
          @click="apply"
        >
          {{ label }}
        </button>
      </li>
    </ul>
    <button
      v-if="all.length > worst.length"
      :aria-expanded="unfolded"
      @click="unfolded = !unfolded"
    >
      {{ unfolded ? 'Show less' : `${all.length - worst.length} more` }}
    </button>
  </div>
</template>

<style scoped>
.warnings {
  display: flex;
  flex: none;
  gap: 8px;
  align-items: start;
}

svg {
  margin-top: 1px;
}

ul {
  display: grid;
  gap: 4px;
  max-height: 112px;
  padding: 0;
  overflow: auto;
  list-style: none;
}

ul.unfolded {
  max-height: 150px;
}

ul.whole {
  max-height: none;
}

li button {
  margin-right: 8px;
}

button {
  padding: 0;
  border: 0;
  background: none;
  font-weight: 600;
  text-decoration: underline;
  cursor: pointer;
}
</style>
