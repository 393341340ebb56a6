<script setup lang="ts">
import { computed } from 'vue'
import { isInterpolated } from '@core/formats/igra/any-pressure'
import { fromGroundUp } from '@core/series/selection'
import { variableInfo } from '@core/series/variables'
import { datasetGapsReport } from '@shared/reports/gaps/dataset-report'
import { seriesGapsReport } from '@shared/reports/gaps/series-report'
import { stationGapsReport } from '@shared/reports/gaps/station-report'
import ExportRecord from '../../components/ExportRecord.vue'
import NeedsData from '../../components/NeedsData.vue'
import OtherChoices from '../../components/OtherChoices.vue'
import ResultFrame from '../../components/ResultFrame.vue'
import ViewFrame from '../../components/ViewFrame.vue'
import WarningList from '../../components/WarningList.vue'
import { useResult } from '../../composables/use-result'
import { useSelection } from '../../stores/selection'
import DatasetGaps from './DatasetGaps.vue'
import LevelGaps from './LevelGaps.vue'
import StationGaps from './StationGaps.vue'
import TabbedExhibits from './TabbedExhibits.vue'

const selection = useSelection()

/** The levels held, and the selected one too where it lies between them. */
const levels = computed(() => {
  const held = selection.availability?.find(({ variable }) => variable === selection.variable)
  const between = isInterpolated(selection.level) && !variableInfo(selection.variable).wholeSounding
  return held && between ? fromGroundUp([...held.levels, selection.level]) : undefined
})
const ofStation = useResult('stationGaps', 'Finding the gaps', () =>
  selection.version?.station
    ? { station: selection.version.station.id, ...selection.record, levels: levels.value }
    : null,
)
const layered = computed(() => selection.shown.level !== undefined)
const ofDataset = useResult('datasetGaps', 'Finding the gaps', () =>
  selection.offer && selection.source && layered.value
    ? { ...selection.source, level: undefined }
    : null,
)
const ofSeries = useResult('seriesGaps', 'Finding the gaps', () =>
  selection.source && !layered.value ? { source: selection.source } : null,
)

const station = computed(() => {
  const [result, asked] = [ofStation.result.value, ofStation.asked.value]
  if (!result || !asked) return undefined
  return { result, asked, report: stationGapsReport(result, asked, selection.level) }
})
const dataset = computed(() => {
  const [result, asked] = [ofDataset.result.value, ofDataset.asked.value]
  if (!result || !asked) return undefined
  return { result, asked, report: datasetGapsReport(result, asked, selection.shown.level) }
})
const series = computed(() => {
  const [result, asked] = [ofSeries.result.value, ofSeries.asked.value]
  if (!result || !asked) return undefined
  return { survey: result.survey, report: seriesGapsReport(result, asked.source) }
})
const report = computed(() => (station.value ?? dataset.value ?? series.value)?.report)
const state = computed(() => (!selection.offer ? ofStation : layered.value ? ofDataset : ofSeries))
const seriesTabs = computed(() => {
  return [{ name: 'summary', label: 'Series', brushMonths: selection.dated ? 1 : undefined }]
})
</script>

<template>
  <ViewFrame
    :title="report?.title ?? 'Gaps'"
    :subtitle="report?.subtitle"
    :simulated="report?.simulated"
    :adjusted="selection.adjusted"
  >
    <template #controls>
      <ExportRecord v-if="selection.source" :source="selection.source" />
    </template>
    <NeedsData v-if="!selection.source" />
    <ResultFrame v-else :state="state" :ready="Boolean(report)">
      <StationGaps v-if="station" v-bind="station" />
      <DatasetGaps v-else-if="dataset" v-bind="dataset" />
      <div v-else-if="series" class="gap-panels fill">
        <TabbedExhibits
          model-value="summary"
          label="Series"
          :report="series.report"
          :tabs="seriesTabs"
        />
        <LevelGaps label="Gaps" v-bind="series" />
      </div>
      <WarningList :warnings="report?.warnings ?? []" />
      <template #remedy><OtherChoices /></template>
    </ResultFrame>
  </ViewFrame>
</template>

<style>
.gap-panels {
  display: grid;
  grid-template: minmax(0, 4fr) minmax(0, 3fr) / minmax(0, 1fr) 320px;
  gap: var(--gap);
}

.gap-panels > .aside {
  grid-area: 1 / 2 / 3;
}

/* A lone figure takes both rows. */
.gap-panels > :first-child:nth-last-child(2) {
  grid-row: 1 / 3;
}
</style>
