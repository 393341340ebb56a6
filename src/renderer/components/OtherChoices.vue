<script setup lang="ts">
// For a selection that has no values: what the station does have, each one click away.
import { computed } from 'vue'
import { belongsTo } from '@core/series/monthly-means'
import { describeHour, describeLevel, type Hour } from '@core/series/selection'
import { variableInfo } from '@core/series/variables'
import type { Availability } from '@shared/holdings'
import { useSelection } from '../stores/selection'

const { anyHour, oneLevel } = defineProps<{
  /** Offers other hours even where the station has some launches at this one. */
  anyHour?: boolean
  /** Whether the result is of the selected level alone. */
  oneLevel?: boolean
}>()

const MOST_OFFERED = 4

const selection = useSelection()
const held = computed(() => selection.availability ?? [])
const own = computed(() => held.value.find(({ variable }) => variable === selection.variable))
const hours = computed<Hour[]>(() => {
  const chosen = selection.hour
  if (!own.value || chosen === 'all') return []
  const others = own.value.hours.map(({ hour }) => hour).filter((hour) => !belongsTo(hour, chosen))
  if (!anyHour && others.length < own.value.hours.length) return []
  return [...others.slice(0, MOST_OFFERED - 1), 'all']
})
const levels = computed(() => {
  const known =
    oneLevel && !variableInfo(selection.variable).wholeSounding ? (own.value?.levels ?? []) : []
  return known.includes(selection.level) ? [] : known.slice(0, MOST_OFFERED)
})
const variables = computed(() => (own.value ? [] : held.value.slice(0, MOST_OFFERED)))

/** Moves the hour and the level too where they would lead to another empty view. */
function chooseVariable({ variable, hours, levels }: Availability): void {
  const chosen = selection.hour
  selection.variable = variable
  if (chosen !== 'all' && !hours.some(({ hour }) => belongsTo(hour, chosen))) {
    selection.hour = hours.at(0)?.hour ?? 'all'
  }
  if (!variableInfo(variable).wholeSounding && !levels.includes(selection.level)) {
    selection.level = levels[0]
  }
}
</script>

<template>
  <button
    v-if="selection.reversed"
    class="button"
    @click="selection.$patch({ from: selection.to, to: selection.from })"
  >
    Swap From and To
  </button>
  <button
    v-if="variables.length === 0 && (selection.from !== undefined || selection.to !== undefined)"
    class="button"
    @click="selection.from = selection.to = undefined"
  >
    Clear the period
  </button>
  <button v-for="hour in hours" :key="hour" class="button" @click="selection.hour = hour">
    Use {{ describeHour(hour) }}
  </button>
  <button v-for="level in levels" :key="level" class="button" @click="selection.level = level">
    Use {{ describeLevel(level) }}
  </button>
  <button
    v-for="choice in variables"
    :key="choice.variable"
    class="button"
    @click="chooseVariable(choice)"
  >
    {{ variableInfo(choice.variable).label }}
  </button>
</template>
