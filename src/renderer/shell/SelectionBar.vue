<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import { describeHour, fromGroundUp, STANDARD_LEVELS, type Hour } from '@core/series/selection'
import { VARIABLE_NAMES, variableInfo } from '@core/series/variables'
import { soundingOptions } from '@shared/selection-options'
import { useNavigation } from '../stores/navigation'
import { useSelection } from '../stores/selection'
import CompletenessField from './CompletenessField.vue'
import LevelField from './LevelField.vue'
import MonthField from './MonthField.vue'
import RecordField from './RecordField.vue'

const selection = useSelection()
const navigation = useNavigation()

/** What the station has, and the current choice even if it has not, so that the bar never lies. */
function withCurrent<Choice>(offered: Choice[], current: Choice): Choice[] {
  return [...new Set([...offered, current])]
}

/** The map is of all stations, so there the selected one does not limit the choices. */
const onMap = computed(() => navigation.view === 'stations')
const noStation = computed(() => !selection.station && !onMap.value)
const undated = computed(() => !onMap.value && !selection.dated)
const available = computed(() =>
  selection.availability?.find(({ variable }) => variable === selection.variable),
)
const variables = computed(() =>
  onMap.value
    ? VARIABLE_NAMES
    : withCurrent(
        selection.availability?.map(({ variable }) => variable) ?? [],
        selection.variable,
      ),
)
const levels = computed(() =>
  fromGroundUp([
    ...(onMap.value ? ['surface' as const, ...STANDARD_LEVELS] : (available.value?.levels ?? [])),
    selection.level,
  ]),
)
const hours = computed(() =>
  withCurrent<Hour>(
    [0, 12, ...(available.value?.hours.map(({ hour }) => hour) ?? []), 'all'],
    selection.hour,
  ),
)
</script>

<template>
  <header aria-label="Selection">
    <RecordField class="record" />
    <label class="field variable">
      <span>Variable</span>
      <select v-model="selection.variable" class="input" :disabled="noStation">
        <option v-for="name in variables" :key="name" :value="name">
          {{ variableInfo(name).label }}
        </option>
      </select>
    </label>
    <label class="field">
      <span>Hour</span>
      <select v-model="selection.hour" class="input" :disabled="noStation">
        <option v-for="hour in hours" :key="hour" :value="hour">{{ describeHour(hour) }}</option>
      </select>
    </label>
    <LevelField
      v-model="selection.level"
      class="level"
      :levels="levels"
      :disabled="noStation || variableInfo(selection.variable).wholeSounding"
    />
    <MonthField
      v-model="selection.from"
      label="From"
      :invalid="selection.reversed"
      :disabled="undated"
    />
    <MonthField
      v-model="selection.to"
      label="To"
      :invalid="selection.reversed"
      end
      :disabled="undated"
    />
    <button
      class="button quiet clear"
      title="Use the whole record"
      aria-label="Use the whole record"
      :disabled="selection.from === undefined && selection.to === undefined"
      @click="selection.from = selection.to = undefined"
    >
      <X />
    </button>
    <CompletenessField v-model="selection.minSoundings" :disabled="noStation" />
    <label class="field daily" :title="soundingOptions.dailyAnomalies.help">
      <span>{{ soundingOptions.dailyAnomalies.label }}</span>
      <input
        v-model="selection.dailyAnomalies"
        type="checkbox"
        :disabled="!onMap && !selection.daily"
      />
    </label>
  </header>
</template>

<style scoped>
header {
  display: flex;
  gap: 10px;
  align-items: end;
  padding: 5px 12px 8px;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
}

.record {
  flex: 0 2 340px;
}

.variable {
  flex: 0 1 176px;
}

.level {
  flex: 0 0 92px;
}

.daily {
  flex: none;
}

.daily input {
  margin: 7px auto;
}

.clear {
  margin-left: -8px;
}
</style>
