<script setup lang="ts">
// The trend triangle of one level, over the whole record. Choosing a cell sets the period.
import { computed } from 'vue'
import { calendarMonthOf, toMonth, yearOf } from '@core/series/month'
import { extent } from '@core/statistics'
import { worstFirst, type Warning } from '@core/warnings'
import { distinct } from '@shared/collections'
import type { Years } from '@shared/figures/profile/triangle'
import type { ProfileRequest } from '@shared/profile/request'
import { periodAt, triangleFigure } from '@shared/reports/profile/triangle'
import type { Table } from '@shared/reports/table'
import ExhibitPanel from '../../components/ExhibitPanel.vue'
import ResultFrame from '../../components/ResultFrame.vue'
import { useSelection } from '../../stores/selection'
import { useProfileSettings } from './profile-settings'
import { withoutMethods } from './taken-options'
import TrendTable from './TrendTable.vue'
import { useDetail } from './use-detail'

type Row = Table['rows'][number]

const { request, told } = defineProps<{
  request: ProfileRequest
  /** The profile's warnings, which are on screen already. */
  told: Warning[]
}>()

const [selection, settings] = [useSelection(), useProfileSettings()]
const { state, result, report } = useDetail('Computing the triangle', () => ({
  ...request,
  ...withoutMethods(request),
  ...{ from: undefined, to: undefined, hinge: undefined, fillFrom: undefined },
  // A result's request has only those that fall in its period.
  exclude: settings.request?.exclude ?? [],
  show: 'triangle',
}))

/** A period that begins or ends in the middle of a year is no cell. */
const chosen = computed<Years | undefined>(() => {
  const cells = result.value?.records[0].triangles?.at(0)?.cells ?? []
  if (cells.length === 0) return undefined
  const [first, last] = extent(cells.flatMap(({ firstYear, lastYear }) => [firstYear, lastYear]))
  const from = Math.max(selection.from ?? -Infinity, toMonth(first, 1))
  const to = Math.min(selection.to ?? Infinity, toMonth(last, 12))
  const whole = calendarMonthOf(from) === 0 && calendarMonthOf(to) === 11
  return whole ? { firstYear: yearOf(from), lastYear: yearOf(to) } : undefined
})

const exhibit = computed(() => {
  const plain = report.value?.exhibits[0]
  if (!plain?.figure || !result.value) return plain
  const { figure } = plain
  const marked = triangleFigure(result.value, chosen.value) ?? figure
  // The command that an export records knows of no chosen cell.
  const draw: typeof figure.draw = (style) => (style.interactive ? marked : figure).draw(style)
  return { ...plain, figure: { ...figure, draw } }
})

const cautions = computed(() =>
  distinct(
    worstFirst(report.value?.warnings ?? [])
      .filter(({ code }) => told.every((one) => one.code !== code))
      .map(({ brief }) => brief),
  ),
)

const isChosen = ({ firstYear, lastYear }: Row): boolean =>
  chosen.value !== undefined &&
  firstYear === chosen.value.firstYear &&
  lastYear === chosen.value.lastYear

function choose({ firstYear, lastYear }: Years | Row): void {
  if (typeof firstYear !== 'number' || typeof lastYear !== 'number') return
  selection.$patch({ from: toMonth(firstYear, 1), to: toMonth(lastYear, 12) })
}

function chooseAt(x: number, y: number, plot: number): void {
  const years = result.value && periodAt(result.value, x, y, plot)
  if (years) choose(years)
}
</script>

<template>
  <ResultFrame :state="state" :ready="Boolean(report)">
    <ExhibitPanel
      v-if="report && exhibit"
      class="fill"
      :report="report"
      :exhibit="exhibit"
      :least-height="220"
      @plot-click="chooseAt"
    >
      <template #controls><slot /></template>
      <template #table="{ table }">
        <TrendTable
          follow
          label="Trend of each period"
          :table="table"
          :is-chosen="isChosen"
          @choose="choose"
        />
      </template>
      <template v-if="cautions.length > 0" #footer>
        <p class="callout warning strip small" role="note">
          In the triangle: {{ cautions.join('; ') }}. Its table says more.
        </p>
      </template>
    </ExhibitPanel>
  </ResultFrame>
</template>
