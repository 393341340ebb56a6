<script setup lang="ts">
// The usual parts of the year, or any run of months.
import { computed, ref } from 'vue'
import { calendarMonthOf, MONTH_NAMES } from '@core/series/month'
import { runOf, seasonBetween } from '@core/series/season'
import { distinct } from '@shared/collections'
import { YEAR_PARTS, type YearPart } from '@shared/profile/options'
import { describeSeason } from '@shared/reports/profile/labels'
import AppDialog from '../../components/AppDialog.vue'

const season = defineModel<YearPart>({ required: true })

const OTHER = 'other'
const ENDS = ['First month', 'Last month']

const parts = computed(() => distinct([...YEAR_PARTS, season.value]))
/** Calendar months, while they are being chosen. */
const ends = ref<[first: number, last: number]>()
const run = computed(() => ends.value && seasonBetween(...ends.value))

function choose({ target }: Event): void {
  const select = target as HTMLSelectElement
  if (select.value !== OTHER) return void (season.value = select.value)
  select.value = season.value
  const { first, length } = runOf(season.value === 'all' ? 'DJF' : season.value)
  ends.value = [first, calendarMonthOf(first + length - 1)]
}

function apply(chosen: YearPart): void {
  season.value = chosen
  ends.value = undefined
}
</script>

<template>
  <select class="input" aria-label="Season" :value="season" @change="choose">
    <option v-for="part in parts" :key="part" :value="part">{{ describeSeason(part) }}</option>
    <option :value="OTHER">Other months…</option>
  </select>
  <AppDialog v-if="ends && run" title="A run of months" :width="420" @close="ends = undefined">
    <form class="row" @submit.prevent="apply(run)">
      <label v-for="(label, end) in ENDS" :key="label" class="field fill">
        <span>{{ label }}</span>
        <select v-model="ends[end]" class="input">
          <option v-for="(name, month) in MONTH_NAMES" :key="name" :value="month">
            {{ name }}
          </option>
        </select>
      </label>
      <button class="button primary">Use {{ describeSeason(run) }}</button>
    </form>
    <p class="muted small">The run may cross the new year.</p>
  </AppDialog>
</template>

<style scoped>
form.row {
  align-items: end;
}
</style>
