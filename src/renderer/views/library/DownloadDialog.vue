<script setup lang="ts">
import { computed, ref } from 'vue'
import { fullText } from '@core/warnings'
import { NCEI_ARCHIVE, type DownloadRequest } from '@shared/api/library'
import { describeDoubt, stationNamed } from '@shared/stations/naming'
import AppDialog from '../../components/AppDialog.vue'
import { inWindowWords } from '../../components/window-words'
import { useDownloads } from '../../stores/downloads'
import { useHoldings } from '../../stores/holdings'
import { useNavigation } from '../../stores/navigation'
import PublishedRecords from './PublishedRecords.vue'

const emit = defineEmits<{ close: [] }>()

const downloads = useDownloads()
const holdings = useHoldings()
const navigation = useNavigation()
const typed = ref('')
const derived = ref(false)
const lists = ref(!holdings.stations.some(({ listed }) => listed))
const update = ref(false)

const updatable = computed(() =>
  holdings.held.some(({ held, simulated }) => held?.soundings && !simulated),
)
const request = computed<DownloadRequest | undefined>(() => {
  // Blanks part IDs too, but not the words of a name.
  const stations = typed.value.split(/[,;]|(?<=\d{5})\s+/).flatMap((name) => name.trim() || [])
  if (stations.length === 0 && !lists.value && !update.value) return undefined
  return { stations, derived: derived.value, lists: lists.value, update: update.value }
})

/** What will become of each name that is not plainly one station's, before anything is fetched. */
const readings = computed(() =>
  (request.value?.stations ?? []).flatMap((name) => {
    const naming = stationNamed(holdings.stations, name)
    return naming.station
      ? naming.warnings.map((warning) => inWindowWords(fullText(warning)))
      : describeDoubt(name, naming) || []
  }),
)

function start(): void {
  if (!request.value) return
  void downloads.download(request.value)
  emit('close')
}
</script>

<template>
  <AppDialog title="Download" :width="600" @close="$emit('close')">
    <h3>Stations from NOAA’s archive</h3>
    <label class="field">
      <span>Stations: IDs, WMO numbers or names, with commas</span>
      <input
        v-model="typed"
        class="input"
        placeholder="AYM00089512, Neumayer"
        @keydown.enter.prevent="start"
      />
    </label>
    <p v-for="(reading, place) in readings" :key="place" class="callout small" role="status">
      {{ reading }}
    </p>
    <p class="muted small">
      An ID always works; a number or a name needs the station list. Each station’s whole record is
      fetched. A download that is cancelled or cut off resumes next time.
    </p>
    <label class="row"
      ><input v-model="derived" type="checkbox" />Their derived parameters too, such as precipitable
      water</label
    >
    <label class="row"
      ><input v-model="lists" type="checkbox" />The station list, with countries and station
      histories</label
    >
    <label v-if="updatable" class="row"
      ><input v-model="update" type="checkbox" />What is new for the stations that you hold</label
    >
    <div class="row">
      <button class="button primary" :disabled="!request" @click="start">Download</button>
      <button class="button quiet" @click="navigation.view = 'stations'">
        Find stations on the map
      </button>
    </div>
    <h3 class="part">RATPAC and indices</h3>
    <PublishedRecords />
    <details class="part" :open="downloads.baseUrl !== ''">
      <summary>Use a mirror</summary>
      <label class="mirror field">
        <span>The archive’s address. A mirror serves RATPAC and the indices too</span>
        <input v-model.trim="downloads.baseUrl" class="input" :placeholder="NCEI_ARCHIVE" />
      </label>
    </details>
  </AppDialog>
</template>

<style scoped>
.mirror {
  margin-top: 6px;
}

.part {
  padding-top: 10px;
  border-top: 1px solid var(--line);
}
</style>
