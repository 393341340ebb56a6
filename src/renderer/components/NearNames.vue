<script setup lang="ts">
import { describeNear } from '@shared/stations/naming'

defineProps<{ text: string }>()
</script>

<template>
  <p class="near muted small" role="status">{{ describeNear(text) }}</p>
</template>

<style scoped>
.near {
  flex: none;
  padding: 2px 10px 6px;
  overflow-wrap: anywhere;
}
</style>
