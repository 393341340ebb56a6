import { computed, shallowRef, watchEffect, type ComputedRef } from 'vue'
import type { BreakEvidence } from '@shared/api/break-evidence'
import type { AdjustedStation, Homogenisation } from '@shared/homogenise/results'
import { stationBreaksReport } from '@shared/reports/breaks/station-report'
import type { Report } from '@shared/reports/report'
import { useResult, type ResultState } from '../../composables/use-result'
import { useSelection } from '../../stores/selection'

export interface Shown {
  homogenisation: Homogenisation
  station: AdjustedStation
}

/**
 * One station's evidence, at the selected hour if it has that. The component that uses it must be
 * made anew for each station and dataset, since the last report stays until the next is ready.
 */
export function useEvidence(
  shown: Shown,
  what: () => 'sections' | 'trends' | null,
): { state: ResultState; report: ComputedRef<Report | undefined> } {
  const selection = useSelection()
  const title = what() === 'sections' ? 'Weighing the evidence' : 'Computing the trends'
  const state = useResult('breakEvidence', title, () => {
    const { homogenisation, station } = shown
    const hour = station.hours.find((own) => own === selection.hour) ?? undefined
    const asked = { name: homogenisation.request.name, station: station.station, hour }
    return what() && { ...asked, trends: what() === 'trends' }
  })
  // New breaks are never drawn over the values from before an edit.
  const pair = shallowRef<[Homogenisation, BreakEvidence]>()
  watchEffect(() => {
    if (!state.busy.value)
      pair.value = state.result.value && [shown.homogenisation, state.result.value]
  })
  return { state, report: computed(() => pair.value && stationBreaksReport(...pair.value)) }
}
