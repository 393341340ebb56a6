<script setup lang="ts">
// A button that unfolds settings beside the figure that they change.
import { SlidersHorizontal } from '@lucide/vue'
import { PopoverContent, PopoverPortal, PopoverRoot, PopoverTrigger } from 'reka-ui'

const { width = 340 } = defineProps<{ label: string; width?: number }>()
const open = defineModel<boolean>('open', { default: false })
</script>

<template>
  <PopoverRoot v-model:open="open">
    <PopoverTrigger as-child>
      <slot name="trigger">
        <button class="button"><SlidersHorizontal />{{ label }}</button>
      </slot>
    </PopoverTrigger>
    <PopoverPortal>
      <PopoverContent
        class="popover floating"
        align="end"
        :side-offset="6"
        :collision-padding="10"
        :aria-label="label"
        :style="{ width: `${width}px` }"
      >
        <slot />
      </PopoverContent>
    </PopoverPortal>
  </PopoverRoot>
</template>

<style>
.popover {
  display: grid;
  gap: var(--gap);
  max-height: var(--reka-popover-content-available-height);
  padding: 14px;
  overflow: auto;
}
</style>
