<script setup lang="ts">
import { X } from '@lucide/vue'
import { LAGS, type AskedRegressor } from '@shared/profile/model-options'
import { useProfileSettings } from '../profile-settings'
import RegressorAdder from './RegressorAdder.vue'
import { useTrendModel } from './trend-model'
import TypedField from './TypedField.vue'
import UsualIndices from './UsualIndices.vue'

const [settings, model] = [useProfileSettings(), useTrendModel()]

/** One series may come twice, but not at the same lag. */
function lagsFor(regressor: AskedRegressor): typeof LAGS {
  const twins = settings.choices.regress.filter(
    (one) => one !== regressor && one.name === regressor.name,
  )
  if (twins.length === 0) return LAGS
  return {
    ...LAGS,
    schema: LAGS.schema.refine(([least, most]) =>
      twins.every(({ lags }) => lags[1] < least || most < lags[0]),
    ),
    expects: `${LAGS.expects}, apart from the other lags of ${regressor.name}`,
  }
}
</script>

<template>
  <div class="regressors">
    <h2>Regressors</h2>
    <div
      v-for="(regressor, place) in settings.choices.regress"
      :key="`${place} ${regressor.name}`"
      class="row regressor"
      role="group"
      :aria-label="regressor.name"
    >
      <span class="name truncate" :title="regressor.name">{{ regressor.name }}</span>
      <span class="muted small" aria-hidden="true">Lag</span>
      <TypedField
        label="Lag"
        placeholder="0"
        :notation="lagsFor(regressor)"
        :value="regressor.lags"
        @set="regressor.lags = $event ?? [0, 0]"
      />
      <label class="row small">
        <input
          v-model="regressor.seasonal"
          type="checkbox"
          :disabled="settings.seasonsApart"
        />Varies with the season
      </label>
      <button
        class="button quiet"
        title="Remove"
        :aria-label="`Remove ${regressor.name}`"
        @click="settings.choices.regress.splice(place, 1)"
      >
        <X />
      </button>
      <p v-if="model.missing.includes(regressor.name)" class="missing small">
        Not in this library. Bring it in again, or remove it.
      </p>
    </div>
    <p v-if="settings.choices.regress.length > 0" class="muted small">
      A lag is in months. A range such as 0-6, or “best”, searches for it.
      <template v-if="settings.seasonsApart"
        >Here each season is fitted apart, and so has its own coefficients.</template
      >
    </p>
    <RegressorAdder />
    <UsualIndices />
  </div>
</template>

<style scoped>
.regressors {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
}

.regressor {
  flex-wrap: wrap;
  gap: 2px 6px;
}

label.row {
  gap: 4px;
}

.name {
  flex: 3 1 0;
  font-weight: 500;
}

.missing {
  flex: 1 0 100%;
  color: var(--danger);
}
</style>
