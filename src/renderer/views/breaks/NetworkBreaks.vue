<script setup lang="ts">
// The breaks of all stations. A click leads to the evidence for one.
import type { ECElementEvent } from 'echarts/core'
import type { Month } from '@core/series/month'
import type { Homogenisation } from '@shared/homogenise/results'
import type { Report } from '@shared/reports/report'
import WarningList from '../../components/WarningList.vue'
import { useNavigation } from '../../stores/navigation'
import { useRawRecords } from '../../stores/raw-records'
import { useBreaksSettings } from './breaks-settings'
import ExhibitTabs from './ExhibitTabs.vue'
import { isOutdated } from './outdated'

const { homogenisation } = defineProps<{ homogenisation: Homogenisation; report: Report }>()

const [settings, navigation, raw] = [useBreaksSettings(), useNavigation(), useRawRecords()]

/** Of its breaks, the one nearest to the month is chosen. */
function open(row: number, month: Month): void {
  const { station, member } = homogenisation.stations[row] ?? {}
  if (!station) return
  settings.chosen = { station, month }
  if (raw.places.length > 1) raw.select({ id: station, name: member.name })
  navigation.breaksTab = 'station'
}

function openMark({ data }: ECElementEvent): void {
  const { station, month } = (data ?? {}) as { station?: string; month: Month }
  open(
    homogenisation.stations.findIndex((one) => one.station === station),
    month,
  )
}

/** A click on a mark is also one in the plot, where it may be nearer to another row. */
function openRow(year: number, row: number): void {
  if (navigation.breaksTab === 'network' && settings.overview === 'breaks')
    open(row, Math.floor(12 * year))
}
</script>

<template>
  <ExhibitTabs
    v-model="settings.overview"
    class="fill"
    label="Overview"
    hint="Click a break or a row to see its evidence."
    :report="report"
    :labels="{ breaks: 'Breaks', sizes: 'Sizes', stations: 'Witnesses' }"
    @mark-click="openMark"
    @plot-click="openRow"
  />
  <WarningList :warnings="report.warnings.filter((one) => !isOutdated(one))" />
</template>
