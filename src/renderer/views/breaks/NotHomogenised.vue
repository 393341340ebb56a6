<script setup lang="ts">
// The view before the selected station has been homogenised, and while it is.
import { computed } from 'vue'
import { count } from '@shared/reports/wording'
import StateMessage from '../../components/StateMessage.vue'
import { inWindowWords } from '../../components/window-words'
import { useHomogenising } from '../../stores/homogenising'
import { useRawRecords } from '../../stores/raw-records'
import HomogeniseForm from './HomogeniseForm.vue'
import { useSampleNetwork } from './use-sample-network'

const [homogenising, raw] = [useHomogenising(), useRawRecords()]
const trySample = useSampleNetwork()
const other = computed(() => raw.adjusted.at(0))

const WHAT =
  'A new sonde can shift a record by more than the climate does. Homogenising finds such breaks against neighbours, the other hour and a reference, and adjusts a copy. The raw record stays.'
</script>

<template>
  <StateMessage
    v-if="homogenising.running"
    class="panel"
    kind="busy"
    :title="`${homogenising.running.title}…`"
    :text="homogenising.running.progress?.message ?? 'It carries on while you work in other views.'"
  >
    <progress aria-label="Done so far" :value="homogenising.running.progress?.fraction ?? 0" />
    <button class="button" @click="homogenising.running.cancel()">Cancel</button>
  </StateMessage>
  <StateMessage
    v-else-if="!raw.place"
    class="panel"
    kind="empty"
    title="No station yet"
    :text="WHAT"
  >
    <button class="button primary" @click="trySample">Try it on a simulated network</button>
  </StateMessage>
  <div v-else class="panel fill start">
    <div class="stack">
      <h2>Find and adjust changes of instrument</h2>
      <p class="muted">{{ WHAT }}</p>
      <p v-if="homogenising.failure" class="callout danger" role="alert">
        {{ homogenising.failure.title }} failed. {{ inWindowWords(homogenising.failure.cause) }}
      </p>
      <HomogeniseForm />
      <p v-if="other" class="callout row">
        <span class="fill">
          “{{ other.name }}” has {{ count(other.sites.length, 'station') }}, but not this one.
        </span>
        <button class="button" @click="raw.select(other.sites[0])">Show its breaks</button>
      </p>
      <p v-else-if="raw.places.length < 2" class="callout row">
        <span class="fill">
          This record has no neighbours here, so without a reference few breaks can be found.
        </span>
        <button class="button" @click="trySample">Try a simulated network</button>
      </p>
    </div>
  </div>
</template>

<style scoped>
.start {
  display: grid;
  padding: 20px;
  overflow: auto;
}

.start > div {
  gap: 14px;
  width: 640px;
  max-width: 100%;
  margin: auto;
}

h2 {
  font-size: 15px;
}

progress {
  width: 240px;
}
</style>
