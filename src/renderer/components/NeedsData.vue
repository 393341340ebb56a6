<script setup lang="ts">
// The empty state of a view that has nothing selected to work on.

import { useImports } from '../stores/imports'

import StateMessage from './StateMessage.vue'

const imports = useImports()
</script>

<template>
  <StateMessage
    class="panel"
    kind="empty"
    title="No station yet"
    text="Import a station’s IGRA archive, or try Aloft on simulated stations."
  >
    <button class="button primary" @click="imports.chooseAndImport('files')">Import files…</button>
    <button class="button" @click="imports.loadSamples()">Load sample data</button>
  </StateMessage>
</template>
