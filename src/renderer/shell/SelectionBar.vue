<script setup lang="ts">
import { X } from '@lucide/vue'
import { describeHour } from '@core/series/selection'
import { variableInfo } from '@core/series/variables'
import { HOUR } from '@shared/selection-options'
import { useSelection } from '../stores/selection'
import DatasetField from './DatasetField.vue'
import LevelField from './LevelField.vue'
import MeansField from './MeansField.vue'
import MonthField from './MonthField.vue'
import RecordField from './RecordField.vue'
import { useChoices } from './use-choices'

const selection = useSelection()
const choices = useChoices()

function chooseHour({ target }: Event): void {
  selection.hour = HOUR.schema.parse(HOUR.read((target as HTMLSelectElement).value))
}
</script>

<template>
  <header aria-label="Selection">
    <RecordField class="record" />
    <DatasetField class="dataset" :resting="choices.onlyIgra" />
    <label class="field variable" :title="choices.quantity">
      <span>Variable</span>
      <select v-if="choices.variables.length > 0" v-model="selection.variable" class="input">
        <option v-for="name in choices.variables" :key="name" :value="name">
          {{ variableInfo(name).label }}
        </option>
      </select>
      <select v-else class="input" disabled>
        <option>{{ choices.quantity }}</option>
      </select>
    </label>
    <label class="field hour">
      <span>Hour</span>
      <select
        :value="choices.hour ?? ''"
        class="input"
        :disabled="choices.hours.length < 2"
        @change="chooseHour"
      >
        <option v-if="choices.hour === undefined" value="">none</option>
        <option v-for="hour in choices.hours" :key="hour" :value="hour">
          {{ describeHour(hour) }}
        </option>
      </select>
    </label>
    <LevelField
      class="level"
      :level="choices.level"
      :levels="choices.levels"
      :any-level="choices.anyLevel"
      @choose="selection.level = $event"
    />
    <MonthField
      v-model="selection.from"
      label="From"
      :invalid="selection.reversed"
      :disabled="!choices.dated"
    />
    <MonthField
      v-model="selection.to"
      label="To"
      :invalid="selection.reversed"
      end
      :disabled="!choices.dated"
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
    <MeansField
      class="means"
      :counted="choices.counted"
      :daily="choices.daily"
      :dated="choices.dated"
    />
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

/* A control that rests still says what the record is. */
header :deep(select:disabled) {
  border-color: var(--line);
  background: var(--raised);
  color: var(--muted);
  opacity: 1;
}

.record {
  flex: 0 2 320px;
}

.dataset {
  flex: 0 1 140px;
}

.variable {
  flex: 0 1 176px;
}

.hour,
.level {
  flex: 0 0 88px;
}

.means {
  flex: 0 1 auto;
  max-width: 220px;
}

.clear {
  margin-left: -8px;
}
</style>
